import { writeXlsx, type Column, type TabToWrite } from '../../../../shared/files/writeXlsx';
import { centsIn } from '../plan/netting';
import type { Unpaid } from '../plan/types';
import { payeesText, type Run } from '../run';
import { openingOf, titleOf } from './words';

const AMOUNT: Column = { heading: 'Amount', format: 'money' };

const columns = (...list: Array<string | Column>): Column[] =>
	list.map((one) => (typeof one === 'string' ? { heading: one } : one));

function unpaidTab(name: string, list: Unpaid[]): TabToWrite {
	return {
		name,
		columns: columns('Payee', 'Invoice', AMOUNT, { heading: 'Reason', width: 120 }),
		rows: list.map(({ bill, reason }) => [
			bill.payeeName,
			bill.invoiceNumber,
			bill.cents / 100,
			reason,
		]),
	};
}

export function workbookOf(run: Run): Buffer {
	const total = centsIn(run.payments) / 100;
	const marks = run.payments.flatMap(({ payeeName, marks }) =>
		marks.map((mark) => `${payeeName}: ${mark}`),
	);
	const summary = {
		name: 'Summary',
		columns: [{ heading: titleOf(run), width: 120 }],
		rows: [...openingOf(run), ...marks].map((words) => [words]),
	};
	const payments = {
		name: 'Payments',
		columns: columns('Payee', AMOUNT, 'Account', 'Branch Code', 'Their Reference', 'Ours', 'Check'),
		rows: run.payments.map((one) => [
			one.payeeName,
			one.cents / 100,
			one.to.number,
			one.to.branchCode,
			payeesText(run, one),
			one.uniqueReference,
			one.marks.join(' '),
		]),
		totals: [['Total', total]],
	};
	const bills = {
		name: 'Bills',
		columns: columns('Payee', 'Invoice', AMOUNT, { heading: 'Due', format: 'date' }, 'Payment'),
		rows: run.payments.flatMap(({ bills, uniqueReference }) =>
			bills.map((one) => [
				one.payeeName,
				one.invoiceNumber,
				one.cents / 100,
				one.dueDate,
				uniqueReference,
			]),
		),
		totals: [['Total', '', total]],
	};
	const tabs = [payments, bills, unpaidTab('Held', run.held), unpaidTab('Left Out', run.leftOut)];
	return writeXlsx([summary, ...tabs.filter(({ rows }) => rows.length > 0)]);
}
