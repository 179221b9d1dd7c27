import type { IBinaryKeyData, IDataObject } from 'n8n-workflow';

import { optionalText } from '../descriptions/fields';
import { XLSX_MIME_TYPE } from '../files/writeXlsx';
import type { Input, ItemInput } from '../operation/input';
import { textOfAtMost } from '../values/text';
import type { Figures, Report } from './figures';
import { htmlOf } from './html';
import { spreadsheetOf } from './spreadsheet';
import { isComplete, notesOf, plainTextOf, subjectOf } from './words';

/* A report as an output item. */

export const companyOption = optionalText({
	label: 'Company Name',
	name: 'company',
	example: 'Karoo Farm Supplies',
	description: "For the subject, the heading and the files' names",
});

export function companyOf(input: Input): string | null {
	return input.optional('options.company', textOfAtMost(100)) ?? null;
}

function outcomeOf(report: Report): IDataObject {
	const { totals, period } = report;
	return {
		total: totals[0]?.balance ?? null,
		currency: totals[0]?.currency ?? null,
		complete: isComplete(report),
		from: period.from ?? null,
		to: period.to ?? null,
		warnings: notesOf(report),
	};
}

export function summaryOf(report: Report): IDataObject {
	const [subject, html, text] = [subjectOf(report), htmlOf(report), plainTextOf(report)];
	return { subject, html, text, ...outcomeOf(report) };
}

/** An AI agent has no use for a mail, and pays for every character of it. */
export function figuresForAgent(report: Report): IDataObject {
	const only = ({ balance, moneyIn, moneyOut, change, currency }: Figures): IDataObject => ({
		balance,
		moneyIn,
		moneyOut,
		change,
		currency,
	});
	return {
		subject: subjectOf(report),
		...outcomeOf(report),
		accounts: report.accounts.map((one) => ({
			name: one.name,
			accountNumber: one.accountNumber,
			...only(one),
		})),
		totals: report.totals.map(only),
		largest: report.largest,
	};
}

export async function filesOf(report: Report, input: ItemInput): Promise<IBinaryKeyData> {
	const company = (report.company ?? '').normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
	const name = ['balances', ...(company.match(/[a-z\d]+/g) ?? []), report.day].join('-');
	const [workbook, page] = [spreadsheetOf(report), Buffer.from(htmlOf(report))];
	return {
		spreadsheet: await input.attach({ bytes: workbook, type: XLSX_MIME_TYPE }, `${name}.xlsx`),
		preview: await input.attach({ bytes: page, type: 'text/html' }, `${name}.html`),
	};
}
