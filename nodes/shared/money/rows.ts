import type { IExecuteFunctions } from 'n8n-workflow';

import type { ItemInput } from '../operation/input';
import { mapWithPauses } from '../operation/pool';
import type { Result, Task } from '../operation/types';
import type { Bank } from '../transport/Bank';
import { LIMITS } from '../values/limits';
import { attempt, attemptNow, badValue, type Refusal } from '../values/refusal';
import { checkPaymentMaximum, checkRunMaximum } from './guardRails';
import { identified, type Identity, type Instruction } from './instruction';
import { entryOf, type Known, type MoneyRecord } from './record';
import { checkUsable } from './repeats';

export interface Batch {
	context: IExecuteFunctions;
	bank: Bank;
	inputs: ItemInput[];
	width: number;
	/** Stops every row, such as a slip in an option that holds for the whole run. */
	refusal?: Refusal;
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
	known?: Known;
	refusal?: Refusal;
	results?: Result[];
}

/** A row that has passed every check so far. */
export type Ready<Plan extends Planned> = Row<Plan> & { instruction: Plan; known: Known };

export function ready<Plan extends Planned>(rows: Array<Row<Plan>>): Array<Ready<Plan>> {
	return rows.filter((row): row is Ready<Plan> => !!row.instruction && !!row.known && !row.refusal);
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
		const planned = await attempt(async () => {
			const work = await plan(input);
			if (typeof work === 'function') row.task = work;
			else row.instruction = work;
			row.isDryRun = input.isSafetyOn('options.dryRun');
		});
		row.identity = row.instruction ?? identified(input);
		row.refusal = (planned.ok ? refusal : planned.refusal)?.with({ inDoubt: false });
		return row;
	});
}

/** Both rows are refused, as nothing says which of them is meant. */
function refuseSharedReferences(rows: Array<Ready<Planned>>): void {
	const first = new Map<string, Ready<Planned>>();
	const refuse = (row: Ready<Planned>, other: Row): void => {
		row.refusal ??= badValue(
			`'Unique Reference' "${row.instruction.reference}" is also on item ${other.index}`,
			'If both are the same payment, remove the copy. Only different payments get different references.',
		);
	};
	for (const row of rows) {
		const twin = first.get(row.instruction.keys.uuid);
		if (!twin) first.set(row.instruction.keys.uuid, row);
		else {
			refuse(row, twin);
			refuse(twin, row);
		}
	}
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
		if (looked.ok) row.known = looked.value[at];
		else row.refusal ??= looked.refusal;
	});
}

export interface Rules<Plan extends Planned> {
	/** Whether the row would move money, and so counts towards the maximums. */
	counts(row: Ready<Plan>): boolean;
	/** Throws to refuse the row. */
	check?(row: Ready<Plan>): void;
}

/** Money rule 2: every row is checked before any is sent. */
export async function checkRows<Plan extends Planned>(
	{ context }: Batch,
	record: MoneyRecord,
	rows: Array<Row<Plan>>,
	rules: Rules<Plan>,
): Promise<void> {
	await lookUp(record, rows);
	refuseSharedReferences(ready(rows));
	await mapWithPauses(ready(rows), (row) => {
		const checked = attemptNow(() => {
			checkUsable(row.instruction, row.known);
			rules.check?.(row);
			if (rules.counts(row)) checkPaymentMaximum(context, row.input, row.instruction);
			if (row.known.state === 'new') row.instruction.checkNew?.();
		});
		if (!checked.ok) row.refusal = checked.refusal.with({ inDoubt: false });
	});
	const counted = ready(rows).filter((row) => rules.counts(row));
	if (counted.length === 0) return;
	const instructions = counted.map((row) => row.instruction);
	const total = attemptNow(() => checkRunMaximum(context, counted[0].input, instructions));
	if (!total.ok) for (const row of counted) row.refusal = total.refusal.with({ inDoubt: false });
}
