import { DAY_MS, type Day } from '../../values/day';
import { centsOf } from '../../values/writtenAmount';
import type { Entry } from './types';

/*
 * Puts one account's lines in the order in which the bank booked them, by their running balances.
 * Dates alone will not do: a day's lines come in any order, and a card's line can be booked late.
 */

export type Link = Pick<Entry, 'date' | 'amount' | 'balance'>;

/** Between two lines the balance moves by more than the lines explain. */
export interface Gap {
	/** The days of the lines on either side. */
	after: Day;
	before: Day;
	/** The balance that the earlier lines come to, and the one that the later lines start from. */
	closed: number;
	opened: number;
}

export interface Chain<T> {
	lines: T[];
	/** Undefined where no line has a balance. */
	opening?: number;
	closing?: number;
	gaps: Gap[];
}

const LATEST_BOOKING_MS = 10 * DAY_MS;
/** Bounds the search for a day's first line, which a file of wrong balances repeats for each line. */
const MOST_LOOKED_AT = 200;

const endOf = ({ balance }: Link): number => centsOf(balance ?? NaN);
const startOf = (line: Link): number => endOf(line) - centsOf(line.amount);

function oldestFirst<T extends Link>(lines: T[]): T[] {
	let rises = 0;
	for (let at = 1; at < lines.length; at++) {
		const [one, next] = [lines[at - 1], lines[at]];
		rises += Number(one.date < next.date) - Number(one.date > next.date);
		rises += Number(endOf(one) === startOf(next)) - Number(startOf(one) === endOf(next));
	}
	return rises < 0 ? [...lines].reverse() : lines;
}

/** The lines of one day that have no place yet, each given by its number in the list. */
class OpenDay {
	private readonly byStart = new Map<number, number[]>();
	private readonly ends = new Map<number, number>();
	private readonly bare: number[] = [];
	private first = 0;

	constructor(
		private readonly places: number[],
		private readonly lines: Link[],
		private readonly used: Uint8Array,
	) {
		for (const place of [...places].reverse()) {
			const line = lines[place];
			if (used[place]) continue;
			if (line.balance === null) this.bare.push(place);
			else {
				const start = startOf(line);
				if (!this.byStart.get(start)?.push(place)) this.byStart.set(start, [place]);
				this.ends.set(endOf(line), (this.ends.get(endOf(line)) ?? 0) + 1);
			}
		}
	}

	/** Those that remain, up to a bound. */
	rest(most = MOST_LOOKED_AT): number[] {
		while (this.used[this.places[this.first]]) this.first++;
		return this.places.slice(this.first, this.first + most).filter((place) => !this.used[place]);
	}

	/** The line that carries on from this balance, or else one that has no balance. */
	following(balance: number): number | undefined {
		for (const stack of [this.byStart.get(balance) ?? [], this.bare]) {
			while (this.used[stack[stack.length - 1]]) stack.pop();
			if (stack.length > 0) return stack[stack.length - 1];
		}
		return undefined;
	}

	/** A line whose starting balance the day's other lines do not lead to. */
	head(): number | undefined {
		const isHead = (place: number): boolean => {
			const start = startOf(this.lines[place]);
			return (this.ends.get(start) ?? 0) < (this.byStart.get(start)?.length ?? 0);
		};
		return this.rest(1).find(isHead) ?? this.rest().find(isHead);
	}

	remove(line: Link): void {
		const count = this.ends.get(endOf(line));
		if (count) this.ends.set(endOf(line), count - 1);
	}
}

/** Each line once. `loops` are those that cancel out within their day, and so fit anywhere in it. */
function inBookingOrder<T extends Link>(lines: T[]): { ordered: T[]; loops: Set<T> } {
	const days = new Map<Day, number[]>();
	lines.forEach(({ date }, place) => days.get(date)?.push(place) ?? days.set(date, [place]));
	const used = new Uint8Array(lines.length);
	const [ordered, loops] = [[] as T[], new Set<T>()];
	let [balance, last] = [NaN, -2];
	for (const date of [...days.keys()].sort()) {
		const day = new OpenDay(days.get(date) as number[], lines, used);
		const carriesOn = (place: number): boolean =>
			used[place] === 0 &&
			startOf(lines[place]) === balance &&
			(lines[place].date === date ||
				(place === last + 1 &&
					Date.parse(lines[place].date) - Date.parse(date) <= LATEST_BOOKING_MS &&
					day.following(balance) === undefined));
		for (let [first] = day.rest(1); first !== undefined; [first] = day.rest(1)) {
			const next = [last + 1, last - 1].find(carriesOn) ?? day.following(balance) ?? day.head();
			const rest = next === undefined && ordered.at(-1)?.date === date ? day.rest() : [];
			if (rest.length > 0 && rest.reduce((net, at) => net + centsOf(lines[at].amount), 0) === 0) {
				for (const place of rest) {
					used[place] = 1;
					loops.add(lines[place]);
					ordered.push(lines[place]);
				}
				continue;
			}
			last = next ?? first;
			const line = lines[last];
			used[last] = 1;
			if (line.date === date) day.remove(line);
			ordered.push(line);
			balance = line.balance === null ? balance + centsOf(line.amount) : endOf(line);
		}
	}
	return { ordered, loops };
}

/**
 * An OFX file has a balance on its last line only, so a gap can lie anywhere since the balance
 * before. It is put where the dates are furthest apart.
 */
function gapAmong(stretch: Link[], missing: number): Gap {
	let [balance, widest] = [endOf(stretch[0]), -Infinity];
	let gap: Gap | undefined;
	for (let at = 1; at < stretch.length; at++) {
		const [after, before] = [stretch[at - 1].date, stretch[at].date];
		const width = Date.parse(before) - Date.parse(after);
		if (width > widest) {
			gap = { after, before, closed: balance / 100, opened: (balance + missing) / 100 };
			widest = width;
		}
		balance += centsOf(stretch[at].amount);
	}
	return gap as Gap;
}

export function chainOf<T extends Link>(given: T[]): Chain<T> {
	const { ordered, loops } = inBookingOrder(oldestFirst(given));
	const chain: Chain<T> = { lines: ordered, gaps: [] };
	let stretch: Link[] = [];
	let balance = 0;
	for (const line of ordered) {
		if (loops.has(line)) continue;
		balance += centsOf(line.amount);
		stretch.push(line);
		if (line.balance === null) continue;
		const missing = endOf(line) - balance;
		if (chain.opening === undefined) chain.opening = missing / 100;
		else if (missing !== 0) chain.gaps.push(gapAmong(stretch, missing));
		[balance, stretch] = [endOf(line), [line]];
	}
	return chain.opening === undefined ? chain : { ...chain, closing: balance / 100 };
}
