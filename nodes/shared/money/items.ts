import type { IDataObject } from 'n8n-workflow';

import type { Result } from '../operation/types';
import { sum } from '../values/amount';
import { localTime } from '../values/day';
import { isFinal, isTurnedDown, wasUndone } from '../values/paymentStatus';
import { amountText } from '../values/writtenAmount';
import { outcomeOf, RESOLVED, STAGES, type Happening, type Payment } from './payment';

/* A payment as people read it. */

const RESOLVE =
	'Look for it on the statement, then record what you found with Register → Resolve in the Nedbank Payments node.';

const EVENT_WORDS: Record<string, string> = {
	recorded: 'Recorded by an earlier release',
	send: 'About to be sent',
	link: 'A link was asked for',
	linked: 'A link was given out',
	declined: 'The payer declined',
	publish: 'Its page was made or corrected',
	cancel: 'Cancelled',
	handIn: 'The payer approved',
	reserve: 'Held for a file or a run',
	commit: 'The file or run was given out',
	release: 'Given up unsent',
	refused: 'Not sent',
	lost: 'No clear answer',
	accepted: 'The bank answered',
	turnedDown: 'The bank turned it down',
	cleared: 'Seen on a statement',
	returned: 'The money came back',
	undo: 'A refund or reversal was begun',
	resolve: 'Resolved by a person',
	note: 'Noted',
};

export function dayOf({ sentAt }: Payment): string | undefined {
	return sentAt?.slice(0, 10);
}

/** What refunds and reversals have given back, as far as the bank has taken them. */
export function refundedOf({ undoings }: Payment): number {
	return sum(undoings.filter(({ outcome }) => outcome === 'sent').map(({ amount }) => amount));
}

function ofSent(payment: Payment): string {
	const { paid, status, mismatch, debit } = payment;
	const day = dayOf(payment);
	if (mismatch) return `Sent on ${day}. ${mismatch}. ${RESOLVE}`;
	if (paid) return `Paid: the bank confirmed it. It was sent on ${day}.`;
	if (status === RESOLVED.booked)
		return 'Sent: a person recorded that it was booked. The bank has not confirmed it.';
	if (wasUndone(status)) return `Sent on ${day}, but not paid: the bank now says ${status}.`;
	if (debit)
		return `Cleared: the statement shows its debit on ${debit.date}. That is evidence, and not the bank's answer.`;
	if (isFinal(status))
		return `Set up at the bank on ${day}. That does not say that money has moved.`;
	return `Sent on ${day}: the bank accepted it, but has not confirmed that it is paid.`;
}

function ofStage(payment: Payment): string {
	const { stage, pageId, status, file, reason } = payment;
	switch (stage) {
		case 'answered':
		case 'cleared':
			return ofSent(payment);
		case 'sending':
			return `Unknown: a run is sending it, or n8n stopped before the answer was recorded. ${RESOLVE}`;
		case 'unanswered':
			return `Unknown: the bank gave no clear answer. ${RESOLVE}`;
		case 'included':
			return 'Unknown: the row of the payment that settles it has been deleted.';
		case 'filed':
			return `Written to ${file?.id ? `the import file ${file.id}` : 'an import file'}. Only the statement shows whether it was paid.`;
		case 'approved':
			return 'Not sent yet: its payment run has begun to pay. Run Payment Run → Pay again to finish it.';
		case 'reserved':
			return 'Not sent yet: another run is putting it into a file or a payment run at this moment. Try again in a minute.';
		case 'linking':
			return 'Not paid: another run is making its link at this moment. Try again in a minute.';
		case 'returned':
			if (payment.undoings.length > 0)
				return `Not paid. ${reason}. It can be sent to another number, or Register → Resolve can free it.`;
			return `Not paid. ${reason}. The next payment run offers it again, or Register → Resolve can free it.`;
		case 'open':
			if (payment.page?.receipts)
				return 'No payment was made on its page, but receipts are recorded. Payment Page → Get says what is still owed.';
			if (status === 'Declined')
				return 'Not paid: the payer declined its link. It can have a new one.';
			if (isTurnedDown(status) && /standingOrder/i.test(payment.operation))
				return `Ended: the bank says ${status} of this standing order. Only the statement shows which of its payments were made.`;
			if (isTurnedDown(status))
				return 'Not paid: the bank turned the payment down. It can be tried again.';
			return `Not paid: its ${pageId ? 'page' : 'link'} has not been paid so far.`;
		case 'cancelled':
			return 'Not paid: it was cancelled.';
		default:
			return 'Not sent. It can be sent with the same reference.';
	}
}

function ofUndoings(payment: Payment): string | undefined {
	const { amount, currency, operation, stage } = payment;
	const refunded = refundedOf(payment);
	if (refunded === 0 || stage === 'returned') return undefined;
	const isReversal = !operation.startsWith('payment.');
	if (refunded >= (amount ?? 0)) return isReversal ? 'Reversed in full.' : 'Refunded in full.';
	const [back, left] = [refunded, sum([amount ?? 0, -refunded])].map((one) =>
		amountText(one, currency),
	);
	return `Partly refunded: ${back} was given back, and ${left} is left.`;
}

/** Answers "was this paid?" in words. */
export function summaryOf(payment: Payment): string {
	if (payment.isEdited) return `Unknown: this row was edited by hand. ${RESOLVE}`;
	const undone = ofUndoings(payment);
	const stage = undone ? `${undone} It was first sent on ${dayOf(payment)}.` : ofStage(payment);
	if (payment.undoes) return `It gives back "${payment.undoes}". ${stage}`;
	const isPart = payment.partOf && payment.stage !== 'free';
	return isPart ? `Part of the payment "${payment.partOf}". ${stage}` : stage;
}

function statusOf(payment: Payment): string | null {
	if (payment.isEdited) return 'EditedByHand';
	const undone = ofUndoings(payment);
	if (!undone) return payment.status;
	return undone.startsWith('Partly') ? 'PartlyRefunded' : undone.split(' ')[0];
}

export function happeningItem({ at, event, stage, status, by, detail }: Happening): IDataObject {
	const outcome = stage === 'included' ? null : STAGES[stage];
	return { at: localTime(at), event: EVENT_WORDS[event] ?? event, outcome, status, by, detail };
}

/** The first answer and the page's ID stay out: each can be worth money. */
export function registerItem(payment: Payment): Result {
	const { reference: uniqueReference, paid, amount, currency, payeeName, operation } = payment;
	const outcome = outcomeOf(payment);
	const isPoints = operation.startsWith('rewards.');
	const simple = {
		uniqueReference,
		outcome,
		paid,
		status: statusOf(payment),
		amount,
		amountText: isPoints ? amount && `${amount} points` : amountText(amount, currency),
		currency,
		payeeName,
		sentAt: outcome === 'notSent' ? null : payment.sentAt,
		operation,
		summary: summaryOf(payment),
	};
	const { accountNumber, fromAccountNumber, statementReference, paymentId, consentId } = payment;
	const { resolvedAt, workflowName = null, workflowId, executionId, environment } = payment;
	const note = payment.note ?? payment.mismatch ?? payment.reason;
	const more = {
		accountNumber,
		paymentId,
		note,
		workflowName,
		refunded: refundedOf(payment),
		...(payment.undoes && { paymentReference: payment.undoes }),
	};
	const rest = { fromAccountNumber, statementReference, consentId, resolvedAt };
	const { branchCode, mismatch, runId = null } = payment;
	const kept = { branchCode, mismatch, fileId: payment.file?.id || null, runId };
	return {
		simple: { ...simple, ...more },
		raw: { ...simple, ...more, ...rest, workflowId, executionId, environment, ...kept },
	};
}
