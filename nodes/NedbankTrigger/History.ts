import type { IDataObject, IWebhookFunctions } from 'n8n-workflow';

import type { App } from '../shared/transport/app';
import { RecentMap } from '../shared/transport/memory';
import { isEarlier, isPaid } from '../shared/values/paymentStatus';
import { statusOf, type BankEvent } from './events';

const MOST_REMEMBERED = 2000;

/**
 * Static data, format 1, oldest first: `seen` lists `[type, id, ...statuses passed on]`, and
 * `references` lists `[consent ID, reference]` where the bank's record cannot hold the reference.
 */
type Stored = Array<[type: string, id: string, ...statuses: string[]]>;

interface Memory {
	seen: RecentMap<string[]>;
	references: RecentMap<string>;
}

/** Calls at the same moment each get their own copy of static data, so this process keeps one too. */
const live = new RecentMap<Memory>(200);

/** What this trigger has passed on, so that repeats and stale statuses can be dropped. */
export class History {
	private readonly seen: RecentMap<string[]>;
	private readonly references: RecentMap<string>;
	private readonly stored: IDataObject;

	constructor(context: IWebhookFunctions, app: App) {
		// A test in the editor neither uses nor disturbs what the published workflow remembers.
		const isTest = context.getMode() === 'manual';
		const name = `${app.identity} ${context.getWorkflow().id} ${context.getNode().id}`;
		this.stored = isTest ? {} : context.getWorkflowStaticData('node');
		const memory: Memory = (isTest ? undefined : live.get(name)) ?? {
			seen: new RecentMap(MOST_REMEMBERED),
			references: new RecentMap(MOST_REMEMBERED),
		};
		if (!isTest) live.set(name, memory);
		this.seen = memory.seen;
		this.references = memory.references;
		for (const [consentId, reference] of (this.stored.references ?? []) as string[][])
			if (!this.references.has(consentId)) this.references.set(consentId, reference);
		for (const [type, id, ...statuses] of (this.stored.seen ?? []) as Stored)
			this.add(`${type} ${id}`, statuses);
	}

	knows(type: string, id: string): boolean {
		return this.seen.has(`${type} ${id}`);
	}

	isNews(event: BankEvent): boolean {
		const status = statusOf(event);
		return !this.passedOn(event).some(
			(earlier) => earlier === status || isEarlier(status, earlier),
		);
	}

	/** Two statuses mean paid, and one payment can go through both. */
	isFirstPaid(event: BankEvent): boolean {
		return (
			event.name.startsWith('payment.') &&
			isPaid(statusOf(event)) &&
			!this.passedOn(event).some(isPaid)
		);
	}

	/** Keeps a reference that only the link carried, for later statuses. `record` saves it. */
	keepReference(consentId: string, reference: string): void {
		this.references.set(consentId, reference);
	}

	referenceFor(consentId: string): string | undefined {
		return this.references.get(consentId);
	}

	/** An event that the user's filter dropped still tells us which kind its payment is. */
	record(event: BankEvent, wasPassedOn: boolean): void {
		this.add(`${event.about.type} ${event.about.id}`, wasPassedOn ? [statusOf(event)] : []);
		this.stored.version = 1;
		this.stored.seen = [...this.seen].map(([name, statuses]) => [
			...name.split(/ (.*)/s, 2),
			...statuses,
		]);
		this.stored.references = [...this.references];
	}

	private passedOn({ about }: BankEvent): string[] {
		return this.seen.get(`${about.type} ${about.id}`) ?? [];
	}

	private add(name: string, statuses: string[]): void {
		const earlier = this.seen.get(name);
		if (earlier) earlier.push(...statuses.filter((status) => !earlier.includes(status)));
		else this.seen.set(name, statuses);
	}
}
