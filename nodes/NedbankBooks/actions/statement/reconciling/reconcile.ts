import { chainOf } from '../../../../shared/files/statements/chain';
import { sum } from '../../../../shared/values/amount';
import type { Day } from '../../../../shared/values/day';
import { inWords } from '../../../../shared/values/writtenDate';
import { missingPart, type MissingPart } from '../continuity';
import type { Line } from '../lines';
import type { CashBook } from './cashBook';
import { without, type Earlier } from './earlier';
import { opened, pair, unpaired, type Movement, type Open } from './pairs';
import { notInBooks, notOnStatement, type OneSided } from './reasons';

export interface Reconciliation {
	/** Every line is on both sides, no day is missing, and the balances that are known agree. */
	balanced: boolean;
	accountId: string | null;
	currency: string;
	from: Day;
	to: Day;
	bankBalance: number | null;
	/** What the bank's balance comes to with the lines that are on one side only. */
	expectedBookBalance: number | null;
	bookBalance: number | null;
	/** What nothing here explains. */
	difference: number | null;
	/** How many of the statement's lines are in the cash book. */
	matched: number;
	notInBooks: OneSided[];
	notOnStatement: OneSided[];
	gaps: MissingPart[];
	notes: string[];
}

export function totalOf(lines: Array<{ amount: number }>): number {
	return sum(lines.map(({ amount }) => amount));
}

function openTotal(lines: Open[]): number {
	return totalOf(unpaired(lines).map(({ line }) => line));
}

export function periodOf(lines: Movement[]): [from: Day, to: Day] {
	const days = [...new Set(lines.map(({ date }) => date))].sort();
	return [days[0], days[days.length - 1]];
}

/** Whether this statement opens where the earlier reconciliation closed. */
function gapSince(
	{ to, bankBalance }: Earlier,
	lines: Line[],
	closing: number,
	gaps: MissingPart[],
): MissingPart[] {
	const since = lines.filter(({ date }) => date > to);
	const opening = sum([
		closing,
		-totalOf(since),
		-totalOf(gaps.filter(({ before }) => before > to)),
	]);
	if (bankBalance === null || opening === bankBalance) return [];
	const gap = { after: to, before: periodOf(since)[0], closed: bankBalance, opened: opening };
	return [missingPart(gap, lines[0])];
}

/** `accounts` has at least one line, and one currency. */
export function reconcile(
	accounts: Line[][],
	book: CashBook,
	days: number,
	earlier?: Earlier,
): Reconciliation {
	const all = accounts.flat();
	const { currency } = all[0];
	const chains = accounts.map(chainOf);
	const closings = chains.flatMap(({ closing }) => closing ?? []);
	const bankBalance = closings.length === chains.length ? sum(closings) : null;
	const within = chains.flatMap((chain) =>
		chain.gaps.map((gap) => missingPart(gap, chain.lines[0])),
	);
	const gaps = [
		...(earlier && bankBalance !== null ? gapSince(earlier, all, bankBalance, within) : []),
		...within,
	];

	const lines = earlier ? all.filter(({ date }) => date > earlier.to) : all;
	const [from, to] = periodOf(lines);
	const [bankOpen, bookOpen] = [earlier?.notInBooks ?? [], earlier?.notOnStatement ?? []];
	// What a download repeats of the month before only serves to pair the cash book's lines of then.
	const bookFrom = book.lines.length > 0 ? periodOf(book.lines)[0] : from;
	const repeated = all.filter(({ date }) => date < from && date >= bookFrom);
	const again = without(repeated, bankOpen).map(opened);
	const bank = [...bankOpen, ...lines].filter(({ amount }) => amount !== 0).map(opened);
	const own = without(book.lines, bookOpen).map(opened);
	const books = [...bookOpen.map(opened), ...own];
	pair([...again, ...bank], books, days);

	// The lines of missing days are in the bank's balance, though on no statement.
	const expectedNow = (): number | null =>
		bankBalance === null
			? null
			: sum([bankBalance, openTotal(books), -openTotal(bank), -totalOf(gaps)]);
	// A cash book may reach back to months that are reconciled. The balances show whether it does.
	const older = unpaired(own).filter(({ line }) => line.date < from);
	const isSettled =
		older.length > 0 &&
		book.balance !== undefined &&
		sum([book.balance, openTotal(older)]) === expectedNow();
	for (const line of isSettled ? older : []) line.isPaired = true;

	const setting = { from, to, days, currency, gaps };
	const sides = {
		notInBooks: notInBooks(bank, books, setting),
		notOnStatement: notOnStatement(bank, books, setting),
	};
	const expected = expectedNow();
	const difference =
		expected === null || book.balance === undefined ? null : sum([book.balance, -expected]);
	const notes = [
		accounts.length > 1 &&
			`The statements of ${accounts.length} accounts were held against the cash book together. To take one, set 'Account Number' under 'Options'.`,
		bankBalance === null &&
			'The statement has no balances, so it could not be checked for missing days.',
		isSettled &&
			`Lines of the cash book from before ${inWords(from)} (${older.length}) were left out, as the balances show that the bank had booked them by then.`,
		book.lines.length === 0 && 'The cash book has no lines.',
	];
	return {
		balanced:
			!difference && gaps.length + sides.notInBooks.length + sides.notOnStatement.length === 0,
		accountId: accounts.length === 1 ? all[0].accountId : null,
		currency,
		from,
		to,
		bankBalance,
		expectedBookBalance: expected,
		bookBalance: book.balance ?? null,
		difference,
		matched: bank.length - sides.notInBooks.length,
		...sides,
		gaps,
		notes: [...notes.filter((note) => typeof note === 'string'), ...book.notes],
	};
}
