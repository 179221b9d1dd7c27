import type { Failure } from '../operation/errors';
import type { Outcome, Refusal } from '../values/refusal';
import type { Row } from './batch';
import type { RepeatCheck } from './instruction';

/* Money rule 3: every message says whether the money was sent, not sent, or may have been. */

const CHECK_FIRST =
	'Look for it on the statement, and only if it is not there send it with a new reference.';

const AFTER_DOUBT: Partial<Record<RepeatCheck, string>> = {
	day: "Running it again with the same 'Unique Reference' is safe, and within 16 hours it gets the bank's answer. Do not send it with a new reference before you have looked at the statement.",
	always:
		"Running it again with the same 'Unique Reference' is safe. Do not send it with a new reference before you have looked at the statement.",
};

/** What earlier tries came to. Only the trigger learns whether a link was paid. */
export function outcomeSoFar({ instruction, state }: Row): Outcome {
	if (state === 'done') return instruction?.repeatCheck === 'link' ? 'unknown' : 'sent';
	return state === 'inDoubt' ? 'unknown' : 'notSent';
}

function outcomeOf(row: Row): Outcome {
	const { instruction, state, refusal, results } = row;
	if (!instruction) return 'notSent';
	// Retry On Fail may have sent it a moment ago.
	if (!state) return 'unknown';
	if (instruction.repeatCheck === 'link' || state === 'done') return outcomeSoFar(row);
	if (results) return results[0].added?.outcome as Outcome;
	if (refusal?.facts.inDoubt) return 'unknown';
	return refusal?.kind === 'rejected' ? 'notSent' : outcomeSoFar(row);
}

function moneyNoteOf({ instruction, state }: Row, refusal: Refusal, outcome: Outcome): string {
	if (instruction && !state)
		return "This try sent nothing, but it is unknown whether an earlier one did. Keep the same 'Unique Reference'.";
	if (instruction?.repeatCheck === 'link') {
		return outcome === 'notSent'
			? 'No link was given out, and this payment was not sent.'
			: 'No new link was given out. It is unknown whether an earlier link for this was paid, so find that out before you use a new reference.';
	}
	if (outcome === 'sent') return 'This payment was sent before, and was not sent again.';
	if (outcome === 'notSent') return 'This payment was not sent.';
	const next =
		instruction && refusal.kind !== 'duplicate' ? AFTER_DOUBT[instruction.repeatCheck] : undefined;
	return `It is unknown whether this payment was sent. ${next ?? CHECK_FIRST}`;
}

export function failureOf(row: Row, refusal: Refusal): Failure {
	const outcome = outcomeOf(row);
	const moneyNote = moneyNoteOf(row, refusal, outcome);
	return {
		refusal,
		index: row.index,
		outcome,
		uniqueReference: row.instruction?.reference,
		moneyNote,
	};
}

/** Names what was sent, by this run or an earlier one, before the batch stopped. */
export function withAccountOfBatch(failure: Failure, rows: Row[]): Failure {
	if (rows.length === 1) return failure;
	const named = (isWanted: (row: Row) => boolean): string[] =>
		rows.flatMap((row) => (row.instruction && isWanted(row) ? [row.instruction.reference] : []));
	const isLink = (row: Row): boolean => row.instruction?.repeatCheck === 'link';
	const having = (outcome: Outcome): string[] =>
		named((row) => !isLink(row) && outcomeOf(row) === outcome);
	const linked = named(
		(row) => isLink(row) && (row.state === 'done' || !!row.results?.[0].added?.approvalUrl),
	);
	return { ...failure, batch: { sent: having('sent'), unknown: having('unknown'), linked } };
}
