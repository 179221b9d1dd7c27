import { text, toggle } from '../../../shared/descriptions/fields';
import type { PaymentEvent } from '../../../shared/money/events';
import { summaryOf } from '../../../shared/money/items';
import { outcomeOf, type Payment } from '../../../shared/money/payment';
import type { ItemInput } from '../../../shared/operation/input';
import type { ReadOperation } from '../../../shared/operation/types';
import { badValue } from '../../../shared/values/refusal';
import { parseLine, quoted } from '../../../shared/values/text';
import { checkOpen, parsePerson, parseRunId, personField, refuseAgent, runIdField } from './common';
import { runItem } from './items';
import { supplierKey } from './plan/Payees';
import { signed, type Run, type RunPayment } from './run';
import { Runs } from './Runs';
import { rowsOf } from './standing';

function personOf(input: ItemInput, name: string): string {
	return input.optional(name, parsePerson) ?? String(input.context.getWorkflow().name);
}

/** Reports the event to each payment that is still at that stage. Their bills follow them. */
async function reportAll(runs: Runs, rows: Payment[], stage: string, event: PaymentEvent) {
	for (const row of rows.filter((one) => one.stage === stage))
		await runs.register.report(row, (now) => (now.stage === stage ? event : undefined));
}

/** Frees what has not left. Gives whether that was all of the run. */
async function cancelPaid(runs: Runs, run: Run, by: string, wasRefused: boolean): Promise<boolean> {
	const rows = [...(await rowsOf(runs, run)).values()];
	const isFile = run.payout?.method === 'importFile';
	if (isFile && !wasRefused)
		throw badValue(
			`Run ${run.runId} is in an import file, which may have been paid`,
			"If the bank refused that file, or you have deleted it unimported, turn on 'The Bank Refused the File'.",
		);
	const booked = rows.find((row) => outcomeOf(row) === 'sent' || row.stage === 'returned');
	if (isFile && booked)
		throw badValue(
			`The bank did not refuse the file of run ${run.runId}: "${booked.reference}" left the account`,
			`${summaryOf(booked)} For a single payment that the bank refused, use Register → Resolve.`,
		);
	const note = 'The bank refused the import file';
	if (isFile)
		await reportAll(runs, rows, 'filed', { type: 'resolve', finding: 'notBooked', note, by });
	else await reportAll(runs, rows, 'approved', { type: 'cancel', by });
	const now = [...(await rowsOf(runs, run)).values()];
	return now.every((row) => outcomeOf(row) === 'notSent');
}

export const cancelRun: ReadOperation = {
	value: 'cancel',
	name: 'Cancel',
	action: 'Cancel payment run',
	description: 'End a run. Its bills that have not left can go into another.',
	fields: [
		runIdField,
		{ ...personField('Cancelled By', 'cancelledBy'), required: false },
		toggle({
			label: 'The Bank Refused the File',
			name: 'wasRefused',
			description:
				"Whether the run's import file was refused, or was deleted without being imported. All its bills can then be paid again, so be sure that it paid nothing.",
			noDataExpression: true,
		}),
	],
	async read(input, { app }) {
		refuseAgent(input.context, 'cancel a payment run');
		const runs = new Runs(input.context, app);
		const [runId, by] = [input.get('runId', parseRunId), personOf(input, 'cancelledBy')];
		const cancelled = (run: Run, wasRefused: boolean): Run => {
			return { ...run, state: 'cancelled', cancellation: { ...signed(by), wasRefused } };
		};
		const run = await runs.change(runId, (now) =>
			now.state === 'open' ? cancelled(now, false) : undefined,
		);
		if (run.state !== 'paid') return await runItem(run, input);
		const isFile = run.payout?.method === 'importFile';
		if (await cancelPaid(runs, run, by, input.isOn('wasRefused')))
			return await runItem(await runs.change(runId, (now) => cancelled(now, isFile)), input);
		const note =
			'Some of its payments have left, or may have, and stay as they are. The rest are cancelled.';
		input.warn(note);
		return await runItem(run, input, { note });
	},
};

function paymentNamed(run: Run, name: string): RunPayment {
	const found = run.payments.filter(
		({ uniqueReference, payeeName }) =>
			uniqueReference === name.toUpperCase() || supplierKey(payeeName) === supplierKey(name),
	);
	if (found.length === 1) return found[0];
	throw badValue(
		`Run ${run.runId} has ${found.length || 'no'} payments for ${quoted(name)}`,
		'Enter the uniqueReference of one of its payments. Payment Run → Get lists them.',
	);
}

function without(run: Run, payment: RunPayment, by: string): Run {
	const reason = `${by} took its payment out of this run.`;
	return {
		...run,
		payments: run.payments.filter((one) => one !== payment),
		leftOut: [...payment.bills.map((bill) => ({ bill, reason })), ...run.leftOut],
		removals: [...run.removals, { ...signed(by), uniqueReference: payment.uniqueReference }],
	};
}

export const removePayment: ReadOperation = {
	value: 'removePayment',
	name: 'Remove Payment',
	action: 'Remove payment from payment run',
	description:
		'Take one payment out of a run that has not been paid. It then needs approval again.',
	fields: [
		runIdField,
		text({
			label: 'Payment',
			name: 'payment',
			example: 'Karoo Farm Supplies',
			description: "The payee's name, or the payment's uniqueReference",
		}),
		{ ...personField('Removed By', 'removedBy'), required: false },
	],
	async read(input, { app }) {
		refuseAgent(input.context, 'change a payment run');
		const [name, by] = [input.get('payment', parseLine), personOf(input, 'removedBy')];
		const run = await new Runs(input.context, app).change(input.get('runId', parseRunId), (now) => {
			checkOpen(now);
			return without(now, paymentNamed(now, name), by);
		});
		return await runItem(run, input);
	},
};
