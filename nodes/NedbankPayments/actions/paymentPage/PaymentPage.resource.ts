import type { Resource } from '../../../shared/actionNode';
import { cancelPage } from './cancel.operation';
import { createPage } from './create.operation';
import { getPage } from './get.operation';

export const paymentPage: Resource = {
	value: 'paymentPage',
	name: 'Payment Page',
	operations: [createPage, getPage, cancelPage],
};
