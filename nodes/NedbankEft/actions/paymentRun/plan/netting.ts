import { FILE_TEXT_LENGTH, fileText } from '../../../../shared/values/bankText';
import { groupBy } from '../../../../shared/values/groups';
import { numberKey } from './Payees';
import { rand } from './Repeats';
import type { Bill, PlannedBill } from './types';

/** SARS's payment reference number, as in 7123456789LC2027034. */
const SARS_REFERENCE = /^(?=[A-Z\d]{19}$)\d{8,10}[A-Z]+\d+$/i;
const SARS = /^(SARS|SA REVENUE|SOUTH AFRICAN REVENUE)\b/i;

export const centsIn = (bills: Array<{ cents: number }>): number =>
	bills.reduce((sum, { cents }) => sum + cents, 0);

/** The text that the payee must get as it is. */
export function requiredReference(bill: Bill): string | undefined {
	const { reference, invoiceNumber, payeeName } = bill;
	const isTax = SARS_REFERENCE.test(invoiceNumber) || SARS.test(payeeName);
	return reference ?? (isTax && !bill.isForPeriod ? invoiceNumber : undefined);
}

export function unfitReference(bill: Bill): string | undefined {
	const reference = requiredReference(bill);
	if (!reference || bill.cents < 0 || fileText(reference) === reference) return undefined;
	return `The payee's reference "${reference}" would have to be changed for the bank, which takes ${FILE_TEXT_LENGTH} letters, digits, spaces and - / . at most. Ask the payee for one that fits.`;
}

export type Netted = { sums: PlannedBill[][] } | { held: string } | { leftOut: string };

/** One supplier's bills as one sum, less credits. Each required reference is a sum of its own. */
export function net(all: PlannedBill[]): Netted {
	const bills = all.filter(({ cents }) => cents > 0);
	const owed = centsIn(all);
	if (bills.length === 0)
		return { leftOut: 'There is no bill to take this credit off. It waits for a later run.' };
	if (owed <= 0) {
		const standing = owed < 0 ? `the supplier owes you ${rand(-owed)}` : 'nothing is owed';
		return { leftOut: `After credit notes, ${standing}.` };
	}
	const sums = [
		...groupBy(bills, (one) => `${numberKey(one.to!)} ${requiredReference(one) ?? ''}`).values(),
	].map((bills) => ({ bills, cents: centsIn(bills), reference: requiredReference(bills[0]) }));
	for (const credit of all.filter(({ cents }) => cents < 0)) {
		const sum =
			sums.find(({ reference }) => reference && reference === requiredReference(credit)) ??
			sums.reduce((largest, one) => (one.cents > largest.cents ? one : largest));
		sum.bills.push(credit);
		sum.cents += credit.cents;
	}
	if (sums.every(({ cents }) => cents > 0)) return { sums: sums.map(({ bills }) => bills) };
	return {
		held: 'The bills have references of their own, and a credit note is larger than any of them. Split the credit note in the list.',
	};
}
