import type { IExecuteFunctions } from 'n8n-workflow';

import type { ItemInput } from '../operation/input';
import { mapWithPauses } from '../operation/pool';
import type { Result, Task } from '../operation/types';
import type { Bank } from '../transport/Bank';
import { LIMITS } from '../values/limits';
import { attempt, attemptNow, badValue, Refusal } from '../values/refusal';
import { identified, useAttempt, type Identity, type Instruction } from './instruction';
import type { Payment } from './payment';
import { entryOf, recordFor, subjectOf, type MoneyRecord } from './records';
import { billOf, billTwice } from './rules/bills';
import { checkDayMaximum, withDayMaximum } from './rules/dayMaximum';
import { checkPaymentMaximum, checkRunMaximum, checkRunsOnly } from './rules/guardRails';
import { checkUsable, type Claimant } from './rules/repeats';

export interface Batch {
	context: IExecuteFunctions;
	bank: Bank;
	inputs: ItemInput[];
	width: number;
	/** Stops every row, such as a slip in an option that holds for the whole run. */
	refusal?: Refusal;
	/** The payment run that these items are the approved payments of. */
	runId?: string;
}

export function recordOf({ context, bank }: Batch): MoneyRecord {
	return withDayMaximum(recordFor(context, bank.app), context, bank.app);
}

export function claimantOf({ context, bank, runId }: Batch, record: MoneyRecord): Claimant {
	const hasRegister = record.register !== undefined;
	return { clientId: bank.app.clientId, hasRegister, by: context.getWorkflow().name, runId };
}

/** Up to this many rows, writing each to the record by itself costs too little to notice. */
export const FEW_ROWS = 20;

type Planned = Omit<Instruction, 'send'>;

/** One input item on its way through the money rules. */
export interface Row<Plan extends Planned = Planned> {
	index: number;
	input: ItemInput;
	isDryRun?: boolean;
	/** Also there for a refused row whose 'Unique Reference' could be read. */
	identity?: Identity;
	instruction?: Plan;
	task?: Task;
	/** Undefined where the record could not be read. */
	payment?: Payment;
	/** Plans the item again. */
	plan?(): Promise<void>;
	refusal?: Refusal;
	results?: Result[];
}

/** A row that has passed every check so far. */
export type Ready<Plan extends Planned> = Row<Plan> & { instruction: Plan; payment: Payment };

export function ready<Plan extends Planned>(rows: Array<Row<Plan>>): Array<Ready<Plan>> {
	return rows.filter(
		(row): row is Ready<Plan> => !!row.instruction && !!row.payment && !row.refusal,
	);
}

/** Checks each item by itself, without calling the bank. */
export async function planRows<Plan extends Planned>(
	{ inputs, refusal }: Batch,
	plan: (input: ItemInput) => Promise<Plan | Task> | Plan | Task,
): Promise<Array<Row<Plan>>> {
	if (inputs.length > LIMITS.paymentsPerRun) {
		throw badValue(
			`${inputs.length} items came in, and ${LIMITS.paymentsPerRun} is the most for one run`,
			'Put a Loop Over Items node before this one.',
		);
	}
	return await mapWithPauses(inputs, async (input, index) => {
		const row: Row<Plan> = { index, input };
		row.plan = async () => {
			const work = await plan(input);
			if (typeof work === 'function') row.task = work;
			else row.instruction = work;
		};
		const planned = await attempt(async () => {
			await row.plan?.();
			row.isDryRun = input.isSafetyOn('options.dryRun');
		});
		row.identity = row.instruction ?? identified(input);
		row.refusal = (planned.ok ? refusal : planned.refusal)?.with({ inDoubt: false });
		return row;
	});
}

/** Both rows are refused, as nothing says which of them is meant. */
function refuseTwins(
	rows: Array<Ready<Planned>>,
	keyOf: (row: Ready<Planned>) => string | undefined,
	refusalOf: (row: Ready<Planned>, otherItem: number) => Refusal,
): void {
	const first = new Map<string, Ready<Planned>>();
	for (const row of rows) {
		const key = keyOf(row);
		const twin = key === undefined ? undefined : first.get(key);
		if (twin) {
			row.refusal ??= refusalOf(row, twin.index);
			twin.refusal ??= refusalOf(twin, row.index);
		} else if (key !== undefined) first.set(key, row);
	}
}

function refuseShared(rows: Array<Ready<Planned>>): void {
	refuseTwins(
		rows,
		({ instruction }) => instruction.id,
		({ instruction }, item) =>
			badValue(
				`'Unique Reference' "${instruction.reference}" is also on item ${item}`,
				'If both are the same payment, remove the copy. Only different payments get different references.',
			),
	);
	// A bill that has gone is answered as a repeat, and is the record's obstacle to its twin.
	refuseTwins(
		rows.filter(({ payment }) => payment.stage === 'free'),
		({ instruction }) => billOf(subjectOf(instruction))?.claim,
		({ instruction }, item) => billTwice(subjectOf(instruction), item),
	);
}

/** The outcome belongs to the reference, so refused rows are looked up too. */
async function lookUp(record: MoneyRecord, rows: Row[]): Promise<void> {
	const willClaim = rows.length > FEW_ROWS && rows.every((row) => !row.refusal && !row.isDryRun);
	const named = rows.flatMap((row) => (row.identity ? [{ row, identity: row.identity }] : []));
	const entries = await mapWithPauses(named, ({ row, identity }) =>
		row.instruction ? entryOf(row.instruction) : identity,
	);
	const looked = await attempt(async () => await record.look(entries, willClaim));
	named.forEach(({ row }, at) => {
		if (looked.ok) row.payment = looked.value[at];
		else row.refusal ??= looked.refusal;
	});
	// Only now is it known which payments go again after coming back, and so need other keys.
	for (const row of ready(rows).filter(({ payment }) => payment.attempt > 0)) {
		useAttempt(row.input, row.payment.attempt);
		const planned = await attempt(async () => await row.plan?.());
		if (!planned.ok) row.refusal = planned.refusal.with({ inDoubt: false });
	}
}

export interface Rules<Plan extends Planned> {
	/** Whether the row would move money, and so counts towards the maximums. */
	counts(row: Ready<Plan>): boolean;
	/** Throws to refuse the row. */
	check?(row: Ready<Plan>): void;
}

/** Money rule 2: every row is checked before any is sent. */
export async function checkRows<Plan extends Planned>(
	{ context, bank: { app }, runId }: Batch,
	record: MoneyRecord,
	rows: Array<Row<Plan>>,
	rules: Rules<Plan>,
): Promise<void> {
	await lookUp(record, rows);
	refuseShared(ready(rows));
	await mapWithPauses(ready(rows), (row) => {
		const checked = attemptNow(() => {
			checkUsable(row.instruction, row.payment);
			rules.check?.(row);
			if (rules.counts(row)) checkRunsOnly({ app, runId }, row.instruction);
			if (rules.counts(row)) checkPaymentMaximum(context, row.input, row.instruction);
			if (row.payment.stage === 'free') row.instruction.checkNew?.();
		});
		if (!checked.ok) row.refusal = checked.refusal.with({ inDoubt: false });
	});
	const counted = ready(rows).filter((row) => rules.counts(row));
	if (counted.length === 0) return;
	const instructions = counted.map((row) => row.instruction);
	const total = await attempt(async () => {
		const wanted = instructions.map((one) => ({ ...subjectOf(one), amount: one.amount ?? null }));
		await checkDayMaximum(context, app, record.register, wanted);
		checkRunMaximum(context, counted[0].input, instructions);
	});
	if (!total.ok) for (const row of counted) row.refusal = total.refusal.with({ inDoubt: false });
}

/** The row whose refusal keeps every other from being sent, if there is one. */
export function stoppingRow({ context, runId }: Batch, rows: Row[]): Row | undefined {
	const { options } = context.getNode().parameters as { options?: { stopAtBadRow?: unknown } };
	const mayGoOn = context.continueOnFail() && !options?.stopAtBadRow;
	// Nobody can mend a payment that has left its run, so it must not keep the rest from being finished.
	const hasLeftRun = ({ payment }: Row): boolean =>
		Boolean(runId) && ['free', 'returned', 'cancelled'].includes(String(payment?.stage));
	return mayGoOn ? undefined : rows.find((row) => row.refusal && !hasLeftRun(row));
}

export function stoppedAt({ index }: Row): Refusal {
	return new Refusal(
		'cancelled',
		`The run stopped at item ${index}`,
		'Mend that item, and run it again.',
	);
}
