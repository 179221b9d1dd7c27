import { escapeHtml } from '../../../../shared/values/text';
import { writtenAmount } from '../../../../shared/values/writtenAmount';
import { destinationInWords } from '../plan/Payees';
import type { Unpaid } from '../plan/types';
import type { Run, RunPayment } from '../run';
import { openingOf } from './words';

/* The approver's page. n8n's forms drop styles and show line ends, so it is one line of plain tags. */

const MOST_SHOWN = 300;
const MOST_BILLS = 50;

/** Some of a form's texts are searched for expressions, so braces are escaped too. */
export const safe = (text: string): string => escapeHtml(text).replaceAll('{', '&#123;');
const amount = (cents: number): string => writtenAmount(cents / 100);

function row(name: string, cents: number, ...lines: string[]): string {
	const words = [`<strong>${safe(name)}</strong>`, ...lines.map(safe)].join('<br>');
	return `<tr><td>${words}</td><td>${amount(cents)}</td></tr>`;
}

function section<T>(heading: string, list: T[], rowOf: (one: T) => string, most = MOST_SHOWN) {
	if (list.length === 0) return '';
	const more = list.length > most ? `<p>The workbook lists ${list.length - most} more.</p>` : '';
	return `<h3>${heading}</h3><table>${list.slice(0, most).map(rowOf).join('')}</table>${more}`;
}

function unpaidRow({ bill, reason }: Unpaid): string {
	return row(`${bill.payeeName}, ${bill.invoiceNumber}`, bill.cents, reason);
}

function paymentRow({ payeeName, cents, to, bills, reference }: RunPayment): string {
	const listed = bills
		.slice(0, MOST_BILLS)
		.map((bill) => `${bill.invoiceNumber}\u00a0(${amount(bill.cents)})`);
	if (bills.length > MOST_BILLS) listed.push(`and ${bills.length - MOST_BILLS} more`);
	const place = `To ${destinationInWords(to)}${reference ? `, reference ${reference}` : ''}`;
	return row(payeeName, cents, place, listed.join(', '));
}

export function summaryHtmlOf(run: Run): string {
	const marked = run.payments.filter(({ marks }) => marks.length > 0);
	const markedRow = ({ payeeName, cents, to, marks }: RunPayment): string =>
		row(payeeName, cents, `To ${destinationInWords(to)}`, ...marks);
	return [
		`<div><p>${safe(openingOf(run).join(' '))}</p>`,
		// None of these may hide behind a long list.
		section('New or changed: check these first', marked, markedRow, Infinity),
		section('Held, and not paid in this run', run.held, unpaidRow),
		section('Payments', run.payments, paymentRow),
		section('Left out', run.leftOut, unpaidRow),
		'</div>',
	].join('');
}
