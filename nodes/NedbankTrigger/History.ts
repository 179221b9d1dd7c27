import type { IDataObject, IWebhookFunctions } from 'n8n-workflow';

import type { App } from '../shared/transport/app';
import { RecentMap } from '../shared/transport/memory';
import { isEarlier, isFinal, isPaid } from '../shared/values/paymentStatus';
import { statusOf, type BankEvent } from './events';
import { isClear, ReturnNotes } from './ReturnNotes';

const MOST_REMEMBERED = 2000;

/**
 * Static data, format 1, oldest first: `seen` lists `[type, id, ...statuses passed on]`, and
 * `references` lists `[consent ID, reference]` where the bank's record cannot hold the reference.
 * `mismatches` lists `[consent ID, what differed]` where the bank once answered with another sum.
 */
type Stored = Array<[type: string, id: string, ...statuses: string[]]>;

interface Memory {
	seen: RecentMap<string[]>;
	references: RecentMap<string>;
	mismatches: RecentMap<string>;
	returns: ReturnNotes;
}

/** Calls at the same moment each get their own copy of static data, so this process keeps one too. */
const live = new RecentMap<Memory>(200);

function newMemory(stored: IDataObject, isTest: boolean): Memory {
	const hasUnnotedPast = isTest || stored.seen !== undefined;
	const since = Number(stored.returnsSince ?? (hasUnnotedPast ? Date.now() : 0));
	return {
		seen: new RecentMap(MOST_REMEMBERED),
		references: new RecentMap(MOST_REMEMBERED),
		mismatches: new RecentMap(MOST_REMEMBERED),
		returns: new ReturnNotes(MOST_REMEMBERED, since),
	};
}

/** What this trigger has passed on, so that repeats and stale statuses can be dropped. */
export class History {
	readonly returns: ReturnNotes;
	private readonly seen: RecentMap<string[]>;
	private readonly references: RecentMap<string>;
	private readonly mismatches: RecentMap<string>;
	private readonly stored: IDataObject;

	constructor(context: IWebhookFunctions, app: App) {
		// A test in the editor neither uses nor disturbs what the published workflow remembers.
		const isTest = context.getMode() === 'manual';
		const name = `${app.identity} ${context.getWorkflow().id} ${context.getNode().id}`;
		this.stored = isTest ? {} : context.getWorkflowStaticData('node');
		const memory = (isTest ? undefined : live.get(name)) ?? newMemory(this.stored, isTest);
		if (!isTest) live.set(name, memory);
		this.seen = memory.seen;
		this.references = memory.references;
		this.mismatches = memory.mismatches;
		this.returns = memory.returns;
		this.returns.readFrom(this.stored);
		for (const [consentId, reference] of (this.stored.references ?? []) as string[][])
			if (!this.references.has(consentId)) this.references.set(consentId, reference);
		for (const [consentId, mismatch] of (this.stored.mismatches ?? []) as string[][])
			this.mismatches.set(consentId, mismatch);
		for (const [type, id, ...statuses] of (this.stored.seen ?? []) as Stored)
			this.add(`${type} ${id}`, statuses);
	}

	knows(type: string, id: string): boolean {
		return this.seen.has(`${type} ${id}`);
	}

	/** Whether a final status was passed on, and `status` is that one or would be dropped as stale. */
	isBeyond(type: string, id: string, status: string): boolean {
		const passedOn = this.seen.get(`${type} ${id}`) ?? [];
		return passedOn.some((one) => isFinal(one) && (one === status || isEarlier(status, one)));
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
			event.result.simple.paid === true &&
			!this.passedOn(event).some(isPaid)
		);
	}

	/** Keeps a reference that only the link carried, for later statuses. `save` stores it. */
	keepReference(consentId: string, reference: string): void {
		this.references.set(consentId, reference);
	}

	referenceFor(consentId: string): string | undefined {
		return this.references.get(consentId);
	}

	mismatchFor(consentId: string): string | undefined {
		return this.mismatches.get(consentId);
	}

	/** An event that the user's filter dropped still tells us which kind its payment is. */
	record(event: BankEvent, wasPassedOn: boolean): void {
		const status = statusOf(event);
		this.add(`${event.about.type} ${event.about.id}`, wasPassedOn ? [status] : []);
		const { consentId } = event.result.simple;
		const mismatch = event.result.added?.mismatch;
		if (typeof consentId === 'string' && typeof mismatch === 'string')
			this.mismatches.set(consentId, mismatch);
		if (typeof consentId === 'string' && this.endsReturn(event, consentId, wasPassedOn))
			this.returns.update(consentId, { status });
		this.save();
	}

	/** n8n stores the static data of a call when that call ends. */
	save(stored = this.stored): void {
		stored.version = 1;
		stored.seen = [...this.seen].map(([name, statuses]) => [
			...name.split(/ (.*)/s, 2),
			...statuses,
		]);
		stored.references = [...this.references];
		if (this.mismatches.size > 0) stored.mismatches = [...this.mismatches];
		this.returns.writeTo(stored);
	}

	/** A status change that the filters dropped cannot stand in for a return's lost event. */
	private endsReturn({ name }: BankEvent, consentId: string, wasPassedOn: boolean): boolean {
		if (name !== 'payment.status.updated') return name !== 'payment.declined';
		return wasPassedOn || isClear(this.returns.get(consentId)?.status);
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
