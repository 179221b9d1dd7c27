import type { IExecuteFunctions } from 'n8n-workflow';

import { fingerprint } from '../values/keys';
import { invoiceIn, suppliersInvoice } from '../values/listReference';
import { attempt, Refusal } from '../values/refusal';
import type { Claim, Ending, Entry, Known, MoneyRecord, Seen } from './record';
import { Store } from './store';

/*
 * The reference of a payment list's row holds the account, so a supplier's new bank details would
 * make a paid invoice look new. Two more marks in the workflow's own record notice that: one for the
 * supplier's invoice, and one for the account it went to. They are always written together, so a pair
 * that a crash leaves behind never stops the row that it came from.
 */

type Pair = [invoice: string, account: string];

/** The marks are a stored format. */
function pairOf({ isLive, operation, reference, terms, payeeName }: Entry): Pair | undefined {
	const invoice = terms?.to && invoiceIn(reference, terms.to);
	if (!invoice || !payeeName || operation !== 'transfer.create') return undefined;
	const digest = fingerprint(suppliersInvoice(payeeName, invoice));
	const mark = `nedbank:2:${isLive ? 'live' : 'test'}:invoice:${digest}`;
	return [mark, `${mark}:${fingerprint(reference.slice(invoice.length))}`];
}

function wentElsewhere({ reference, terms, payeeName }: Entry): Refusal {
	const invoice = invoiceIn(reference, String(terms?.to));
	return new Refusal(
		'duplicate',
		`Invoice "${invoice}" of ${payeeName} may be paid already: this workflow sent or filed it for another account`,
		`Look at your statement, and take the row out if it was paid. Only if that money never left or has come back, change the invoice number to "${invoice}-B". Confirm new bank details with the supplier by phone.`,
	);
}

/** Any record, which also refuses an invoice that has gone to another account of its supplier. */
export class WatchingAccounts implements MoneyRecord {
	readonly isRegister: boolean;
	private readonly store: Store;

	constructor(
		private readonly record: MoneyRecord,
		context: IExecuteFunctions,
	) {
		this.isRegister = record.isRegister;
		this.store = new Store(context);
	}

	async look(entries: Entry[], willClaim?: boolean): Promise<Known[]> {
		const knowns = await this.record.look(entries, willClaim);
		const pairs = entries.map((entry, at) =>
			knowns[at].state === 'new' ? pairOf(entry) : undefined,
		);
		const present = await this.peek(pairs.filter((pair) => pair !== undefined));
		return knowns.map((known, at) => {
			const pair = pairs[at];
			const isMoved = pair && present.has(pair[0]) && !present.has(pair[1]);
			return isMoved ? { ...known, refusal: known.refusal ?? wentElsewhere(entries[at]) } : known;
		});
	}

	async claim(seen: Seen[]): Promise<Claim[]> {
		const claims = await this.record.claim(seen);
		const marks = seen.flatMap(({ entry }, at) => (claims[at].isWon && pairOf(entry)) || []);
		// Throwing now would leave the claims in doubt, with nothing sent.
		if (marks.length > 0)
			await attempt(async () => await this.store.alone(() => this.store.add([...new Set(marks)])));
		return claims;
	}

	async settle(endings: Ending[]): Promise<void> {
		await this.record.settle(endings);
		const unsent = endings.filter(({ state }) => state === 'new').map(({ entry }) => pairOf(entry));
		const pairs = unsent.filter((pair) => pair !== undefined);
		if (pairs.length > 0) await this.store.alone(async () => await this.store.remove(pairs));
	}

	async close(): Promise<void> {
		await this.record.close?.();
	}

	warning(): string | undefined {
		return this.record.warning?.();
	}

	private async peek(pairs: Pair[]): Promise<Set<string>> {
		if (pairs.length === 0) return new Set();
		return await this.store.alone(async () =>
			(await this.store.isEmpty()) ? new Set() : await this.store.peek(pairs),
		);
	}
}
