import type { BooksResource } from '../../operation';
import { summarizeStatement } from '../report/summarize.operation';
import { exportStatement } from './export.operation';
import { readStatementFile } from './read.operation';

export const statement: BooksResource = {
	value: 'statement',
	name: 'Statement',
	operations: [readStatementFile, exportStatement, summarizeStatement],
};
