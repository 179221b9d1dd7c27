import type { BooksResource } from '../../operation';
import { readPaymentList } from './read.operation';

export const paymentList: BooksResource = {
	value: 'paymentList',
	name: 'Payment List',
	operations: [readPaymentList],
};
