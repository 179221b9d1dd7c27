import type { ItemEnd } from '../operation/errors';
import { showHint } from '../operation/hints';
import { inPool } from '../operation/pool';
import type { Result } from '../operation/types';
import { Refusal, runStopped } from '../values/refusal';
import type { Instruction, MoneyOperation } from './instruction';
import { goesInGroups, Once, type Sending } from './once';
import { failureOf, outcomeSoFar, withAccountOfBatch } from './outcomes';
import { outcomeOf } from './payment';
import type { MoneyRecord } from './records';
import {
	checkRows,
	claimantOf,
	FEW_ROWS,
	planRows,
	ready,
	recordOf,
	stoppedAt,
	stoppingRow,
	type Batch,
	type Ready,
	type Row,
} from './rows';
import { HELD_IN_EDITOR, isHeldInEditor } from './rules/editor';
import { checkAgent } from './rules/guardRails';
import { OutageWatcher } from './rules/outage';
import { claimed, isLinkLost, linkLost, type Claimant } from './rules/repeats';
import { warnAboutBatch } from './warnings';

/** If n8n stops, a whole group is in doubt, so a group is what the bank takes in a few seconds. */
const GROUP = { least: 10, most: 500, ms: 3000 };

type Sendable = Row<Instruction>;

/** Sent, filed or linked before, so that it is answered from the record. */
function isRepeat({ payment }: Ready<Instruction>): boolean {
	return outcomeOf(payment) === 'sent' || payment.stage === 'filed' || payment.stage === 'open';
}

function obstacleTo(
	claimant: Claimant,
	{ instruction, payment }: Ready<Instruction>,
): Refusal | undefined {
	const claim = claimed(claimant, instruction, payment);
	return claim instanceof Refusal ? claim : undefined;
}

function dryRun(claimant: Claimant, row: Ready<Instruction>, note?: string): Result {
	const { summary, request, reference } = row.instruction;
	const item = { status: 'DryRun', paid: false, ...summary, request };
	const added = {
		uniqueReference: reference,
		outcome: outcomeSoFar(row),
		repeat: row.payment.stage !== 'free',
		dryRun: true,
		wouldSend: !obstacleTo(claimant, row),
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
	sending: Sending,
	rows: Sendable[],
): Promise<void> {
	const stopAtRefusal = !context.continueOnFail();
	let isStopped = false;
	// The record's calls are left out: they cost the same for any size of group.
	let sendingMs = 0;
	const sendGroup = async (group: Sendable[]): Promise<void> => {
		if (isStopped) return;
		await Once.during(sending, ready(group), async (once) => {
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

function endsOf({ context }: Batch, record: MoneyRecord, rows: Row[], bad?: Row): ItemEnd[] {
	const stopper = context.continueOnFail() ? undefined : rows.find((row) => row.refusal);
	const keepsCash = stopper !== undefined && rows.some(holdsCash);
	if (keepsCash) {
		const message = `The run stopped at item ${stopper.index}: ${stopper.refusal?.message}. The node carried on only so that what was already bought is not lost. It comes first in the output, and each other row follows with its 'error'.`;
		showHint(context, message, 'danger');
	}
	const cause = stopper ?? bad;
	const unreached = cause ? stoppedAt(cause) : runStopped();
	return rows.map((row) => {
		if (row.results) return { results: row.results, mustBeOutput: keepsCash && holdsCash(row) };
		if (stopper && !keepsCash && !row.refusal) return undefined;
		const failure = failureOf(record, row, row.refusal ?? unreached);
		return { failure: row === stopper ? withAccountOfBatch(failure, rows) : failure };
	});
}

/** Runs the items of an operation that moves money, under the money rules. */
export async function sendBatch(batch: Batch, operation: MoneyOperation): Promise<ItemEnd[]> {
	const { context, bank } = batch;
	const rows = await planRows<Instruction>(batch, async (input) => {
		const planned = await operation.plan(input, bank);
		bank.app.needBank();
		return planned;
	});
	const isHeld = isHeldInEditor(context, operation);
	if (isHeld) for (const row of rows) row.isDryRun = true;
	const record = recordOf(batch);
	const claimant = claimantOf(batch, record);
	await checkRows(batch, record, rows, {
		counts: (row) => !isRepeat(row),
		check(row) {
			if (row.isDryRun) return;
			checkAgent(context, operation);
			const obstacle = isRepeat(row) ? undefined : obstacleTo(claimant, row);
			if (obstacle) throw obstacle;
			// Version 1 gives an item without a link.
			const isLost = row.input.version > 1 && isLinkLost(row.instruction, row.payment);
			if (isLost) throw linkLost(row.instruction);
		},
	});

	const watcher = new OutageWatcher(context);
	const bad = stoppingRow(batch, rows);
	if (!bad) {
		const note = isHeld ? HELD_IN_EDITOR : undefined;
		for (const row of ready(rows)) if (row.isDryRun) row.results = [dryRun(claimant, row, note)];
		const toSend = rows.filter((row) => !row.refusal && !row.results);
		await sendRows(batch, { record, claimant, watcher }, toSend);
	}
	await record.close?.();
	if (isHeld) showHint(context, HELD_IN_EDITOR);
	warnAboutBatch(context, record, rows, watcher.unrecorded);
	return endsOf(batch, record, rows, bad);
}
