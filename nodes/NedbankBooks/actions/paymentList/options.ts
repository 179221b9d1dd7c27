import type { INodeProperties } from 'n8n-workflow';

import { dropdown, optionalText, shownWhen, toggle } from '../../../shared/descriptions/fields';
import { PAYMENT_WORDS, type ColumnName } from '../../../shared/files/headings/paymentWords';
import type { ItemInput } from '../../../shared/operation/input';
import { parsePayPeriod } from '../../../shared/values/payPeriod';
import { parseLine } from '../../../shared/values/text';
import { ignoreColumnsOption, ignoredColumns } from '../../ignoreColumns';
import type { Choices } from './choices';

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
	{ column: 'dueDate', name: 'dueDateColumn', example: 'Pay Before' },
] as const satisfies Array<{ column: ColumnName; name: string; example: string }>;

const ROW_CHOICES = { stop: 'Stop and Ask', leaveOut: 'Leave Out', include: 'Include' };

function fromVersion11(...fields: INodeProperties[]): INodeProperties[] {
	return shownWhen({ '@version': [{ _cnd: { gte: 1.1 } }] }, ...fields);
}

export const fields = fromVersion11(
	toggle({
		label: 'Supplier List on Second Input',
		name: 'useSupplierList',
		noDataExpression: true,
		description:
			"Whether to take suppliers' bank details from a second input. Another tab or a second file of the same item is found without this.",
	}),
);

export const options = [
	...COLUMN_OPTIONS.flatMap(({ column, name, example }) => {
		const { option: label = '', noun } = PAYMENT_WORDS[column];
		const description = `The heading or letter of the column with ${noun}. Usual headings are found without it.`;
		const field = optionalText({ label, name, example, description });
		return column === 'dueDate' ? fromVersion11(field) : field;
	}),
	dropdown({
		label: 'Hidden Rows',
		name: 'hiddenRows',
		choices: ROW_CHOICES,
		description: 'What to do with payments that a workbook hides or filters out',
	}),
	ignoreColumnsOption,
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
			'What to do with rows that a column such as Paid, Hold, Approved or Status speaks against. Leave Out also drops rows that are struck through or not in rand.',
	}),
	optionalText({
		label: 'Tab',
		name: 'tab',
		example: 'March',
		description: 'Needed only if several tabs of the workbook hold payments',
	}),
	...fromVersion11(
		dropdown({
			label: 'Date Order',
			name: 'dateOrder',
			choices: { dayFirst: 'Day First', monthFirst: 'Month First' },
			description: 'How to read a due date such as 03/04/2027, where no other date shows it',
		}),
		dropdown({
			label: 'List Of',
			name: 'listOf',
			choices: { any: 'Whatever It Holds', suppliers: 'Suppliers Only' },
			description:
				'Suppliers Only gives each supplier with their bank details, and no amounts. A list that has no amounts is read that way without it.',
		}),
		optionalText({
			label: 'Period',
			name: 'period',
			example: 'March 2027',
			description:
				'For salaries and other lists with no invoice numbers. Each account is paid once in a period.',
		}),
	),
];

export function choicesOf(input: ItemInput): Choices {
	const takesBills = input.version >= 1.1;
	const named: Choices['named'] = {};
	for (const { column, name } of COLUMN_OPTIONS)
		named[column] = input.optional(`options.${name}`, parseLine);
	return {
		named,
		ignored: ignoredColumns(input),
		tab: input.optional('options.tab', parseLine),
		hiddenRows: input.optionalChoice('options.hiddenRows') ?? 'stop',
		markedRows: input.optionalChoice('options.markedRows') ?? 'stop',
		referenceFrom: input.optionalChoice('options.referenceFrom') ?? 'invoiceAndAccount',
		takesBills,
		suppliersOnly: takesBills && input.optionalChoice('options.listOf') === 'suppliers',
		period: takesBills ? input.optional('options.period', parsePayPeriod) : undefined,
		dateOrder: input.optionalChoice('options.dateOrder') as Choices['dateOrder'],
	};
}
