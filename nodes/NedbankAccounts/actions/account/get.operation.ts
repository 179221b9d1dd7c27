import { accountField, accountsAt } from '../../../shared/accounts/access';
import type { ReadOperation } from '../../../shared/operation/types';
import { parseId } from '../../../shared/values/text';

export const getAccount: ReadOperation = {
	value: 'get',
	name: 'Get',
	action: 'Get account',
	description: "Retrieve one account's name, number and type",
	fields: [accountField],
	read: async (input, bank) =>
		await accountsAt(bank, input.given('authentication')).get(input.get('accountId', parseId)),
};
