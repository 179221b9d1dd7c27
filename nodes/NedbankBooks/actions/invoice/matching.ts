import { Clues } from './Clues';
import { decide, totalOwed, type Decision } from './decide';
import { OpenInvoices, type Invoice } from './OpenInvoices';
import { listed, reasonToMatch, reasonToReview, type Shares } from './reasons';

export interface Payment {
	/** Its place in the node's input. */
	index: number;
	id: string | null;
	date: string | null;
	/** Negative for money out, and null where the bank's figure could not be read. */
	cents: number | null;
	currency: string;
	/** The reference and the description. */
	texts: string[];
	isBooked: boolean;
}

export interface Match extends Shares {
	payment: Payment;
	invoice: Invoice;
	reason: string;
}

export interface Query {
	payment: Payment;
	candidates: Invoice[];
	reason: string;
}

export interface Matching {
	matched: Match[];
	toReview: Query[];
	unmatched: Query[];
}

type Credit = Payment & { cents: number };

class Matcher {
	readonly result: Matching = { matched: [], toReview: [], unmatched: [] };
	private readonly seen = new Set<string>();
	private readonly unnamed: Array<[Credit, Clues]> = [];

	constructor(
		private readonly open: OpenInvoices,
		private readonly tolerance: number,
	) {}

	take(payment: Payment): void {
		const { cents } = payment;
		if (cents === null) this.review(payment, [], 'Its amount could not be read.');
		else if (cents < 0) this.leave(payment, 'It is money out, which pays no invoice.');
		else if (cents === 0) this.leave(payment, 'No money came in.');
		else this.takeCredit({ ...payment, cents });
	}

	/** Left until last, so that an invoice which another payment names is not offered for it. */
	suggestByAmount(): void {
		for (const [payment, clues] of this.unnamed) {
			const customers = clues.customersOwing(payment.cents);
			const alike = customers.length > 0 ? customers : this.open.owing(payment.cents);
			const candidates = alike.filter(({ currency }) => currency === payment.currency);
			const fit = customers.length > 0 ? 'The name and the amount fit' : 'Only the amount fits';
			if (candidates.length === 0)
				this.leave(payment, 'It names no invoice on the list, and none is open for this amount.');
			else
				this.review(
					payment,
					candidates,
					`It names no invoice on the list. ${fit} ${listed(candidates)}.`,
				);
		}
	}

	private takeCredit(payment: Credit): void {
		const { open, tolerance } = this;
		const clues = new Clues(payment.texts, open);
		const decision = decide({ cents: payment.cents, tolerance, clues, open });
		if (!decision) return void this.unnamed.push([payment, clues]);
		const { invoices, doubt } = decision;
		const reason =
			this.obstacleTo(payment, invoices) ??
			(doubt && reasonToReview(doubt, invoices, payment.cents));
		if (reason) this.review(payment, invoices, reason);
		else this.allocate(payment, decision);
	}

	private obstacleTo(payment: Credit, invoices: Invoice[]): string | undefined {
		if (!payment.isBooked)
			return `It may be for ${listed(invoices)}, but the bank has not booked it.`;
		const foreign = invoices.find(({ currency }) => currency !== payment.currency);
		if (foreign)
			return `It is in ${payment.currency}, and ${foreign.number} is in ${foreign.currency}.`;
		// Banks reuse IDs, so only a row that is alike in everything is taken for a copy.
		const row = JSON.stringify([payment.id, payment.date, payment.cents, payment.texts]);
		if (payment.id && this.seen.has(row))
			return `The same transaction came in twice, so it may be a copy or a second payment of ${listed(invoices)}.`;
		this.seen.add(row);
		return undefined;
	}

	/** A shortfall or a surplus falls on the last invoice named. */
	private allocate(payment: Credit, decision: Decision): void {
		const isSettled = totalOwed(decision.invoices) - payment.cents <= this.tolerance;
		let left = payment.cents;
		for (const invoice of decision.invoices) {
			const allocated = Math.min(left, invoice.owed);
			left -= allocated;
			const writtenOff = isSettled ? invoice.owed - allocated : 0;
			this.open.reduce(invoice, allocated + writtenOff);
			const overpaid = invoice === decision.invoices.at(-1) ? left : 0;
			const shares = { allocated, outstanding: invoice.owed, writtenOff, overpaid };
			const reason = reasonToMatch(invoice, decision, shares);
			this.result.matched.push({ payment, invoice, ...shares, reason });
		}
	}

	private review(payment: Payment, candidates: Invoice[], reason: string): void {
		this.result.toReview.push({ payment, candidates, reason });
	}

	private leave(payment: Payment, reason: string): void {
		this.result.unmatched.push({ payment, candidates: [], reason });
	}
}

function oldestFirst(a: Payment, b: Payment): number {
	const [first, second] = [a.date ?? '9999', b.date ?? '9999'];
	return Number(first > second) - Number(first < second);
}

/** Oldest payment first, whatever the order of the input. It lowers `owed` on the invoices. */
export function matchPayments(payments: Payment[], invoices: Invoice[], tolerance = 0): Matching {
	const matcher = new Matcher(new OpenInvoices(invoices), tolerance);
	for (const payment of [...payments].sort(oldestFirst)) matcher.take(payment);
	matcher.suggestByAmount();
	for (const queries of [matcher.result.toReview, matcher.result.unmatched])
		queries.sort((a, b) => oldestFirst(a.payment, b.payment) || a.payment.index - b.payment.index);
	return matcher.result;
}
