import { accountsAt } from '../../../shared/accounts/access';
import type { ReadOperation } from '../../../shared/operation/types';
import { withAmountTexts } from '../versions';
import { allTypesOption } from './common';

export const getBalances: ReadOperation = {
	value: 'getAll',
	name: 'Get Many',
	action: 'Get many balances',
	description: 'Retrieve the balance of every account, with its name and number',
	options: [allTypesOption],
	async read(input, bank) {
		const accounts = accountsAt(bank, input.given('authentication'));
		return withAmountTexts(input, await accounts.allBalances(input.isOn('options.allTypes')));
	},
};
