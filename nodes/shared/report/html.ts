import { escapeHtml } from '../values/text';
import { inWords } from '../values/writtenDate';
import type { AccountFigures, Figures, Movement, Report } from './figures';
import { money, notesOf, periodInWords, signed, titleOf, totalLabel } from './words';

/* Mail programs drop scripts, style sheets, SVG and embedded images, so this is tables and inline styles. */

const [GREEN, RED, GREY] = ['#1f6f54', '#b3261e', '#5f6368'];
const CELL = 'padding:9px 8px;border-bottom:1px solid #dddddd;vertical-align:top';
const TABLE = 'width="100%" cellpadding="0" cellspacing="0" style="font-size:14px"';

function small(text: string): string {
	return `<div style="font-size:12px;font-weight:normal;color:${GREY}">${escapeHtml(text)}</div>`;
}

function heading(text: string): string {
	return `<h2 style="font-size:16px;margin:28px 0 8px">${escapeHtml(text)}</h2>`;
}

function figureCell(text: string): string {
	const colour = text.startsWith('-') ? `;color:${RED}` : '';
	return `<td align="right" style="${CELL};white-space:nowrap${colour}">${escapeHtml(text)}</td>`;
}

function table(headings: string[], rows: string[]): string {
	const cells = headings.map(
		(text, at) =>
			`<th align="${at === 0 ? 'left' : 'right'}" style="${CELL};background:#f2f4f3">${text}</th>`,
	);
	return `<table ${TABLE}><tr>${cells.join('')}</tr>${rows.join('')}</table>`;
}

function row(label: string, figures: string[], isTotal = false): string {
	const start = isTotal ? '<tr style="font-weight:bold">' : '<tr>';
	return `${start}<td style="${CELL};word-break:break-word">${label}</td>${figures.map(figureCell).join('')}</tr>`;
}

/** Its length is the account's share of the largest balance in the same currency. */
function bar({ balance, currency }: AccountFigures, all: AccountFigures[]): string {
	if (!balance) return '';
	const sizes = all.map((one) => (one.currency === currency ? Math.abs(one.balance ?? 0) : 0));
	const share = Math.max(1, Math.round((Math.abs(balance) / Math.max(...sizes)) * 100));
	const filled = `<td bgcolor="${balance < 0 ? RED : GREEN}" width="${share}%" height="10"></td>`;
	return `<table role="presentation" width="100%" cellpadding="0" cellspacing="0" style="margin-top:5px"><tr>${filled}${share < 100 ? '<td></td>' : ''}</tr></table>`;
}

function balancesTable(report: Report): string {
	const { accounts, totals } = report;
	return table(
		['Account', 'Balance'],
		[
			...accounts.map((one) =>
				row(escapeHtml(one.name) + small(one.accountNumber) + bar(one, accounts), [
					money(one.balance, one.currency),
				]),
			),
			...totals.map((one) =>
				row(escapeHtml(totalLabel(one, report)), [money(one.balance, one.currency)], true),
			),
		],
	);
}

function flowsTable(report: Report): string {
	const flows = ({ moneyIn, moneyOut, change, currency }: Figures): string[] => [
		money(moneyIn, currency),
		money(moneyOut, currency),
		signed(change, currency),
	];
	return table(
		['Account', 'In', 'Out', 'Change'],
		[
			...report.accounts.map((one) => row(escapeHtml(one.name), flows(one))),
			...report.totals.map((one) => row(escapeHtml(totalLabel(one, report)), flows(one), true)),
		],
	);
}

function movementRow({ date, account, description, amount, currency }: Movement): string {
	return row(escapeHtml(description) + small(`${inWords(date)}, ${account}`), [
		signed(amount, currency),
	]);
}

function note(text: string): string {
	return `<p style="margin:8px 0;padding:10px 12px;font-size:14px;background:#fff4e0;border-left:4px solid #b26a00">${escapeHtml(text)}</p>`;
}

export function htmlOf(report: Report): string {
	const title = escapeHtml(titleOf(report));
	const { largest } = report;
	return [
		'<!doctype html><html lang="en"><head><meta charset="utf-8">',
		`<meta name="viewport" content="width=device-width,initial-scale=1"><title>${title}</title></head>`,
		'<body style="margin:0"><div style="max-width:640px;padding:16px;font-family:Arial,sans-serif;color:#222222;background:#ffffff">',
		`<h1 style="font-size:21px;margin:0 0 16px">${title}</h1>`,
		...notesOf(report).map(note),
		balancesTable(report),
		heading(`Money in and out ${periodInWords(report.period)}`),
		flowsTable(report),
		largest.length > 0 ? heading('Largest movements') : '',
		largest.length > 0 ? table(['Transaction', 'Amount'], largest.map(movementRow)) : '',
		'</div></body></html>',
	].join('\n');
}
