import type { Resource } from '../../../shared/actionNode';
import { getCustomer } from './get.operation';

export const customer: Resource = {
	value: 'customer',
	name: 'Customer',
	operations: [getCustomer],
};
