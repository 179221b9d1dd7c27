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

const LATEST_BOOKING_MS = 31 * DAY_MS;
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
			used[place] === 0 && startOf(lines[place]) === balance && lines[place].date === date;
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
			day.remove(line);
			ordered.push(line);
			balance = line.balance === null ? balance + centsOf(line.amount) : endOf(line);
		}
	}
	return { ordered, loops };
}

/** Lines in which each balance follows from the one before. In cents. */
interface Stretch<T> {
	lines: T[];
	start: number;
	end: number;
}

/**
 * An OFX file has a balance on its last line only, so a break can lie anywhere since the balance
 * before. It is put where the dates are furthest apart.
 */
function widestStep(lines: Link[], from: number): number {
	let [place, widest] = [lines.length - 1, -Infinity];
	for (let at = from; at < lines.length; at++) {
		const width = Date.parse(lines[at].date) - Date.parse(lines[at - 1].date);
		if (width > widest) [place, widest] = [at, width];
	}
	return place;
}

/** Empty where no line has a balance. */
function stretchesOf<T extends Link>(ordered: T[], loops: Set<T>): Array<Stretch<T>> {
	const stretches: Array<Stretch<T>> = [];
	let open: Stretch<T> = { lines: [], start: 0, end: 0 };
	let unchecked = 0;
	for (const line of ordered) {
		open.lines.push(line);
		open.end += centsOf(line.amount);
		if (line.balance === null || loops.has(line)) continue;
		const missing = endOf(line) - open.end;
		if (stretches.length === 0) stretches.push(Object.assign(open, { start: missing }));
		else if (missing !== 0) {
			const lines = open.lines.splice(widestStep(open.lines, unchecked));
			const moved = lines.reduce((net, { amount }) => net + centsOf(amount), 0);
			open.end -= moved;
			stretches.push((open = { lines, start: endOf(line) - moved, end: 0 }));
		}
		[open.end, unchecked] = [endOf(line), open.lines.length];
	}
	return stretches;
}

/** A line that was booked late stands apart by its date. Its balance says where it belongs. */
function rejoined<T extends Link>(stretches: Array<Stretch<T>>): Array<Stretch<T>> {
	// Any account can stand at nothing, so that balance joins nothing.
	const byStart = new Map(stretches.filter(({ start }) => start).map((one) => [one.start, one]));
	const next = new Map<Stretch<T>, Stretch<T>>();
	for (const one of stretches) {
		const other = byStart.get(one.end);
		if (!other || other === one) continue;
		const apart =
			Date.parse(other.lines[0].date) - Date.parse(one.lines[one.lines.length - 1].date);
		if (Math.abs(apart) > LATEST_BOOKING_MS) continue;
		next.set(one, other);
		byStart.delete(one.end);
	}
	const [followers, placed] = [new Set(next.values()), new Set<Stretch<T>>()];
	const heads = stretches.filter((one) => !followers.has(one));
	const joined: Array<Stretch<T>> = [];
	for (const head of [...heads, ...followers]) {
		for (let one: Stretch<T> | undefined = head; one && !placed.has(one); one = next.get(one)) {
			placed.add(one);
			joined.push(one);
		}
	}
	return joined;
}

export function chainOf<T extends Link>(given: T[]): Chain<T> {
	const { ordered, loops } = inBookingOrder(oldestFirst(given));
	const stretches = rejoined(stretchesOf(ordered, loops));
	if (stretches.length === 0) return { lines: ordered, gaps: [] };
	const gaps = stretches.slice(1).flatMap(({ lines, start }, at): Gap | [] => {
		const { lines: earlier, end } = stretches[at];
		const [after, before] = [earlier[earlier.length - 1].date, lines[0].date].sort();
		return start === end ? [] : { after, before, closed: end / 100, opened: start / 100 };
	});
	const [opening, closing] = [stretches[0].start / 100, stretches[stretches.length - 1].end / 100];
	return { lines: stretches.flatMap(({ lines }) => lines), opening, closing, gaps };
}
