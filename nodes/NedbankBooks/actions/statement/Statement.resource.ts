import type { BooksResource } from '../../operation';
import { summarizeStatement } from '../report/summarize.operation';
import { codeStatement } from './code.operation';
import { exportStatement } from './export.operation';
import { readStatementFile } from './read.operation';
import { reconcileStatement } from './reconcile.operation';

export const statement: BooksResource = {
	value: 'statement',
	name: 'Statement',
	operations: [
		readStatementFile,
		codeStatement,
		exportStatement,
		reconcileStatement,
		summarizeStatement,
	],
};
