import type { IDataObject } from 'n8n-workflow';

import { localTime } from '../values/day';
import { isSettled } from '../values/paymentStatus';
import { numberAt, textAt } from '../values/records';
import { mismatchIn } from './answer';
import type { EventName, EventOf, Timed } from './events';
import { isSameUndoing, isTakenByBank } from './guards';
import {
	isInDoubt,
	makesLink,
	outcomeOf,
	RESOLVED,
	type Facts,
	type Particulars,
	type Payment,
} from './payment';

/* What each event changes about a payment, beside its stage. */

export type Changes = Partial<Facts>;

/** A new try starts with nothing of an earlier one. */
const AFRESH: Changes = {
	paid: false,
	reason: null,
	mismatch: null,
	file: undefined,
	holdId: undefined,
	partOf: undefined,
	debit: undefined,
	credit: undefined,
};

const NOT_SENT: Changes = { paid: false, sentAt: null, followUp: null };

function given(particulars: Partial<Particulars>): Changes {
	return Object.fromEntries(Object.entries(particulars).filter(([, one]) => one !== undefined));
}

function claim(
	payment: Payment,
	event: Timed<EventOf<'send' | 'link' | 'handIn' | 'reserve'>>,
): Changes {
	// The bank's 24 hours run from the first try, so a retry keeps its time.
	const sentAt = isInDoubt(payment) ? payment.sentAt : localTime(event.at);
	return { ...AFRESH, ...given(event.particulars), clientId: event.clientId, sentAt };
}

function givenUp(payment: Payment): Changes {
	if (!payment.before) return { ...AFRESH, ...NOT_SENT, status: 'NotSent', runId: undefined };
	// JSON leaves out what was not there, so the claim's own additions go first.
	return {
		holdId: undefined,
		file: undefined,
		partOf: undefined,
		runId: undefined,
		...payment.before,
	};
}

function paymentIdIn(simple: IDataObject): string | null {
	// A refund's item also names the payment that it gives back.
	const keys = ['refundId', 'paymentId', 'orderId', 'transactionId', 'reservationId'];
	return textAt(simple, ...keys) ?? (simple.consentId ? textAt(simple, 'redemptionId') : null);
}

/** Whether the bank, or the statement, can tell the follow-up more than this answer does. */
function hasMoreToCome({ operation }: Payment, simple: IDataObject): boolean {
	const canAsk = /^(payment|refund|transfer)\.|^voucher\.send$/.test(operation);
	return !isSettled(simple) && (canAsk || textAt(simple, 'callbackId') !== null);
}

function accepted(payment: Payment, event: Timed<EventOf<'accepted'>>): Changes {
	const { simple, raw, added } = event.answer;
	const mismatch = payment.mismatch ?? mismatchIn(payment, event);
	const news: Changes = {
		status: textAt(simple, 'status') ?? 'AlreadyDone',
		paid: simple.paid === true && !mismatch,
		mismatch,
		reason: null,
		// The bank speaks of this very reference, whatever else was to settle it.
		partOf: undefined,
		paymentId: paymentIdIn(simple) ?? payment.paymentId,
		sentAt: payment.sentAt ?? localTime(event.at),
	};
	// Until a workflow has been told, the follow-up must be able to tell it.
	if (!event.isFirst) return { ...news, followUp: isInDoubt(payment) ? 'due' : payment.followUp };
	return {
		...news,
		answer: { simple, raw, added },
		amount: payment.amount ?? numberAt(simple, 'amount'),
		currency: payment.currency ?? textAt(simple, 'currency'),
		payeeName: payment.payeeName ?? textAt(simple, 'payeeName', 'recipientName'),
		followUp: makesLink(payment) || mismatch || hasMoreToCome(payment, simple) ? 'due' : null,
	};
}

/** The bank would answer the old keys with the payment that came back. */
function nextAttempt(payment: Payment, hasComeBack: boolean): number {
	return payment.attempt + (hasComeBack && !makesLink(payment) ? 1 : 0);
}

function withReplaced({ replaced }: Payment, consentId: string | null | undefined): string[] {
	return consentId && !replaced.includes(consentId) ? [...replaced, consentId] : replaced;
}

/** The bank answered this try, whatever a person has said of it since. */
function wasAccepted(payment: Payment): boolean {
	const last = payment.history.findLast(({ event }) =>
		['send', 'reserve', 'accepted'].includes(event),
	);
	return outcomeOf(payment) === 'sent' && last?.event === 'accepted';
}

function resolve(payment: Payment, { finding, note, at }: Timed<EventOf<'resolve'>>): Changes {
	const both: Changes = {
		status: RESOLVED[finding],
		note: note ?? payment.note,
		resolvedAt: localTime(at),
		paid: false,
		mismatch: null,
		reason: null,
		followUp: null,
		answer: undefined,
		partOf: undefined,
	};
	if (finding === 'booked') return { ...both, sentAt: payment.sentAt ?? localTime(at) };
	const isCounted = payment.stage === 'returned' || payment.status === RESOLVED.returned;
	const hasComeBack =
		!isCounted && (finding === 'returned' || isTakenByBank(payment) || wasAccepted(payment));
	return {
		...both,
		sentAt: null,
		undoings: [],
		attempt: nextAttempt(payment, hasComeBack),
		replaced: withReplaced(payment, payment.page ? null : payment.consentId),
	};
}

type Effect<Name extends EventName> = (payment: Payment, event: Timed<EventOf<Name>>) => Changes;

export const EFFECTS: { [Name in EventName]: Effect<Name> } = {
	send: (payment, event) => ({
		...claim(payment, event),
		status: 'Sending',
		followUp: payment.followUp ?? 'due',
		runId: isInDoubt(payment) ? payment.runId : event.runId,
		keyForm: (isInDoubt(payment) && payment.keyForm) || event.keyForm,
		...(!isInDoubt(payment) && { paymentId: null, checkedAt: null, undoings: [] }),
	}),
	link: (payment, event) => ({
		...claim(payment, event),
		status: 'MakingLink',
		followUp: null,
		replaced: withReplaced(payment, event.replaces),
	}),
	linked: (_payment, { answer: { simple, raw, added } }) => ({
		answer: { simple, raw, added },
		status: textAt(simple, 'status'),
		consentId: textAt(simple, 'consentId'),
		paymentId: null,
	}),
	declined: () => ({ status: 'Declined' }),
	publish(payment, { pageId, page, particulars }) {
		if (outcomeOf(payment) !== 'notSent') return { pageId, page };
		return { ...given(particulars), pageId, page, ...(!payment.page && { status: 'Open' }) };
	},
	cancel: (payment, { at }) => ({
		page: payment.page && { ...payment.page, cancelledAt: localTime(at) },
		// A payment that is under way keeps its claim.
		...(outcomeOf(payment) === 'notSent' && { status: 'Cancelled' }),
	}),
	handIn: (payment, event) => ({
		...claim(payment, event),
		status: 'Sending',
		followUp: payment.followUp ?? 'due',
		consentId: event.consentId,
		paymentId: null,
		reported: null,
		resolvedAt: null,
	}),
	reserve(payment, event) {
		const { holdId, file, runId, partOf, more } = event;
		const held = { holdId, file, runId, partOf, more, paymentId: null, followUp: null };
		return { ...claim(payment, event), ...held, status: 'Reserved' };
	},
	commit: ({ file, partOf }) => ({ status: partOf ? 'InRun' : file ? 'Filed' : 'Approved' }),
	follow(_bill, { payment }) {
		const { status, paid, sentAt, paymentId, mismatch, reason, resolvedAt, debit, credit } =
			payment;
		return { status, paid, sentAt, paymentId, mismatch, reason, resolvedAt, debit, credit };
	},
	release: givenUp,
	refused: (payment, { reason }) => ({ ...givenUp(payment), reason }),
	lost: (_payment, { reason }) => ({ status: 'NoAnswer', reason }),
	accepted,
	turnedDown: (payment, { status, reason, paymentId, at }) => ({
		status,
		reason,
		paid: false,
		mismatch: null,
		sentAt: null,
		paymentId: paymentId ?? payment.paymentId,
		resolvedAt: localTime(at),
		attempt: nextAttempt(payment, isTakenByBank(payment)),
		// A link is kept, since the one that replaces it takes its keys from it.
		answer: makesLink(payment) && payment.consentId ? payment.answer : undefined,
		// Whoever sent it has been told. Anything later is news.
		followUp: paymentId === undefined ? null : 'due',
	}),
	cleared: (payment, { line }) => ({
		debit: line,
		reason: null,
		status: isTakenByBank(payment) ? payment.status : 'OnStatement',
	}),
	returned: (payment, { line, reason, at }) => ({
		status: line ? 'Returned' : 'Refunded',
		reason: reason ?? 'The statement shows that the money came back',
		credit: line,
		paid: false,
		followUp: null,
		answer: undefined,
		resolvedAt: localTime(at),
		attempt: nextAttempt(payment, true),
	}),
	undo: ({ undoings }, { undoing }) => ({
		undoings: [...undoings.filter((one) => !isSameUndoing(undoing, one)), undoing],
	}),
	resolve,
	note: (_payment, { facts }) => facts,
};
