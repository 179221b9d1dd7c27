import type { Resource } from '../../../shared/actionNode';
import { complete } from './complete.operation';
import { getResult } from './getResult.operation';

export const approval: Resource = {
	value: 'approval',
	name: 'Approval',
	operations: [complete, getResult],
};
