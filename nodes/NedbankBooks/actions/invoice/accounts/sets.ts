import { addTo, sum } from '../records';

/*
 * Finds the one set of amounts that adds up to a payment. Among many invoices nearly any amount can
 * be made up somehow, so the more there are, the fewer kinds of set are tried. That bounds the work
 * too: about 2,000 sums up to 20 amounts, and a few for each amount above that.
 */

/** Up to here every set is tried. */
const MOST_FOR_ALL = 20;
/** Up to here a second set is no accident, so the payment could mean either. */
const FEW = 10;
const MOST_FOR_THREES = 40;
export const MOST_SEARCHED = 2000;
const MOST_SETS = 16;
const ROUND = 10_000;

/** Places in the list of amounts. */
type Places = number[];

/** `several` where more than one set fits. */
export type Found = Places | 'several' | undefined;

function sumsOf(amounts: number[]): number[] {
	const sums = [0];
	for (const amount of amounts)
		for (let at = 0, { length } = sums; at < length; at++) sums.push(sums[at] + amount);
	return sums;
}

function placesOf(figures: number[]): Map<number, Places> {
	const places = new Map<number, Places>();
	for (const [at, figure] of figures.entries()) addTo(places, figure, at);
	return places;
}

/** Meets in the middle. A set that only adds an invoice and its credit note to another is left out. */
function allSets(amounts: number[], targets: number[]): Places[] {
	const half = amounts.length >> 1;
	const lows = placesOf(sumsOf(amounts.slice(0, half)));
	const masks: number[] = [];
	for (const [high, total] of sumsOf(amounts.slice(half)).entries()) {
		for (const target of targets)
			for (const low of lows.get(target - total) ?? []) masks.push((high << half) | low);
		if (masks.length > MOST_SETS) break;
	}
	return masks
		.slice(0, MOST_SETS)
		.filter(
			(mask, _at, all) => mask > 0 && !all.some((one) => one !== mask && (one & mask) === one),
		)
		.map((mask) => [...amounts.keys()].filter((at) => mask & (1 << at)));
}

/** The sets that people choose, the plainest kind first: one, the oldest, then a few or a stretch. */
function* usualSets(amounts: number[], targets: number[]): Generator<Places[]> {
	const all = [...amounts.keys()];
	yield all
		.filter((at) => targets.includes(amounts[at]))
		.slice(0, MOST_SETS)
		.map((at) => [at]);
	const running = [0];
	for (const amount of amounts) running.push(running[running.length - 1] + amount);
	yield all.filter((at) => targets.includes(running[at + 1])).map((at) => all.slice(0, at + 1));

	const [places, ends] = [placesOf(amounts), placesOf(running)];
	const sets = new Map<string, Places>();
	const add = (set: Places): unknown => sets.set(set.join(), set);
	const after = (index: Map<number, Places>, figure: number, at: number): Places =>
		(index.get(figure) ?? []).slice(-2).filter((place) => place > at);
	for (const target of targets) {
		for (let at = 0; at < amounts.length && sets.size < 2; at++) {
			for (const end of after(ends, running[at] + target, at)) add(all.slice(at, end));
			for (const other of after(places, target - amounts[at], at)) add([at, other]);
			for (let next = at + 1; next < amounts.length && amounts.length <= MOST_FOR_THREES; next++)
				for (const third of after(places, target - amounts[at] - amounts[next], next))
					add([at, next, third]);
		}
	}
	yield [...sets.values()];
}

export interface Search {
	/** By how much the sum may be out, for rounding. */
	slack?: number;
	/** Of invoices for the same amount the oldest is meant, and of several sets that of the oldest. */
	oldestFirst?: boolean;
}

/** `amounts` are oldest first, and credits negative. */
export function oneSetOf(
	amounts: number[],
	cents: number,
	{ slack = 0, oldestFirst }: Search = {},
): Found {
	const { length } = amounts;
	if (length > MOST_SEARCHED) return undefined;
	const targets = Array.from({ length: 2 * slack + 1 }, (_, at) => cents - slack + at);
	// A round sum on account that happens to be what some odd amounts come to.
	const isChance = (set: Places): boolean =>
		length > FEW &&
		cents % ROUND === 0 &&
		set.length < length &&
		sum(set, (at) => Number(amounts[at] % 100 !== 0)) > 1;
	const isOldest = (set: Places): boolean => {
		const last = set.findLast((at) => amounts[at] > 0) ?? 0;
		return amounts.slice(0, last).every((amount, at) => amount < 0 || set.includes(at));
	};
	const verdict = (sets: Places[]): Found => {
		const kinds = new Set(
			sets.map((set) =>
				set
					.map((at) => amounts[at])
					.sort()
					.join(),
			),
		);
		if (!oldestFirst && sets.length > 1) return 'several';
		if (kinds.size > 1) return sets.find(isOldest) ?? 'several';
		const [set] = sets.sort((a, b) => sum(a, Number) - sum(b, Number));
		return isChance(set) ? undefined : set;
	};
	const every = length <= MOST_FOR_ALL ? allSets(amounts, targets) : undefined;
	if (every?.length === 0) return undefined;
	const ofAll = every && verdict(every);
	if (every && (ofAll !== 'several' || length <= FEW)) return ofAll;
	for (const sets of usualSets(amounts, targets)) if (sets.length > 0) return verdict(sets);
	return ofAll;
}
