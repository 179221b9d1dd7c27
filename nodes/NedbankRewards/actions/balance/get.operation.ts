import { picker } from '../../../shared/descriptions/fields';
import type { ReadOperation } from '../../../shared/operation/types';
import { refusal } from '../../../shared/transport/errorReplies';
import { parseId } from '../../../shared/values/text';
import { fetchPoints } from '../../points';

export const getBalance: ReadOperation = {
	value: 'get',
	name: 'Get',
	action: 'Get points balance',
	description: 'Retrieve how many points one rewards account holds',
	fields: [
		picker({
			label: 'Rewards Account',
			name: 'rewardsAccountId',
			searchMethod: 'searchRewardsAccounts',
			typedLabel: 'By ID',
			example: '601710000123',
			description: 'Pick the account, or use the rewardsAccountId from Account → Get Many',
		}),
	],
	async read(input, bank) {
		const balances = await fetchPoints(bank, input.get('rewardsAccountId', parseId));
		if (balances.length === 0) throw refusal('notFound', 'it gave no balance');
		return balances;
	},
};
