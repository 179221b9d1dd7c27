import type { Resource } from '../../../shared/actionNode';
import { getBanks } from './getAll.operation';

export const bank: Resource = {
	value: 'bank',
	name: 'Bank',
	operations: [getBanks],
};
