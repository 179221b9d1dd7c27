import { RESOLVED, TRANSFER, type Payment, type Sighting } from '../../money/payment';
import { claimLine, sharesOf, type Register } from '../../money/records';
import { fileText } from '../../values/bankText';
import { dayAt } from '../../values/day';
import { groupBy } from '../../values/groups';
import { centsOf } from '../../values/writtenAmount';
import { SEND_VOUCHER } from '../vouchers';
import type { Line } from './lines';
import {
	matchStatement,
	type Finding,
	type Payment as ToMatch,
	type Stray,
	type Used,
} from './match';

/* Holds a statement against the register, for Reconcile and for the follow-up. */

const HAS_LEFT = ['filed', 'answered', 'unanswered', 'cleared', 'returned'];

export interface Examined {
	findings: Map<Payment, Finding>;
	strays: Array<Stray<Payment>>;
	/** Debits of payments that the register has as not sent, or as still being sent. */
	unexpected: Array<{ payment: Payment; line: Line }>;
}

/** A payment from our own account that has left, or may have. */
export function isDebited({ operation, amount, sentAt, stage, isEdited }: Payment): boolean {
	const isOurs = operation === TRANSFER || operation === SEND_VOUCHER;
	return isOurs && Boolean(amount && sentAt) && HAS_LEFT.includes(stage) && !isEdited;
}

/** It was claimed once, and nothing says that it left. A person may be wrong about that, or a run have died. */
function isThoughtUnsent({
	operation,
	amount,
	stage,
	attempt,
	history,
	isEdited,
}: Payment): boolean {
	const isOurs = operation === TRANSFER || operation === SEND_VOUCHER;
	const isUnsent = stage === 'sending' || (['free', 'cancelled'].includes(stage) && attempt === 0);
	return isOurs && Boolean(amount) && isUnsent && history.length > 0 && !isEdited;
}

/** It came back by a person's word, and is still part of the one sum that its file was debited as. */
function isStillInFile({ status, file }: Payment): boolean {
	return status === RESOLVED.returned && Boolean(file?.id);
}

function toMatch(row: Payment): ToMatch & { row: Payment } {
	const claim = row.history.findLast(({ event }) => event === 'send' || event === 'reserve');
	return {
		row,
		cents: centsOf(Number(row.amount)),
		day: row.sentAt?.slice(0, 10) ?? dayAt((claim ?? row.history[0]).at),
		// A practice file names the practice bank's account, whatever the step did.
		fromAccountNumber: row.file?.isPractice ? null : row.fromAccountNumber,
		texts: textsOf(row),
		fileId: row.file?.id,
		clearedOn: row.debit?.date,
	};
}

export function sightingOf({ key, day, cents }: Line): Sighting {
	return { transactionId: key, date: day, amount: cents / 100 };
}

/** A payee's reference can be the same every month, so a run's payment is known by its own alone. */
function textsOf({ reference, description, statementReference, runId }: Payment): string[] {
	const given = [reference, description, statementReference].flatMap((text) => text ?? []);
	const texts = runId && description ? given.slice(0, 2) : given;
	return [...new Set([...texts, ...texts.map(fileText)])].filter(Boolean);
}

export function isBatchDebit({ amount }: Payment, debit: Sighting): boolean {
	return debit.amount !== -Number(amount);
}

/** A payment that goes again is a new owner, so the lines of its earlier try stay taken. */
function tryOf({ key, attempt }: Payment): string {
	return attempt > 0 ? `${key} ${attempt}` : String(key);
}

function ownerOf(payment: Payment, line: Sighting): string {
	const isBatch = line.amount < 0 && isBatchDebit(payment, line);
	return isBatch ? `file ${payment.file?.id}` : tryOf(payment);
}

function usedBy(payment: Payment): Used[] {
	return [payment.debit, payment.credit].flatMap((line) => {
		if (!line) return [];
		const texts = line.amount < 0 && isBatchDebit(payment, line) ? [] : textsOf(payment);
		return { key: String(line.transactionId), day: line.date, cents: centsOf(line.amount), texts };
	});
}

/** Lines that a payment has claimed and no longer shows, as when it was resolved and sent again. */
async function takenOf(register: Register, rows: Payment[], lines: Line[]): Promise<Used[]> {
	const owners = new Set(rows.flatMap((row) => [tryOf(row), `file ${row.file?.id}`]));
	const taken: Used[] = [];
	for (const environment of new Set(rows.map((row) => row.environment))) {
		const shares = await sharesOf(register, environment, lines.map(sightingOf));
		const isTaken = (at: number) => Object.keys(shares[at]).some((owner) => !owners.has(owner));
		for (const line of lines.filter((_line, at) => isTaken(at))) taken.push({ ...line, texts: [] });
	}
	return taken;
}

/** Writes nothing. `known` are the register's rows that the statement may be about. */
export async function examine(
	register: Register,
	known: Payment[],
	lines: Line[],
): Promise<Examined> {
	const rows = known.filter(isDebited);
	const payments = [...rows, ...known.filter(isStillInFile)].map(toMatch);
	const used = [...(await takenOf(register, rows, lines)), ...rows.flatMap(usedBy)];
	const matched = matchStatement(lines, payments, used, known.flatMap(textsOf));
	const findings = new Map(
		[...matched.findings].flatMap(([{ row }, finding]) =>
			isDebited(row) ? [[row, finding] as const] : [],
		),
	);

	// A person who recorded a return claimed no line, so that line is not taken for the next try's.
	for (const [{ history }, finding] of findings) {
		const cameBack = history.findLast(({ status }) => status === RESOLVED.returned);
		if (cameBack && finding.credit && finding.credit.day <= dayAt(cameBack.at))
			Object.assign(finding, { credit: undefined, candidates: [finding.credit] });
	}

	// A step that stopped half way through a file's one debit has left the rest of it open.
	const byKey = new Map(lines.map((line) => [line.key, line]));
	for (const inFile of groupBy(rows, ({ file }) => file?.id || undefined).values()) {
		const done = inFile.find((row) => row.file?.id && row.debit && isBatchDebit(row, row.debit));
		const debit = byKey.get(String(done?.debit?.transactionId));
		for (const row of debit ? inFile.filter((one) => !one.debit) : [])
			Object.assign(findings.get(row)!, { debit, batchOf: inFile.length, candidates: [] });
	}
	const strays = matched.strays.map((stray) => ({
		...stray,
		repeats: stray.repeats?.map(({ row }) => row),
	}));

	// These get only the lines that are left, as a later payment of the same bills looks just like them.
	const explained = [...matched.findings.values()].flatMap(({ debit }) =>
		debit ? { ...debit, texts: [] } : [],
	);
	const unsent = known.filter(isThoughtUnsent).map(toMatch);
	const unexpected = [...matchStatement(lines, unsent, [...used, ...explained]).findings].flatMap(
		([{ row }, { debit }]) => (debit ? { payment: row, line: debit } : []),
	);
	return { findings, strays, unexpected };
}

/** Gives the line to this payment, or its file. False if another has it. */
export async function claim(register: Register, payment: Payment, line: Line): Promise<boolean> {
	const sighting = sightingOf(line);
	return await claimLine(register, payment.environment, sighting, ownerOf(payment, sighting));
}
