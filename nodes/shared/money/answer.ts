import type { Result } from '../operation/types';
import { isTurnedDown } from '../values/paymentStatus';
import { numberAt, textAt } from '../values/records';
import type { PaymentEvent } from './events';

export interface Sum {
	amount?: number | null;
	currency?: string | null;
}

/** What the bank answered to an instruction. */
export interface Answer extends Result {
	/** The amount and currency in the bank's own answer, where it names any. */
	answered?: Sum;
}

/** How every mismatch starts. Release 0.2.0 kept nothing but these words, in the row's note. */
export const MISMATCH = "The bank's answer is for";

export function sumIn({ simple }: Result): Sum {
	return { amount: numberAt(simple, 'amount'), currency: textAt(simple, 'currency') };
}

function inWords({ amount, currency }: Sum): string {
	return [currency, amount?.toFixed(2)].filter(Boolean).join(' ');
}

/** Money rule 4: an answer about another sum is never "paid". `mismatch` names the difference. */
export function heldAgainst(asked: Sum, { answered, ...result }: Answer): Result {
	const amount = answered?.amount ?? asked.amount;
	const currency = answered?.currency?.toUpperCase() ?? asked.currency;
	const isSame = amount === (asked.amount ?? amount) && currency === (asked.currency ?? currency);
	if (isSame) return result;
	return withMismatch(
		result,
		`${MISMATCH} ${inWords({ amount, currency })}, but ${inWords(asked)} was asked for`,
	);
}

export function withMismatch(result: Result, mismatch: string | null | undefined): Result {
	if (!mismatch) return result;
	return {
		...result,
		simple: { ...result.simple, paid: false },
		added: { ...result.added, paid: false, mismatch },
	};
}

/** A first answer has been held against its request already. Later news has not. */
export function mismatchIn(
	asked: Sum,
	{ answer, isFirst }: { answer: Result; isFirst?: boolean },
): string | null {
	const held = isFirst ? answer : heldAgainst(asked, { ...answer, answered: sumIn(answer) });
	return textAt(held.added, 'mismatch');
}

/** What an answer about a payment that was handed in, or a later status of any, tells of it. */
export function eventOfAnswer(answer: Result, isFirst = false): PaymentEvent {
	const status = textAt(answer.simple, 'status');
	if (!status || !isTurnedDown(status)) return { type: 'accepted', answer, isFirst };
	const paymentId = textAt(answer.simple, 'refundId', 'paymentId');
	return { type: 'turnedDown', status, reason: 'The bank turned it down', paymentId };
}
