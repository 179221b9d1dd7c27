import type { BooksResource } from '../../operation';
import { matchInvoices } from './match.operation';

export const invoice: BooksResource = {
	value: 'invoice',
	name: 'Invoice',
	operations: [matchInvoices],
};
