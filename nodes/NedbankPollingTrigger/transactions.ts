import type { INodeProperties } from 'n8n-workflow';

import type { Accounts } from '../shared/accounts/Accounts';
import { count } from '../shared/descriptions/fields';
import type { Input } from '../shared/operation/input';
import type { Result } from '../shared/operation/types';
import { addDays, today, type Day } from '../shared/values/day';
import { fingerprint, stableId } from '../shared/values/keys';
import { LIMITS } from '../shared/values/limits';
import { badValue } from '../shared/values/refusal';
import { wholeNumber } from '../shared/values/text';
import { filterOf, filterOptions, isPending, passes, type Filter } from './filter';
import type { Poll } from './poll';

const USUAL_LOOK_BACK_DAYS = 7;
const MOST_CATCH_UP_DAYS = 31;

/** Static data, format 1. */
interface Cursor {
	/** The oldest day still watched. It only moves forward, or history would come out as new. */
	from: Day;
	polled: Day;
	/** Digests of the transactions met, by their day. */
	seen: Record<Day, string[]>;
	filter: Filter;
}

interface Entry {
	mark: string;
	result: Result;
}

export const transactionOptions: INodeProperties[] = [
	...filterOptions,
	count({
		label: 'Look Back (Days)',
		name: 'lookBackDays',
		min: 1,
		default: USUAL_LOOK_BACK_DAYS,
		max: MOST_CATCH_UP_DAYS,
		description: 'How late a transaction may show up, counted from its date, and still be noticed',
	}),
];

/** Rows without an ID are told apart by content, and identical ones by counting them. */
function marked(results: Result[]): Entry[] {
	const counts = new Map<string, number>();
	return results.map((result) => {
		const { transactionId, bookedAt, amount, reference, description } = result.simple;
		const id = String(transactionId ?? '').trim();
		const content = JSON.stringify([
			id || [bookedAt, reference, description],
			amount,
			isPending(result.simple),
		]);
		// A row that moved to the next page while we read comes twice under one ID, and counts once.
		const nth = id ? 1 : (counts.get(content) ?? 0) + 1;
		counts.set(content, nth);
		return { mark: fingerprint([content, nth]).slice(0, 16), result };
	});
}

function seenSince(from: Day, cursor: Cursor | undefined, entries: Entry[]): Cursor['seen'] {
	const days = new Map<string, Day>();
	for (const [day, marks] of Object.entries(cursor?.seen ?? {})) {
		if (day >= from) for (const mark of marks) days.set(mark, day);
	}
	// A row with no date is remembered for as long as the bank keeps sending it.
	for (const { mark, result } of entries)
		days.set(mark, (result.simple.date as Day | null) ?? today());
	if (days.size > LIMITS.watchedTransactions) {
		throw badValue(
			`The account has more than ${LIMITS.watchedTransactions} transactions to keep track of`,
			"Lower 'Look Back (Days)' under 'Options'.",
		);
	}
	const seen: Cursor['seen'] = {};
	for (const [mark, day] of days) (seen[day] ??= []).push(mark);
	return seen;
}

function oldestFirst(a: Entry, b: Entry): number {
	return String(a.result.simple.bookedAt).localeCompare(String(b.result.simple.bookedAt));
}

export async function pollTransactions(
	input: Input,
	accounts: Accounts,
	accountId: string,
	stored: unknown,
	isTest: boolean,
): Promise<Poll> {
	const cursor = stored as Cursor | undefined;
	const filter = filterOf(input);
	// n8n may not have saved the polls that passed rows over, so a wider filter would find history.
	const isWanted = ({ simple }: Result): boolean =>
		passes(simple, filter) && passes(simple, cursor?.filter ?? filter);
	const lookBack =
		input.optional('options.lookBackDays', wholeNumber(1, MOST_CATCH_UP_DAYS)) ??
		USUAL_LOOK_BACK_DAYS;
	const earliest = addDays(today(), -MOST_CATCH_UP_DAYS - lookBack);
	const from = isTest
		? earliest
		: [earliest, addDays(cursor?.polled ?? today(), -lookBack), cursor?.from ?? ''].sort()[2];

	const entries = marked(
		await accounts.transactions(accountId, { from }, LIMITS.watchedTransactions + 1),
	);
	const met = new Set(Object.values(cursor?.seen ?? {}).flat());
	const fresh = entries
		.filter(({ mark, result }) => !met.has(mark) && met.add(mark) && isWanted(result))
		.sort(oldestFirst);
	const results = fresh.map(({ mark, result }) => ({
		...result,
		added: { event: 'transaction.created', eventId: stableId(accountId, mark) },
	}));
	if (isTest) return { results: results.filter(({ simple }) => simple.date !== null).slice(-1) };
	if (cursor && cursor.polled < from) {
		input.warn(
			`Nedbank Polling Trigger last saved its place on ${cursor.polled}. If n8n was off since then, transactions from before ${from} were not looked at.`,
		);
	}
	const next: Cursor = { from, polled: today(), seen: seenSince(from, cursor, entries), filter };
	const isNewFilter =
		cursor &&
		Object.entries(filter).some(([name, value]) => cursor.filter[name as keyof Filter] !== value);
	// The first poll only takes note of what is there.
	return { results: cursor ? results : [], cursor: next, mustSave: isNewFilter };
}
