import type { Resource } from '../../../shared/actionNode';
import { getBalance } from './get.operation';
import { getBalances } from './getAll.operation';

export const balance: Resource = {
	value: 'balance',
	name: 'Balance',
	operations: [getBalance, getBalances],
};
