import { followUpOnceTold, SET_UP } from '../../shared/approvals/orders';
import { registerItem } from '../../shared/money/items';
import { outcomeOf, type Payment } from '../../shared/money/payment';
import type { Result } from '../../shared/operation/types';
import { statusEventId } from '../../shared/payments/eventId';
import type { App } from '../../shared/transport/app';
import { DAY_MS, instantOf } from '../../shared/values/day';
import { stableId } from '../../shared/values/keys';
import { isSettled, wasUndone } from '../../shared/values/paymentStatus';
import { isRationed } from './lookUp';
import type { Evidence } from './statement';

/** Each event, and whether a person must do something about it. */
const EVENTS = {
	'payment.paid': false,
	'payment.setUp': false,
	'payment.onStatement': false,
	'payment.failed': true,
	'payment.mismatch': true,
	'payment.unknown': true,
	'payment.pending': true,
};

export interface Patience {
	unknownMs: number;
	pendingMs: number;
}

export interface Step {
	event?: keyof typeof EVENTS;
	/** What the row's `followUp` becomes. */
	followUp: Payment['followUp'];
}

/** By then the debit of a transfer is on the statement, or a person has been told that it is not. */
const WATCH_MS = 60 * DAY_MS;

function ageOf({ sentAt }: Payment): number {
	return Date.now() - (instantOf(sentAt) ?? 0);
}

export function finalEvent(row: Payment): Step['event'] {
	const { paid, status } = row;
	const outcome = outcomeOf(row);
	if (outcome === 'notSent' || wasUndone(status)) return 'payment.failed';
	if (outcome !== 'sent') return undefined;
	if (row.mismatch) return 'payment.mismatch';
	if (paid) return 'payment.paid';
	return isSettled({ paid, status }) ? 'payment.setUp' : undefined;
}

/** What to report about a row as it stands now, and whether to go on watching it. */
export async function stepFor(
	row: Payment,
	{ unknownMs, pendingMs }: Patience,
	canAsk: boolean,
	evidence: () => Promise<Evidence | undefined>,
): Promise<Step> {
	const event = finalEvent(row);
	const age = ageOf(row);
	if (event === 'payment.setUp') {
		// A standing order has no end that we know of. A single payment is due within a year or so.
		const isOver = !canAsk || (/scheduled/i.test(row.operation) && age > 400 * DAY_MS);
		const followUp = isOver ? null : followUpOnceTold(row);
		return row.followUp === SET_UP ? { followUp } : { event, followUp };
	}
	if (event) return { event, followUp: null };
	const unchanged = { followUp: row.followUp };
	const warn = (warning: Step['event']): Step =>
		row.followUp === 'due'
			? { event: warning, followUp: canAsk ? 'overdue' : null }
			: { followUp: canAsk && (age < WATCH_MS || isRationed(row)) ? 'overdue' : null };

	if (outcomeOf(row) === 'unknown') return age < unknownMs ? unchanged : warn('payment.unknown');
	// Cash that has not been drawn yet is nothing to worry about.
	if (isRationed(row)) return age < 400 * DAY_MS ? unchanged : { followUp: null };
	if (canAsk) return age < pendingMs ? unchanged : warn('payment.pending');
	if (row.debit ?? (await evidence())?.line)
		return { event: 'payment.onStatement', followUp: null };
	return age < pendingMs ? unchanged : warn('payment.pending');
}

/** A status of an approved payment, which the Nedbank Trigger can hear of too. */
export function isBanksNews(row: Payment, event: keyof typeof EVENTS): boolean {
	return (
		row.operation.startsWith('payment.') && row.paymentId !== null && event === finalEvent(row)
	);
}

function eventIdOf(app: App, row: Payment, event: keyof typeof EVENTS): string {
	const { key, operation, paymentId, status, sentAt } = row;
	if (isBanksNews(row, event))
		return statusEventId(app, operation.split('.')[1], String(paymentId), String(status));
	// A reference that was freed and sent again is another payment, with a time of its own.
	return stableId(String(key), event, String(sentAt ?? paymentId));
}

export function reportOf(
	app: App,
	row: Payment,
	event: keyof typeof EVENTS,
	evidence: Evidence | undefined,
): Result {
	return {
		...registerItem(row),
		added: {
			event,
			eventId: eventIdOf(app, row, event),
			needsAttention: EVENTS[event],
			evidence: evidence?.evidence ?? null,
			debits: evidence?.debits ?? [],
		},
	};
}
