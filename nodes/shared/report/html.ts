import { escapeHtml } from '../values/text';
import { inWords } from '../values/writtenDate';
import type { CodeTotal, Figures, Movement, Report } from './figures';
import { GREEN, heading, note, page, RED, row, small, table } from './mail';
import {
	codeLabel,
	companyTotals,
	counted,
	flowsTitle,
	money,
	notesOf,
	numberOf,
	signed,
	titleOf,
	totalLabel,
} from './words';

/** A row of a table: its label as HTML, and its figures. */
type Line = [label: string, figures: Figures];

/** Its length is the row's share of the largest balance in the same currency. */
function bar({ balance }: Figures, largest: number): string {
	if (!balance) return '';
	const share = Math.max(1, Math.round((Math.abs(balance) / largest) * 100));
	const filled = `<td bgcolor="${balance < 0 ? RED : GREEN}" width="${share}%" height="10"></td>`;
	return `<table role="presentation" width="100%" cellpadding="0" cellspacing="0" style="margin-top:5px"><tr>${filled}${share < 100 ? '<td></td>' : ''}</tr></table>`;
}

function totalRows(report: Report, cells: (total: Figures) => string[]): string[] {
	return report.totals.map((one) => row(escapeHtml(totalLabel(one, report)), cells(one), true));
}

function balance(one: Figures): string[] {
	return [money(one.balance, one.currency)];
}

function balanceRows(lines: Line[]): string[] {
	const largest = new Map<string, number>();
	for (const [, one] of lines)
		largest.set(one.currency, Math.max(largest.get(one.currency) ?? 0, Math.abs(one.balance ?? 0)));
	return lines.map(([label, one]) =>
		row(label + bar(one, largest.get(one.currency) ?? 1), balance(one)),
	);
}

/** In and out stand under the name, as four columns of millions are wider than a phone. */
function flowsTable(report: Report, first: string, lines: Line[]): string {
	const flowRow = (label: string, one: Figures, isTotal = false): string => {
		const [moneyIn, moneyOut] = [one.moneyIn, one.moneyOut].map((n) => money(n, one.currency));
		const flows = small(`In\u00a0${moneyIn}, out\u00a0${moneyOut.replace('-', '')}`);
		return row(label + flows, [signed(one.change, one.currency)], isTotal);
	};
	return table(
		[first, 'Change'],
		[
			...lines.map(([label, one]) => flowRow(label, one)),
			...report.totals.map((one) => flowRow(escapeHtml(totalLabel(one, report)), one, true)),
		],
	);
}

function movementRow({ date, account, description, amount, currency }: Movement): string {
	return row(escapeHtml(description) + small(`${inWords(date)}, ${account}`), [
		signed(amount, currency),
	]);
}

function codeRow(one: CodeTotal): string {
	return row(escapeHtml(codeLabel(one)) + small(counted(one.count, 'line')), [
		signed(one.amount, one.currency),
	]);
}

function section(title: string, headings: string[], rows: string[]): string[] {
	return rows.length > 0 ? [heading(title), table(headings, rows)] : [];
}

/** One company's tables. */
export function companyHtml(report: Report): string[] {
	const { accounts, codes, largest } = report;
	if (accounts.length === 0) return [];
	const named = accounts.map((one): Line => [escapeHtml(one.name), one]);
	const numbered = accounts.map((one): Line => [escapeHtml(one.name) + small(numberOf(one)), one]);
	return [
		table(['Account', 'Balance'], [...balanceRows(numbered), ...totalRows(report, balance)]),
		heading(flowsTitle(report)),
		flowsTable(report, 'Account', named),
		...section('By account code', ['Account code', 'Amount'], codes.map(codeRow)),
		...section('Largest movements', ['Transaction', 'Amount'], largest.map(movementRow)),
	];
}

function groupHtml(report: Report): string[] {
	const lines = companyTotals(report).map(([label, one]): Line => [escapeHtml(label), one]);
	return [
		table(['Company', 'Balance'], [...totalRows(report, balance), ...balanceRows(lines)]),
		heading(flowsTitle(report)),
		flowsTable(report, 'Company', lines),
		...report.members.flatMap((member) => [heading(titleOf(member), true), ...companyHtml(member)]),
	];
}

export function htmlOf(report: Report): string {
	const body = report.members.length > 0 ? groupHtml(report) : companyHtml(report);
	return page(titleOf(report), [...notesOf(report).map(note), ...body]);
}
