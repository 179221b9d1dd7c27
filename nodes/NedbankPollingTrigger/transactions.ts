import type { IDataObject, INodeProperties } from 'n8n-workflow';

import type { Accounts } from '../shared/accounts/Accounts';
import { oddityOf } from '../shared/accounts/items';
import { count } from '../shared/descriptions/fields';
import type { Input } from '../shared/operation/input';
import type { Result } from '../shared/operation/types';
import { addDays, today, type Day } from '../shared/values/day';
import { stableId } from '../shared/values/keys';
import { LIMITS } from '../shared/values/limits';
import { contentOf, recognise } from '../shared/values/movements';
import { textAt } from '../shared/values/records';
import { badValue } from '../shared/values/refusal';
import { wholeNumber } from '../shared/values/text';
import { lineOf, watchedOf, type Cursor, type Watched } from './cursor';
import { filterOf, filterOptions, isSameFilter, passes } from './filter';
import { metInFirstFormat } from './firstFormat';
import type { Poll } from './poll';

const USUAL_LOOK_BACK_DAYS = 7;
const MOST_CATCH_UP_DAYS = 31;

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

function latestOf(...days: Day[]): Day {
	return days.reduce((latest, day) => (day > latest ? day : latest));
}

/** A test in the editor looks as far back as a poll ever does. */
function firstDayToRead(input: Input, cursor: Cursor | undefined, isTest: boolean): Day {
	const lookBack =
		input.optional('options.lookBackDays', wholeNumber(1, MOST_CATCH_UP_DAYS)) ??
		USUAL_LOOK_BACK_DAYS;
	const earliestAllowed = addDays(today(), -MOST_CATCH_UP_DAYS - lookBack);
	if (isTest) return earliestAllowed;
	const beforeLastPoll = addDays(cursor?.polled ?? today(), -lookBack);
	return latestOf(earliestAllowed, beforeLastPoll, cursor?.from ?? earliestAllowed);
}

function byTime(a: Result, b: Result): number {
	return String(a.simple.bookedAt).localeCompare(String(b.simple.bookedAt));
}

/** Rows of one second, or of a day with no times, have only the bank's own order to go by. */
function oldestFirst(rows: Result[]): Result[] {
	const dated = rows.filter(({ simple }) => simple.bookedAt);
	const isNewestFirst = dated.length > 0 && byTime(dated[0], dated[dated.length - 1]) > 0;
	return (isNewestFirst ? [...rows].reverse() : [...rows]).sort(byTime);
}

function movementOf({ simple, raw }: Result): IDataObject {
	return { ...simple, isMutable: /^mutable$/i.test(textAt(raw, 'TransactionMutability') ?? '') };
}

/** Nobody sees a trigger's log, so what could not be read is said on the item too. */
function eventOf(row: Result, accountId: string, key: string): Result {
	const warning = oddityOf(row);
	const eventId = stableId(accountId, key);
	return { ...row, added: { event: 'transaction.created', eventId, ...(warning && { warning }) } };
}

function checkSize(count: number): void {
	if (count <= LIMITS.watchedTransactions) return;
	throw badValue(
		`The account has more than ${LIMITS.watchedTransactions} transactions to keep track of`,
		"Lower 'Look Back (Days)' under 'Options'.",
	);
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
	const isWanted = (row: Result): boolean =>
		passes(row, filter) && passes(row, cursor?.filter ?? filter);
	const from = firstDayToRead(input, cursor, isTest);
	let isWhole = true;
	const most = LIMITS.watchedTransactions + 1;
	const listed = await accounts.transactions(accountId, { from }, most, () => (isWhole = false));
	const rows = oldestFirst(listed);

	const known = (cursor?.movements ?? [])
		.map(watchedOf)
		.filter(({ day, listedOn }) => (day || listedOn) >= from);
	const watched = new Map<string, Watched>(known.map((one) => [one.key, one]));
	const { met, seen } = metInFirstFormat(cursor, rows, from);
	const found = recognise(known, rows.map(movementOf), isWhole ? { from } : undefined);
	const results: Result[] = [];
	found.forEach(({ trace }, index) => {
		const row = rows[index];
		const before = watched.get(trace.key);
		// The first poll only takes note of what is there.
		const isOpen = before ? before.passedOver : (isTest || cursor !== undefined) && !met.has(row);
		const isNews = isOpen && (!before || contentOf(before) !== contentOf(trace)) && isWanted(row);
		if (isNews) results.push(eventOf(row, accountId, trace.key));
		const listedOn = trace.day ? '' : today();
		watched.set(trace.key, { ...trace, passedOver: isOpen && !isNews, listedOn });
	});
	if (isTest) return { results: results.filter(({ simple }) => simple.date !== null).slice(-1) };

	checkSize(watched.size);
	if (cursor && cursor.polled < from) {
		input.warn(
			`Nedbank Polling Trigger last saved its place on ${cursor.polled}. If n8n was off since then, transactions from before ${from} were not looked at.`,
		);
	}
	// What a broken list left out is still looked for by the next poll.
	const polled = cursor && !isWhole ? cursor.polled : today();
	const movements = [...watched.values()].map(lineOf);
	const next: Cursor = { from, polled, filter, movements, ...(seen && { seen }) };
	return { results, cursor: next, mustSave: cursor && !isSameFilter(cursor.filter, filter) };
}
