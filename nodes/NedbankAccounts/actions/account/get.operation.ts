import { accountField, accountsAt } from '../../../shared/accounts/access';
import { withAccount } from '../../../shared/accounts/named';
import type { ReadOperation } from '../../../shared/operation/types';

export const getAccount: ReadOperation = {
	value: 'get',
	name: 'Get',
	action: 'Get account',
	description: "Retrieve one account's name, number and type",
	fields: [accountField],
	async read(input, bank) {
		const accounts = accountsAt(bank, input.given('authentication'));
		return await withAccount(input, accounts, async (id) => await accounts.get(id));
	},
};
