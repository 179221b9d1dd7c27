import type { IExecuteFunctions } from 'n8n-workflow';

import type { Failure, ItemEnd } from '../operation/errors';
import type { ItemInput } from '../operation/input';
import { inPool } from '../operation/pool';
import type { Result, Task } from '../operation/types';
import type { Bank } from '../transport/Bank';
import { LIMITS } from '../values/limits';
import { attempt, attemptNow, badValue, runStopped, type Refusal } from '../values/refusal';
import { checkAgent, checkPaymentMaximum, checkRunMaximum } from './guardRails';
import type { Instruction, MoneyOperation } from './instruction';
import { Journal, type ReferenceState } from './journal';
import { changedDetails, Once, type Entry } from './once';
import { failureOf, outcomeSoFar, withAccountOfBatch } from './outcomes';
import { Store } from './store';

export interface Batch {
	context: IExecuteFunctions;
	bank: Bank;
	operation: MoneyOperation;
	inputs: ItemInput[];
	width: number;
}

/** One input item on its way through the money rules. */
export interface Row {
	index: number;
	input: ItemInput;
	isDryRun?: boolean;
	instruction?: Instruction;
	task?: Task;
	/** Undefined where the journal could not be read. */
	state?: ReferenceState;
	refusal?: Refusal;
	results?: Result[];
}

type Instructed = Row & { instruction: Instruction };

export const NOTHING_SENT: Partial<Failure> = {
	outcome: 'notSent',
	moneyNote: 'Nothing was sent by this run.',
};

function instructed(rows: Row[]): Instructed[] {
	return rows.filter((row): row is Instructed => row.instruction !== undefined && !row.refusal);
}

async function plan({ operation, bank }: Batch, input: ItemInput, index: number): Promise<Row> {
	const planned = await attempt(async (): Promise<Row> => {
		const work = await operation.plan(input, bank);
		const isDryRun = input.isSafetyOn('options.dryRun');
		const row = { index, input, isDryRun };
		return typeof work === 'function' ? { ...row, task: work } : { ...row, instruction: work };
	});
	return planned.ok
		? planned.value
		: { index, input, refusal: planned.refusal.with({ inDoubt: false }) };
}

/** Both rows are refused, as nothing says which of them is meant. */
function refuseSharedReferences(rows: Instructed[]): void {
	const first = new Map<string, Instructed>();
	const refuse = (row: Instructed, other: Row): void => {
		row.refusal ??= badValue(
			`'Unique Reference' "${row.instruction.reference}" is also on item ${other.index}`,
			'Give each item its own reference, or remove the copy.',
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

function checkRow(
	{ context, operation }: Batch,
	{ instruction, input, state, isDryRun }: Instructed,
): void {
	if (state === 'changed') throw changedDetails(instruction);
	if (!isDryRun) checkAgent(context, operation);
	if (state !== 'done') checkPaymentMaximum(context, input, instruction);
	if (state === 'new') instruction.checkNew?.();
}

/** Money rule 2: every row is checked before any is sent. */
async function check(batch: Batch, rows: Row[], journal: Journal): Promise<void> {
	const planned = instructed(rows);
	const states = await attempt(
		async () => await journal.survey(planned.map((row) => row.instruction)),
	);
	if (!states.ok) {
		for (const row of planned) row.refusal = states.refusal;
		return;
	}
	refuseSharedReferences(planned);
	planned.forEach((row, at) => {
		row.state = states.value[at];
		const checked = attemptNow(() => checkRow(batch, row));
		if (!checked.ok) row.refusal ??= checked.refusal.with({ inDoubt: false });
	});
	const toSend = instructed(rows).filter((row) => row.state !== 'done');
	const total = attemptNow(() =>
		checkRunMaximum(
			batch.context,
			batch.inputs[0],
			toSend.map((row) => row.instruction),
		),
	);
	if (!total.ok) for (const row of toSend) row.refusal = total.refusal.with({ inDoubt: false });
}

async function dryRun(once: Once, row: Row & Entry): Promise<Result> {
	const { instruction, state } = row;
	const isStuck = state === 'inDoubt' && !(await once.mayRepeat(instruction));
	const record = {
		status: 'DryRun',
		paid: false,
		...instruction.summary,
		request: instruction.request,
	};
	const wouldSend = state !== 'done' && !isStuck;
	return {
		simple: record,
		raw: record,
		added: { outcome: outcomeSoFar(row), repeat: state !== 'new', dryRun: true, wouldSend },
	};
}

async function carryOut(once: Once, row: Row): Promise<Result[]> {
	const { instruction, task } = row;
	if (!instruction) return task ? [await task()].flat() : [];
	const entry = row as Row & Entry;
	const result = row.isDryRun ? await dryRun(once, entry) : await once.send(entry);
	// A link moves no money, so it has no outcome.
	const outcome = instruction.repeatCheck === 'link' ? {} : { outcome: 'sent' };
	return [
		{
			...result,
			added: { uniqueReference: instruction.reference, ...outcome, repeat: false, ...result.added },
		},
	];
}

/** Runs the items of an operation that moves money, under the money rules. */
export async function sendBatch(batch: Batch): Promise<ItemEnd[]> {
	const { context, bank, inputs, width } = batch;
	if (inputs.length > LIMITS.paymentsPerRun) {
		throw badValue(
			`${inputs.length} items came in, and ${LIMITS.paymentsPerRun} is the most for one run`,
			'Put a Loop Over Items node before this one.',
		);
	}
	const rows: Row[] = [];
	for (const input of inputs) rows.push(await plan(batch, input, rows.length));
	const journal = new Journal(new Store(context));
	await check(batch, rows, journal);

	const stopAtRefusal = !context.continueOnFail();
	const ready =
		stopAtRefusal && rows.some((row) => row.refusal) ? [] : rows.filter((row) => !row.refusal);
	const once = new Once(journal, context.getWorkflow().id);
	const attempts = await inPool(ready.length, width, stopAtRefusal, async (at) => {
		bank.stopping.check();
		return await carryOut(once, ready[at]);
	});
	attempts.forEach((tried, at) => {
		if (tried?.ok) ready[at].results = tried.value;
		// Set to continue, only pressing Stop leaves an item untried, and each item needs an output.
		else ready[at].refusal = tried?.refusal ?? (stopAtRefusal ? undefined : runStopped());
	});

	const stoppedAt = stopAtRefusal ? rows.find((row) => row.refusal) : undefined;
	return rows.map((row) => {
		if (!row.refusal) return row.results && { results: row.results };
		const failure = failureOf(row, row.refusal);
		return { failure: row === stoppedAt ? withAccountOfBatch(failure, rows) : failure };
	});
}
