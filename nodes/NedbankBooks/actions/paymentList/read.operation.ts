import type { IDataObject } from 'n8n-workflow';

import { dropdown, optionalText } from '../../../shared/descriptions/fields';
import { readTabs } from '../../../shared/files/read';
import { columnLetter, type Row } from '../../../shared/files/table';
import type { Input } from '../../../shared/operation/input';
import { parseLine } from '../../../shared/values/text';
import type { FileOperation } from '../../operation';
import { COLUMNS, type ColumnName } from './headings';
import { layoutOf, type Named } from './layout';
import { readList } from './list';
import { summaryHtmlOf, summaryOf } from './summary';

const COLUMN_OPTIONS = [
	{ column: 'name', name: 'payeeNameColumn', example: 'Paid To' },
	{ column: 'invoice', name: 'invoiceNumberColumn', example: 'Our Ref' },
	{ column: 'bank', name: 'bankColumn', example: 'Banks With' },
	{ column: 'branchCode', name: 'branchCodeColumn', example: 'Code' },
	{ column: 'account', name: 'accountNumberColumn', example: 'Pay Into' },
	{ column: 'amount', name: 'amountColumn', example: 'This Month' },
	{ column: 'holder', name: 'accountHolderColumn', example: 'Owner' },
	{ column: 'idNumber', name: 'idNumberColumn', example: 'CIPC Number' },
	{ column: 'statementReference', name: 'statementReferenceColumn', example: 'Customer Code' },
] as const satisfies Array<{ column: ColumnName; name: string; example: string }>;

const ROW_CHOICES = { stop: 'Stop and Ask', leaveOut: 'Leave Out', include: 'Include' };

function namedBy(input: Input): Named {
	const named: Named = { tab: input.optional('options.tab', parseLine) };
	for (const { column, name } of COLUMN_OPTIONS) {
		named[column] = input.optional(`options.${name}`, parseLine);
	}
	return named;
}

/** A row under the sheet's own headings. A column with none, or a repeated one, has its letter. */
function recordMaker(headings: Row): (row: Row) => IDataObject {
	const keys = new Set<string>();
	headings.cells.forEach((cell, at) => {
		const heading = String(cell).trim();
		keys.add(heading && !keys.has(heading) ? heading : `${heading} (${columnLetter(at)})`.trim());
	});
	const names = [...keys];
	return ({ cells }) =>
		Object.fromEntries(cells.slice(0, names.length).map((cell, at) => [names[at], cell]));
}

export const readPaymentList: FileOperation = {
	value: 'read',
	name: 'Read',
	action: 'Read payment list',
	description: 'Turn a CSV or Excel list of suppliers to pay into checked payments',
	options: [
		...COLUMN_OPTIONS.map(({ column, name, example }) =>
			optionalText({
				label: COLUMNS[column].option,
				name,
				example,
				description: `The heading or letter of the column with ${COLUMNS[column].noun}. Usual headings are found without it.`,
			}),
		),
		dropdown({
			label: 'Hidden Rows',
			name: 'hiddenRows',
			choices: ROW_CHOICES,
			description: 'What to do with payments that a workbook hides or filters out',
		}),
		dropdown({
			label: 'Make Unique Reference From',
			name: 'referenceFrom',
			choices: {
				invoiceAndAccount: 'Invoice Number and Account Number',
				invoice: 'Invoice Number Alone',
			},
			description:
				'With the account number, two suppliers can have the same invoice number. Choose once: after a change, invoices that were paid look new.',
		}),
		dropdown({
			label: 'Rows Marked Paid or On Hold',
			name: 'markedRows',
			choices: ROW_CHOICES,
			description:
				'What to do with rows that a column such as Paid, Hold, Approved or Status speaks against',
		}),
		optionalText({
			label: 'Tab',
			name: 'tab',
			example: 'March',
			description: 'Needed only if several tabs of the workbook hold payments',
		}),
	],
	read(bytes, input) {
		const layout = layoutOf(readTabs(bytes), namedBy(input));
		const list = readList(layout, {
			hiddenRows: input.optionalChoice('options.hiddenRows') ?? 'stop',
			markedRows: input.optionalChoice('options.markedRows') ?? 'stop',
			referenceFrom: input.optionalChoice('options.referenceFrom') ?? 'invoiceAndAccount',
		});
		for (const remark of list.remarks) input.warn(remark);
		const summary = summaryOf(list);
		const recordOf = input.isOn('simplify') ? undefined : recordMaker(layout.headings);
		return list.payments.map(({ row, uniqueReference, details }, at) => {
			const simple: IDataObject = { row: row.number, uniqueReference, ...details, summary };
			// On every item, a long list's table would be saved as many times as it has rows.
			if (at === 0)
				Object.assign(simple, {
					count: list.payments.length,
					total: list.total,
					summaryHtml: summaryHtmlOf(list),
				});
			return { simple, raw: recordOf ? { ...simple, sheet: recordOf(row) } : simple };
		});
	},
};
