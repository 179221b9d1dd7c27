import type { Resource } from '../../../shared/actionNode';
import { cancelPage } from './cancel.operation';
import { createPage } from './create.operation';
import { getPage } from './get.operation';
import { getAllPages } from './getAll.operation';
import { recordReceipt } from './recordReceipt.operation';

export const paymentPage: Resource = {
	value: 'paymentPage',
	name: 'Payment Page',
	operations: [createPage, getPage, getAllPages, recordReceipt, cancelPage],
};
