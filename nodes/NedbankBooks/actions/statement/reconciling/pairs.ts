import { DAY_MS, type Day } from '../../../../shared/values/day';
import { centsOf } from '../../../../shared/values/writtenAmount';
import { upper } from '../coding/likeness';

/* Pairs the statement's lines with the cash book's, in passes from sure to loose. */

export interface Movement {
	date: Day;
	amount: number;
	description: string | null;
	reference: string | null;
}

export interface Open<T extends Movement = Movement> {
	line: T;
	day: number;
	cents: number;
	/** Its numbers and longer words, the numbers first. */
	clues: string[];
	isPaired: boolean;
}

/** A line that names its partner may be this many days from it, as a cheque or a late entry is. */
const DAYS_WITH_CLUE = 45;
const MOST_CLUES = 6;
/** Bounds the search among very many lines that are all alike. */
const MOST_LOOKED_AT = 64;
const COMMON =
	/^(PAYMENT|PAID|RECEIPT|RECEIVED|DEPOSIT|TRANSFER|PURCHASE|INVOICE|CREDIT|DEBIT|ORDER|CARD|BANK|FROM|20\d\d)$/;

export function opened<T extends Movement>(line: T): Open<T> {
	const text = upper(`${line.description ?? ''} ${line.reference ?? ''}`);
	const numbers = (text.match(/\d{3,}/g) ?? []).map((number) => number.replace(/^0+/, ''));
	const clues = [...new Set([...numbers, ...(text.match(/\p{L}{4,}/gu) ?? [])])];
	return {
		line,
		day: Date.parse(line.date) / DAY_MS,
		cents: centsOf(line.amount),
		clues: clues.filter((clue) => clue !== '' && !COMMON.test(clue)).slice(0, MOST_CLUES),
		isPaired: false,
	};
}

export function unpaired<T extends Open>(lines: T[]): T[] {
	return lines.filter(({ isPaired }) => !isPaired);
}

export function grouped<T>(lines: T[], keysOf: (line: T) => string[]): Map<string, T[]> {
	const groups = new Map<string, T[]>();
	for (const line of lines)
		for (const key of keysOf(line)) if (!groups.get(key)?.push(line)) groups.set(key, [line]);
	return groups;
}

/** The first place, in lines that are in order of their days, that is not before `day`. */
function placeOf(lines: Open[], day: number): number {
	let [low, high] = [0, lines.length];
	while (low < high) {
		const middle = (low + high) >> 1;
		if (lines[middle].day < day) low = middle + 1;
		else high = middle;
	}
	return low;
}

/** Both lists are in order of their days. Taking the earliest partner in reach pairs the most lines. */
function pairBy(bank: Open[], book: Open[], keysOf: (line: Open) => string[], days: number): void {
	const groups = grouped(unpaired(book), keysOf);
	const firstFree = new Map<Open[], number>();
	for (const line of groups.size > 0 ? unpaired(bank) : []) {
		for (const key of keysOf(line)) {
			const partners = groups.get(key);
			if (!partners) continue;
			let at = firstFree.get(partners) ?? 0;
			while (at < partners.length && (partners[at].isPaired || partners[at].day < line.day - days))
				at++;
			firstFree.set(partners, at);
			if (at === partners.length || partners[at].day > line.day + days) continue;
			line.isPaired = partners[at].isPaired = true;
			break;
		}
	}
}

/** One side has a day's takings or a payment run as one line, and the other has its parts. */
function pairSums(
	wholes: Open[],
	parts: Open[],
	keyOf: (line: Open) => string | undefined,
	days: number,
): void {
	const byAmount = grouped(unpaired(wholes), ({ cents }) => [`${cents}`]);
	const keysOf = (line: Open): string[] => {
		const key = keyOf(line);
		return key === undefined ? [] : [`${line.day} ${key}`];
	};
	for (const group of byAmount.size > 0 ? grouped(unpaired(parts), keysOf).values() : []) {
		const [{ day }] = group;
		const total = group.reduce((cents, line) => cents + line.cents, 0);
		const alike = group.length > 1 ? (byAmount.get(`${total}`) ?? []) : [];
		const from = placeOf(alike, day - days);
		const whole = alike
			.slice(from, from + MOST_LOOKED_AT)
			.find((one) => !one.isPaired && one.day <= day + days);
		for (const line of whole ? [whole, ...group] : []) line.isPaired = true;
	}
}

/** Marks the lines that are on both sides. Lines of one amount may be `days` apart with nothing else in common. */
export function pair(bankLines: Open[], bookLines: Open[], days: number): void {
	const [bank, book] = [bankLines, bookLines].map((lines) =>
		[...lines].sort((a, b) => a.day - b.day),
	);
	const amount = ({ cents }: Open): string[] => [`${cents}`];
	const numbered = ({ cents, clues }: Open): string[] =>
		clues.filter((clue) => /\d/.test(clue)).map((clue) => `${cents} ${clue}`);
	const clued = ({ cents, clues }: Open): string[] => clues.map((clue) => `${cents} ${clue}`);
	pairBy(bank, book, numbered, 0);
	pairBy(bank, book, numbered, days);
	pairBy(bank, book, clued, 0);
	pairBy(bank, book, clued, days);
	pairBy(bank, book, amount, 0);
	pairBy(bank, book, amount, days);
	// A name alone would pair this month's rent with last month's.
	pairBy(bank, book, numbered, Math.max(days, DAYS_WITH_CLUE));
	const sums: Array<(line: Open) => string | undefined> = [
		({ line }) => line.reference ?? undefined,
		({ line }) => (/\b(fees?|charges?)\b/i.test(line.description ?? '') ? 'fees' : undefined),
		({ cents }) => `${Math.sign(cents)}`,
	];
	for (const keyOf of sums) {
		pairSums(bank, book, keyOf, days);
		pairSums(book, bank, keyOf, days);
	}
}
