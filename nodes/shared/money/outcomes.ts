import type { Failure } from '../operation/errors';
import type { Outcome, Refusal } from '../values/refusal';
import { hasOtherTerms } from './guards';
import { digestOf, type RepeatCheck } from './instruction';
import { makesLink, outcomeOf as outcomeOfStage } from './payment';
import type { MoneyRecord } from './records';
import type { Row } from './rows';

/* Money rule 3: every message says whether the money was sent, not sent, or may have been. */

const KEEP_REFERENCE = "Keep its 'Unique Reference': under another it would be paid twice.";

const SAFE_AGAIN: Partial<Record<RepeatCheck, string>> = {
	day: "Running it again with the same 'Unique Reference' is safe, and within 16 hours it gets the bank's answer.",
	always: "Running it again with the same 'Unique Reference' is safe.",
};

/** A second row under a new reference would leave this one to be tried again too. */
function howToSettle({ register }: MoneyRecord): string {
	const look = 'look for it on the statement, allowing a business day for it to show';
	return register
		? `${look}, and record what you find with Register → Resolve.`
		: `${look}. If it is there, take the row out. Only if it is not there, give that same row a new reference.`;
}

/** For a run that ended with no account of its rows. Only a bug can do that after sending. */
export function failureOfRun(refusal: Refusal): Failure {
	if (refusal.kind !== 'bug')
		return { refusal, outcome: 'notSent', moneyNote: 'Nothing was sent by this run.' };
	const moneyNote =
		"It is unknown what this run sent. Running it again with the same 'Unique Reference' is safe.";
	return { refusal, outcome: 'unknown', moneyNote };
}

/** What earlier tries came to. */
export function outcomeSoFar({ payment }: Row): Outcome {
	// A link that is out may be paid at any moment, and only the trigger learns of it.
	return !payment || payment.stage === 'open' ? 'unknown' : outcomeOfStage(payment);
}

/** The outcome belongs to the reference, whatever became of this try. */
export function outcomeOf(row: Row): Outcome {
	if (!row.identity) return 'notSent';
	return (row.results?.[0].added?.outcome as Outcome | undefined) ?? outcomeSoFar(row);
}

export function isLink({ identity }: Row): boolean {
	return identity !== undefined && makesLink(identity);
}

function noteOnDoubt(record: MoneyRecord, { instruction, payment }: Row, refusal: Refusal): string {
	const unknown = 'It is unknown whether this payment was sent.';
	const isChanged = instruction && payment && hasOtherTerms(payment, digestOf(instruction.terms));
	if (!instruction || isChanged || refusal.kind === 'input')
		return `${unknown} An earlier try got no clear answer. ${KEEP_REFERENCE}`;
	const again = refusal.kind === 'duplicate' ? undefined : SAFE_AGAIN[instruction.repeatCheck];
	return again
		? `${unknown} ${again} If it stays unknown, ${howToSettle(record)}`
		: `${unknown} Before anything else, ${howToSettle(record)}`;
}

function moneyNoteOf(record: MoneyRecord, row: Row, refusal: Refusal): string {
	if (row.identity && !row.payment)
		return "This try sent nothing, but it is unknown whether an earlier one did. Keep the same 'Unique Reference'.";
	const outcome = outcomeOf(row);
	if (outcome === 'sent')
		return `This payment was sent before, and was not sent again. ${KEEP_REFERENCE}`;
	if (outcome === 'filed')
		return `This payment is in an earlier import file, and was not sent. ${KEEP_REFERENCE}`;
	if (!isLink(row))
		return outcome === 'notSent' ? 'This payment was not sent.' : noteOnDoubt(record, row, refusal);
	return outcome === 'notSent'
		? 'No link was given out, and this payment was not sent.'
		: 'No new link was given out. It is unknown whether an earlier link for this was paid, so find that out before you use a new reference.';
}

export function failureOf(record: MoneyRecord, row: Row, refusal: Refusal): Failure {
	const { terms, payeeName } = row.instruction ?? {};
	return {
		refusal,
		index: row.index,
		outcome: outcomeOf(row),
		uniqueReference: row.identity?.reference,
		moneyNote: moneyNoteOf(record, row, refusal),
		about: { amount: terms?.amount, currency: terms?.currency, payeeName },
	};
}

export function referencesOf(rows: Row[], isWanted: (row: Row) => boolean): string[] {
	return rows.flatMap((row) => (row.identity && isWanted(row) ? [row.identity.reference] : []));
}

/** Names what was sent, by this run or an earlier one, before the batch stopped. */
export function withAccountOfBatch(failure: Failure, rows: Row[]): Failure {
	if (rows.length === 1) return failure;
	const isLinked = (row: Row): boolean =>
		row.payment?.stage === 'open' || !!row.results?.[0].added?.approvalUrl;
	const having = (outcome: Outcome): string[] =>
		referencesOf(rows, (row) => !isLinked(row) && outcomeOf(row) === outcome);
	const linked = referencesOf(rows, isLinked);
	return { ...failure, batch: { sent: having('sent'), unknown: having('unknown'), linked } };
}
