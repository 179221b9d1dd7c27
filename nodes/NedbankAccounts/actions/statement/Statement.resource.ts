import type { Resource } from '../../../shared/actionNode';
import { getStatements } from './getAll.operation';

export const statement: Resource = {
	value: 'statement',
	name: 'Statement',
	operations: [getStatements],
};
