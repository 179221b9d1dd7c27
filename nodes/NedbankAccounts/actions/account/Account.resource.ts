import type { Resource } from '../../../shared/actionNode';
import { getAccount } from './get.operation';
import { getAccounts } from './getAll.operation';

export const account: Resource = {
	value: 'account',
	name: 'Account',
	operations: [getAccounts, getAccount],
};
