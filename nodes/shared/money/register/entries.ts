import type { Result } from '../../operation/types';
import type { App } from '../../transport/app';
import { instantOf, localTime } from '../../values/day';
import { isTurnedDown } from '../../values/paymentStatus';
import { numberAt, textAt } from '../../values/records';
import { Refusal } from '../../values/refusal';
import { digestOf, type Identity } from '../instruction';
import {
	RECENT_MS,
	type Ending,
	type Entry,
	type Known,
	type ReferenceState,
	type Seen,
} from '../record';
import type { Changes, RegisterRow, RowName, Stage } from './columns';
import { isSettled, paymentIdIn } from './news';
import { editedByHand } from './refusals';
import { seal, unseal } from './sealing';

/* Between the words of the money rules and the cells of a row. */

const STATES: Record<Stage, ReferenceState> = {
	answered: 'done',
	unanswered: 'inDoubt',
	sending: 'inDoubt',
	cancelled: 'new',
	filed: 'filed',
	open: 'linked',
	linking: 'inDoubt',
	free: 'new',
};

export function rowNameOf({ isLive, operation, reference }: Omit<Identity, 'keys'>): RowName {
	return { environment: isLive ? 'live' : 'test', operation, reference };
}

/** What the plain cells say stands in where a person resolved the row, or the secret has changed. */
export function answerOf(app: App, row: RegisterRow): Result | undefined {
	const sealed = unseal<Result>(app, row.key, row.answer);
	// The answer is that of the link, and only the cells know what became of its payment.
	if (sealed && row.stage === 'open' && isTurnedDown(row.status)) {
		const { status, paymentId } = row;
		return { ...sealed, simple: { ...sealed.simple, status, paymentId } };
	}
	if (sealed || row.stage !== 'answered') return sealed;
	const { paid, status, amount, currency, payeeName, accountNumber, paymentId } = row;
	const record = { paid, status, amount, currency, payeeName, accountNumber, paymentId };
	return { simple: record, raw: record };
}

function refusalOf({ reference, repeatCheck }: Entry, row: RegisterRow): Refusal | undefined {
	if (row.isEdited) return editedByHand(reference);
	if (row.pageId && repeatCheck === 'link') {
		return new Refusal(
			'duplicate',
			`"${row.uniqueReference}" already has a payment page`,
			'Send the address of that page: Payment Page > Get gives it.',
		);
	}
	if (row.stage !== 'cancelled') return undefined;
	return new Refusal(
		'duplicate',
		`"${row.uniqueReference}" was cancelled`,
		'To ask for it again, give it a new reference.',
	);
}

export function knownOf(app: App, entry: Entry, row: RegisterRow | undefined): Known {
	if (!row) return { state: 'new' };
	const state = STATES[row.stage];
	const { terms } = entry;
	const refusal = refusalOf(entry, row);
	const isResolved = row.resolvedAt !== null;
	if (state === 'new' || refusal) return { state, isResolved, refusal };
	const sentAt = instantOf(row.sentAt);
	return {
		state,
		isResolved,
		sentAt,
		isRecent: sentAt !== undefined && Date.now() - sentAt < RECENT_MS,
		changed: terms && row.details && digestOf(terms) !== row.details ? 'yes' : undefined,
		answer: answerOf(app, row),
	};
}

export function changesForClaim({ entry, known }: Seen, row: RegisterRow | undefined): Changes {
	const { terms, payeeName, statementReference, repeatCheck } = entry;
	const isLink = repeatCheck === 'link' && row?.stage !== 'sending' && row?.stage !== 'unanswered';
	// A doubt that only the workflow's own record holds is of unknown age, and so never recent.
	const firstTry = row?.sentAt ?? (known.sentAt === undefined ? null : localTime(known.sentAt));
	const sentAt = known.state === 'inDoubt' ? firstTry : localTime(Date.now());
	return {
		stage: isLink ? 'linking' : 'sending',
		status: isLink ? 'MakingLink' : 'Sending',
		paid: false,
		note: null,
		sentAt,
		followUp: isLink ? null : (row?.followUp ?? 'due'),
		details: terms && digestOf(terms),
		amount: terms?.amount,
		currency: terms?.currency,
		accountNumber: terms?.to,
		fromAccountNumber: terms?.from,
		payeeName,
		statementReference,
	};
}

function cellsOfAnswer(app: App, row: RegisterRow, { simple, raw, added }: Result): Changes {
	return {
		answer: seal(app, row.key, { simple, raw, added }),
		status: textAt(simple, 'status'),
		paid: simple.paid === true,
		amount: row.amount ?? numberAt(simple, 'amount'),
		currency: row.currency ?? textAt(simple, 'currency'),
		payeeName: row.payeeName ?? textAt(simple, 'payeeName', 'recipientName'),
		paymentId: paymentIdIn(simple),
		consentId: textAt(simple, 'consentId') ?? undefined,
		note: textAt(added, 'mismatch'),
	};
}

/** Whether the bank, or the statement, can tell the follow-up more than this answer does. */
function hasMoreToCome({ operation }: RegisterRow, { simple }: Result): boolean {
	const canAsk = /^(payment|refund|transfer)\.|^voucher\.send$/.test(operation);
	return !isSettled(simple) && (canAsk || textAt(simple, 'callbackId') !== null);
}

/** `before` is the row as it stood before the claim, which an unused claim goes back to. */
export function changesForEnding(
	app: App,
	{ state, answer, refusal }: Ending,
	row: RegisterRow,
	before: RegisterRow | undefined,
): Changes {
	const note = refusal?.message ?? null;
	if (state === 'inDoubt')
		return row.stage === 'linking' ? { note } : { stage: 'unanswered', status: 'NoAnswer', note };
	if (before && !answer && STATES[before.stage] === state && !(refusal && state === 'new'))
		return before;
	if (state === 'new') {
		const status = refusal?.kind === 'rejected' ? 'Rejected' : 'NotSent';
		return { stage: 'free', status, note, sentAt: null, followUp: null, answer: null };
	}
	const cells = answer ? cellsOfAnswer(app, row, answer) : {};
	if (state === 'filed') return { ...cells, stage: 'filed', status: 'Filed', followUp: null };
	if (state === 'linked') return { ...cells, stage: 'open', followUp: null };
	const followUp = answer && hasMoreToCome(row, answer) ? 'due' : null;
	return { status: 'AlreadyDone', ...cells, stage: 'answered', followUp };
}
