import type { Resource } from '../../../shared/actionNode';
import { getBranches } from './getAll.operation';

export const branch: Resource = {
	value: 'branch',
	name: 'Branch',
	operations: [getBranches],
};
