import type { BooksResource } from '../../operation';
import { ageInvoices } from './age.operation';
import { matchInvoices } from './match.operation';

export const invoice: BooksResource = {
	value: 'invoice',
	name: 'Invoice',
	operations: [matchInvoices, ageInvoices],
};
