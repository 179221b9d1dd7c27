import { sum } from '../../values/amount';
import { centsOf } from '../../values/writtenAmount';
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

/** An importer takes one account and one currency in a file. Each list is oldest first. */
export function byAccount<T extends Entry>(entries: T[]): T[][] {
	const accounts = new Map<string, T[]>();
	for (const entry of entries) {
		const key = `${entry.currency} ${entry.accountId}`;
		if (!accounts.has(key)) accounts.set(key, []);
		accounts.get(key)?.push(entry);
	}
	return [...accounts.values()].map((list) => {
		const isNewestFirst = list[0].date > list[list.length - 1].date;
		return (isNewestFirst ? list.reverse() : list).sort(oldestFirst);
	});
}

/** The rows of one day can come in any order. The last is the one that no other carries on from. */
function balanceAfter(entries: Entry[]): number | undefined {
	const latest = entries.findLast(({ balance }) => balance !== null);
	if (!latest) return undefined;
	const day = entries.filter(({ date, balance }) => date === latest.date && balance !== null);
	const before = new Set(day.map(({ balance, amount }) => centsOf(Number(balance) - amount)));
	const last = day.findLast(({ balance }) => !before.has(centsOf(Number(balance)))) ?? latest;
	const later = entries.slice(entries.lastIndexOf(latest) + 1);
	return sum([Number(last.balance), ...later.map(({ amount }) => amount)]);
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
	closingBalance = balanceAfter(entries),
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
