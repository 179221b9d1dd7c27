import type { Resource } from '../../../shared/actionNode';
import { createRefund } from './create.operation';
import { getRefund } from './get.operation';

export const refund: Resource = {
	value: 'refund',
	name: 'Refund',
	operations: [createRefund, getRefund],
};
