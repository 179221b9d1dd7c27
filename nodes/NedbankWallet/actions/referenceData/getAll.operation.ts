import { dropdown } from '../../../shared/descriptions/fields';
import type { ReadOperation } from '../../../shared/operation/types';
import { fetchList, LISTS } from '../../referenceLists';

export const getList: ReadOperation = {
	value: 'getAll',
	name: 'Get Many',
	action: 'Get reference list',
	description: 'List the codes that opening a wallet asks for',
	fields: [
		dropdown({
			label: 'List',
			name: 'list',
			choices: LISTS,
			description: 'Which of the three lists',
		}),
	],
	read: async (input, bank) => await fetchList(bank, input.choice('list')),
};
