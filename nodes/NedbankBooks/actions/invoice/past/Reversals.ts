import type { Clues } from '../text/Clues';
import type { Customer } from '../accounts/Customers';
import type { Done } from './Past';
import { addTo, byDate, type Invoice, type Line } from '../records';
import { daysBetween } from './UsedLines';
import { isPadding, meansRefund, meansReversal, tokensOf, withoutZeros } from '../text/words';

/** Money in that could be taken back: of this run, or with `done` of an earlier one. */
export interface Receipt {
	line: Line;
	invoices: Invoice[];
	customer?: Customer;
	done?: Done;
}

export interface Reversal {
	receipts: Receipt[];
	/** The one receipt is the one that was taken back. */
	isSure: boolean;
}

/** A debit order can be disputed for this long. */
const MOST_DAYS = 60;
/** For a reversal that names nobody, and so has only its amount to go by. */
const MOST_DAYS_UNNAMED = 14;
const SHORTEST_CUT = 5;
const MOST_COMPARED = 200;

export function markOf({ texts }: Line): 'reversal' | 'refund' | undefined {
	const words = texts.flatMap(tokensOf).map(({ text }) => text);
	if (words.some((word) => /^(FEES?|CHARGES?|FOOI)$/.test(word))) return undefined;
	if (words.some(meansRefund)) return 'refund';
	return words.some(meansReversal) ? 'reversal' : undefined;
}

/** Each text without the words that a bank puts around it. */
function gistsOf({ texts }: Line): string[] {
	const isAround = (word: string): boolean =>
		isPadding(word) || meansReversal(word) || meansRefund(word) || word === 'ITEM';
	return texts
		.map((text) =>
			tokensOf(text).map((token) => (isAround(token.text) ? '' : withoutZeros(token.text))),
		)
		.map((words) => words.join(''))
		.filter(Boolean);
}

/** Pairs money out with the receipt that it takes back. */
export class Reversals {
	private readonly byAmount = new Map<number, Receipt[]>();
	private readonly gists = new Map<Line, string[]>();

	constructor(receipts: Receipt[]) {
		for (const receipt of [...receipts].sort((a, b) => byDate(a.line, b.line)))
			addTo(this.byAmount, receipt.line.cents, receipt);
	}

	/** Takes the receipt that an earlier run reversed, so that it is not reversed again. */
	spend({ line, entries }: Done): void {
		const receipt = this.before(line).findLast(({ done }) =>
			done?.entries.some(({ invoice }) => invoice === entries[0]?.invoice),
		);
		if (receipt) this.take(receipt);
	}

	take(receipt: Receipt): void {
		const alike = this.byAmount.get(receipt.line.cents) ?? [];
		alike.splice(alike.lastIndexOf(receipt), 1);
	}

	find(line: Line, clues: Clues, named: Invoice[]): Reversal | undefined {
		const alike = this.before(line);
		if (alike.length === 0) return undefined;
		const [mark, gists] = [markOf(line), gistsOf(line)];
		const isCut = (gist: string, other: string): boolean =>
			mark !== undefined && gist.length >= SHORTEST_CUT && other.startsWith(gist);
		const tests: Array<(receipt: Receipt) => boolean> = [
			(one) => this.gistsOf(one).some((other) => gists.includes(other)),
			(one) => one.invoices.some((invoice) => named.includes(invoice)),
			(one) => this.gistsOf(one).some((other) => gists.some((gist) => isCut(gist, other))),
			(one) => mark !== undefined && clues.seeming !== undefined && one.customer === clues.seeming,
		];
		for (const test of tests) {
			const receipts = alike.filter(test);
			const last = receipts.at(-1);
			if (!last) continue;
			// Of two like payments it is the later, as a bounce follows closely.
			const isOne = receipts.every((one) => this.areAlike(one, last));
			return { receipts: isOne ? [last] : receipts, isSure: isOne };
		}
		if (mark !== 'reversal' || clues.seeming || named.length > 0) return undefined;
		const recent = alike.filter((one) => daysBetween(one.line, line) <= MOST_DAYS_UNNAMED);
		return recent.length > 0 ? { receipts: recent, isSure: false } : undefined;
	}

	/** They read the same, or are one customer's and have no numbers to tell them apart. */
	private areAlike(a: Receipt, b: Receipt): boolean {
		const [first, second] = [this.gistsOf(a), this.gistsOf(b)];
		if (first.some((gist) => second.includes(gist))) return true;
		return a.customer === b.customer && !/\d/.test([...first, ...second].join());
	}

	private gistsOf({ line }: Receipt): string[] {
		if (!this.gists.has(line)) this.gists.set(line, gistsOf(line));
		return this.gists.get(line) ?? [];
	}

	/** The last receipts of that amount up to its day. */
	private before(line: Line): Receipt[] {
		const alike = this.byAmount.get(-line.cents) ?? [];
		let [low, high] = [0, alike.length];
		while (low < high) {
			const middle = (low + high) >> 1;
			if (byDate(alike[middle].line, line) <= 0) low = middle + 1;
			else high = middle;
		}
		return alike
			.slice(Math.max(0, low - MOST_COMPARED), low)
			.filter(
				(one) => one.line.currency === line.currency && daysBetween(one.line, line) <= MOST_DAYS,
			);
	}
}
