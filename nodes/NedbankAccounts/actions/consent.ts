import { checkProduct } from '../../shared/accounts/access';
import {
	ACCOUNT_CONSENTS,
	consentItem,
	createConsent,
	transactionsFromOption,
} from '../../shared/accounts/consent';
import { at } from '../../shared/bank/request';
import { optionalText } from '../../shared/execution/fields';
import type { ReadOperation } from '../../shared/execution/operation';
import { labelled } from '../../shared/refusal';
import { parseId } from '../../shared/values/text';

export const createAccountsConsent: ReadOperation = {
	...createConsent,
	options: [...(createConsent.options ?? []), transactionsFromOption],
};

export const getConsent: ReadOperation = {
	value: 'get',
	name: 'Get',
	action: 'Get consent',
	description: 'See whether a consent to read accounts is approved, and when it ends',
	fields: [
		optionalText(
			'Consent ID',
			'consentId',
			'01JF3K8ZQ4T6V9XB2M5N7P0RSD',
			'Leave it empty for the one in the credential',
		),
	],
	async read(input, bank) {
		checkProduct(bank, 'accounts');
		const id =
			input.optional('consentId', parseId) ??
			labelled('Consent ID', () => parseId(bank.app.setting('consentId')));
		return consentItem(
			await bank.json({ path: ACCOUNT_CONSENTS + at`/${id}`, auth: 'accounts', enveloped: true }),
			'accounts',
		);
	},
};
