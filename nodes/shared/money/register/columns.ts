import { randomBytes } from 'node:crypto';

import type { App } from '../../transport/app';
import { today } from '../../values/day';
import { fingerprint, keysFor } from '../../values/keys';

/** Raised only when the meaning of a column changes. Rows of a later format are left alone. */
export const FORMAT = 1;

/**
 * The table's columns, which are a stored format: never rename or remove one. The checksum covers
 * them in this order.
 */
export const COLUMNS = {
	/** First, because every look-up reads it from every row. */
	key: 'string',
	uniqueReference: 'string',
	operation: 'string',
	outcome: 'string',
	paid: 'boolean',
	status: 'string',
	amount: 'number',
	currency: 'string',
	payeeName: 'string',
	accountNumber: 'string',
	fromAccountNumber: 'string',
	statementReference: 'string',
	sentAt: 'string',
	/** The day it was sent, or else the day of the last change. Periods are held against this. */
	day: 'string',
	paymentId: 'string',
	consentId: 'string',
	/** Why it was not sent or is unknown, or what a person recorded. Free to edit by hand. */
	note: 'string',
	/** When a person, or a later answer of the bank, overruled what any workflow has on record. */
	resolvedAt: 'string',
	workflowName: 'string',
	workflowId: 'string',
	executionId: 'string',
	environment: 'string',
	clientId: 'string',
	stage: 'string',
	/** A fingerprint of what must match for a second item to count as a repeat. */
	details: 'string',
	/** The first answer, encrypted: it can hold a PIN or an approval link. */
	answer: 'string',
	/** `due` until the follow-up has reported the row as final, `overdue` once it has warned of it. */
	followUp: 'string',
	checkedAt: 'string',
	/** The last event that the Nedbank Trigger gave out for this row. */
	reported: 'string',
	pageId: 'string',
	/** JSON, for what only one kind of row has. */
	extra: 'string',
	format: 'number',
	/** New with every write, so that a write can name the state that it builds on. */
	revision: 'string',
	checksum: 'string',
} as const;

export type Column = keyof typeof COLUMNS;
export const COLUMN_NAMES = Object.keys(COLUMNS) as Column[];

/**
 * How far a row has come, and the outcome that goes with it. Where a crash has left two rows for one
 * instruction, the one nearer the top of this list counts.
 */
export const STAGES = {
	/** The bank accepted it. */
	answered: 'sent',
	/** It was sent, and no clear answer came. */
	unanswered: 'unknown',
	/** Claimed by a run that is sending it, or that died doing so. */
	sending: 'unknown',
	cancelled: 'notSent',
	/** Written to an import file, which a person may or may not have given to the bank. */
	filed: 'filed',
	/** A link or a page that waits for its payer. */
	open: 'notSent',
	/** Claimed by a run that is making a link. */
	linking: 'notSent',
	/** Certainly not booked, so it may be sent. */
	free: 'notSent',
} as const;

export type Stage = keyof typeof STAGES;
export type Environment = 'test' | 'live';

interface Types {
	string: string;
	number: number;
	boolean: boolean;
}
export type Cells = { -readonly [Name in Column]: Types[(typeof COLUMNS)[Name]] | null };

/** What identifies a row, together with the credential's client ID. */
export interface RowName {
	environment: Environment;
	operation: string;
	reference: string;
}

export interface RegisterRow extends Cells {
	id: number;
	/** n8n's own column. */
	updatedAt: string;
	key: string;
	uniqueReference: string;
	operation: string;
	stage: Stage;
	outcome: (typeof STAGES)[Stage];
	/** Changed by hand. It then reads as `unanswered`, whatever it says, until a person resolves it. */
	isEdited: boolean;
}

type Derived = 'key' | 'uniqueReference' | 'operation' | 'environment' | 'clientId' | 'outcome';
type Bookkeeping = 'day' | 'format' | 'revision' | 'checksum';
export type Changes = Partial<Omit<Cells, Derived | Bookkeeping | 'stage'>> & { stage?: Stage };

export function rowKey(clientId: string, { environment, operation, reference }: RowName): string {
	return fingerprint([environment, keysFor(clientId, operation, reference).uuid]);
}

export function blankRow({ clientId }: App, name: RowName): Cells {
	const { environment, operation, reference } = name;
	return {
		...(Object.fromEntries(COLUMN_NAMES.map((column) => [column, null])) as Cells),
		key: rowKey(clientId, name),
		uniqueReference: reference,
		operation,
		environment,
		clientId,
		stage: 'free',
		paid: false,
	};
}

const CHECKED = COLUMN_NAMES.filter((column) => column !== 'note' && column !== 'checksum');

/** It notices slips, not forgery. A key from the client secret would not outlive a new secret. */
function checksumOf(cells: Cells): string {
	return fingerprint(CHECKED.map((column) => cells[column])).slice(0, 11);
}

export function newRevision(): string {
	return randomBytes(9).toString('base64url');
}

/** The cells to write for a row with these changes. */
export function revised(row: Cells, changes: Changes, revision = newRevision()): Cells {
	const cells = Object.fromEntries(
		COLUMN_NAMES.map((column) => {
			const changed = (changes as Partial<Cells>)[column];
			const value = changed === undefined ? row[column] : changed;
			return [column, typeof value === 'string' ? storable(value) : value];
		}),
	) as Cells;
	cells.outcome = STAGES[cells.stage as Stage];
	cells.day = cells.sentAt?.slice(0, 10) ?? today();
	cells.format = FORMAT;
	cells.revision = revision;
	cells.checksum = checksumOf(cells);
	return cells;
}

/** A database would refuse or alter a NUL or half a character, and the checksum would then differ. */
function storable(text: string): string {
	return Buffer.from(text).toString().replaceAll('\0', '');
}

export function readRow(cells: Cells & { id: number }): RegisterRow {
	const row = { ...cells, isEdited: false } as RegisterRow;
	if (cells.checksum === checksumOf(cells)) return row;
	return { ...row, isEdited: true, stage: 'unanswered', outcome: 'unknown', paid: false };
}

const ORDER = Object.keys(STAGES);

/** Of the rows for one instruction, the one that counts. */
export function leadingRow(rows: RegisterRow[]): RegisterRow | undefined {
	const rank = (row: RegisterRow): number => (row.isEdited ? -1 : ORDER.indexOf(row.stage));
	return [...rows].sort((a, b) => rank(a) - rank(b) || a.id - b.id)[0];
}
