import type { Resource } from '../../../shared/actionNode';
import { getBalance } from './get.operation';

export const balance: Resource = {
	value: 'balance',
	name: 'Balance',
	operations: [getBalance],
};
