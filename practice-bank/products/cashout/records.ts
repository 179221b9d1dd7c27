import type { LedgerEntry } from '../../core/ledger';
import { dayOf } from '../../core/values';
import { randText } from '../shapes';

export interface Order {
	booking: LedgerEntry;
	createdAt: number;
	expiry: string;
	mobile: string;
	code: string;
	pin: string;
	paymentReference: string;
	status: string;
	changedOn: string;
	reads: number;
}

/** The amount's key is `VoucherAmount` in an order and `Amount` elsewhere. */
export function voucherRecord(
	{ code, status, changedOn, booking }: Order,
	amountKey = 'Amount',
): object {
	const [open, redeemed, refunded] = ['REDEEMABLE', 'REDEEMED', 'REFUNDED'].map(
		(name) => name === status,
	);
	return {
		Code: code,
		Status: status,
		[amountKey]: randText(booking.amount),
		Redeem: {
			Redeemable: open,
			Redeemed: redeemed,
			RedeemedOn: redeemed ? changedOn : '',
			RedeemedAt: redeemed ? 'SAMPLE ATM' : '',
		},
		Refund: { Refundable: open, Refunded: refunded, RefundedOn: refunded ? changedOn : '' },
	};
}

export function orderRecord(order: Order): object {
	return {
		OrderId: order.booking.id,
		Transactions: {
			Voucher: { ...voucherRecord(order, 'VoucherAmount'), Pin: order.pin },
			PaymentReferenceNumber: order.paymentReference,
			OrderCreateReference: order.booking.externalId,
			OrderDateTime: dayOf(order.createdAt),
			OrderExpiry: order.expiry,
		},
	};
}
