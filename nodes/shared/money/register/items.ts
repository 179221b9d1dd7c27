import type { Result } from '../../operation/types';
import { isFinal } from '../../values/paymentStatus';
import type { RegisterRow } from './columns';
import { hasMismatch, wasUndone } from './news';

export const RESOLVED_BOOKED = 'ResolvedAsBooked';
export const RESOLVED_NOT_BOOKED = 'ResolvedAsNotBooked';

const RESOLVE =
	'Look for it on the statement, then record what you found with Register → Resolve in the Nedbank Payments node.';

function ofSent(row: RegisterRow): string {
	const { paid, status, day } = row;
	if (hasMismatch(row)) return `Sent on ${day}. ${row.note}. Look at the statement.`;
	if (paid) return `Paid: the bank confirmed it. It was sent on ${day}.`;
	if (status === RESOLVED_BOOKED)
		return 'Sent: a person recorded that it was booked. The bank has not confirmed it.';
	if (wasUndone(status)) return `Sent on ${day}, but not paid: the bank now says ${status}.`;
	if (isFinal(status))
		return `Set up at the bank on ${day}. That does not say that money has moved.`;
	return `Sent on ${day}: the bank accepted it, but has not confirmed that it is paid.`;
}

/** Answers "was this paid?" in words. */
export function summaryOf(row: RegisterRow): string {
	if (row.isEdited) return `Unknown: this row was edited by hand. ${RESOLVE}`;
	switch (row.stage) {
		case 'answered':
			return ofSent(row);
		case 'sending':
			return `Unknown: a run is sending it, or n8n stopped before the answer was recorded. ${RESOLVE}`;
		case 'unanswered':
			return `Unknown: the bank gave no clear answer. ${RESOLVE}`;
		case 'filed':
			return 'Written to an import file. Only the statement shows whether it was paid.';
		case 'open':
			return `Not paid: its ${row.pageId ? 'page' : 'link'} has not been paid so far.`;
		case 'cancelled':
			return 'Not paid: it was cancelled.';
		default:
			return 'Not sent. It can be sent with the same reference.';
	}
}

/** A row as people see it. The first answer and the page's ID stay out: each can be worth money. */
export function registerItem(row: RegisterRow): Result {
	const { uniqueReference, outcome, paid, status, amount, currency, payeeName, operation } = row;
	const simple = {
		uniqueReference,
		outcome,
		paid,
		status: row.isEdited ? 'EditedByHand' : status,
		amount,
		currency,
		payeeName,
		sentAt: outcome === 'notSent' ? null : row.sentAt,
		operation,
		summary: summaryOf(row),
	};
	const { accountNumber, fromAccountNumber, statementReference, paymentId, consentId } = row;
	const { note, resolvedAt, workflowName, workflowId, executionId, environment } = row;
	const more = { accountNumber, paymentId, note, workflowName };
	const rest = { fromAccountNumber, statementReference, consentId, resolvedAt };
	return {
		simple: { ...simple, ...more },
		raw: { ...simple, ...more, ...rest, workflowId, executionId, environment },
	};
}
