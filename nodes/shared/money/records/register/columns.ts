import { randomBytes } from 'node:crypto';

import { fingerprint } from '../../../values/keys';

/** Raised with any new meaning. A release that meets a row of a later format stops. */
export const FORMAT = 2;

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
	/** The user's own, and free to edit by hand. Format 1 also kept reasons and mismatches here. */
	note: 'string',
	resolvedAt: 'string',
	workflowName: 'string',
	workflowId: 'string',
	executionId: 'string',
	environment: 'string',
	clientId: 'string',
	stage: 'string',
	/** The payment's claim, which holds under any client ID. In format 1, the digest of its terms. */
	details: 'string',
	/** The first answer, encrypted: it can hold a PIN or an approval link. */
	answer: 'string',
	followUp: 'string',
	checkedAt: 'string',
	reported: 'string',
	pageId: 'string',
	/** JSON, for all that has no column. In format 1, only a payment page. */
	extra: 'string',
	format: 'number',
	/** New with every write, so that a write can name the state that it builds on. */
	revision: 'string',
	checksum: 'string',
} as const;

export type Column = keyof typeof COLUMNS;
export const COLUMN_NAMES = Object.keys(COLUMNS) as Column[];

interface Types {
	string: string;
	number: number;
	boolean: boolean;
}
export type Cells = { -readonly [Name in Column]: Types[(typeof COLUMNS)[Name]] | null };

/** A row as n8n gives it. */
export interface Row extends Cells {
	id: number;
	/** n8n's own column. */
	updatedAt: string;
	key: string;
	uniqueReference: string;
	operation: string;
	revision: string;
	/** Its checksum does not fit, so it was changed by hand. */
	isEdited: boolean;
}

/** The `stage` of a row that is no payment. */
export const ENTRY = 'entry';

const CHECKED = COLUMN_NAMES.filter((column) => column !== 'note' && column !== 'checksum');

/** It notices slips, not forgery. A key from the client secret would not outlive a new secret. */
export function checksumOf(cells: Cells): string {
	return fingerprint(CHECKED.map((column) => cells[column])).slice(0, 11);
}

export function newRevision(): string {
	return randomBytes(9).toString('base64url');
}

/** The cells to write. Those that are not given are empty. */
export function revised(given: Partial<Cells>, revision = newRevision()): Cells {
	const cells = Object.fromEntries(
		COLUMN_NAMES.map((column) => {
			const value = given[column] ?? null;
			return [column, typeof value === 'string' ? storable(value) : value];
		}),
	) as Cells;
	cells.format = FORMAT;
	cells.revision = revision;
	cells.checksum = checksumOf(cells);
	return cells;
}

/** A database would refuse or alter a NUL or half a character, and the checksum would then differ. */
function storable(text: string): string {
	return Buffer.from(text).toString().replaceAll('\0', '');
}

export function readRow(cells: Cells & { id: number }): Row {
	return { ...cells, isEdited: cells.checksum !== checksumOf(cells) } as Row;
}
