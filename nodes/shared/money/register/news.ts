import type { IDataObject } from 'n8n-workflow';

import type { Result } from '../../operation/types';
import { localTime } from '../../values/day';
import { isEarlier, isFinal, isTurnedDown } from '../../values/paymentStatus';
import { numberAt, textAt } from '../../values/records';
import { heldAgainst } from '../answer';
import type { Changes, RegisterRow } from './columns';

/** Vouchers and wallets have statuses of their own. The reference stays used after any of these. */
const UNDONE = /^(refunded|expired|failed|reversed)$/i;

/** The bank took it, but the payee has not got the money and never will. */
export function wasUndone(status: unknown): boolean {
	return UNDONE.test(String(status));
}

export function isSettled({ paid, status }: IDataObject): boolean {
	return paid === true || isFinal(status) || wasUndone(status);
}

/** On a row that the bank answered, only an answer about another sum leaves a note like this. */
export function hasMismatch({ note }: RegisterRow): boolean {
	return note?.startsWith("The bank's answer is for") === true;
}

export function paymentIdIn(simple: IDataObject): string | null {
	// A refund's item also names the payment that it gives back.
	return textAt(simple, 'refundId', 'paymentId', 'orderId', 'transactionId', 'reservationId');
}

/**
 * What a later answer of the bank changes on a row that was sent, or may have been. Nothing, if the
 * row says as much already or is further along. It leaves `followUp` to whoever reports the news.
 */
export function changesForNews(row: RegisterRow, news: Result): Changes | undefined {
	const status = textAt(news.simple, 'status');
	if (row.isEdited || !['sent', 'unknown'].includes(row.outcome) || !status) return undefined;
	if (status === row.status || isEarlier(status, String(row.status))) return undefined;
	const paymentId = paymentIdIn(news.simple) ?? row.paymentId;
	if (isTurnedDown(status)) {
		// A link is kept, since the one that replaces it takes its keys from it.
		const answer = row.operation.startsWith('payment.') ? row.answer : null;
		const stage = row.pageId || answer ? 'open' : 'free';
		const note = 'The bank turned it down';
		const resolvedAt = localTime(Date.now());
		return { stage, status, paid: false, paymentId, note, resolvedAt, sentAt: null, answer };
	}
	const answered = {
		amount: numberAt(news.simple, 'amount'),
		currency: textAt(news.simple, 'currency'),
	};
	const { simple, added } = heldAgainst(row, { ...news, answered });
	const note = textAt(added, 'mismatch');
	return { stage: 'answered', status, paid: simple.paid === true, paymentId, note };
}
