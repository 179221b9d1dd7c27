import { likenessOf, type Texts } from './likeness';
import type { Code, Direction } from './Rules';

export interface PastLine extends Code, Texts {
	direction: Direction;
	/** With its bank account, where the line has an ID. */
	id?: string;
	/** A person chose its account. */
	isCorrected: boolean;
}

/** What the earlier lines that are like one line were coded to. */
export interface Precedent {
	count: number;
	/** How many lines each account has. */
	accounts: Map<string, number>;
	taxTypes: Set<string | null>;
	/** Their details, of which two are enough to know that they vary. */
	details: Set<string>;
	/** The last three that a person coded. */
	corrections: Code[];
}

export interface Precedents {
	/** Lines with the same words. */
	alike?: Precedent;
	/** Those of them that have the same detail too. */
	same?: Precedent;
	/** The alike lines share one detail, and this line has another. */
	hasOtherDetail: boolean;
}

function noted(
	precedents: Map<string, Precedent>,
	key: string,
	line: PastLine,
	detail: string,
): void {
	const precedent: Precedent = precedents.get(key) ?? {
		count: 0,
		accounts: new Map(),
		taxTypes: new Set(),
		details: new Set(),
		corrections: [],
	};
	precedents.set(key, precedent);
	precedent.count++;
	precedent.accounts.set(line.account, (precedent.accounts.get(line.account) ?? 0) + 1);
	precedent.taxTypes.add(line.taxType);
	if (precedent.details.size < 2) precedent.details.add(detail);
	if (line.isCorrected) precedent.corrections = [...precedent.corrections.slice(-2), line];
}

/** The lines that were coded before. One that comes twice counts once, as it was last coded. */
export class Past {
	private readonly byId = new Map<string, PastLine>();
	private readonly precedents = new Map<string, Precedent>();

	constructor(lines: PastLine[]) {
		for (const line of lines) {
			if (line.id && (line.isCorrected || !this.byId.get(line.id)?.isCorrected))
				this.byId.set(line.id, line);
		}
		for (const line of lines) {
			if (line.id && this.byId.get(line.id) !== line) continue;
			const { words, detail } = likenessOf(line);
			if (words === '') continue;
			for (const direction of line.direction ? [line.direction] : [-1, 1]) {
				noted(this.precedents, `${direction} ${words}`, line, detail);
				if (detail) noted(this.precedents, `${direction} ${words}|${detail}`, line, detail);
			}
		}
	}

	/** This very line, as it was coded in an earlier run. */
	itself(ids: string[]): PastLine | undefined {
		return ids.map((id) => this.byId.get(id)).find(Boolean);
	}

	of(line: Texts, direction: Direction): Precedents {
		if (this.precedents.size === 0) return { hasOtherDetail: false };
		const { words, detail } = likenessOf(line);
		const alike = this.precedents.get(`${direction} ${words}`);
		const same = this.precedents.get(`${direction} ${words}|${detail}`);
		const hasOtherDetail =
			detail !== '' && !same && alike?.details.size === 1 && !alike.details.has('');
		return { alike, same, hasOtherDetail };
	}
}

/** A line's ID holds only within its bank account, and banks reuse theirs, so the amount is part of it. */
export function pastId(
	id: string,
	bankAccount: string | null,
	cents: number | null,
	date: string | null,
): string {
	return [
		bankAccount?.replace(/^0+/, ''),
		id,
		cents,
		/^\d{8}-/.test(id) ? '' : date?.slice(0, 10),
	].join('|');
}
