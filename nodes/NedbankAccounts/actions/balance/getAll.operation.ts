import { accountsAt } from '../../../shared/accounts/access';
import type { ReadOperation, Result } from '../../../shared/operation/types';
import { allTypesOption } from './common';

export const getBalances: ReadOperation = {
	value: 'getAll',
	name: 'Get Many',
	action: 'Get many balances',
	description: 'Retrieve the balance of every account, with its name and number',
	options: [allTypesOption],
	async read(input, bank) {
		const accounts = accountsAt(bank, input.given('authentication'));
		const results: Result[] = [];
		for (const { simple: account } of await accounts.list()) {
			const { name, accountNumber, accountId } = account;
			for (const balance of await accounts.balances(
				String(accountId),
				input.isOn('options.allTypes'),
			)) {
				results.push({ ...balance, simple: { name, accountNumber, ...balance.simple } });
			}
		}
		return results;
	},
};
