import type { Failure } from '../execution/report';
import type { Outcome, Refusal } from '../refusal';
import type { Row } from './batch';
import type { Protection } from './instruction';

/* Money rule 3: every message says whether the money was sent, not sent, or may have been. */

const CHECK_FIRST =
	'Look for it on the statement, and only if it is not there send it with a new reference.';

const AFTER_DOUBT: Partial<Record<Protection, string>> = {
	day: "Running it again with the same 'Unique Reference' is safe, and within 16 hours it gets the bank's answer. Do not send it with a new reference before you have looked at the statement.",
	always:
		"Running it again with the same 'Unique Reference' is safe. Do not send it with a new reference before you have looked at the statement.",
};

function outcomeOf({ instruction, standing, refusal, results }: Row): Outcome {
	if (!instruction || instruction.protection === 'link') return 'notSent';
	if (results) return results[0].ours?.outcome as Outcome;
	if (standing === 'done') return 'sent';
	if (refusal?.kind === 'rejected' && !refusal.facts.inDoubt) return 'notSent';
	return standing === 'inDoubt' || refusal?.facts.inDoubt ? 'unknown' : 'notSent';
}

function verdictOf({ instruction }: Row, refusal: Refusal, outcome: Outcome): string {
	if (instruction?.protection === 'link')
		return 'No link was given out, and this payment was not sent.';
	if (outcome === 'sent') return 'This payment was sent before, and was not sent again.';
	if (outcome === 'notSent') return 'This payment was not sent.';
	const next =
		instruction && refusal.kind !== 'duplicate' ? AFTER_DOUBT[instruction.protection] : undefined;
	return `It is unknown whether this payment was sent. ${next ?? CHECK_FIRST}`;
}

export function failureOf(row: Row, refusal: Refusal): Failure {
	const outcome = outcomeOf(row);
	const verdict = verdictOf(row, refusal, outcome);
	return {
		refusal,
		index: row.index,
		outcome,
		uniqueReference: row.instruction?.reference,
		verdict,
	};
}

/** Names what was sent, by this run or an earlier one, before the batch stopped. */
export function withAccountOfBatch(failure: Failure, rows: Row[]): Failure {
	if (rows.length === 1) return failure;
	const having = (outcome: Outcome): string[] =>
		rows.flatMap((row) =>
			row.instruction && outcomeOf(row) === outcome ? [row.instruction.reference] : [],
		);
	const linked = rows.flatMap(({ instruction, results }) =>
		instruction?.protection === 'link' && results?.[0].ours?.approvalUrl
			? [instruction.reference]
			: [],
	);
	return { ...failure, batch: { sent: having('sent'), unknown: having('unknown'), linked } };
}
