import {
	descriptionOption,
	statementReferenceOption,
} from '../../../shared/descriptions/commonFields';
import {
	count,
	notice,
	optionalText,
	shownWhen,
	toggle,
} from '../../../shared/descriptions/fields';
import { writeCsv } from '../../../shared/files/csv';
import type { FileOperation } from '../../../shared/money/instruction';
import type { Input } from '../../../shared/operation/input';
import { sum } from '../../../shared/values/amount';
import { localTime } from '../../../shared/values/day';
import { LIMITS } from '../../../shared/values/limits';
import { parseLine, wholeNumber } from '../../../shared/values/text';
import { planTransfer, transferFields, type Transfer } from '../transfer/transfer';
import {
	checkRowCount,
	COLUMNS,
	MOST_ROWS,
	notesOnFile,
	parseColumns,
	rewordedIn,
	USUAL_ORDER,
	type Column,
} from './columns';
import { summaryOf } from './summary';

/** An account of the practice bank, so that no real bank takes a practice file. */
export const PRACTICE_ACCOUNT = '1009000675';

function columnsOf(input: Input): Column[] {
	return input.optional('options.columns', parseColumns) ?? COLUMNS;
}

function textOf(line: Transfer | undefined, input: Input): string {
	const columns = columnsOf(input);
	if (line) return writeCsv([columns.map((column) => column.cell(line))]);
	return input.isOn('options.includeHeadings') ? writeCsv([columns.map(({ name }) => name)]) : '';
}

/** The time tells two files of one day apart. */
function fileNameOf(input: Input): string {
	const moment = localTime(Date.now()).slice(0, 19).replace('T', '-').replaceAll(':', '');
	const name = input.optional('options.fileName', parseLine) ?? `payments-${moment}`;
	return `${name.replace(/\.csv$/i, '').replace(/[\\/:*?"<>|]/g, '-')}.csv`;
}

export const createImportFile: FileOperation<Transfer> = {
	value: 'create',
	name: 'Create',
	action: 'Create payment import file',
	description:
		'Put all items in one CSV file that a person imports and authorises in NetBank Business. It pays nothing itself.',
	fields: [
		notice(
			'columnsNotice',
			"The order of the columns comes from one public project, not from Nedbank. Compare it with the import screen in NetBank Business, and if it differs, add 'Columns' under 'Options'.",
		),
		notice(
			'filedNotice',
			"Every run records its rows as filed, from the editor too, and filed rows are left out of later files and transfers. To try it out, add 'Dry Run' under 'Options'.",
		),
		...transferFields,
	],
	options: [
		statementReferenceOption,
		{
			...descriptionOption,
			description: "What your own statement shows. The 'Unique Reference' if not set.",
		},
		optionalText({
			label: 'Columns',
			name: 'columns',
			example: 'Beneficiary Account Number, Branch Code, Empty, Amount',
			description:
				'The columns in the order that the import screen shows, with commas between them. Empty leaves one blank.',
			default: USUAL_ORDER,
			typeOptions: { rows: 4 },
		}),
		optionalText({
			label: 'File Name',
			name: 'fileName',
			example: 'suppliers-march.csv',
			description: 'Made from the date and time if not set',
		}),
		...shownWhen(
			{ '@version': [{ _cnd: { gte: 1.2 } }] },
			count({
				label: 'Maximum Rows',
				name: 'maxRows',
				min: 1,
				default: MOST_ROWS,
				max: LIMITS.paymentsPerRun,
				description: 'How many payments your NetBank Business profile takes in one file',
			}),
		),
		toggle({
			label: 'Include Headings',
			name: 'includeHeadings',
			description:
				"Whether to put the columns' names in the first row. The import screen must then be told to skip one row.",
		}),
	],
	plan(input, bank) {
		const transfer = planTransfer(input, bank);
		const { request } = transfer;
		if (!bank.app.isPractice) return { ...transfer, line: request };
		const DebtorAccount = { ...request.DebtorAccount, AccountNumber: PRACTICE_ACCOUNT };
		return { ...transfer, line: { ...request, DebtorAccount } };
	},
	textOf,
	async write(filing, input) {
		const { lines, isDryRun } = filing;
		const transfers = lines.map(({ line }) => line);
		if (input.version >= 1.2)
			checkRowCount(
				lines.length,
				input.optional('options.maxRows', wholeNumber(1, LIMITS.paymentsPerRun)),
			);
		const reworded = rewordedIn(transfers, columnsOf(input));
		const fileName = fileNameOf(input);
		const total = sum(lines.map(({ amount }) => amount ?? 0));
		const hasFile = !isDryRun && lines.length > 0;
		const record = {
			count: lines.length,
			total,
			currency: 'ZAR',
			summary: [summaryOf(filing, total), ...notesOnFile(reworded, lines.length)].join(' '),
			fileName: hasFile ? fileName : null,
			references: lines.map(({ reference }) => reference),
			payments: lines.map(({ reference, payeeName, amount }) => ({
				uniqueReference: reference,
				payeeName,
				amount,
			})),
			reworded,
		};
		if (!hasFile) return { simple: record, raw: record };

		const bytes = Buffer.from(
			[undefined, ...transfers].map((line) => textOf(line, input)).join(''),
		);
		const data = await input.attach({ bytes, type: 'text/csv' }, fileName);
		return { simple: record, raw: record, binary: { data } };
	},
};
