import { accountField, accountsAt } from '../../../shared/accounts/access';
import { listFields } from '../../../shared/descriptions/commonFields';
import { periodFields, periodOf } from '../../../shared/operation/periodFields';
import type { ReadOperation } from '../../../shared/operation/types';
import { parseId } from '../../../shared/values/text';

export const getTransactions: ReadOperation = {
	value: 'getAll',
	name: 'Get Many',
	action: 'Get many transactions',
	description: 'List what came into and went out of an account. Money out is negative.',
	fields: [accountField, ...periodFields, ...listFields],
	async read(input, bank) {
		const accounts = accountsAt(bank, input.given('authentication'));
		return await accounts.transactions(
			input.get('accountId', parseId),
			periodOf(input),
			input.limit,
		);
	},
};
