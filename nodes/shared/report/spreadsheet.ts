import { writeXlsx, type Column, type TabToWrite } from '../files/writeXlsx';
import type { Figures, Report } from './figures';
import { codeLabel, companyTotals, flowsTitle, notesOf, titleOf, totalLabel } from './words';

type Cells = TabToWrite['rows'][number];

const FIGURE_COLUMNS: Column[] = [
	...['Balance', 'Money In', 'Money Out', 'Change'].map((heading) => ({
		heading,
		format: 'money' as const,
	})),
	{ heading: 'Currency' },
];

function cellsOf({ balance, moneyIn, moneyOut, change, currency }: Figures): Cells {
	return [...[balance, moneyIn, moneyOut, change].map((one) => one ?? 'not read'), currency];
}

/** A group's tab has its companies' rows, each with the company's name in front. */
function tabOf(
	report: Report,
	name: string,
	columns: Column[],
	rowsOf: (company: Report) => Cells[],
): TabToWrite {
	if (report.members.length === 0) return { name, columns, rows: rowsOf(report) };
	const rows = report.members.flatMap((one) => rowsOf(one).map((row) => [one.company, ...row]));
	return { name, columns: [{ heading: 'Company' }, ...columns], rows };
}

/** All but the notes. */
export function figureTabs(report: Report): TabToWrite[] {
	const isGroup = report.members.length > 0;
	const totals = (blanks: number): Cells[] =>
		report.totals.map((one) => [
			totalLabel(one, report),
			...new Array<string>(blanks).fill(''),
			...cellsOf(one),
		]);
	const companies: TabToWrite = {
		name: 'Companies',
		columns: [{ heading: 'Company' }, ...FIGURE_COLUMNS],
		rows: companyTotals(report).map(([label, one]) => [label, ...cellsOf(one)]),
		totals: totals(0),
	};
	const balances = tabOf(
		report,
		'Balances',
		[{ heading: 'Account' }, { heading: 'Account Number' }, ...FIGURE_COLUMNS],
		({ accounts }) => accounts.map((one) => [one.name, one.accountNumber, ...cellsOf(one)]),
	);
	const amount: Column[] = [{ heading: 'Amount', format: 'money' }, { heading: 'Currency' }];
	const codes = tabOf(
		report,
		'By Account Code',
		[{ heading: 'Account Code' }, { heading: 'Lines', format: 'number' }, ...amount],
		(company) => company.codes.map((one) => [codeLabel(one), one.count, one.amount, one.currency]),
	);
	const largest = tabOf(
		report,
		'Largest Movements',
		[
			{ heading: 'Date', format: 'date' },
			{ heading: 'Account' },
			{ heading: 'Description' },
			...amount,
		],
		(company) =>
			company.largest.map((one) => [
				one.date,
				one.account,
				one.description,
				one.amount,
				one.currency,
			]),
	);
	return [
		...(isGroup ? [companies] : []),
		{ ...balances, totals: totals(isGroup ? 2 : 1) },
		...(codes.rows.length > 0 ? [codes] : []),
		largest,
	];
}

export function notesTab(notes: string[]): TabToWrite {
	return {
		name: 'Notes',
		columns: [{ heading: 'Note', width: 120 }],
		rows: notes.map((one) => [one]),
	};
}

export function spreadsheetOf(report: Report): Buffer {
	const periods = report.members.map((one) => `${titleOf(one)}. ${flowsTitle(one)}`);
	const notes = [titleOf(report), flowsTitle(report), ...notesOf(report), ...periods];
	return writeXlsx([...figureTabs(report), notesTab(notes)]);
}
