import type { IDataObject } from 'n8n-workflow';

import { dayOf } from '../../../shared/money/items';
import { outcomeOf, type Payment } from '../../../shared/money/payment';
import type { ItemInput } from '../../../shared/operation/input';
import type { ReadOperation, Result } from '../../../shared/operation/types';
import type { App } from '../../../shared/transport/app';
import { badValue } from '../../../shared/values/refusal';
import { inWords } from '../../../shared/values/writtenDate';
import { parseRunId, runIdField } from './common';
import { remittanceOf } from './pages/remittance';
import type { Run, RunPayment } from './run';
import { Runs } from './Runs';
import { rowsOf } from './standing';

/* What others are told of a run that has been paid. Payments that did not leave are not among it. */

async function forEachPaid(
	input: ItemInput,
	app: App,
	itemsOf: (run: Run, payment: RunPayment, row: Payment) => IDataObject[],
): Promise<Result[]> {
	const runs = new Runs(input.context, app);
	const run = await runs.get(input.get('runId', parseRunId));
	if (run.state !== 'paid')
		throw badValue(`Run ${run.runId} has not been paid`, 'Put this step after Payment Run → Pay.');
	return [...(await rowsOf(runs, run))].flatMap(([payment, row]) => {
		const { uniqueReference, payeeName } = payment;
		const outcome = outcomeOf(row);
		if (outcome !== 'sent' && outcome !== 'filed') {
			input.warn(`${payeeName} is left out: that payment came back, or is not known to have left.`);
			return [];
		}
		const standing = { uniqueReference, runId: run.runId, outcome, paid: row.paid };
		return itemsOf(run, payment, row)
			.map((item) => ({ payeeName, ...item, ...standing }))
			.map((simple) => ({ simple, raw: simple }));
	});
}

/** Says no more than the bank or the statement did. */
function standingOf({ payDate }: Run, row: Payment): string {
	if (row.paid) return 'Our bank has confirmed that this payment is complete.';
	if (row.debit)
		return `Our statement shows that it left our account on ${inWords(row.debit.date)}.`;
	if (row.stage === 'filed') return `We have prepared this payment for ${inWords(payDate)}.`;
	return `We sent this payment on ${inWords(String(dayOf(row)))}. Our bank has not confirmed that it has reached you.`;
}

export const getRemittances: ReadOperation = {
	value: 'getRemittances',
	name: 'Get Remittances',
	action: 'Get remittance advices of payment run',
	description: "Get each supplier's advice with its invoices and credits, ready for a mail step",
	fields: [runIdField],
	read: async (input, { app }) =>
		await forEachPaid(input, app, (run, payment, row) => [
			{
				payeeEmail: payment.email ?? null,
				amount: payment.cents / 100,
				...remittanceOf(run, payment, standingOf(run, row)),
			},
		]),
};

export const getBills: ReadOperation = {
	value: 'getBills',
	name: 'Get Bills',
	action: 'Get bills of payment run',
	description:
		'Get one item for each bill and credit note that a run paid, for your accounting program',
	fields: [runIdField],
	read: async (input, { app }) =>
		await forEachPaid(input, app, ({ payDate }, { bills }, row) =>
			bills.map(({ invoiceNumber, cents, billId }) => ({
				invoiceNumber,
				amount: cents / 100,
				date: row.debit?.date ?? (row.stage === 'filed' ? payDate : dayOf(row)),
				billId: billId ?? null,
			})),
		),
};
