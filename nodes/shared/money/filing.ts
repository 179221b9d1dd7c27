import { randomBytes } from 'node:crypto';

import { toggle } from '../descriptions/fields';
import type { ItemEnd } from '../operation/errors';
import { showHint } from '../operation/hints';
import type { Result } from '../operation/types';
import { instantOf, today } from '../values/day';
import { attempt, Refusal } from '../values/refusal';
import { particularsOf, type FileLine, type FileOperation, type Filing } from './instruction';
import { next, type Step } from './lifecycle';
import { environmentOfFiles } from './live';
import { failureOf, withAccountOfBatch } from './outcomes';
import { outcomeOf, type Payment } from './payment';
import { entryOf, type Ending, type MoneyRecord } from './records';
import {
	checkRows,
	planRows,
	ready,
	recordOf,
	stoppedAt,
	stoppingRow,
	type Batch,
	type Ready,
	type Row,
} from './rows';
import { refusalOfClaim } from './rules/repeats';
import { inTurnFor } from './turns';
import { named } from './warnings';

/* Payments that go into one file for a person to import, under the same rules as those we send. */

export const fileAgainOption = toggle({
	label: 'Include Rows Filed Before',
	name: 'fileAgain',
	description:
		'Whether to write the rows of the last earlier file again. Use it only if that file was lost or not imported: importing both pays twice. Without the payment register, it brings back the rows of every earlier file.',
});

type Filed = FileLine<unknown> & { repeatCheck: 'none' };
type Line = Ready<Filed>;

/** A claim that is lost to a run which then gives it up can be tried again. */
const MOST_ROUNDS = 5;

/** One file in the making. */
interface Making {
	batch: Batch;
	operation: FileOperation;
	record: MoneyRecord;
	id: string;
	/** The earlier file whose rows may go in again. */
	again?: string;
}

export function newFileId(): string {
	return `F${today().replaceAll('-', '')}-${randomBytes(4).toString('hex').toUpperCase()}`;
}

/** Release 0.2.0 kept only the execution that made a file, and the workflow's own record keeps nothing. */
function fileOf({ file, executionId, sentAt }: Payment): string {
	return file?.id || `${executionId} ${executionId ? '' : sentAt}`;
}

function filedAt({ history, sentAt }: Payment): number {
	return history.findLast(({ event }) => event === 'reserve')?.at ?? instantOf(sentAt) ?? 0;
}

/** A sheet that keeps its old rows holds those of many files, and only the last can have been lost. */
function lastFileIn(rows: Line[]): string | undefined {
	const filed = rows
		.map(({ payment }) => payment)
		.filter(({ stage, runId }) => stage === 'filed' && !runId);
	const [last] = filed.sort((a, b) => filedAt(b) - filedAt(a));
	return last && fileOf(last);
}

function reserved(making: Making, { instruction, payment, input }: Line, line?: string): Step {
	const { batch, id } = making;
	const { isPractice } = instruction;
	return next(payment, {
		type: 'reserve',
		at: Date.now(),
		by: batch.context.getWorkflow().name,
		detail: `Import file ${id}`,
		particulars: particularsOf(instruction),
		clientId: batch.bank.app.clientId,
		holdId: id,
		file: { id, line, ...(isPractice && { isPractice }) },
		again:
			payment.stage === 'filed' &&
			input.isOn('options.fileAgain') &&
			fileOf(payment) === making.again,
	});
}

async function write(
	making: Making,
	rows: Line[],
	lines: Line[],
	isDryRun: boolean,
): Promise<Result> {
	const written = new Set(lines);
	const leftOut = rows
		.filter((row) => !written.has(row))
		.map(({ instruction: { reference, payeeName = null, amount = null }, payment }) => {
			// Another run has just taken it for a file of its own, which it may or may not give out.
			const outcome = outcomeOf(payment) === 'notSent' ? 'unknown' : outcomeOf(payment);
			return { uniqueReference: reference, outcome, payeeName, amount };
		});
	const filing = {
		lines: lines.map((row) => row.instruction),
		filedBefore: lines
			.filter(({ payment }) => payment.stage === 'filed')
			.map((row) => row.instruction),
		leftOut,
		isDryRun,
	};
	const result = await making.operation.write(filing as Filing<unknown>, rows[0].input);
	const isFiled = !isDryRun && lines.length > 0;
	const added = {
		...result.added,
		...(isFiled && { outcome: 'filed' }),
		...(isFiled && making.record.register && { fileId: making.id }),
		...(isDryRun && { dryRun: true }),
		paid: false,
		leftOut,
		filedBefore: filing.filedBefore.map(({ reference }) => reference),
	};
	return { ...result, added, binary: isFiled ? result.binary : undefined };
}

/** Fills `won` as it goes, so that the caller can give the claims up if a call is refused. */
async function reserve(making: Making, rows: Line[], won: Map<Line, Payment>): Promise<void> {
	const { operation, record, id } = making;
	for (let round = 0; round < MOST_ROUNDS; round++) {
		const moves = rows.flatMap((row) => {
			const { instruction, payment: from } = row;
			if (won.has(row) || from.obstacle) return [];
			const step = reserved(making, row, operation.textOf(instruction.line, rows[0].input));
			return step.ok ? [{ row, entry: entryOf(instruction), from, to: step.payment }] : [];
		});
		if (moves.length === 0) return;
		if (round === 0) await record.openHold?.(id);
		const claims = await record.claim(moves);
		moves.forEach(({ row }, at) => {
			if (claims[at].isWon) won.set(row, claims[at].payment);
			else row.payment = claims[at].payment;
		});
	}
}

/** The file is given out only once the record holds its rows, or they could also go as transfers. */
async function reserveAndWrite(making: Making, rows: Line[]): Promise<Result> {
	const { batch, operation, record, id } = making;
	const won = new Map<Line, Payment>();
	const made = await attempt(async () => {
		await reserve(making, rows, won);
		const lines = rows.filter((row) => won.has(row));
		const result = await write(making, rows, lines, false);
		if (lines.length === 0) return result;
		const about = {
			fileName: result.simple.fileName,
			environment: environmentOfFiles(batch.bank.app),
			headings: operation.textOf(undefined, rows[0].input),
			references: lines.map(({ instruction }) => instruction.reference),
		};
		const committed = await attempt(async () => (await record.commitHold?.(id, about)) ?? true);
		if (committed.ok && committed.value) return result;
		if (committed.ok)
			throw new Refusal(
				'unavailable',
				'No file was made: this run was held up, and another took its rows',
				'Run it again.',
			);
		const { kind, message, advice } = committed.refusal;
		const ifLeftOut =
			"If the next run leaves these rows out as filed, turn on 'Include Rows Filed Before' for it.";
		throw new Refusal(kind, message, `No file was given out. ${advice} ${ifLeftOut}`);
	});
	const endings = [...won].map(([{ instruction }, claim]): Ending => {
		return { entry: entryOf(instruction), claim, event: { type: made.ok ? 'commit' : 'release' } };
	});
	// The hold has decided. Rows that cannot be written now are read as it says.
	if (endings.length > 0) await attempt(async () => await record.settle(endings));
	if (!made.ok) throw made.refusal;
	return made.value;
}

function warnAboutFile({ context }: Batch, record: MoneyRecord, { added }: Result): void {
	const leftOut = added?.leftOut as Filing<unknown>['leftOut'];
	const reasons = {
		sent: 'already sent',
		unknown: 'an earlier try may have been booked, so look at the statement',
		filed: record.register
			? 'already in an earlier file. If that was lost, Import File → Get gives it again'
			: "already in an earlier file. If that was never imported, turn on 'Include Rows Filed Before'",
	};
	for (const [outcome, reason] of Object.entries(reasons)) {
		const references = leftOut.flatMap((one) =>
			one.outcome === outcome ? [one.uniqueReference] : [],
		);
		if (references.length > 0) showHint(context, `Left out ${named(references)}: ${reason}.`);
	}
	const filedBefore = added?.filedBefore as string[];
	if (filedBefore.length > 0) {
		const message = `This file holds ${named(filedBefore)} again. If the earlier file was imported, this one pays them twice.`;
		showHint(context, message, 'danger');
	}
	const aboutRecord = record.warning?.();
	if (aboutRecord) showHint(context, aboutRecord);
}

/** Runs the items of an operation that writes one file. The first good row gets the output. */
export async function fileBatch(batch: Batch, operation: FileOperation): Promise<ItemEnd[]> {
	const { context, bank } = batch;
	const side = { isLive: environmentOfFiles(bank.app) === 'live', isPractice: bank.app.isPractice };
	const rows: Array<Row<Filed>> = await planRows<Filed>(batch, (input) => ({
		...operation.plan(input, bank),
		repeatCheck: 'none',
	}));
	for (const row of rows) {
		row.identity &&= { ...row.identity, ...side };
		row.instruction &&= { ...row.instruction, ...side };
		// A file has no keys at the bank, so no attempt needs others.
		row.plan = undefined;
	}
	const record = recordOf(batch);
	const making: Making = { batch, operation, record, id: newFileId() };
	const goesIn = (row: Line): boolean => {
		making.again ??= lastFileIn(ready(rows)) ?? '';
		return reserved(making, row).ok;
	};
	await checkRows(batch, record, rows, {
		counts: goesIn,
		check({ instruction, payment }) {
			if (outcomeOf(payment) === 'notSent' && payment.stage !== 'free')
				throw refusalOfClaim(instruction, payment, 'wrongStage');
		},
	});

	const bad = stoppingRow(batch, rows);
	const good = bad ? [] : ready(rows);
	let file: Result | undefined;
	if (good.length > 0) {
		const references = good.map((row) => row.instruction);
		const written = await attempt(async () =>
			good.some((row) => row.isDryRun)
				? await write(making, good, good.filter(goesIn), true)
				: await inTurnFor(references, async () => await reserveAndWrite(making, good)),
		);
		if (written.ok) warnAboutFile(batch, record, (file = written.value));
		else for (const row of good) row.refusal = written.refusal;
	}
	await record.close?.();
	const stopper = context.continueOnFail() ? undefined : rows.find((row) => row.refusal);
	return rows.map((row) => {
		const refusal = row.refusal ?? (bad && !stopper ? stoppedAt(bad) : undefined);
		if (refusal) {
			const failure = failureOf(record, row, refusal);
			return { failure: row === stopper ? withAccountOfBatch(failure, rows) : failure };
		}
		if (!file || row !== good[0]) return { results: [] };
		return { results: [file], sources: good.map(({ index }) => index), mustBeOutput: true };
	});
}
