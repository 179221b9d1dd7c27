import { registerItem } from '../../../shared/money/register/items';
import { requiredRegister } from '../../../shared/money/register/Register';
import { rowsOfInvoice } from '../../../shared/money/register/search';
import type { ReadOperation } from '../../../shared/operation/types';
import { parseReference } from '../../../shared/values/text';
import { chosenOperation, kindField, referenceField, rowsFor } from './common';

const NOT_FOUND =
	'The register has no payment with this reference. It does not know of payments made by hand, or before it was turned on.';

export const getRow: ReadOperation = {
	value: 'get',
	name: 'Get',
	action: 'Get payment from register',
	description: 'See whether a reference, such as an invoice number, was paid',
	fields: [referenceField, kindField],
	async read(input, bank) {
		const uniqueReference = input.get('uniqueReference', parseReference);
		const register = requiredRegister(input.context, bank.app);
		const operation = chosenOperation(input);
		const fromLists = await rowsOfInvoice(register, uniqueReference);
		const rows = [
			...(await rowsFor(register, uniqueReference, operation)),
			...fromLists.filter((row) => !operation || row.operation === operation),
		];
		if (rows.length > 0)
			return rows.map((row) => ({ ...registerItem(row), added: { found: true } }));
		const nothing = { uniqueReference, outcome: null, paid: false, summary: NOT_FOUND };
		return { simple: nothing, raw: nothing, added: { found: false } };
	},
};
