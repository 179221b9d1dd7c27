import type { Result } from '../../../shared/operation/types';
import { checkBooked } from '../../../shared/payments/booking';
import {
	lookAtOrder,
	madeNoVoucher,
	saysNoSuchOrder,
	saysNoVoucher,
	voucherItem,
} from '../../../shared/payments/vouchers';
import type { Bank } from '../../../shared/transport/Bank';
import type { BankRequest } from '../../../shared/transport/request';
import { dataOf, textAt } from '../../../shared/values/records';
import { attempt, Refusal } from '../../../shared/values/refusal';

export const NEW_ORDER_NEEDED =
	"No money moved, and a further order needs a new 'Unique Reference'";

function noVoucher(bankCode: string | null | undefined): Refusal {
	return new Refusal(
		'rejected',
		`The bank made no voucher. ${NEW_ORDER_NEEDED}`,
		'The bank gives the same answer to this one for good.',
		{ bankCode: bankCode ?? undefined },
	);
}

/**
 * The bank's guard knows only the order reference, and the node's two versions make different
 * ones. So each looks for the other's order before it places its own. An order that is still on its
 * way does not show yet, which is why a retry keeps the first try's reference.
 */
export async function orderOfOtherVersion(
	bank: Bank,
	orderReference: string,
): Promise<Result | undefined> {
	const looked = await attempt(
		async () => await lookAtOrder(bank, orderReference, { mayRetry: true }),
	);
	if (looked.ok) return madeNoVoucher(looked.value) ? undefined : looked.value;
	if (saysNoSuchOrder(looked.refusal)) return undefined;
	// Only an order that exists can have spent its ration of look-ups.
	const mayExist = /TooManyRequests/.test(looked.refusal.facts.bankCode ?? '');
	throw looked.refusal.with({ inDoubt: mayExist });
}

export async function placeOrder(bank: Bank, request: BankRequest): Promise<Result> {
	const sent = await attempt(async () => await bank.send({ ...request, movesMoney: true }));
	if (!sent.ok)
		throw saysNoVoucher(sent.refusal) ? noVoucher(sent.refusal.facts.bankCode) : sent.refusal;
	const order = voucherItem(dataOf(sent.value.body));
	const status = textAt(order.simple, 'status');
	if (madeNoVoucher(order)) throw noVoucher(status);
	checkBooked(sent.value, { status, id: textAt(order.simple, 'orderId', 'voucherCode') });
	return order;
}
