import { accountField, accountsAt } from '../../shared/accounts/access';
import { toggle } from '../../shared/execution/fields';
import type { ReadOperation, Result } from '../../shared/execution/operation';
import { parseId } from '../../shared/values/text';

const allTypesOption = toggle(
	'All Balance Types',
	'allTypes',
	'Whether to output each kind of balance that the bank gives, and not only the available one',
);

export const getBalance: ReadOperation = {
	value: 'get',
	name: 'Get',
	action: 'Get balance',
	description: 'Retrieve what is in one account now. An overdraft is negative.',
	fields: [accountField],
	options: [allTypesOption],
	async read(input, bank) {
		const accounts = accountsAt(bank, input.given('authentication'));
		return await accounts.balances(input.get('accountId', parseId), input.isOn('options.allTypes'));
	},
};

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
