import { inWords } from '../../../../shared/values/writtenDate';
import type { Clues } from '../text/Clues';
import type { Ledger } from '../accounts/Ledger';
import type { Done } from './Past';
import { listed, money, reasonToReopen } from '../reasons';
import { onlyAllocated, type Invoice, type Line } from '../records';
import type { Results } from '../Results';
import { markOf, Reversals, type Receipt } from './Reversals';

/* What becomes of money out. Most of it is no customer's affair, but some takes a receipt back. */

export interface Books {
	ledger: Ledger;
	past: Done[];
	results: Results;
	cluesOf(line: Line): Clues;
	/** Otherwise a reversal of an earlier receipt goes to review, as in version 1 of the node. */
	mayReopen: boolean;
	warn(warning: string): void;
}

function dayOf({ date }: Line): string {
	return date ? ` on ${inWords(date)}` : '';
}

function receiptsOf(books: Books, moneyIn: Line[], amounts: Set<number>): Receipt[] {
	const known = (line: Line): Receipt => {
		const clues = books.cluesOf(line);
		const invoices = clues.plainlyNamed();
		return { line, invoices, customer: clues.seeming ?? books.ledger.customers.of(invoices[0]) };
	};
	const earlier = books.past
		.filter(
			({ line, state }) => amounts.has(line.cents) && state !== 'dismissed' && state !== 'told',
		)
		.map((done): Receipt => {
			const invoices = done.entries.map(({ invoice }) => invoice);
			return done.state === 'matched'
				? { line: done.line, invoices, customer: done.customer, done }
				: { ...known(done.line), done };
		});
	const fresh = moneyIn.filter(({ cents }) => amounts.has(cents)).map(known);
	// A line that went to review before and has come again is the one of this run.
	const again = new Set(fresh.map(({ line }) => `${line.id} ${line.date} ${line.cents}`));
	return [...earlier, ...fresh].filter(
		({ line, invoices, customer, done }) =>
			(invoices.length > 0 || customer) &&
			!(done?.state === 'undecided' && again.has(`${line.id} ${line.date} ${line.cents}`)),
	);
}

function paidOn({ total, owed }: Invoice): number {
	return total === undefined ? 0 : total - owed;
}

class TakeBack {
	/** The receipts of this run that must not be allocated. */
	readonly held = new Set<Line>();
	private readonly reversals: Reversals;
	/** An earlier run saw the days before this one. */
	private readonly seenUpTo: string;

	constructor(
		private readonly books: Books,
		moneyIn: Line[],
		moneyOut: Line[],
	) {
		const amounts = new Set(moneyOut.map(({ cents }) => -cents));
		const matched = books.past.filter(({ state }) => state === 'matched');
		this.reversals = new Reversals(receiptsOf(books, moneyIn, amounts));
		for (const done of matched) if (done.line.cents < 0) this.reversals.spend(done);
		this.seenUpTo = matched.findLast(({ isRecorded }) => !isRecorded)?.line.date ?? '';
	}

	take(line: Line): void {
		const clues = this.books.cluesOf(line);
		const named = clues.plainlyNamed(markOf(line) === undefined);
		const found = this.reversals.find(line, clues, named);
		if (!found) return this.takeAlone(line, clues, named);
		const [receipt] = found.receipts;
		if (!found.isSure || !line.isBooked) return this.ask(line, found.receipts);
		this.reversals.take(receipt);
		if (!receipt.done) this.cancel(line, receipt);
		else if (receipt.done.state === 'undecided')
			this.books.results.leave(
				line,
				`It takes back a payment${dayOf(receipt.line)} that was never matched.`,
				'reversed',
			);
		else if (this.mayReopen(line, receipt.done)) this.reopen(line, receipt.done);
		else this.ask(line, [receipt]);
	}

	private wasSeen({ date }: Line): boolean {
		return date !== null && date < this.seenUpTo;
	}

	/** A refund may be of a second payment, and so may a debit that an earlier run let pass. */
	private mayReopen(line: Line, { entries }: Done): boolean {
		const isSure = entries.length > 0 && entries.every(({ invoice }) => !invoice.isUnsure);
		return this.books.mayReopen && isSure && markOf(line) !== 'refund' && !this.wasSeen(line);
	}

	private cancel(line: Line, receipt: Receipt): void {
		const { results, warn } = this.books;
		const whose = listed(receipt.invoices) ?? receipt.customer?.name;
		this.held.add(receipt.line);
		// The list may have been told of the receipt, by a run that did not see the reversal.
		const isOnList =
			this.books.past.length === 0 &&
			receipt.invoices.some((one) => !one.recorded && paidOn(one) >= -line.cents);
		if (isOnList) {
			results.leave(
				receipt.line,
				`It was taken back${dayOf(line)}, so it pays nothing.`,
				'reversed',
			);
			const reason = `It takes back the payment${dayOf(receipt.line)} for ${whose}. If the list counts that payment, the invoice is owed again.`;
			return results.review(line, receipt.invoices, reason, { kind: 'reversal' });
		}
		results.leave(
			receipt.line,
			`It was for ${whose}, but was taken back${dayOf(line)}, so it pays nothing.`,
			'reversed',
		);
		results.leave(
			line,
			`It takes back the payment${dayOf(receipt.line)} for ${whose}.`,
			'reversed',
		);
		warn(
			`A payment of ${money(-line.cents, line.currency)} for "${whose}" was reversed, and is not counted.`,
		);
	}

	private reopen(line: Line, { entries, line: receipt }: Pick<Done, 'entries' | 'line'>): void {
		const { ledger, results } = this.books;
		const day = receipt === line ? '' : dayOf(receipt);
		for (const entry of ledger.undo(entries))
			results.matched.push({
				...entry,
				payment: line,
				kind: 'reversal',
				reason: reasonToReopen(entry, day),
			});
	}

	private ask(line: Line, receipts: Receipt[]): void {
		const { results } = this.books;
		const invoices = receipts.flatMap((one) => one.invoices).filter(({ number }) => number);
		const whose = listed(invoices) ?? receipts[0].customer?.name;
		const which = receipts.length > 1 ? 'a payment' : `the payment${dayOf(receipts[0].line)}`;
		const reason = `It is money out that may take back ${which} for ${whose}.`;
		results.review(line, invoices, reason, { kind: 'reversal', customer: receipts[0].customer });
		for (const one of receipts.filter(({ done, line: own }) => !done && !this.held.has(own))) {
			this.held.add(one.line);
			const doubt = `As much went out again${dayOf(line)}, so it may have been reversed.`;
			results.review(one.line, one.invoices, doubt, { customer: one.customer });
		}
	}

	/** No receipt is known, but the list may show that the invoice was paid. */
	private takeAlone(line: Line, clues: Clues, named: Invoice[]): void {
		const { results, past, mayReopen } = this.books;
		const [mark, [invoice], cents] = [markOf(line), named, -line.cents];
		const isOnList =
			named.length === 1 &&
			invoice.currency === line.currency &&
			!clues.namesAnotherCustomerThan(invoice);
		const fits =
			isOnList && (mark === 'reversal' ? paidOn(invoice) >= cents : paidOn(invoice) === cents);
		// With earlier matches at hand, a receipt that is not among them was never counted.
		const hasHistory =
			past.some(({ isRecorded }) => !isRecorded) || invoice?.recorded !== undefined;
		if (fits && mayReopen && line.isBooked && mark === 'reversal' && !hasHistory)
			return this.reopen(line, { line, entries: [{ ...onlyAllocated(cents), invoice }] });
		const whose = listed(named) ?? clues.payer?.name;
		if (!whose || !(mark || fits) || this.wasSeen(line))
			return results.leave(line, 'It is money out, which pays no invoice.');
		const reason = `It is money out that reads like a ${mark ?? 'reversal'} of a payment for ${whose}. Check whether that is owed again.`;
		results.review(line, named, reason, { kind: 'reversal', customer: clues.payer });
	}
}

/** Deals with all money out, and gives the money in that is left to allocate. */
export function takeBack(books: Books, moneyIn: Line[], moneyOut: Line[]): Line[] {
	if (moneyOut.length === 0) return moneyIn;
	const work = new TakeBack(books, moneyIn, moneyOut);
	for (const line of moneyOut) work.take(line);
	return moneyIn.filter((line) => !work.held.has(line));
}
