import { EFFECTS, type Changes } from './effects';
import type { EventName, EventOf, PaymentEvent, Timed } from './events';
import { GUARDS, type Refused } from './guards';
import {
	isInDoubt,
	makesLink,
	NO_FACTS,
	STAGES,
	type Facts,
	type Happening,
	type Payment,
	type PaymentName,
	type Stage,
} from './payment';

export type { Refused } from './guards';

/** A stage, or the way to find it from the payment with its new facts. */
type Target = Stage | ((now: Payment, event: never) => Stage);
type Steps = Array<[from: Stage[], to: Target]>;

const ANY = Object.keys(STAGES) as Stage[];
const UNPAID: Stage[] = ['free', 'linking', 'open'];
const IN_DOUBT: Stage[] = ['sending', 'unanswered'];
const SENT: Stage[] = ['answered', 'cleared'];

const same = ({ stage }: Payment): Stage => stage;
/** Nothing is booked: a page or a link waits for another try, and anything else is free. */
const atRest = (now: Payment): Stage => {
	if (now.page) return now.page.cancelledAt ? 'cancelled' : 'open';
	return makesLink(now) && now.answer ? 'open' : 'free';
};
const back = (now: Payment): Stage => now.before?.stage ?? atRest(now);
const committed = ({ partOf, file }: Payment): Stage =>
	partOf ? 'included' : file ? 'filed' : 'approved';
const likeItsPayment = (_now: Payment, { payment }: EventOf<'follow'>): Stage =>
	payment.stage === 'cancelled' ? 'free' : payment.stage;
const asFound = (now: Payment, { finding }: EventOf<'resolve'>): Stage =>
	finding === 'booked' ? 'answered' : atRest(now);

/** A payment's life: for each event, the stages in which it can happen and where it leads. */
// prettier-ignore
export const LIFE: Record<EventName, Steps> = {
	send:       [[['free', 'approved', 'returned', ...IN_DOUBT], 'sending']],
	link:       [[['free', 'open', 'unanswered'], 'linking']],
	linked:     [[['linking'], 'open']],
	declined:   [[['open'], same]],
	publish:    [[UNPAID, 'open'], [[...IN_DOUBT, ...SENT, 'cancelled'], same]],
	cancel:     [[['open', 'approved'], 'cancelled'], [[...IN_DOUBT, 'answered'], same]],
	handIn:     [[[...UNPAID, ...IN_DOUBT], 'sending']],
	reserve:    [[['free', 'filed', 'returned'], 'reserved']],
	commit:     [[['reserved'], committed]],
	follow:     [[['included'], likeItsPayment]],
	release:    [[['sending', 'linking', 'reserved'], back]],
	refused:    [[[...IN_DOUBT, 'linking'], back]],
	lost:       [[[...IN_DOUBT, 'linking'], 'unanswered']],
	accepted:   [[['cleared'], same], [ANY, 'answered']],
	turnedDown: [[[...IN_DOUBT, ...SENT, 'linking', 'open'], atRest]],
	cleared:    [[['filed', 'answered', 'unanswered'], 'cleared']],
	returned:   [[['filed', 'unanswered', ...SENT], 'returned']],
	undo:       [[SENT, same]],
	resolve:    [[ANY.filter((stage) => stage !== 'reserved' && stage !== 'included'), asFound]],
	note:       [[ANY, same]],
};

export type Step = { ok: true; payment: Payment } | { ok: false; refused: Refused };

/** Claims that can be given up again. One that is handed in only ever goes back to rest. */
const CLAIMS: EventName[] = ['send', 'link', 'reserve'];
/** After these a claim still stands. */
const KEEP_CLAIM: EventName[] = ['note', 'undo'];
const MOST_HAPPENINGS = 200;

function refusalOf(payment: Payment, event: Timed<PaymentEvent>): Refused | undefined {
	if (payment.isEdited) return event.type === 'resolve' ? undefined : 'editedByHand';
	const isSettledByOther = payment.partOf && !['reserved', 'included'].includes(payment.stage);
	const isOpenAgain = payment.stage === 'free' || payment.stage === 'returned';
	if (isSettledByOther && !isOpenAgain) return 'partOfRun';
	return GUARDS[event.type]?.(payment, event as never);
}

/** What a claim changes. Giving up a retry leaves the doubt that was there before it. */
function before(payment: Payment, changes: Changes): Facts['before'] {
	if (payment.stage === 'free') return undefined;
	const kept = Object.fromEntries(
		[...Object.keys(changes), 'runId'].map((key) => [key, payment[key as keyof Facts]]),
	);
	if (isInDoubt(payment)) return { ...kept, stage: 'unanswered', status: 'NoAnswer' };
	return { ...kept, stage: payment.stage };
}

function historyAfter(now: Payment, event: Timed<PaymentEvent>): Happening[] {
	const isQuiet = event.type === 'follow' || (event.type === 'note' && !event.detail);
	if (isQuiet) return now.history;
	const said = 'reason' in event ? event.reason : event.type === 'resolve' ? event.note : null;
	const detail = event.detail ?? said ?? (event.type === 'accepted' ? now.mismatch : null);
	const { stage, status } = now;
	const all = [
		...now.history,
		{ at: event.at, event: event.type, stage, status, by: event.by ?? null, detail },
	];
	// A workflow that is refused every few minutes must not fill the register. The first event stays.
	return all.length > MOST_HAPPENINGS ? [all[0], ...all.slice(1 - MOST_HAPPENINGS)] : all;
}

/** The one function that decides a payment's stage. It reads no clock and no record. */
export function next(payment: Payment, event: Timed<PaymentEvent>): Step {
	const refused = refusalOf(payment, event);
	if (refused) return { ok: false, refused };
	const target = LIFE[event.type].find(([from]) => from.includes(payment.stage))?.[1];
	if (!target) return { ok: false, refused: 'wrongStage' };

	const changes = EFFECTS[event.type](payment, event as never);
	const changed = { ...payment, ...changes, stage: payment.stage };
	const stage = typeof target === 'string' ? target : target(changed, event as never);
	const now: Payment = {
		...changed,
		stage,
		sequence: payment.sequence + 1,
		isEdited: false,
		before: CLAIMS.includes(event.type)
			? before(payment, changes)
			: KEEP_CLAIM.includes(event.type)
				? payment.before
				: undefined,
	};
	return { ok: true, payment: { ...now, history: historyAfter(now, event) } };
}

/** A payment that no record has met. */
export function unmet({ environment, operation, reference }: PaymentName): Payment {
	return {
		environment,
		operation,
		reference,
		...NO_FACTS,
		stage: 'free',
		sequence: 0,
		history: [],
	};
}

/** For the records alone: a payment as `next` once gave it, read back from where it was kept. */
export function restored(
	name: PaymentName,
	stage: Stage,
	kept: Partial<Omit<Payment, 'stage'>>,
): Payment {
	return { ...unmet(name), ...kept, stage };
}
