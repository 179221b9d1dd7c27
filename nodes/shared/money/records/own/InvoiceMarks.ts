import type { IExecuteFunctions } from 'n8n-workflow';

import { fingerprint } from '../../../values/keys';
import { attempt } from '../../../values/refusal';
import type { Payment } from '../../payment';
import { billOf, wentElsewhere } from '../../rules/bills';
import { ended, subjectOf, type Ending, type Entry } from '../record';
import { Store } from './Store';

/*
 * A bill's second claim, in the workflow's own record. It takes two marks: one for the supplier's
 * invoice, and one for the account it went to. They are always written together, so a pair that a crash
 * leaves behind never stops the row that it came from.
 */

type Pair = [invoice: string, account: string];

/** The marks are a stored format. */
function pairOf(entry: Entry): Pair | undefined {
	const bill = billOf(subjectOf(entry));
	if (!bill) return undefined;
	const mark = `nedbank:2:${entry.isLive ? 'live' : 'test'}:invoice:${fingerprint(bill.claim)}`;
	return [mark, `${mark}:${fingerprint(entry.reference.slice(bill.invoice.length))}`];
}

export class InvoiceMarks {
	private readonly store: Store;

	constructor(context: IExecuteFunctions) {
		this.store = new Store(context);
	}

	/** Gives an obstacle to each payment that is asked about, if its invoice went to another account. */
	async check(
		entries: Entry[],
		payments: Payment[],
		isAsked: (payment: Payment) => boolean,
	): Promise<Payment[]> {
		const pairs = entries.map((entry, at) => {
			const payment = payments[at];
			return payment.stage === 'free' && isAsked(payment) ? pairOf(entry) : undefined;
		});
		const present = await this.peek(pairs.filter((pair) => pair !== undefined));
		return payments.map((payment, at) => {
			const pair = pairs[at];
			if (!pair || !present.has(pair[0]) || present.has(pair[1])) return payment;
			return { ...payment, obstacle: payment.obstacle ?? wentElsewhere(subjectOf(entries[at])) };
		});
	}

	/** It never throws, which would leave the claims in doubt with nothing sent. */
	async add(claimed: Entry[]): Promise<void> {
		const marks = [...new Set(claimed.flatMap((entry) => pairOf(entry) ?? []))];
		if (marks.length > 0)
			await attempt(async () => await this.store.alone(async () => await this.store.add(marks)));
	}

	async removeUnsent(endings: Ending[]): Promise<void> {
		const pairs = endings.flatMap((ending) => {
			const pair = pairOf(ending.entry);
			return pair && ended(ending).stage === 'free' ? [pair] : [];
		});
		if (pairs.length > 0) await this.store.alone(async () => await this.store.remove(pairs));
	}

	private async peek(pairs: Pair[]): Promise<Set<string>> {
		if (pairs.length === 0) return new Set();
		return await this.store.alone(async () =>
			(await this.store.isEmpty()) ? new Set() : await this.store.peek(pairs),
		);
	}
}
