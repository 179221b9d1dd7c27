import type { BooksResource } from '../../operation';
import { combineReports } from './combine.operation';

export const report: BooksResource = {
	value: 'report',
	name: 'Report',
	operations: [combineReports],
};
