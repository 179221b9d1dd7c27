import type { Terms } from '../../shared/money/instruction';
import { termsOf } from '../../shared/payments/payment';
import { numberAt, textAt } from '../../shared/values/records';

/** Beside the amount and the accounts, these decide what is paid and when. A stored format. */
const DECISIVE = [
	'RequestedExecutionDateTime',
	'Frequency',
	'FirstPaymentDateTime',
	'FinalPaymentDateTime',
	'NumberOfPayments',
	'RecurringPaymentAmount.Amount',
	'FinalPaymentAmount.Amount',
	'CurrencyOfTransfer',
	'FileHash',
];

/** What moves money in the `Initiation` of any kind. */
export function linkTerms(initiation: unknown): Terms {
	const read = (...paths: string[]): string | undefined =>
		textAt(initiation, ...paths) ?? undefined;
	const asked = termsOf(initiation);
	const localNumber = read('CreditorAccount.SecondaryIdentification');
	const account = read('CreditorAccount.Identification');
	return {
		amount: numberAt(asked, 'amount') ?? undefined,
		currency: textAt(asked, 'currency') ?? undefined,
		from: read('DebtorAccount.Identification'),
		to: localNumber ?? account,
		toBank: localNumber ? account?.slice(0, 6) : read('CreditorAgent.Identification'),
		other: DECISIVE.map((path) => read(path)),
	};
}

/** A standing order's payments can differ, and a maximum must hold for each. */
export function largestAmount(initiation: unknown): number | undefined {
	const amounts = ['Instructed', 'FirstPayment', 'RecurringPayment', 'FinalPayment'].map(
		(name) => numberAt(initiation, `${name}Amount.Amount`) ?? 0,
	);
	return Math.max(...amounts, numberAt(initiation, 'ControlSum') ?? 0) || undefined;
}
