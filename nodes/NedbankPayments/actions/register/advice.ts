import { dayOf, refundedOf } from '../../../shared/money/items';
import { RESOLVED, type Payment } from '../../../shared/money/payment';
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

const CELL = 'padding:8px 0;border-bottom:1px solid #ddd;vertical-align:top';

/** Styles are inline, as mail programs drop a style sheet. */
function pageOf(title: string, opening: string[], lines: Line[], closing: string): string {
	const rows = lines.map(
		([label, value]) =>
			`<tr><th scope="row" style="${CELL};padding-right:16px;width:42%;text-align:left;font-weight:normal;color:#555">${escapeHtml(label)}</th><td style="${CELL};font-weight:bold">${escapeHtml(value)}</td></tr>`,
	);
	return `<!doctype html>
<html lang="en">
<head><meta charset="utf-8"><meta name="viewport" content="width=device-width,initial-scale=1"><title>${escapeHtml(title)}</title></head>
<body style="margin:0;background:#fff">
<div style="max-width:600px;margin:0 auto;padding:32px 20px;font:16px/1.5 Arial,Helvetica,sans-serif;color:#222;overflow-wrap:anywhere">
<h1 style="margin:0 0 16px;font-size:26px">Payment advice</h1>
${opening.map((words) => `<p>${escapeHtml(words)}</p>`).join('\n')}
<table style="width:100%;margin:24px 0;border-collapse:collapse;font-size:16px">
${rows.join('\n')}
</table>
<p style="font-size:14px;color:#555">${escapeHtml(closing)}</p>
</div>
</body>
</html>
`;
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
