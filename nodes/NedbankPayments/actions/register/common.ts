import { dropdown, text } from '../../../shared/descriptions/fields';
import type { RegisterRow } from '../../../shared/money/register/columns';
import { rowNameOf } from '../../../shared/money/register/entries';
import type { Register } from '../../../shared/money/register/Register';
import { rowsWithReference } from '../../../shared/money/register/search';
import { identityOf } from '../../../shared/money/instruction';
import type { Input } from '../../../shared/operation/input';
import { KINDS } from '../../../shared/payments/kinds';
import { badValue } from '../../../shared/values/refusal';

const ANY = 'all';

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
	description: 'The reference with which it was sent. Letter case does not matter.',
});

export const kindField = dropdown({
	label: 'Kind of Payment',
	name: 'paymentOperation',
	choices: { [ANY]: 'Any', ...OPERATIONS },
	description: 'The operation that sent it',
});

export function chosenOperation(input: Input): string | undefined {
	const operation = input.choice('paymentOperation');
	return operation === ANY ? undefined : operation;
}

/** A reference can have been used once by each operation. */
export async function rowsFor(
	register: Register,
	reference: string,
	operation: string | undefined,
): Promise<RegisterRow[]> {
	const named = operation ? [] : await rowsWithReference(register, reference);
	if (named.length > 0) return named;
	// The key also finds a row whose reference was edited by hand.
	const names = (operation ? [operation] : Object.keys(OPERATIONS)).map((one) =>
		rowNameOf(identityOf(register.app, one, reference)),
	);
	return (await register.findAll(names)).flatMap((row) => row ?? []);
}

export function onlyRow(rows: RegisterRow[]): RegisterRow | undefined {
	if (rows.length <= 1) return rows[0];
	const kinds = rows.map(({ operation }) => OPERATIONS[operation] ?? operation);
	throw badValue(
		`'Unique Reference' "${rows[0].uniqueReference}" was used for more than one kind of payment`,
		`Choose one under 'Kind of Payment': ${kinds.join(', or ')}.`,
	);
}
