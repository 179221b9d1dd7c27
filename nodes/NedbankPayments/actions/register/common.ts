import { dropdown, shownWhen, text } from '../../../shared/descriptions/fields';
import { plainReference, type Payment } from '../../../shared/money/payment';
import type { Register } from '../../../shared/money/records';
import type { Input } from '../../../shared/operation/input';
import { KINDS } from '../../../shared/payments/kinds';
import { badValue } from '../../../shared/values/refusal';
import { amountText } from '../../../shared/values/writtenAmount';

const ANY = 'all';
const MOST_CHOICES = 10;

/** The operations that go into the register, by the names that are stored in its rows. */
export const OPERATIONS: Record<string, string> = {
	'transfer.create': 'Instant Transfer',
	'voucher.send': 'Cash Voucher',
	'voucher.refund': 'Cash Voucher Refund',
	...Object.fromEntries(KINDS.map(({ name, label }) => [`payment.${name}`, `Link: ${label}`])),
	'payment.domestic': 'Link or Page: Payment in South Africa',
	'refund.create': 'Refund',
	'business.prepaid': 'Prepaid Airtime',
	'business.vouchers': 'Prepaid Voucher',
	'rewards.redeem': 'Rewards Redemption',
	'rewards.reverse': 'Rewards Reversal',
	'wallet.purchase': 'Wallet Airtime or Other Product',
	'wallet.payImpersonal': 'Wallet Impersonal Payment',
	'wallet.payQrCode': 'Wallet QR Code Payment',
	'wallet.sendEft': 'Wallet EFT',
	'wallet.transfer': 'Wallet Transfer',
	'wallet.withdraw': 'Wallet Withdrawal',
	'wallet.reverse': 'Wallet Reversal',
	'wallet.reserve': 'Wallet Reservation',
	'wallet.create': 'New Wallet',
};

export const referenceField = text({
	label: 'Unique Reference',
	name: 'uniqueReference',
	example: 'INV-1001',
	description:
		'The reference with which it was sent, or its invoice number in a payment list. Letter case does not matter.',
});

export const kindField = dropdown({
	label: 'Kind of Payment',
	name: 'paymentOperation',
	choices: { [ANY]: 'Any', ...OPERATIONS },
	description: 'The operation that sent it',
});

export const UP_TO_1_1 = { '@version': [1, 1.1] };
export const FROM_1_2 = { '@version': [{ _cnd: { gte: 1.2 } }] };

/** Newer nodes ask for the kind only where the register cannot know it. */
export const olderKindField = shownWhen(UP_TO_1_1, kindField);

export function chosenOperation(input: Input, name = 'paymentOperation'): string | undefined {
	const operation = input.optionalChoice(name);
	return operation === ANY ? undefined : operation;
}

export function kindOf({ operation }: Payment): string {
	return OPERATIONS[operation] ?? operation;
}

/** How a payment is asked for where its reference alone fits several: "INV-1 (Refund)". */
function fullName(payment: Payment): string {
	return `${payment.reference} (${kindOf(payment)})`;
}

/** The payments that have this reference, or have it as their invoice number. */
export async function paymentsFor(
	register: Register,
	reference: string,
	operation: string | undefined,
): Promise<Payment[]> {
	const found = await register.search(reference, operation ? [operation] : Object.keys(OPERATIONS));
	const [, name, kind] = /^(.+?) \((.+)\)$/.exec(reference) ?? [];
	const meant = Object.keys(OPERATIONS).find(
		(one) => OPERATIONS[one].toLowerCase() === kind?.toLowerCase(),
	);
	if (found.length > 0 || !meant) return found;
	const ofKind = await register.search(name, [meant]);
	const exact = ofKind.filter((one) => plainReference(one.reference) === plainReference(name));
	return exact.length > 0 ? exact : ofKind;
}

/** Never picks one of several: a wrong Resolve pays twice, and a wrong advice misleads a supplier. */
export function onlyPayment(payments: Payment[], asked: string): Payment | undefined {
	if (payments.length <= 1) return payments[0];
	const choices = payments.slice(0, MOST_CHOICES).map((one) => {
		const isClear =
			plainReference(one.reference) !== plainReference(asked) &&
			payments.every((other) => other === one || other.reference !== one.reference);
		const about = [amountText(one.amount, one.currency), one.payeeName]
			.filter(Boolean)
			.join(' to ');
		return `"${isClear ? one.reference : fullName(one)}"${about && ` for ${about}`}`;
	});
	throw badValue(
		`'Unique Reference' "${asked}" fits ${payments.length} payments`,
		`Nothing was changed. Type the one that you mean: ${choices.join(', or ')}.`,
	);
}
