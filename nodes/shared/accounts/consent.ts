import { count, date, notice } from '../descriptions/fields';
import type { ReadOperation, Result } from '../operation/types';
import { idOfConsent, productOf, requestConsent, USUAL_DAYS } from '../transport/auth/consents';
import { parseDay } from '../values/day';
import { dataOf, textAt, timeAt } from '../values/records';
import { wholeNumber } from '../values/text';

export function consentItem(body: unknown, product: string): Result {
	const raw = dataOf(body);
	const simple = {
		consentId: idOfConsent(body),
		status: textAt(raw, 'Status'),
		product,
		permissions: [raw.Permissions ?? []].flat().join(', '),
		createdAt: timeAt(raw, 'CreationDateTime'),
		expiresAt: timeAt(raw, 'ExpirationDateTime'),
	};
	return { simple, raw };
}

export const createConsent: ReadOperation = {
	value: 'create',
	name: 'Create',
	action: 'Create consent',
	description:
		'Get a consent ID for the credential, to renew it early or to choose how long it lasts',
	fields: [
		notice(
			'consentNotice',
			"Run this step, copy consentId from the output into the credential's 'Consent ID', and press Connect there. The consent is for the credential's 'Product'.",
		),
	],
	options: [
		count({
			label: 'Valid for (Days)',
			name: 'validDays',
			min: 1,
			default: USUAL_DAYS,
			max: 3650,
			description: 'How long the connection lasts before the customer must sign in again',
		}),
	],
	async read(input, bank) {
		const days = input.optional('options.validDays', wholeNumber(1, 3650));
		const from = input.optional('options.transactionsFrom', parseDay);
		const item = consentItem(await requestConsent(bank, days, from), productOf(bank.app));
		item.simple.nextStep = "Paste consentId into the credential's 'Consent ID', then press Connect";
		return item;
	},
};

export const transactionsFromOption = date({
	label: 'Transactions From',
	name: 'transactionsFrom',
	description: 'The oldest day whose transactions may be read. Five years ago if not set.',
});
