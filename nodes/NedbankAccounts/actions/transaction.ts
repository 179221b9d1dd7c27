import { accountField, accountsAt } from '../../shared/accounts/access';
import { listFields } from '../../shared/execution/commonFields';
import type { ReadOperation } from '../../shared/execution/operation';
import { periodFields, periodOf } from '../../shared/execution/periodFields';
import { parseId } from '../../shared/values/text';

export const getTransactions: ReadOperation = {
	value: 'getAll',
	name: 'Get Many',
	action: 'Get many transactions',
	description: 'List what came into and went out of an account. Money out is negative.',
	fields: [accountField, ...periodFields, ...listFields],
	async read(input, bank) {
		const accounts = accountsAt(bank, input.given('authentication'));
		const found = await accounts.transactions(
			input.get('accountId', parseId),
			periodOf(input),
			input.limit,
		);
		if (found.some(({ simple }) => simple.date === null)) {
			input.warn(
				'The bank sent a transaction with no readable date. It is in the output, and may be from outside the period.',
			);
		}
		return found;
	},
};
