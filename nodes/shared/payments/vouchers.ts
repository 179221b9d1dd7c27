import type { IDataObject } from 'n8n-workflow';

import type { KeyForm } from '../money/payment';
import type { Result } from '../operation/types';
import type { Bank } from '../transport/Bank';
import { refusal } from '../transport/errorReplies';
import { inTurn, RecentMap } from '../transport/memory';
import { at } from '../transport/request';
import type { Keys } from '../values/keys';
import { dataOf, numberAt, textAt, timeAt, valueAt, without } from '../values/records';
import { attempt, Refusal } from '../values/refusal';
import { saysTurnedDown } from './booking';
import { businessRequest } from './business';

/* Finding and reading cash voucher (CashOut) orders. */

export const CASHOUT = '/cashout/v1';
export const SEND_VOUCHER = 'voucher.send';

/** The bank's page does not show how it is spelled, or whether it is a status or a refusal. */
const NO_VOUCHER = /No.?Voucher.?Created/i;
/** The bank's ration: a look every 2 seconds, and 10 to 15 looks an order. */
const GAP_MS = 2000;

const lastLook = new RecentMap<number>(10_000);

/** The only public client of this product makes its references look like version 4 UUIDs. */
export function keyFormOf(nodeVersion: number): KeyForm {
	return nodeVersion >= 1.1 ? 'uuid4' : 'uuid5';
}

/**
 * The two `OrderCreateReference`s that one 'Unique Reference' can have at the bank, the one of this
 * form first. Both are stored formats.
 */
export function orderReferences({ uuid }: Keys, form?: KeyForm): [own: string, other: string] {
	const likeVersion4 = `${uuid.slice(0, 14)}4${uuid.slice(15)}`;
	return form === 'uuid5' ? [uuid, likeVersion4] : [likeVersion4, uuid];
}

/** Reads an order or a voucher, wherever the answer keeps it. */
export function voucherItem(record: IDataObject, includePin = false): Result {
	const voucher = valueAt(record, 'Transactions.Voucher', 'Voucher.Voucher', 'Voucher');
	const status = textAt(voucher, 'Status') ?? textAt(record, 'Status', 'OrderStatus');
	const simple = {
		// Until someone has drawn the cash, the voucher can still be refunded.
		paid: status === 'REDEEMED',
		status,
		amount: numberAt(voucher, 'VoucherAmount.Amount', 'Amount.Amount'),
		currency: textAt(voucher, 'VoucherAmount.Currency', 'Amount.Currency'),
		voucherCode: textAt(voucher, 'Code'),
		orderId: textAt(record, 'OrderId'),
		redeemedAt: timeAt(voucher, 'Redeem.RedeemedOn'),
		refundedAt: timeAt(voucher, 'Refund.RefundedOn'),
		...(includePin && { pin: textAt(voucher, 'Pin') }),
	};
	return { simple, raw: includePin ? record : without(record, ['Pin']) };
}

/** No money moved, and the order can never make a voucher. */
export function madeNoVoucher({ simple }: Result): boolean {
	const status = textAt(simple, 'status');
	return NO_VOUCHER.test(status ?? '') || saysTurnedDown(status);
}

export function saysNoVoucher({ message, facts }: Refusal): boolean {
	return NO_VOUCHER.test(`${facts.bankCode} ${message}`);
}

/** A bank that refuses the form of a reference has no order under it either. */
export function saysNoSuchOrder({ kind, facts }: Refusal): boolean {
	return kind === 'notFound' || /Field\.Invalid/.test(facts.bankCode ?? '');
}

export interface Look {
	includePin?: boolean;
	/** For an order that is not expected to exist, so that a retry spends no ration. */
	mayRetry?: boolean;
}

export async function lookAtOrder(
	bank: Bank,
	orderReference: string,
	{ includePin, mayRetry }: Look = {},
): Promise<Result> {
	const looked = await inTurn(`order ${orderReference}`, async () => {
		const last = lastLook.get(orderReference) ?? -Infinity;
		await bank.stopping.wait(last + GAP_MS - performance.now());
		const request = businessRequest(CASHOUT + at`/orders/references/${orderReference}`);
		const tried = await attempt(async () => await bank.json({ ...request, neverRetry: !mayRetry }));
		if (tried.ok || !saysNoSuchOrder(tried.refusal))
			lastLook.set(orderReference, performance.now());
		return tried;
	});
	if (looked.ok) {
		const order = voucherItem(dataOf(looked.value), includePin);
		if (order.simple.orderId ?? order.simple.voucherCode) return order;
		if (textAt(looked.value, 'Data.Transactions.Voucher.Status') || madeNoVoucher(order))
			return order;
		throw refusal('unreadable', 'it holds no order', { inDoubt: false });
	}
	if (saysNoVoucher(looked.refusal)) return voucherItem({ Status: 'NoVoucherCreated' });
	const { kind, message, facts } = looked.refusal;
	if (kind !== 'rateLimited' || facts.retryAfterMs !== undefined) throw looked.refusal;
	throw new Refusal(
		kind,
		message,
		"The bank allows only a few look-ups of each voucher. Use Cash Voucher → Get Many, or ask the bank to reset this order's count.",
		facts,
	);
}

export interface FoundOrder {
	orderReference: string;
	order: Result;
}

/** The order under either reference, by preference one that made a voucher. */
export async function findOrder(
	bank: Bank,
	references: string[],
	look?: Look,
): Promise<FoundOrder> {
	let failed: FoundOrder | undefined;
	let absent: Refusal | undefined;
	for (const orderReference of references) {
		const looked = await attempt(async () => await lookAtOrder(bank, orderReference, look));
		if (looked.ok && !madeNoVoucher(looked.value)) return { orderReference, order: looked.value };
		if (looked.ok) failed ??= { orderReference, order: looked.value };
		else if (saysNoSuchOrder(looked.refusal)) absent ??= looked.refusal;
		else throw looked.refusal;
	}
	if (failed) return failed;
	throw absent;
}
