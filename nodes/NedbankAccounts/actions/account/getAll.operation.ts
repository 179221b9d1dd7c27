import { accountsAt } from '../../../shared/accounts/access';
import { listFields } from '../../../shared/descriptions/commonFields';
import type { ReadOperation } from '../../../shared/operation/types';

export const getAccounts: ReadOperation = {
	value: 'getAll',
	name: 'Get Many',
	action: 'Get many accounts',
	description: 'List the accounts that this credential may read',
	fields: listFields,
	read: async (input, bank) =>
		await accountsAt(bank, input.given('authentication')).list(input.limit),
};
