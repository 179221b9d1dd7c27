import type { Resource } from '../../../shared/actionNode';
import { createApplication } from './create.operation';
import { getApplication } from './get.operation';

export const application: Resource = {
	value: 'application',
	name: 'Application',
	operations: [createApplication, getApplication],
};
