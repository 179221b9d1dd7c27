import { ADVICE_CELL as CELL, advicePage } from '../../../../shared/payments/advicePage';
import { escapeHtml } from '../../../../shared/values/text';
import { amountText, writtenAmount } from '../../../../shared/values/writtenAmount';
import { payeesText, type Run, type RunPayment } from '../run';

export interface Remittance {
	subject: string;
	text: string;
	html: string;
}

/** `standing` says what is known of the payment, and no more. */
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
	const html = advicePage({ title: subject, heading: 'Remittance advice', opening, rows, closing });
	return { subject, text: ['Remittance advice', ...opening, table, closing].join('\n\n'), html };
}
