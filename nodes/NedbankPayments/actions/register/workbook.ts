import { writeXlsx, type Column } from '../../../shared/files/writeXlsx';
import { dayOf, happeningItem, refundedOf, registerItem } from '../../../shared/money/items';
import { outcomeOf, type Payment } from '../../../shared/money/payment';
import { kindOf } from './common';

/* The register for an auditor: one sheet of payments, and one of everything that happened to them. */

const OUTCOMES = { sent: 'Sent', notSent: 'Not sent', unknown: 'Unknown', filed: 'Filed' };

type Cell = string | number | null | undefined;

const PAYMENTS: Array<Column & { of(payment: Payment): Cell }> = [
	{ heading: 'Reference', of: ({ reference }) => reference },
	{ heading: 'Kind', of: kindOf },
	{
		heading: 'Sent on',
		format: 'date',
		of: (one) => (outcomeOf(one) === 'notSent' ? null : dayOf(one)),
	},
	{ heading: 'Payee', of: ({ payeeName }) => payeeName },
	{ heading: 'Branch code', of: ({ branchCode }) => branchCode },
	{ heading: 'Account', of: ({ accountNumber }) => accountNumber },
	{ heading: 'From account', of: ({ fromAccountNumber }) => fromAccountNumber },
	{ heading: 'Amount', format: 'money', of: ({ amount }) => amount },
	{ heading: 'Refunded', format: 'money', of: (one) => refundedOf(one) || null },
	{ heading: 'Currency', of: ({ currency }) => currency },
	{ heading: 'Outcome', of: (one) => OUTCOMES[outcomeOf(one)] },
	{ heading: 'Bank says paid', of: ({ paid }) => (paid ? 'Yes' : 'No') },
	{ heading: 'How it stands', width: 70, of: (one) => String(registerItem(one).simple.summary) },
	{ heading: "Bank's ID", of: ({ paymentId }) => paymentId },
	{ heading: 'Import file', of: ({ file }) => file?.id },
	{ heading: 'Payment run', of: ({ runId }) => runId },
	{ heading: 'Workflow', of: ({ workflowName }) => workflowName },
	{ heading: 'Note', of: ({ note }) => note },
	{ heading: 'Test or live', of: ({ environment }) => environment },
];

const HISTORY = ['Reference', 'Kind', 'When', 'What happened', 'Outcome', 'Status', 'By', 'Detail'];

export function workbookOf(payments: Payment[]): Buffer {
	const history = payments.flatMap((payment) =>
		payment.history.map((happening) => {
			const { at, event, outcome, status, by, detail } = happeningItem(happening) as Record<
				string,
				Cell
			>;
			const when = String(at).slice(0, 19).replace('T', ' ');
			const words = OUTCOMES[outcome as keyof typeof OUTCOMES];
			return [payment.reference, kindOf(payment), when, event, words, status, by, detail];
		}),
	);
	return writeXlsx([
		{
			name: 'Payments',
			columns: PAYMENTS,
			rows: payments.map((one) => PAYMENTS.map(({ of }) => of(one))),
		},
		{ name: 'History', columns: HISTORY.map((heading) => ({ heading })), rows: history },
	]);
}
