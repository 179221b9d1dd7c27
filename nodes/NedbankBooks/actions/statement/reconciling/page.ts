import { escapeHtml } from '../../../../shared/values/text';
import { writtenAmount } from '../../../../shared/values/writtenAmount';
import { inWords } from '../../../../shared/values/writtenDate';
import type { OneSided } from './reasons';
import { totalOf, type Reconciliation } from './reconcile';

/* The page to print and sign. It has only inline styles, so that it can be mailed too. */

const CELL = 'padding:7px 8px;border-bottom:1px solid #dddddd;vertical-align:top';
const TABLE = '<table width="100%" cellpadding="0" cellspacing="0" style="font-size:14px">';
const MOST_LISTED = 500;
const MOST_NOTES = 20;

function counted(count: number, one: string, many: string): string {
	return `${count} ${count === 1 ? one : many}`;
}

export function titleOf({ accountId, to }: Reconciliation): string {
	return `Bank reconciliation${accountId ? ` of account ${accountId}` : ''} at ${inWords(to)}`;
}

export function verdictOf(result: Reconciliation): string {
	const { balanced, difference, gaps, notInBooks, notOnStatement, matched, currency } = result;
	if (balanced) {
		return `The statement and the cash book agree on ${matched === 1 ? 'their one line' : `all ${matched} lines`}${difference === null ? '' : ', and on the balance'}.`;
	}
	const findings = [
		gaps.length > 0 && `The statements have ${counted(gaps.length, 'gap', 'gaps')}.`,
		notInBooks.length > 0 &&
			`${counted(notInBooks.length, 'line is', 'lines are')} not in the cash book.`,
		notOnStatement.length > 0 &&
			`${counted(notOnStatement.length, 'line is', 'lines are')} not on the statement.`,
		difference
			? `The balances differ by ${writtenAmount(Math.abs(difference), currency)} that no line explains.`
			: '',
		difference === 0 && gaps.length === 0 && 'With these, the balances agree.',
	];
	return findings.filter(Boolean).join(' ');
}

function box(text: string, isGood = false): string {
	const colours = isGood
		? '#e8f3ee;border-left:4px solid #1f6f54'
		: '#fff4e0;border-left:4px solid #b26a00';
	return `<p style="margin:8px 0;padding:10px 12px;font-size:14px;background:${colours}">${escapeHtml(text)}</p>`;
}

/** `label` is HTML. */
function row(label: string, figure: string, isBold = false): string {
	return `<tr${isBold ? ' style="font-weight:bold"' : ''}><td style="${CELL};word-break:break-word">${label}</td><td align="right" style="${CELL};white-space:nowrap">${escapeHtml(figure)}</td></tr>`;
}

/** From the bank's balance to the book's. */
function sums(result: Reconciliation): string {
	const money = (amount: number | null): string =>
		amount === null ? 'not given' : writtenAmount(amount, result.currency);
	const step = (label: string, lines: Array<{ amount: number }>, side: number): string => {
		const some = lines.filter(({ amount }) => amount * side > 0);
		return some.length > 0 ? row(`${label} (${some.length})`, money(Math.abs(totalOf(some)))) : '';
	};
	return [
		TABLE,
		row(`Balance on the bank statement at ${inWords(result.to)}`, money(result.bankBalance), true),
		step('Add: money in that is not on the statement', result.notOnStatement, 1),
		step('Less: money out that is not on the statement', result.notOnStatement, -1),
		step('Less: money in that is not in the cash book', result.notInBooks, 1),
		step('Add: money out that is not in the cash book', result.notInBooks, -1),
		step('Less: money in on days that are missing from the statements', result.gaps, 1),
		step('Add: money out on days that are missing from the statements', result.gaps, -1),
		row('Balance that the cash book should show', money(result.expectedBookBalance), true),
		row('Balance that the cash book shows', money(result.bookBalance)),
		result.difference === null ? '' : row('Difference', money(result.difference), true),
		'</table>',
	].join('');
}

function list(heading: string, lines: OneSided[], currency: string): string {
	if (lines.length === 0) return '';
	const rows = lines
		.slice(0, MOST_LISTED)
		.map(({ date, description, reference, amount, reason }) => {
			const text = [...new Set([description, reference])].filter(Boolean).join(', ');
			const note = `<div style="font-size:12px;color:#5f6368">${inWords(date)}. ${escapeHtml(reason)}</div>`;
			return row(escapeHtml(text) + note, writtenAmount(amount, currency));
		});
	const rest = lines.slice(MOST_LISTED);
	if (rest.length > 0)
		rows.push(row(`${rest.length} more`, writtenAmount(totalOf(rest), currency)));
	return `<h2 style="font-size:16px;margin:28px 0 8px">${heading}</h2>${TABLE}${rows.join('')}</table>`;
}

function signature(role: string): string {
	const blank = (label: string, width: number): string =>
		`<td width="${width}%" style="padding:44px 16px 0 0"><div style="border-top:1px solid #222222;padding-top:4px;font-size:12px">${label}</div></td>`;
	return `<tr>${blank(role, 40)}${blank('Signature', 38)}${blank('Date', 22)}</tr>`;
}

export function pageOf(result: Reconciliation): string {
	const title = escapeHtml(titleOf(result));
	const notes = [...result.gaps.map(({ message }) => message), ...result.notes];
	return [
		'<!doctype html><html lang="en"><head><meta charset="utf-8">',
		`<meta name="viewport" content="width=device-width,initial-scale=1"><title>${title}</title></head>`,
		'<body style="margin:0"><div style="max-width:680px;padding:16px;font-family:Arial,sans-serif;color:#222222;background:#ffffff">',
		`<h1 style="font-size:21px;margin:0 0 4px">${title}</h1>`,
		`<p style="margin:0 0 16px;font-size:14px;color:#5f6368">The statement's lines run from ${inWords(result.from)} to ${inWords(result.to)}.</p>`,
		box(verdictOf(result), result.balanced),
		...notes.slice(0, MOST_NOTES).map((note) => box(note)),
		notes.length > MOST_NOTES
			? box(`There are ${notes.length - MOST_NOTES} more notes like these.`)
			: '',
		sums(result),
		list('On the statement, but not in the cash book', result.notInBooks, result.currency),
		list('In the cash book, but not on the statement', result.notOnStatement, result.currency),
		`<div style="break-inside:avoid">${TABLE}${signature('Prepared by')}${signature('Checked by')}</table></div>`,
		'</div></body></html>',
	].join('\n');
}
