import { sum } from '../../../shared/values/amount';
import { bankWithCode } from '../../../shared/values/banks';
import { escapeHtml } from '../../../shared/values/text';
import { writtenAmount } from '../../../shared/values/writtenAmount';
import type { Payment, PaymentList } from './list';

const MOST_ROWS_SHOWN = 1000;
const HEADINGS = ['Row', 'Payee', 'Invoice', 'Bank', 'Account number', 'Amount'];

function counted(count: number, noun: string): string {
	return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function summaryOf({ payments, total }: PaymentList): string {
	const credits = payments.filter(({ bill }) => bill.amount < 0).length;
	const less = credits > 0 ? ` less ${counted(credits, 'credit note')}` : '';
	return `${counted(payments.length - credits, 'payment')}${less}, ${writtenAmount(total)} in all`;
}

function line(tag: 'td' | 'th', cells: string[]): string {
	return `<tr>${cells.map((cell) => `<${tag}>${escapeHtml(cell)}</${tag}>`).join('')}</tr>`;
}

function cellsOf({ row, bill }: Payment): string[] {
	const { payeeName, invoiceNumber, payeeBranchCode: code, payeeAccountNumber, amount } = bill;
	const bank = (code && bankWithCode(code)?.name) ?? code ?? '';
	return [
		String(row.number),
		payeeName,
		invoiceNumber,
		bank,
		payeeAccountNumber ?? '',
		writtenAmount(amount),
	];
}

/** A table for a form or a mail. Of a very long list it shows the largest payments. */
export function summaryHtmlOf(list: PaymentList): string {
	const { payments, total, isTotalConfirmed, remarks } = list;
	const isLong = payments.length > MOST_ROWS_SHOWN;
	const ordered = isLong ? [...payments].sort((a, b) => b.bill.amount - a.bill.amount) : payments;
	const rest = ordered.slice(MOST_ROWS_SHOWN).map(({ bill }) => bill.amount);
	const lines = [
		line('th', HEADINGS),
		...ordered.slice(0, MOST_ROWS_SHOWN).map((payment) => line('td', cellsOf(payment))),
		isLong
			? line('td', ['', `${rest.length} smaller ones`, '', '', '', writtenAmount(sum(rest))])
			: '',
		line('th', ['', 'Total', '', '', '', writtenAmount(total)]),
	];
	const notes = [...(isTotalConfirmed ? ["The sheet's own total agrees."] : []), ...remarks];
	return `<table>${lines.join('')}</table>${notes.map((note) => `<p>${escapeHtml(note)}</p>`).join('')}`;
}
