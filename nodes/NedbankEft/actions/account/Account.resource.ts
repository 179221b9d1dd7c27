import type { Resource } from '../../../shared/actionNode';
import { verifyAccount } from './verify.operation';

export const account: Resource = {
	value: 'account',
	name: 'Account',
	operations: [verifyAccount],
};
