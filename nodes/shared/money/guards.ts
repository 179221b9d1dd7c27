import { HOUR_MS, instantOf } from '../values/day';
import { sum } from '../values/amount';
import { isEarlier, wasUndone } from '../values/paymentStatus';
import { textAt } from '../values/records';
import { mismatchIn } from './answer';
import type { EventName, EventOf, Timed } from './events';
import {
	isInDoubt,
	outcomeOf,
	plainReference,
	RESOLVED,
	type Payment,
	type Undoing,
} from './payment';

/* What an event needs beyond a stage that allows it. Each way to be refused has a name. */

export type Refused =
	/** The table has no such step. */
	| 'wrongStage'
	| 'editedByHand'
	/** Only the payment that settles this bill can change. */
	| 'partOfRun'
	| 'otherRun'
	| 'otherTerms'
	/** The bank may have forgotten the try in doubt, and would book a repeat as new. */
	| 'tooRisky'
	| 'hasPage'
	/** Another approval was handed in first. */
	| 'taken'
	| 'replaced'
	/** It says no more than is known already. */
	| 'stale'
	| 'beforePayment'
	| 'moreThanLeft';

/** How long after a first try the bank is trusted to know its key: safely inside its 24 hours. */
export const RECENT_MS = 20 * HOUR_MS;

export function isRecent({ sentAt }: Payment, at: number): boolean {
	return at - (instantOf(sentAt) ?? -Infinity) < RECENT_MS;
}

export function hasOtherTerms(payment: Payment, digest: string | null | undefined): boolean {
	return Boolean(digest && payment.digest && digest !== payment.digest);
}

type UndoingName = Pick<Undoing, 'operation' | 'reference'>;

export function isSameUndoing(one: UndoingName, other: Undoing): boolean {
	return (
		one.operation === other.operation &&
		plainReference(one.reference) === plainReference(other.reference)
	);
}

/** What this refund may still give back. */
export function leftOf({ amount, undoings }: Payment, undoing: UndoingName): number {
	const others = undoings.filter(
		(one) => one.outcome !== 'notSent' && !isSameUndoing(undoing, one),
	);
	return amount === null ? Infinity : sum([amount, ...others.map((one) => -one.amount)]);
}

function ofRepeat(payment: Payment, event: Timed<EventOf<'send' | 'link'>>): Refused | undefined {
	if (hasOtherTerms(payment, event.particulars.digest)) return 'otherTerms';
	// The keys derive from the client ID, so under another the bank would see a new payment.
	if ((payment.clientId ?? event.clientId) !== event.clientId) return 'tooRisky';
	if (event.memory === 'always') return undefined;
	return event.memory === 'day' && isRecent(payment, event.at) ? undefined : 'tooRisky';
}

function ofHandIn(payment: Payment, event: EventOf<'handIn'>): Refused | undefined {
	// The bank takes a consent only once, so the same one may be handed in again.
	const isOwnClaim = isInDoubt(payment) && payment.consentId === event.consentId;
	if (outcomeOf(payment) !== 'notSent' && !isOwnClaim) return 'taken';
	return payment.replaced.includes(event.consentId) ? 'replaced' : undefined;
}

function ofAnswer(payment: Payment, event: EventOf<'accepted'>): Refused | undefined {
	const { simple } = event.answer;
	const status = textAt(simple, 'status');
	if (!payment.mismatch && mismatchIn(payment, event)) return undefined;
	if (status && isEarlier(status, String(payment.status))) return 'stale';
	if (payment.paid && simple.paid !== true && !wasUndone(status)) return 'stale';
	// An answer about the try whose money has come back since.
	if (payment.stage === 'returned' || payment.status === RESOLVED.returned) return 'stale';
	const addsAnswer = event.isFirst && (!payment.answer || outcomeOf(payment) !== 'sent');
	return (status && status !== payment.status) || addsAnswer ? undefined : 'stale';
}

function ofSighting({ sentAt }: Payment, line?: { date: string }): Refused | undefined {
	return line && sentAt && line.date < sentAt.slice(0, 10) ? 'beforePayment' : undefined;
}

type Guard<Name extends EventName> = (
	payment: Payment,
	event: Timed<EventOf<Name>>,
) => Refused | undefined;

export const GUARDS: { [Name in EventName]?: Guard<Name> } = {
	send(payment, event) {
		if (isInDoubt(payment)) return ofRepeat(payment, event);
		if (payment.stage === 'free') return event.runId ? 'otherRun' : undefined;
		// Its voucher went to a wrong number, and a person had it refunded.
		if (payment.stage === 'returned') {
			const isMoved = event.particulars.accountNumber !== payment.accountNumber;
			return payment.undoings.length > 0 && isMoved && !event.runId ? undefined : 'wrongStage';
		}
		if (payment.runId !== event.runId) return 'otherRun';
		return hasOtherTerms(payment, event.particulars.digest) ? 'otherTerms' : undefined;
	},
	link(payment, event) {
		if (payment.page) return 'hasPage';
		if (isInDoubt(payment)) return ofRepeat(payment, event);
		return payment.stage === 'open' && !event.replaces ? 'wrongStage' : undefined;
	},
	declined: ({ consentId, status, page }, event) =>
		!page && consentId === event.consentId && status !== 'Declined' ? undefined : 'stale',
	cancel: ({ page, paid }) => (page?.cancelledAt || paid ? 'stale' : undefined),
	handIn: ofHandIn,
	reserve(payment, { again, runId, particulars }) {
		if (payment.stage === 'returned') return runId ? undefined : 'wrongStage';
		if (payment.stage !== 'filed') return undefined;
		if (payment.runId) return 'otherRun';
		if (hasOtherTerms(payment, particulars.digest)) return 'otherTerms';
		return again ? undefined : 'wrongStage';
	},
	accepted: ofAnswer,
	turnedDown: (payment, { status }) =>
		status === payment.status && !isInDoubt(payment) ? 'stale' : undefined,
	cleared: (payment, { line }) => ofSighting(payment, line),
	returned: (payment, { line }) => ofSighting(payment, line),
	undo: (payment, { undoing }) =>
		undoing.amount > leftOf(payment, undoing) ? 'moreThanLeft' : undefined,
	resolve(payment, { finding }) {
		if (payment.mismatch || finding === 'returned') return undefined;
		// What the bank said is never replaced by less. Money that it took can only come back.
		return isTakenByBank(payment) ? 'stale' : undefined;
	},
};

/** The bank's own answer, or its statement, says that it took the money. */
export function isTakenByBank(payment: Payment): boolean {
	return outcomeOf(payment) === 'sent' && !payment.status?.startsWith('ResolvedAs');
}
