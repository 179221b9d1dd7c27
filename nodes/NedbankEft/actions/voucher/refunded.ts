import { keysOf, type Identity } from '../../../shared/money/instruction';
import type { Payment } from '../../../shared/money/payment';
import { registerOf } from '../../../shared/money/records';
import type { ItemInput } from '../../../shared/operation/input';
import { findOrder, orderReferences, SEND_VOUCHER } from '../../../shared/payments/vouchers';
import type { Bank } from '../../../shared/transport/Bank';
import { attempt } from '../../../shared/values/refusal';

/** The bank allows few look-ups of each order, and a refunded voucher is nearly always the newest. */
const MOST_LOOKS = 3;

export interface Refunded {
	voucherCode: string;
	orderId?: unknown;
	mobileNumber: string;
	amount: number;
}

/** The register knows a voucher by its order, and a refund names only its code. */
async function voucherAmong(
	bank: Bank,
	alike: Payment[],
	refunded: Refunded,
): Promise<Payment | undefined> {
	if (refunded.orderId) return alike.find(({ paymentId }) => paymentId === refunded.orderId);
	for (const payment of alike.slice(0, MOST_LOOKS)) {
		const { order } = await findOrder(bank, orderReferences(keysOf(bank.app, payment)));
		if (order.simple.voucherCode === refunded.voucherCode) return payment;
	}
	return undefined;
}

/** Tells the voucher's own row that its money is back, so that it can go to the right number. It never throws. */
export async function noteRefunded(
	input: ItemInput,
	bank: Bank,
	refund: Identity,
	refunded: Refunded,
): Promise<void> {
	const { amount, mobileNumber } = refunded;
	const noted = await attempt(async () => {
		const register = registerOf(input.context, bank.app);
		if (!register) return;
		const sent = await register.list({
			operation: SEND_VOUCHER,
			accountNumber: mobileNumber,
			outcome: 'sent',
		});
		const voucher = await voucherAmong(
			bank,
			sent.filter((one) => one.amount === amount && !one.paid),
			refunded,
		);
		if (!voucher) return;
		const { operation, reference } = refund;
		const undoing = { operation, reference, amount, outcome: 'sent' } as const;
		await register.report(voucher, { type: 'undo', undoing, detail: reference });
		await register.report(voucher, { type: 'returned', reason: 'Its voucher was refunded' });
	});
	if (noted.ok) return;
	input.warn(
		`The voucher was refunded, but its own row in the register does not say so: ${noted.refusal.message}. Record It Came Back for it with Register → Resolve.`,
	);
}
