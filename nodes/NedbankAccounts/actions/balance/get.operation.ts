import { accountField, accountsAt } from '../../../shared/accounts/access';
import type { ReadOperation } from '../../../shared/operation/types';
import { parseId } from '../../../shared/values/text';
import { allTypesOption } from './common';

export const getBalance: ReadOperation = {
	value: 'get',
	name: 'Get',
	action: 'Get balance',
	description:
		'Retrieve your own money in one account now, and what is available. An overdraft is negative.',
	fields: [accountField],
	options: [allTypesOption],
	async read(input, bank) {
		const accounts = accountsAt(bank, input.given('authentication'));
		return await accounts.balances(input.get('accountId', parseId), input.isOn('options.allTypes'));
	},
};
