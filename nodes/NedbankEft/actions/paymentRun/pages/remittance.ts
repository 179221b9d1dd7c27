import { escapeHtml } from '../../../../shared/values/text';
import { amountText, writtenAmount } from '../../../../shared/values/writtenAmount';
import { payeesText, type Run, type RunPayment } from '../run';

export interface Remittance {
	subject: string;
	text: string;
	html: string;
}

const CELL = 'padding:8px 0;border-bottom:1px solid #ddd';

/** `standing` says what is known of the payment, and no more. Styles are inline for mail programs. */
export function remittanceOf(run: Run, payment: RunPayment, standing: string): Remittance {
	const { fromAccountHolder: sender, isPractice } = run;
	const { payeeName, to, bills, cents } = payment;
	const subject = `${isPractice ? 'TEST: ' : ''}Remittance advice from ${sender}: ${amountText(cents / 100)}`;
	const opening = [
		...(isPractice ? ['TEST: this is a rehearsal. No real money moved.'] : []),
		`To ${payeeName}, for your ${to.isMobile ? 'number' : 'account'} ending in ${to.number.slice(-4)}, with the reference ${payeesText(run, payment)}.`,
		standing,
	];
	const lines = bills.map(({ invoiceNumber, cents, isForPeriod }): [string, number] => [
		`${cents < 0 ? 'Less credit note' : isForPeriod ? 'For' : 'Invoice'} ${invoiceNumber}`,
		cents / 100,
	]);
	lines.push(['Total', cents / 100]);
	const closing = `${sender} made this advice from its own records. It is not a bank's document, and not proof of payment.`;
	const rows = lines.map(([label, amount], at) => {
		const style = at === bills.length ? `${CELL};font-weight:bold` : CELL;
		return `<tr><td style="${style}">${escapeHtml(label)}</td><td style="${style};text-align:right">${writtenAmount(amount)}</td></tr>`;
	});
	const table = lines.map(([label, amount]) => `${label}: ${amountText(amount)}`).join('\n');
	const html = `<!doctype html>
<html lang="en">
<head><meta charset="utf-8"><meta name="viewport" content="width=device-width,initial-scale=1"><title>${escapeHtml(subject)}</title></head>
<body style="margin:0;background:#fff">
<div style="max-width:600px;margin:0 auto;padding:32px 20px;font:16px/1.5 Arial,Helvetica,sans-serif;color:#222;overflow-wrap:anywhere">
<h1 style="margin:0 0 16px;font-size:26px">Remittance advice</h1>
${opening.map((words) => `<p>${escapeHtml(words)}</p>`).join('\n')}
<table style="width:100%;margin:24px 0;border-collapse:collapse;font-size:16px">
${rows.join('\n')}
</table>
<p style="font-size:14px;color:#555">${escapeHtml(closing)}</p>
</div>
</body>
</html>
`;
	return { subject, text: ['Remittance advice', ...opening, table, closing].join('\n\n'), html };
}
