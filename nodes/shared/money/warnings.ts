import type { IExecuteFunctions } from 'n8n-workflow';

import { showHint } from '../operation/hints';
import { attemptNow, type Refusal } from '../values/refusal';
import { isLink, outcomeOf, referencesOf } from './outcomes';
import { outcomeOf as outcomeOfStage } from './payment';
import type { MoneyRecord } from './records';
import type { Row } from './rows';

/* What a person must see about a batch. Each is one hint, so that no sheet can crowd them out. */

const MOST_NAMED = 10;

export function named(references: string[]): string {
	const more = references.length - MOST_NAMED;
	const first = references.slice(0, MOST_NAMED).map((reference) => `"${reference}"`);
	return first.join(', ') + (more > 0 ? ` and ${more} more` : '');
}

/** Sent or filed by an earlier try, so that this one had nothing to do. */
function wasSkipped({ results, payment }: Row, outcome: 'sent' | 'filed'): boolean {
	if (!results || !payment) return false;
	// The bank can also recognise a repeat that the record has never met.
	const isKnownToBank = payment.stage === 'free' && results[0].added?.repeat;
	return (isKnownToBank ? 'sent' : outcomeOfStage(payment)) === outcome;
}

/** n8n shows a run that continued as a success, so it is marked where people can find it. */
function flagUnknown(context: IExecuteFunctions, references: string[]): void {
	const message = `It is unknown whether ${named(references)} got through to the bank. Until you know, keep each 'Unique Reference' as it is.`;
	showHint(context, message, 'danger');
	const workflowId = context.getWorkflow().id;
	context.logger.warn(`${context.getNode().name}: ${message}`, { workflowId });
	// n8n refuses this once the workflow has saved ten values of its own.
	attemptNow(() =>
		context.getWorkflowDataProxy(0).$execution.customData.set('nedbankOutcome', 'unknown'),
	);
}

export function warnAboutBatch(
	context: IExecuteFunctions,
	record: MoneyRecord,
	rows: Row[],
	unrecorded?: Refusal,
): void {
	const warn = (isWanted: (row: Row) => boolean, words: (names: string) => string): void => {
		const references = referencesOf(rows, isWanted);
		if (references.length > 0) showHint(context, words(named(references)));
	};
	const unknown = referencesOf(
		rows,
		(row) => !isLink(row) && row.payment !== undefined && outcomeOf(row) === 'unknown',
	);
	if (unknown.length > 0) flagUnknown(context, unknown);

	const differing = referencesOf(rows, (row) => !!row.results?.[0].added?.mismatch);
	if (differing.length > 0) {
		const message = `The bank's answer for ${named(differing)} names another amount or currency than was asked for, so it does not count as paid. See 'mismatch' in the output, and ask the bank before you send anything further.`;
		showHint(context, message, 'danger');
	}
	warn(
		(row) => wasSkipped(row, 'sent'),
		(names) =>
			`Nothing was sent this time for ${names}: sent before under the same 'Unique Reference'. A payment that comes round again, such as rent, needs its month in the reference: "RENT 2027-03".`,
	);
	warn(
		(row) => wasSkipped(row, 'sent') && !!row.payment?.isOfFirstRelease && !!row.identity?.isLive,
		(names) =>
			`An earlier release recorded ${names} without noting whether the bank was the sandbox. If you only ever tested with these, check the statement.`,
	);
	warn(
		(row) => wasSkipped(row, 'filed'),
		(names) =>
			`Nothing was sent for ${names}: already in an import file. Filed does not mean paid.`,
	);
	warn(
		(row) => row.payment?.stage === 'open' && row.results?.[0].simple.status === 'AlreadyDone',
		(names) =>
			`No link was given out for ${names}: one was made before, and it is unknown here whether it was paid. Find that out before you use a new reference.`,
	);
	warn(
		(row) => row.payment?.stage === 'open' && row.results?.[0].added?.approvalUrl === null,
		(names) =>
			`No link was given out for ${names}: the earlier one has been used. See whether its payment went through${record.register ? ', and record what you find with Register → Resolve' : ' before you ask again'}.`,
	);
	if (unrecorded) {
		const message = `${unrecorded.message}. The output is right, but a later run may call these rows unknown.`;
		showHint(context, message);
	}
	const aboutRecord = record.warning?.();
	if (aboutRecord) showHint(context, aboutRecord);
}
