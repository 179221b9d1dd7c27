import type { Resource } from '../../../shared/actionNode';
import { getLoans } from './getAll.operation';

export const loan: Resource = {
	value: 'loan',
	name: 'Loan',
	operations: [getLoans],
};
