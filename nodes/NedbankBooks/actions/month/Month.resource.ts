import type { BooksResource } from '../../operation';
import { closeMonth } from './close.operation';
import { reviewMonth } from './review.operation';

export const month: BooksResource = {
	value: 'month',
	name: 'Month End',
	operations: [reviewMonth, closeMonth],
};
