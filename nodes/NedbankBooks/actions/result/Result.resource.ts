import type { BooksResource } from '../../operation';
import { summarizeResult } from './summarize.operation';

export const result: BooksResource = {
	value: 'result',
	name: 'Result',
	operations: [summarizeResult],
};
