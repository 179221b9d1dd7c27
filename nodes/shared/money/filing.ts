import { toggle } from '../descriptions/fields';
import type { ItemEnd } from '../operation/errors';
import { showHint } from '../operation/hints';
import type { Result } from '../operation/types';
import { attempt } from '../values/refusal';
import { recordFor } from './chooseRecord';
import type { FileLine, FileOperation, Filing } from './instruction';
import { failureOf, outcomeSoFar, withAccountOfBatch } from './outcomes';
import { entryOf, type Ending, type MoneyRecord, type Seen } from './record';
import { checkRows, planRows, ready, type Batch, type Ready, type Row } from './rows';
import { inTurnFor } from './turns';
import { named } from './warnings';

/* Payments that go into one file for a person to import, under the same rules as those we send. */

export const fileAgainOption = toggle({
	label: 'Include Rows Filed Before',
	name: 'fileAgain',
	description:
		'Whether to write rows that an earlier file already holds. Use it only if that file was lost or not imported: importing both pays twice.',
});

type Filed = FileLine<unknown> & { repeatCheck: 'none' };
type Line = Ready<Filed>;

function goesIn({ known, input }: Line): boolean {
	return known.state === 'new' || (known.state === 'filed' && input.isOn('options.fileAgain'));
}

async function write(
	operation: FileOperation,
	rows: Line[],
	lines: Line[],
	isDryRun: boolean,
): Promise<Result> {
	const written = new Set(lines);
	const leftOut = rows
		.filter((row) => !written.has(row))
		.map((row) => ({ uniqueReference: row.instruction.reference, outcome: outcomeSoFar(row) }));
	const filing = { lines: lines.map((row) => row.instruction), leftOut, isDryRun };
	const result = await operation.write(filing as Filing<unknown>, rows[0].input);
	const isFiled = !isDryRun && lines.length > 0;
	const added = {
		...result.added,
		...(isFiled && { outcome: 'filed' }),
		...(isDryRun && { dryRun: true }),
		paid: false,
		leftOut,
	};
	return { ...result, added, binary: isFiled ? result.binary : undefined };
}

/** The file is given out only once the record holds its rows, or they could also go as transfers. */
async function claimAndWrite(
	operation: FileOperation,
	record: MoneyRecord,
	rows: Line[],
): Promise<Result> {
	const wanted = rows.filter(goesIn);
	const entries = wanted.map(({ instruction }) => entryOf(instruction));
	const claims = await record.claim(wanted.map(({ known }, at) => ({ entry: entries[at], known })));
	const won: Seen[] = [];
	claims.forEach(({ isWon, known }, at) => {
		if (isWon) won.push({ entry: entries[at], known });
		else wanted[at].known = known;
	});
	const lines = wanted.filter((_row, at) => claims[at].isWon);
	const written = await attempt(async () => await write(operation, rows, lines, false));
	await record.settle(
		won.map((seen): Ending => ({ ...seen, state: written.ok ? 'filed' : seen.known.state })),
	);
	if (!written.ok) throw written.refusal;
	return written.value;
}

function warnAboutFile({ context }: Batch, record: MoneyRecord, { added }: Result): void {
	const leftOut = added?.leftOut as Filing<unknown>['leftOut'];
	const reasons = {
		sent: 'already sent',
		unknown: 'an earlier try may have been booked, so look at the statement',
		filed:
			"already in an earlier file. If that was never imported, turn on 'Include Rows Filed Before'",
	};
	for (const [outcome, reason] of Object.entries(reasons)) {
		const references = leftOut.flatMap((one) =>
			one.outcome === outcome ? [one.uniqueReference] : [],
		);
		if (references.length > 0) showHint(context, `Left out ${named(references)}: ${reason}.`);
	}
	const aboutRecord = record.warning?.();
	if (aboutRecord) showHint(context, aboutRecord);
}

/** Runs the items of an operation that writes one file. The first good row gets the output. */
export async function fileBatch(batch: Batch, operation: FileOperation): Promise<ItemEnd[]> {
	const { context, bank } = batch;
	const rows: Array<Row<Filed>> = await planRows<Filed>(batch, (input) => ({
		...operation.plan(input, bank),
		repeatCheck: 'none',
	}));
	const record = recordFor(batch);
	await checkRows(batch, record, rows, { counts: goesIn });

	const stopAtRefusal = !context.continueOnFail();
	const good = stopAtRefusal && rows.some((row) => row.refusal) ? [] : ready(rows);
	let file: Result | undefined;
	if (good.length > 0) {
		const references = good.map((row) => row.instruction);
		const written = await attempt(async () =>
			good.some((row) => row.isDryRun)
				? await write(operation, good, good.filter(goesIn), true)
				: await inTurnFor(references, async () => await claimAndWrite(operation, record, good)),
		);
		if (written.ok) warnAboutFile(batch, record, (file = written.value));
		else for (const row of good) row.refusal = written.refusal;
	}
	await record.close?.();
	const stoppedAt = stopAtRefusal ? rows.find((row) => row.refusal) : undefined;
	return rows.map((row) => {
		if (row.refusal) {
			const failure = failureOf(record, row, row.refusal);
			return { failure: row === stoppedAt ? withAccountOfBatch(failure, rows) : failure };
		}
		if (!file || row !== good[0]) return { results: [] };
		return { results: [file], sources: good.map(({ index }) => index), mustBeOutput: true };
	});
}
