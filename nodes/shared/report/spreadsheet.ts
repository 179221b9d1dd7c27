import { writeXlsx, type TabToWrite } from '../files/writeXlsx';
import type { Figures, Report } from './figures';
import { notesOf, periodInWords, titleOf, totalLabel } from './words';

function cellsOf(label: string, number: string, figures: Figures): TabToWrite['rows'][number] {
	const { balance, moneyIn, moneyOut, change, currency } = figures;
	const amounts = [balance, moneyIn, moneyOut, change].map((one) => one ?? 'not read');
	return [label, number, ...amounts, currency];
}

export function spreadsheetOf(report: Report): Buffer {
	const amounts = ['Balance', 'Money In', 'Money Out', 'Change'];
	const notes = [
		titleOf(report),
		`Money in and out ${periodInWords(report.period)}`,
		...notesOf(report),
	];
	return writeXlsx([
		{
			name: 'Balances',
			columns: [
				{ heading: 'Account' },
				{ heading: 'Account Number' },
				...amounts.map((heading) => ({ heading, format: 'money' as const })),
				{ heading: 'Currency' },
			],
			rows: report.accounts.map((one) => cellsOf(one.name, one.accountNumber, one)),
			totals: report.totals.map((total) => cellsOf(totalLabel(total, report), '', total)),
		},
		{
			name: 'Largest Movements',
			columns: [
				{ heading: 'Date', format: 'date' },
				{ heading: 'Account' },
				{ heading: 'Description' },
				{ heading: 'Amount', format: 'money' },
				{ heading: 'Currency' },
			],
			rows: report.largest.map((one) => [
				one.date,
				one.account,
				one.description,
				one.amount,
				one.currency,
			]),
		},
		{ name: 'Notes', columns: [{ heading: 'Note', width: 120 }], rows: notes.map((one) => [one]) },
	]);
}
