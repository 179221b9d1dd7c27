import { sum } from '../../values/amount';
import type { Format } from './formats';
import type { Entry, IdentifiedEntry } from './types';

export interface Part<T> {
	entries: T[];
	/** Undefined where no row has a balance, and none was given. */
	closingBalance?: number;
}

function oldestFirst(a: Entry, b: Entry): number {
	const [first, second] = [a.bookedAt ?? a.date, b.bookedAt ?? b.date];
	return Number(first > second) - Number(first < second);
}

export function inDateOrder<T extends Entry>(entries: T[]): T[] {
	const isNewestFirst = entries[0].date > entries[entries.length - 1].date;
	return (isNewestFirst ? [...entries].reverse() : [...entries]).sort(oldestFirst);
}

function withinLimits<T extends IdentifiedEntry>(entries: T[], format: Format): T[][] {
	const parts: T[][] = [];
	let bytes = 0;
	for (const entry of entries) {
		const [part, size] = [parts.at(-1), format.sizeOf(entry)];
		const fits = part && part.length < format.mostRows && bytes + size <= format.mostBytes;
		if (fits) part.push(entry);
		else parts.push([entry]);
		bytes = fits ? bytes + size : size;
	}
	return parts;
}

/** The files for one account. Without `format`, there is one. */
export function partsOf<T extends IdentifiedEntry>(
	entries: T[],
	format?: Format,
	closingBalance?: number,
): Array<Part<T>> {
	const parts = format ? withinLimits(entries, format) : [entries];
	let balance = closingBalance;
	return parts
		.reverse()
		.map((rows) => {
			const part = { entries: rows, closingBalance: balance };
			if (balance !== undefined) balance = sum([balance, ...rows.map(({ amount }) => -amount)]);
			return part;
		})
		.reverse();
}
