import { accountField, accountsAt } from '../../shared/accounts/access';
import { listFields } from '../../shared/execution/commonFields';
import type { ReadOperation } from '../../shared/execution/operation';
import { parseId } from '../../shared/values/text';

export const getAccount: ReadOperation = {
	value: 'get',
	name: 'Get',
	action: 'Get account',
	description: "Retrieve one account's name, number and type",
	fields: [accountField],
	read: async (input, bank) =>
		await accountsAt(bank, input.given('authentication')).get(input.get('accountId', parseId)),
};

export const getAccounts: ReadOperation = {
	value: 'getAll',
	name: 'Get Many',
	action: 'Get many accounts',
	description: 'List the accounts that this credential may read',
	fields: listFields,
	read: async (input, bank) =>
		await accountsAt(bank, input.given('authentication')).list(input.limit),
};
