import type { Resource } from '../../../shared/actionNode';
import { getAccounts } from './getAll.operation';

export const account: Resource = {
	value: 'account',
	name: 'Account',
	operations: [getAccounts],
};
