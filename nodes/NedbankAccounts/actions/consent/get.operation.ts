import { checkProduct } from '../../../shared/accounts/access';
import { consentItem } from '../../../shared/accounts/consent';
import { optionalText } from '../../../shared/descriptions/fields';
import type { ReadOperation } from '../../../shared/operation/types';
import { readAccountConsent, readPasted } from '../../../shared/transport/auth/consents';
import { labelled } from '../../../shared/values/refusal';
import { parseId } from '../../../shared/values/text';

export const getConsent: ReadOperation = {
	value: 'get',
	name: 'Get',
	action: 'Get consent',
	description: 'See whether a consent to read accounts is approved, and when it ends',
	fields: [
		optionalText({
			label: 'Consent ID',
			name: 'consentId',
			example: '01JF3K8ZQ4T6V9XB2M5N7P0RSD',
			description: 'Leave it empty for the one in the credential',
		}),
	],
	async read(input, bank) {
		checkProduct(bank, 'accounts');
		const id =
			input.optional('consentId', parseId) ??
			labelled('Consent ID', () => parseId(bank.app.setting('consentId')));
		return consentItem(await readAccountConsent(bank, readPasted(id).id), 'accounts');
	},
};
