import { companyOf, companyOption } from '../../../shared/report/item';
import type { ListOperation } from '../../operation';
import { reportOfLines } from './fromLines';
import { reportItem } from './output';

export const summarizeStatement: ListOperation = {
	value: 'summarize',
	name: 'Summarize',
	action: 'Summarize statement',
	description:
		'Write a mail and a spreadsheet with the closing balances, the movements and the totals by account code',
	options: [companyOption],
	async run([items], input) {
		return [[await reportItem(reportOfLines(items, companyOf(input)), items, input)]];
	},
};
