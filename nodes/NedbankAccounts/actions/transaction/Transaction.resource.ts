import type { Resource } from '../../../shared/actionNode';
import { getTransactions } from './getAll.operation';

export const transaction: Resource = {
	value: 'transaction',
	name: 'Transaction',
	operations: [getTransactions],
};
