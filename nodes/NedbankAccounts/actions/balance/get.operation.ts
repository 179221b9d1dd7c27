import { accountField, accountsAt } from '../../../shared/accounts/access';
import { withAccount } from '../../../shared/accounts/named';
import type { ReadOperation, Result } from '../../../shared/operation/types';
import { withAmountTexts } from '../versions';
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
		const allTypes = input.isOn('options.allTypes');
		const read = async (id: string): Promise<Result[]> => await accounts.balances(id, allTypes);
		return withAmountTexts(input, await withAccount(input, accounts, read));
	},
};
