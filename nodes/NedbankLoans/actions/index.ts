import type { Resource } from '../../shared/execution/operation';
import { createApplication, getApplication } from './application';
import { getLoans } from './loan';

export const resources: Resource[] = [
	{ value: 'application', name: 'Application', operations: [createApplication, getApplication] },
	{ value: 'loan', name: 'Loan', operations: [getLoans] },
];
