import { dayOf, refundedOf } from '../../../shared/money/items';
import { RESOLVED, type Payment } from '../../../shared/money/payment';
import { ADVICE_CELL as CELL, advicePage } from '../../../shared/payments/advicePage';
import { sum } from '../../../shared/values/amount';
import { escapeHtml } from '../../../shared/values/text';

export interface Advice {
	subject: string;
	text: string;
	html: string;
}

type Line = [label: string, value: string];

const MONTHS =
	'January February March April May June July August September October November December'.split(
		' ',
	);

function longDate(day: string): string {
	const [year, month, date] = day.split('-').map(Number);
	return `${date} ${MONTHS[month - 1]} ${year}`;
}

function sumOf(amount: number | null, { currency }: Payment): string | null {
	if (amount === null) return null;
	const figure = amount.toFixed(2).replace(/\B(?=(\d{3})+\.)/g, '\u00a0');
	return !currency || currency === 'ZAR' ? `R${figure}` : `${currency} ${figure}`;
}

/** Says no more than the bank did. */
function standingOf({ paid, status, debit }: Payment): string {
	if (paid) return 'Our bank has confirmed that this payment is complete.';
	if (status === RESOLVED.booked)
		return 'By our own records this payment was made. We have no confirmation of it from our bank.';
	if (debit)
		return 'Our bank statement shows this payment. It does not show that the money has reached you.';
	return 'Our bank has accepted our instruction to pay. It has not confirmed that the money has reached you.';
}

function linesOf(row: Payment, sender: string): Line[] {
	const refunded = refundedOf(row);
	const lines: Array<[string, string | null]> = [
		['From', sender],
		['To', row.payeeName],
		['Amount', sumOf(row.amount, row)],
		['Refunded since', sumOf(refunded || null, row)],
		['Left after refunds', sumOf(refunded ? sum([Number(row.amount), -refunded]) : null, row)],
		['Sent on', longDate(String(dayOf(row)))],
		// An advice is forwarded and printed, so it shows only enough to recognise the account.
		['Your account or number', row.accountNumber && `ending in ${row.accountNumber.slice(-4)}`],
		['Our reference', row.reference],
		['Reference on your statement', row.statementReference],
		["Bank's payment ID", row.paymentId],
	];
	return lines.filter((line): line is Line => Boolean(line[1]));
}

function pageOf(title: string, opening: string[], lines: Line[], closing: string): string {
	const rows = lines.map(
		([label, value]) =>
			`<tr><th scope="row" style="${CELL};padding-right:16px;width:42%;text-align:left;font-weight:normal;color:#555">${escapeHtml(label)}</th><td style="${CELL};font-weight:bold">${escapeHtml(value)}</td></tr>`,
	);
	return advicePage({ title, heading: 'Payment advice', opening, rows, closing });
}

export function adviceFor(row: Payment, sender: string, message?: string): Advice {
	const isTest = row.environment === 'test';
	const subject = `${isTest ? 'TEST: ' : ''}Payment advice from ${sender} for ${row.reference}`;
	const opening = [
		...(isTest ? ['TEST: this payment was made at a test bank. No real money moved.'] : []),
		standingOf(row),
		...(message ? [message] : []),
	];
	const lines = linesOf(row, sender);
	const closing = `${sender} made this advice from its own records. It is not a document of Nedbank or any other bank, and it is not proof of payment. Check your own statement before you rely on it.`;
	const table = lines.map(([label, value]) => `${label}: ${value}`).join('\n');
	return {
		subject,
		text: ['Payment advice', ...opening, table, closing].join('\n\n'),
		html: pageOf(subject, opening, lines, closing),
	};
}
