import { listFields } from '../../../shared/descriptions/commonFields';
import type { ReadOperation } from '../../../shared/operation/types';
import { fetchPoints } from '../../points';

export const getAccounts: ReadOperation = {
	value: 'getAll',
	name: 'Get Many',
	action: 'Get many rewards accounts',
	description: "List the customer's rewards accounts with their points",
	fields: listFields,
	read: async (input, bank) => (await fetchPoints(bank)).slice(0, input.limit),
};
