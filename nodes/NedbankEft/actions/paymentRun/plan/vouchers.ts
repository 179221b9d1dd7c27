import { centsIn } from './netting';
import { claimNumber, partOf, rand } from './Repeats';
import type { PlannedBill } from './types';

const MOST_CENTS = 500_000;
const STEP_CENTS = 1000;

/** Each voucher is an instalment of its bill, so that one can be refunded while the other stands. */
function pieces(bill: PlannedBill): PlannedBill[][] {
	const count = Math.ceil(bill.cents / MOST_CENTS);
	return Array.from({ length: count }, (_piece, at) => [
		{
			...bill,
			number: claimNumber(bill, partOf(bill) + at),
			cents: Math.min(MOST_CENTS, bill.cents - at * MOST_CENTS),
			wholeCents: bill.cents,
		},
	]);
}

/** Makes sums that a cash voucher can hold. Nothing is rounded. */
export function asVouchers(sums: PlannedBill[][]): { sums: PlannedBill[][] } | { held: string } {
	const isSplit = (bills: PlannedBill[]): boolean => centsIn(bills) > MOST_CENTS;
	const amounts = sums.flatMap((bills) => (isSplit(bills) ? bills : { cents: centsIn(bills) }));
	if (amounts.some(({ cents }) => cents < 0))
		return { held: 'It needs several vouchers, so take the deduction off the amount in the list.' };
	const odd = amounts.find(({ cents }) => cents % STEP_CENTS !== 0);
	if (odd)
		return {
			held: `A cash voucher is a multiple of R10, and ${rand(odd.cents)} is not. Change the amount in the list.`,
		};
	return { sums: sums.flatMap((bills) => (isSplit(bills) ? bills.flatMap(pieces) : [bills])) };
}
