import { sum } from '../values/amount';
import { DAY_MS, startOf, type Day } from '../values/day';

/* What is owed on a payment page, from its own payments and from the lines of a statement. */

/** What one line of a statement brought to the page. A stored format. */
export type Receipt = {
	transactionId: string;
	date: Day | null;
	/** Negative for a reversal. */
	amount: number;
	/** The whole line, where it also paid other invoices. */
	lineAmount?: number;
	/** What was settled beside it with no money, such as a discount. */
	writtenOff?: number;
	/** The consent of the page's own payment, where the line is that payment or its return. */
	own?: string;
};

/** A payment made on the page, as long as the bank has not rejected it. */
export interface OwnPayment {
	consentId: string;
	paymentId: string | null;
	amount: number;
	/** What Refund → Create gave back of it. That is not owed again. */
	refunded: number;
	day: Day;
	/** `settled`: paid, or recorded as booked. `asked`: pending, unknown or for another amount. */
	state: 'settled' | 'asked';
}

/** One sum of money that arrived, counted once whether the bank or the statement told of it. */
export type Arrival = {
	way: 'page' | 'eft';
	amount: number;
	date: Day | null;
	paymentId: string | null;
	transactionId: string | null;
};

export interface Balance {
	arrivals: Arrival[];
	received: number;
	outstanding: number;
	overpaid: number;
	/** With the bank, and not yet counted as received. */
	pending: number;
}

/** A credit that comes later than this after a payment is another one. */
const SHOWS_WITHIN_MS = 14 * DAY_MS;

function hasLine(receipts: Receipt[], consentId: string, sign: number): boolean {
	return receipts.some(({ own, amount }) => own === consentId && Math.sign(amount) === sign);
}

function fits({ amount, date }: Receipt, payment: OwnPayment): boolean {
	if (Math.abs(amount) !== payment.amount) return false;
	const later = date ? startOf(date) - startOf(payment.day) : 0;
	return later >= 0 && (later <= SHOWS_WITHIN_MS || amount < 0 || payment.state !== 'settled');
}

/**
 * A statement does not say which credit is the page's own payment, so the first one of its amount
 * is taken for it. If that was really an EFT, the payment's own line counts in its place. For the
 * same reason a credit stands when the payment is rejected, until its reversal is recorded.
 */
export function attributed(line: Receipt, receipts: Receipt[], payments: OwnPayment[]): Receipt {
	const sign = Math.sign(line.amount);
	const efts = receipts.filter(
		({ own, amount }) =>
			Math.abs(amount) === -line.amount && !payments.some(({ consentId }) => consentId === own),
	);
	const undoesEft = sum(efts.map(({ amount }) => amount)) > 0;
	const payment = payments.find(
		(one) => fits(line, one) && !hasLine(receipts, one.consentId, sign),
	);
	return undoesEft || !payment ? line : { ...line, own: payment.consentId };
}

/** A reversal and the sum that it takes back are both left out. */
function withoutReversed(arrivals: Arrival[]): Arrival[] {
	const left = arrivals.filter(({ amount }) => amount > 0);
	for (const reversal of arrivals.filter(({ amount }) => amount < 0)) {
		const at = left.findIndex(
			({ amount, paymentId }) => amount === -reversal.amount && paymentId === reversal.paymentId,
		);
		if (at < 0) left.push(reversal);
		else left.splice(at, 1);
	}
	return left;
}

export function balanceOf(total: number, receipts: Receipt[], payments: OwnPayment[]): Balance {
	const unseen = payments.filter(({ consentId }) => !hasLine(receipts, consentId, 1));
	const lines = receipts.map(({ own, amount, date, transactionId }): Arrival => {
		const payment = payments.find(({ consentId }) => consentId === own);
		const paymentId = payment?.paymentId ?? null;
		return { way: payment ? 'page' : 'eft', amount, date, paymentId, transactionId };
	});
	const confirmed = unseen
		.filter(({ state }) => state === 'settled')
		.map(({ amount, day: date, paymentId }): Arrival => ({
			way: 'page',
			amount,
			date,
			paymentId,
			transactionId: null,
		}));
	const arrivals = withoutReversed([...confirmed, ...lines]);
	// A reversal can be recorded before the receipt that it takes back.
	const received = Math.max(0, sum(arrivals.map(({ amount }) => amount)));
	const writtenOff = Math.max(0, sum(receipts.map((one) => one.writtenOff ?? 0)));
	const refunded = sum(payments.map((one) => one.refunded));
	const forgiven = sum([received > 0 ? writtenOff : 0, refunded]);
	// A refund counts from when the bank takes it, and not again when its debit is recorded.
	const unseenRefunds = Math.max(
		0,
		sum([refunded, ...receipts.map(({ amount }) => Math.min(amount, 0))]),
	);
	return {
		arrivals,
		received,
		outstanding: Math.max(0, sum([total, -received, -forgiven])),
		overpaid: Math.max(0, sum([received, -total, -unseenRefunds])),
		pending: sum(unseen.map(({ state, amount }) => (state === 'settled' ? 0 : amount))),
	};
}
