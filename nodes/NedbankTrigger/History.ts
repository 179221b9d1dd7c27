import type { IDataObject, IWebhookFunctions } from 'n8n-workflow';

import type { App } from '../shared/bank/app';
import { RecentMap } from '../shared/memory';
import { isEarlier } from '../shared/payments/status';
import { statusOf, type BankEvent } from './events';

const MOST_REMEMBERED = 2000;

/** Static data, format 1: `seen` lists `[type, id, ...statuses passed on]`, oldest first. */
type Stored = Array<[type: string, id: string, ...statuses: string[]]>;

/** Calls at the same moment each get their own copy of static data, so this process keeps one too. */
const live = new RecentMap<RecentMap<string[]>>(200);

/** What this trigger has passed on, so that repeats and stale statuses can be dropped. */
export class History {
	private readonly seen: RecentMap<string[]>;
	private readonly stored: IDataObject;

	constructor(context: IWebhookFunctions, app: App) {
		// A test in the editor neither uses nor disturbs what the published workflow remembers.
		const isTest = context.getMode() === 'manual';
		const name = `${app.identity} ${context.getWorkflow().id} ${context.getNode().id}`;
		this.stored = isTest ? {} : context.getWorkflowStaticData('node');
		this.seen = (isTest ? undefined : live.get(name)) ?? new RecentMap(MOST_REMEMBERED);
		if (!isTest) live.set(name, this.seen);
		for (const [type, id, ...statuses] of (this.stored.seen ?? []) as Stored)
			this.add(`${type} ${id}`, statuses);
	}

	knows(type: string, id: string): boolean {
		return this.seen.has(`${type} ${id}`);
	}

	isNews(event: BankEvent): boolean {
		const status = statusOf(event);
		const earlier = this.seen.get(`${event.about.type} ${event.about.id}`) ?? [];
		return !earlier.some((passedOn) => passedOn === status || isEarlier(status, passedOn));
	}

	/** An event that the user's filter dropped still tells us which kind its payment is. */
	record(event: BankEvent, wasPassedOn: boolean): void {
		this.add(`${event.about.type} ${event.about.id}`, wasPassedOn ? [statusOf(event)] : []);
		this.stored.version = 1;
		this.stored.seen = [...this.seen].map(([name, statuses]) => [
			...name.split(/ (.*)/s, 2),
			...statuses,
		]);
	}

	private add(name: string, statuses: string[]): void {
		const earlier = this.seen.get(name);
		if (earlier) earlier.push(...statuses.filter((status) => !earlier.includes(status)));
		else this.seen.set(name, statuses);
	}
}
