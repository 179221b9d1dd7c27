import type { ReadOperation } from '../../../shared/operation/types';
import { kindNamed } from '../../../shared/payments/kinds';
import { fetchConsent, paymentItem } from '../../../shared/payments/payment';
import { dataOf } from '../../../shared/values/records';
import { parseId } from '../../../shared/values/text';
import { consentIdField, kindFields } from '../../fields';

export const getConsent: ReadOperation = {
	value: 'getConsent',
	name: 'Get Link Status',
	action: 'Get payment link status',
	description: 'See whether a link is still open, was declined or has been used',
	fields: [...kindFields, consentIdField],
	async read(input, bank) {
		const kind = kindNamed(input.choice('kind'));
		return paymentItem(
			kind,
			dataOf(await fetchConsent(bank, kind, input.get('consentId', parseId))),
		);
	},
};
