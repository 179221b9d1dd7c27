import { happeningItem, registerItem } from '../../../shared/money/items';
import { requiredRegister } from '../../../shared/money/records';
import type { ReadOperation } from '../../../shared/operation/types';
import { parseReference } from '../../../shared/values/text';
import { chosenOperation, olderKindField, paymentsFor, referenceField } from './common';

const NOT_FOUND =
	'The register has no payment with this reference. It does not know of payments made by hand, or before it was turned on.';

export const getRow: ReadOperation = {
	value: 'get',
	name: 'Get',
	action: 'Get payment from register',
	description:
		'See whether a reference, such as an invoice number, was paid, and all that happened to it',
	fields: [referenceField, ...olderKindField],
	async read(input, bank) {
		const uniqueReference = input.get('uniqueReference', parseReference);
		const register = requiredRegister(input.context, bank.app);
		const payments = await paymentsFor(register, uniqueReference, chosenOperation(input));
		if (payments.length > 0) {
			return payments.map((payment) => {
				const { history, undoings } = payment;
				const refunds = undoings.map(({ reference, amount, outcome }) => ({
					uniqueReference: reference,
					amount,
					outcome,
				}));
				const added = { found: true, history: history.map(happeningItem), refunds };
				return { ...registerItem(payment), added };
			});
		}
		const nothing = { uniqueReference, outcome: null, paid: false, summary: NOT_FOUND };
		return { simple: nothing, raw: nothing, added: { found: false } };
	},
};
