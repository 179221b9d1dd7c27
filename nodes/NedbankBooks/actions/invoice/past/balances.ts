import type { Day } from '../../../../shared/values/day';
import { sum, type Invoice } from '../records';

/* Tells whether an invoice list already shows the payments that were matched before. */

export type ListShows = 'auto' | 'yes' | 'no';

/** What one earlier match took off an invoice, and what it left. */
export interface Step {
	date: Day | null;
	cents: number;
	after: number;
	/** It came after the day for which the balances are wanted. */
	isLater: boolean;
}

function totalOf(steps: Step[]): number {
	return sum(steps, ({ cents }) => cents);
}

/** How far the list as a whole is up to date, judged by the invoices for which that is plain. */
export class Evidence {
	/** What the user said of it. */
	readonly told?: boolean;
	private lastShown = '';
	private firstMissing = '';

	constructor(listShows: ListShows = 'auto') {
		if (listShows !== 'auto') this.told = listShows === 'yes';
	}

	note({ date }: Step, isShown: boolean): void {
		if (!date) return;
		if (isShown && date > this.lastShown) this.lastShown = date;
		if (!isShown && (!this.firstMissing || date < this.firstMissing)) this.firstMissing = date;
	}

	/** Undefined where the list shows some payments of that time and not others, or none is plain. */
	isShown(date: Day | null): boolean | undefined {
		const { lastShown, firstMissing } = this;
		if (!lastShown) return firstMissing ? false : undefined;
		if (!date || (firstMissing && firstMissing <= lastShown)) return undefined;
		if (date <= lastShown) return true;
		return firstMissing && date >= firstMissing ? false : undefined;
	}

	pendingOf({ owed }: Invoice, steps: Step[]): number | undefined {
		const shown = steps.map(({ date }) => this.isShown(date));
		if (shown.includes(undefined)) return undefined;
		const pending = totalOf(steps.filter((_step, at) => !shown[at]));
		return pending <= Math.max(owed, 0) ? pending : undefined;
	}
}

/** What the last match left. Rows may come in any order, so it is the figure that none went on from. */
function lastFigureOf(steps: Step[]): number {
	const starts = new Map<number, number>();
	for (const { cents, after } of steps)
		starts.set(after + cents, (starts.get(after + cents) ?? 0) + 1);
	const ends = steps.filter(({ after }) => {
		const count = starts.get(after) ?? 0;
		starts.set(after, count - 1);
		return count <= 0;
	});
	if (ends.length > 0) return ends[ends.length - 1].after;
	// All that was paid was reversed.
	return steps.map(({ after }) => after).reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a));
}

/**
 * How much of the matches the list does not show yet, or undefined if this invoice does not tell.
 * `followOn` is false once a person has taken a match off the invoice.
 */
export function pendingOf(
	{ owed, total }: Invoice,
	steps: Step[],
	followOn: boolean,
	evidence: Evidence,
): number | undefined {
	const all = totalOf(steps);
	if (evidence.told !== undefined) return evidence.told ? 0 : Math.min(all, Math.max(owed, 0));
	// The list shows an overpayment on the invoice itself.
	if (owed < 0 && all > 0) return 0;
	const isMet = steps.some(({ cents, after }) => owed === after || owed === after + cents);
	if (followOn && isMet) {
		const pending = owed - lastFigureOf(steps);
		const isPlain = steps.every(({ cents }) => cents > 0) && (pending === 0 || pending === all);
		if (isPlain) for (const step of steps) evidence.note(step, pending === 0);
		return pending;
	}
	if (owed === 0) return 0;
	const highest = steps.reduce((most, { cents, after }) => Math.max(most, after + cents), 0);
	const showsNone = total === undefined ? !followOn && owed >= highest : owed === total;
	if (showsNone && all <= owed) return all;
	return total !== undefined && total - owed === all ? 0 : undefined;
}

/**
 * How much of a customer's overpayments the list has: as a credit of its own, or as a part payment
 * that no match explains. `figures` are those credits and part payments.
 */
export function creditShown(overpaid: number[], figures: number[]): number {
	const net = sum(overpaid, Number);
	if (net > 0 && figures.includes(net)) return net;
	const left = [...figures];
	return sum(overpaid, (cents) => {
		const at = cents > 0 ? left.indexOf(cents) : -1;
		return at < 0 ? 0 : left.splice(at, 1)[0];
	});
}
