import type { Result } from '../../../operation/types';
import type { App } from '../../../transport/app';
import { seal, unseal } from '../../../transport/sealing';
import { instantOf, today } from '../../../values/day';
import { isPaid, isTurnedDown } from '../../../values/paymentStatus';
import { attemptNow } from '../../../values/refusal';
import { MISMATCH } from '../../answer';
import { restored } from '../../lifecycle';
import {
	makesLink,
	outcomeOf,
	TRANSFER,
	type Facts,
	type Happening,
	type Page,
	type Payment,
	type PaymentName,
	type Stage,
} from '../../payment';
import { claimOf } from './claims';
import type { Cells, Row } from './columns';

/* A payment as the cells of a row, and back. Both ways are a stored format. */

const IN_COLUMNS = [
	...['paid', 'status', 'amount', 'currency', 'payeeName', 'accountNumber'],
	...['fromAccountNumber', 'statementReference', 'sentAt', 'paymentId', 'consentId', 'note'],
	...['resolvedAt', 'workflowName', 'workflowId', 'executionId', 'clientId', 'followUp'],
	...['checkedAt', 'reported', 'pageId'],
] as Array<keyof Payment & keyof Cells>;

const IN_EXTRA = [
	...['sequence', 'digest', 'branchCode', 'description', 'mismatch', 'reason', 'attempt'],
	...['replaced', 'undoings', 'page', 'file', 'holdId', 'runId', 'partOf', 'debit', 'credit'],
	...['more', 'before', 'undoes', 'keyForm'],
] as Array<keyof Payment>;

type Kept = Partial<Omit<Payment, 'stage'>>;
type Told = [
	at: number,
	event: string,
	stage: Stage,
	status: string | null,
	by: string | null,
	detail: string | null,
];

/** What the register keeps in `Payment.stored`. */
export interface Stored {
	row?: Row;
	/** The answer as it was read, so that its cell is not sealed again. */
	answer?: Result;
	/** The revisions of related rows that were no obstacle when it was read. */
	harmless?: string[];
	/** The hold of a run that died, which must be made void before anything else is written. */
	deadHold?: string;
	/** The register knows of this bill under another account too. */
	hasRivals?: boolean;
}

export function storedOf({ stored }: Payment): Stored {
	return (stored ?? {}) as Stored;
}

export function nameIn({ environment, operation, uniqueReference }: Row): PaymentName {
	return {
		environment: environment === 'test' ? 'test' : 'live',
		operation: String(operation),
		reference: String(uniqueReference),
	};
}

function picked<Key extends string>(from: object, keys: Key[]): Record<Key, never> {
	return Object.fromEntries(keys.map((key) => [key, (from as Record<Key, unknown>)[key]])) as never;
}

/** Format 1 kept the reason, a mismatch and the user's words all in the note, and no history. */
function ofFirstFormat(row: Row, answer: Result | undefined): Kept {
	const { stage, status, note } = row;
	const isMismatch = note?.startsWith(MISMATCH) === true;
	const isReason = ['NoAnswer', 'NotSent'].includes(String(status)) || isTurnedDown(status);
	// Its note may have been edited since, but only a mismatch keeps "paid" from a status like this.
	const unexplained = stage === 'answered' && isPaid(status) && !row.paid;
	const remembered = answer?.added?.mismatch as string | undefined;
	const other = unexplained ? `${MISMATCH} another sum than was asked for` : null;
	const mismatch = isMismatch ? note : stage === 'answered' ? (remembered ?? other) : null;
	const wasFiled =
		stage === 'filed' || (row.operation === TRANSFER && String(status).startsWith('ResolvedAs'));
	const at = instantOf(row.sentAt ?? row.resolvedAt) ?? Date.parse(row.updatedAt);
	const first = { at, event: 'recorded', stage, status, by: row.workflowName, detail: note };
	const wasTaken = row.resolvedAt && isTurnedDown(status) && !makesLink(row);
	return {
		sequence: 1,
		digest: row.details,
		mismatch,
		paid: row.paid === true && !mismatch,
		...((isMismatch || isReason) && { note: null }),
		...(isReason && { reason: note }),
		...(row.pageId && { page: JSON.parse(String(row.extra)) as Page }),
		...(wasFiled && { file: { id: '' } }),
		attempt: wasTaken ? 1 : 0,
		history: [first as Happening],
	};
}

function ofExtra({ extra }: Row): Kept {
	const { history, ...facts } = JSON.parse(String(extra)) as Partial<Facts> & { history: Told[] };
	const told = history.map(([at, event, stage, status, by, detail]) => {
		return { at, event, stage, status, by, detail };
	});
	return { ...facts, history: told };
}

export function paymentIn(app: App, row: Row): Payment {
	const answer = unseal<Result>(app, row.key, row.answer);
	const rest = attemptNow(() => (row.format === 1 ? ofFirstFormat(row, answer) : ofExtra(row)));
	const kept: Kept = {
		...picked(row, IN_COLUMNS),
		...(rest.ok && rest.value),
		answer,
		key: row.key,
		updatedAt: Date.parse(row.updatedAt),
		stored: { row, answer } satisfies Stored,
	};
	if (rest.ok && !row.isEdited) return restored(nameIn(row), row.stage as Stage, kept);
	// Whatever its cells say, nobody knows any more what became of it.
	return restored(nameIn(row), 'unanswered', { ...kept, paid: false, isEdited: true });
}

function isEmpty(value: unknown): boolean {
	return !value || (Array.isArray(value) && value.length === 0);
}

export function cellsOf(app: App, payment: Payment, key: string): Partial<Cells> {
	const { row, answer } = storedOf(payment);
	// A cell that this secret cannot open is kept for the one that can, until the payment moves on.
	const isKept =
		answer === payment.answer && row?.key === key && (answer || row.status === payment.status);
	const facts = Object.entries(picked(payment, IN_EXTRA)).filter(([, one]) => !isEmpty(one));
	const history = payment.history.map(({ at, event, stage, status, by, detail }): Told => [
		at,
		event,
		stage,
		status,
		by,
		detail,
	]);
	return {
		...picked(payment, IN_COLUMNS),
		...picked(payment, ['operation', 'environment', 'stage']),
		key,
		uniqueReference: payment.reference,
		outcome: payment.stage === 'included' ? 'inRun' : outcomeOf(payment),
		day: payment.sentAt?.slice(0, 10) ?? today(),
		details: claimOf(payment),
		answer: isKept ? row?.answer : payment.answer && seal(app, key, payment.answer),
		extra: JSON.stringify({ ...Object.fromEntries(facts), history }),
	};
}
