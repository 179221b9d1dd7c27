import type { Resource } from '../../../shared/actionNode';
import { createLink } from './createLink.operation';
import { reverse } from './reverse.operation';

export const redemption: Resource = {
	value: 'redemption',
	name: 'Redemption',
	operations: [createLink, reverse],
};
