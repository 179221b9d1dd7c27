import { DAY_MS } from '../../values/day';
import { centsOf } from '../../values/writtenAmount';
import type { Entry } from './types';

/*
 * Some banks' files do not name their account. Two such files are of different accounts if their
 * balances run side by side over the same days and never meet.
 */

/** A card's line can be dated a few days before the one that was booked ahead of it. */
const SIDE_BY_SIDE_MS = 5 * DAY_MS;

interface Account<T> {
	entries: T[];
	from: number;
	to: number;
	balances: Set<number>;
	/** The balance after each line that has a FITID. */
	ids: Map<string, number>;
}

const endOf = ({ balance }: Entry): number => centsOf(balance ?? NaN);
const startOf = (entry: Entry): number => endOf(entry) - centsOf(entry.amount);

/** Stretches in which each line's balance follows from its neighbour's. */
function runsOf<T extends Entry>(entries: T[]): T[][] {
	const runs: T[][] = [];
	for (const entry of entries) {
		const run = runs.at(-1) ?? [];
		const last = run.at(-1);
		const isLinked =
			last &&
			(entry.balance === null ||
				last.balance === null ||
				endOf(last) === startOf(entry) ||
				startOf(last) === endOf(entry));
		if (isLinked) run.push(entry);
		else runs.push([entry]);
	}
	return runs;
}

export function unnamedAccounts<T extends Entry>(entries: T[]): T[][] {
	const accounts: Array<Account<T>> = [];
	for (const run of runsOf(entries)) {
		const dates = run.map(({ date }) => date).sort();
		const [from, to] = [Date.parse(dates[0]), Date.parse(dates[dates.length - 1])];
		const known = run.filter(({ balance }) => balance !== null);
		// Any account can stand at nothing.
		const balances = known.flatMap((entry) => [startOf(entry), endOf(entry)]).filter(Boolean);
		const meets = (one: Account<T>): boolean => balances.some((cents) => one.balances.has(cents));
		const clashes = (one: Account<T>): boolean =>
			known.some((entry) => (one.ids.get(entry.id ?? '') ?? endOf(entry)) !== endOf(entry)) ||
			(known.length > 1 && Math.min(to, one.to) - Math.max(from, one.from) >= SIDE_BY_SIDE_MS);
		let account = accounts.find(meets) ?? accounts.find((one) => !clashes(one));
		if (!account) {
			account = { entries: [], from, to, balances: new Set(), ids: new Map() };
			accounts.push(account);
		}
		for (const entry of run) account.entries.push(entry);
		for (const entry of known) if (entry.id) account.ids.set(entry.id, endOf(entry));
		for (const cents of balances) account.balances.add(cents);
		[account.from, account.to] = [Math.min(from, account.from), Math.max(to, account.to)];
	}
	return accounts.map((account) => account.entries);
}
