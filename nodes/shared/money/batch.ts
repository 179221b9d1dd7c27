import type { ItemEnd } from '../operation/errors';
import { showHint } from '../operation/hints';
import { inPool } from '../operation/pool';
import type { Result } from '../operation/types';
import { Refusal, runStopped } from '../values/refusal';
import { recordFor } from './chooseRecord';
import { HELD_IN_EDITOR, isHeldInEditor } from './editor';
import { checkAgent } from './guardRails';
import type { Instruction, MoneyOperation } from './instruction';
import { goesInGroups, Once, type Watcher } from './once';
import { OutageWatcher } from './outage';
import { failureOf, outcomeSoFar, withAccountOfBatch } from './outcomes';
import type { MoneyRecord } from './record';
import { isLinkLost, linkLost, mayRepeat, tooRiskyToRepeat } from './repeats';
import { checkRows, FEW_ROWS, planRows, ready, type Batch, type Ready, type Row } from './rows';
import { warnAboutBatch } from './warnings';

/** If n8n stops, a whole group is in doubt, so a group is what the bank takes in a few seconds. */
const GROUP = { least: 10, most: 500, ms: 3000 };

type Sendable = Row<Instruction>;

function wouldSend(record: MoneyRecord, { instruction, known }: Ready<Instruction>): boolean {
	return known.state === 'inDoubt' ? mayRepeat(record, instruction, known) : known.state === 'new';
}

function dryRun(record: MoneyRecord, row: Ready<Instruction>, note?: string): Result {
	const { summary, request, reference } = row.instruction;
	const item = { status: 'DryRun', paid: false, ...summary, request };
	const added = {
		uniqueReference: reference,
		outcome: outcomeSoFar(row),
		repeat: row.known.state !== 'new',
		dryRun: true,
		wouldSend: wouldSend(record, row),
		...(note && { note }),
	};
	return { simple: item, raw: item, added };
}

async function carryOut(once: Once, row: Sendable): Promise<Result[]> {
	if (row.task) return [await row.task()].flat();
	const { reference, repeatCheck } = row.instruction as Instruction;
	const result = await once.send(row as Ready<Instruction>);
	// A link moves no money, so it has no outcome.
	const outcome = repeatCheck === 'link' ? {} : { outcome: 'sent' };
	const added = { uniqueReference: reference, ...outcome, repeat: false, ...result.added };
	return [{ ...result, added }];
}

/** Gives each row that it reaches its results or its refusal. */
async function sendRows(
	{ context, bank, width }: Batch,
	record: MoneyRecord,
	watcher: Watcher,
	rows: Sendable[],
): Promise<void> {
	const stopAtRefusal = !context.continueOnFail();
	let isStopped = false;
	// The record's calls are left out: they cost the same for any size of group.
	let sendingMs = 0;
	const sendGroup = async (group: Sendable[]): Promise<void> => {
		if (isStopped) return;
		await Once.during(record, ready(group), watcher, async (once) => {
			const startedAt = performance.now();
			const attempts = await inPool(group.length, width, stopAtRefusal, async (at) => {
				bank.stopping.check();
				return await carryOut(once, group[at]);
			});
			sendingMs = performance.now() - startedAt;
			attempts.forEach((tried, at) => {
				if (tried?.ok) group[at].results = tried.value;
				else group[at].refusal = tried?.refusal;
			});
			isStopped ||= bank.stopping.stopped || (stopAtRefusal && group.some((row) => row.refusal));
		});
	};
	const mayGroup = rows.every(({ instruction }) => instruction && goesInGroups(instruction));
	if (!mayGroup || rows.length <= FEW_ROWS) {
		await inPool(rows.length, width, false, async (at) => await sendGroup([rows[at]]));
		return;
	}
	const least = Math.max(GROUP.least, width);
	for (let from = 0, size = least; from < rows.length;) {
		await sendGroup(rows.slice(from, from + size));
		from += size;
		const inTime = Math.floor((size * GROUP.ms) / (sendingMs + 1));
		size = Math.max(least, Math.min(GROUP.most, inTime));
	}
}

/** The bank shows a voucher or a PIN once, and n8n drops the output of a node that throws. */
function holdsCash({ instruction, results }: Row): boolean {
	const { pin, voucher } = results?.[0]?.simple ?? {};
	return instruction?.isCash === true && Boolean(pin ?? voucher);
}

function endsOf({ context }: Batch, record: MoneyRecord, rows: Row[]): ItemEnd[] {
	const stoppedAt = context.continueOnFail() ? undefined : rows.find((row) => row.refusal);
	const keepsCash = stoppedAt !== undefined && rows.some(holdsCash);
	if (keepsCash) {
		const message = `The run stopped at item ${stoppedAt.index}: ${stoppedAt.refusal?.message}. The node carried on only so that what was already bought is not lost. It comes first in the output, and each other row follows with its 'error'.`;
		showHint(context, message, 'danger');
	}
	const unreached = stoppedAt
		? new Refusal('cancelled', `The run stopped at item ${stoppedAt.index}`, 'Run it again.')
		: runStopped();
	return rows.map((row) => {
		if (row.results) return { results: row.results, mustBeOutput: keepsCash && holdsCash(row) };
		if (stoppedAt && !keepsCash && !row.refusal) return undefined;
		const failure = failureOf(record, row, row.refusal ?? unreached);
		return { failure: row === stoppedAt ? withAccountOfBatch(failure, rows) : failure };
	});
}

/** Runs the items of an operation that moves money, under the money rules. */
export async function sendBatch(batch: Batch, operation: MoneyOperation): Promise<ItemEnd[]> {
	const { context, bank } = batch;
	const rows = await planRows<Instruction>(
		batch,
		async (input) => await operation.plan(input, bank),
	);
	const isHeld = isHeldInEditor(context, operation);
	if (isHeld) for (const row of rows) row.isDryRun = true;
	const record = recordFor(batch);
	await checkRows(batch, record, rows, {
		counts: ({ known }) => known.state === 'new' || known.state === 'inDoubt',
		check(row) {
			if (row.isDryRun) return;
			checkAgent(context, operation);
			const isStuck = row.known.state === 'inDoubt' && !wouldSend(record, row);
			if (isStuck) throw tooRiskyToRepeat(row.instruction);
			// Version 1 gives an item without a link.
			const isLost = row.input.version > 1 && isLinkLost(row.instruction, row.known);
			if (isLost) throw linkLost(row.instruction);
		},
	});

	const watcher = new OutageWatcher(context);
	if (context.continueOnFail() || !rows.some((row) => row.refusal)) {
		const note = isHeld ? HELD_IN_EDITOR : undefined;
		for (const row of ready(rows)) if (row.isDryRun) row.results = [dryRun(record, row, note)];
		const toSend = rows.filter((row) => !row.refusal && !row.results);
		await sendRows(batch, record, watcher, toSend);
	}
	await record.close?.();
	if (isHeld) showHint(context, HELD_IN_EDITOR);
	warnAboutBatch(context, record, rows, watcher.unrecorded);
	return endsOf(batch, record, rows);
}
