import type { Resource } from '../../../shared/actionNode';
import { createTransfer } from './create.operation';

export const transfer: Resource = {
	value: 'transfer',
	name: 'Instant Transfer',
	operations: [createTransfer],
};
