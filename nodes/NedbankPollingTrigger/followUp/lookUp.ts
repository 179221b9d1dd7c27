import { SET_UP } from '../../shared/approvals/orders';
import { keysOf } from '../../shared/money/instruction';
import { outcomeOf, type Payment } from '../../shared/money/payment';
import type { Result } from '../../shared/operation/types';
import { kindNamed } from '../../shared/payments/kinds';
import { fetchConsent, fetchPayment, paymentItem } from '../../shared/payments/payment';
import { fetchRefund } from '../../shared/payments/refunds';
import {
	findOrder,
	madeNoVoucher,
	orderReferences,
	SEND_VOUCHER,
} from '../../shared/payments/vouchers';
import type { Bank } from '../../shared/transport/Bank';
import { DAY_MS, HOUR_MS, instantOf } from '../../shared/values/day';
import { KNOWN_STATUSES } from '../../shared/values/paymentStatus';
import { dataOf, textAt } from '../../shared/values/records';
import { fetchCallback } from '../../shared/wallet/results';

/**
 * The bank allows 10 to 15 look-ups of a voucher, ever. One is made after each of these times, which
 * leaves some for people. A voucher is valid for a year at most.
 */
const VOUCHER_LOOKS_MS = [0, HOUR_MS, ...[1, 3, 10, 31, 366].map((days) => days * DAY_MS)];
const ORDER_LOOKS_MS = 6 * HOUR_MS;

export function isRationed({ operation }: Payment): boolean {
	return operation === SEND_VOUCHER;
}

/** Its look-ups are spaced out, and so noted on its row. */
export function isSpaced(row: Payment): boolean {
	return isRationed(row) || row.followUp === SET_UP;
}

export function isLookDue(row: Payment): boolean {
	const sentAt = instantOf(row.sentAt) ?? 0;
	const checkedAt = instantOf(row.checkedAt) ?? -Infinity;
	if (!isRationed(row)) return Date.now() - checkedAt >= ORDER_LOOKS_MS;
	return VOUCHER_LOOKS_MS.some(
		(after) => checkedAt < sentAt + after && sentAt + after <= Date.now(),
	);
}

/** A payment with no answer has no ID. Its consent can show a payment's status in place of its own. */
async function askConsent(bank: Bank, name: string, id: string): Promise<Result | undefined> {
	const kind = kindNamed(name);
	const consent = paymentItem(kind, dataOf(await fetchConsent(bank, kind, id)));
	return KNOWN_STATUSES.includes(String(consent.simple.status)) ? consent : undefined;
}

async function askVoucher(bank: Bank, voucher: Payment): Promise<Result> {
	const keys = keysOf(bank.app, voucher);
	const { order } = await findOrder(bank, orderReferences(keys));
	return madeNoVoucher(order) ? { ...order, simple: { status: 'Rejected' } } : order;
}

/** The way to ask the bank how a row stands, where there is one. */
export function lookUpFor(
	bank: Bank,
	row: Payment,
): (() => Promise<Result | undefined>) | undefined {
	const { operation, paymentId, consentId } = row;
	const [product, kind] = operation.split('.');
	// The bank shows a payment only to the app that made it.
	if (row.isEdited || bank.app.isFilesOnly || row.clientId !== bank.app.clientId) return undefined;
	if (isRationed(row)) return async () => await askVoucher(bank, row);
	// After a payment that was turned down, the ID is that of the earlier try.
	const id = outcomeOf(row) === 'sent' ? paymentId : null;
	if (product === 'refund' && id) return async () => await fetchRefund(bank, id);
	if (product === 'payment' && id) return async () => await fetchPayment(bank, kindNamed(kind), id);
	if (product === 'payment' && consentId)
		return async () => await askConsent(bank, kind, consentId);
	const callbackId = textAt(row.answer?.simple, 'callbackId');
	return callbackId ? async () => await fetchCallback(bank, callbackId) : undefined;
}
