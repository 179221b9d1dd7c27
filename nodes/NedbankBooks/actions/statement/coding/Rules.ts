import { upper } from './likeness';

export interface Code {
	account: string;
	taxType: string | null;
}

/** Money in is 1, money out is -1, and 0 is either. */
export type Direction = -1 | 0 | 1;

export interface Rule extends Code {
	/** Empty for a rule that goes by the amount alone. */
	contains: string;
	direction: Direction;
	/** The size of the amount in cents, whichever way it goes. Both ends count. */
	least: number;
	most: number;
}

interface Ready extends Rule {
	words: string;
}

/** WOOLWORTH may be the start of a word. FEE and RENT may not: FEEDS, RENTOKIL. */
const SHORTEST_START = 5;

/** With a space between any two words, and between letters and digits. */
function wordsOf(text: string): string {
	return (
		upper(text)
			.replace(/['’]/g, '')
			.match(/\p{L}+|\d+|#/gu) ?? []
	).join(' ');
}

export function hasWords(text: string): boolean {
	return wordsOf(text) !== '';
}

/** Whether every line that fits `one` fits `other` too, and not the other way round. */
function isNarrower(one: Ready, other: Ready): boolean {
	if (one.words !== other.words) return one.words.includes(other.words);
	const isWithin = (a: Ready, b: Ready): boolean =>
		(b.direction === 0 || a.direction === b.direction) && a.least >= b.least && a.most <= b.most;
	return isWithin(one, other) && !isWithin(other, one);
}

/** Finds the rules that fit a line, in a time that does not grow with their number. */
export class Rules {
	private readonly byWords = new Map<string, Ready[]>();
	private readonly lengths: number[];

	constructor(rules: Rule[]) {
		const seen = new Set<string>();
		for (const rule of rules) {
			const ready = { ...rule, words: wordsOf(rule.contains) };
			const whole = JSON.stringify({ ...ready, contains: '' });
			if (seen.has(whole)) continue;
			seen.add(whole);
			if (!this.byWords.get(ready.words)?.push(ready)) this.byWords.set(ready.words, [ready]);
		}
		const lengths = new Set([...this.byWords.keys()].map(({ length }) => length));
		this.lengths = [...lengths].filter(Boolean).sort((a, b) => a - b);
	}

	/** The rules that fit, but for those that a narrower one overrules: UBER EATS before UBER. */
	fitting(text: string, cents: number): Rule[] {
		const words = wordsOf(text);
		const found = new Set(this.byWords.get(''));
		for (let start = 0; start < words.length; start = words.indexOf(' ', start) + 1 || Infinity) {
			for (const length of this.lengths) {
				const end = start + length;
				if (end > words.length) break;
				const isWhole = end === words.length || words[end] === ' ';
				if (!isWhole && (length < SHORTEST_START || /\d/.test(words[end]))) continue;
				const part = words.slice(start, end);
				const rules = this.byWords.get(part);
				if (rules && (isWhole || length - part.lastIndexOf(' ') > SHORTEST_START))
					for (const rule of rules) found.add(rule);
			}
		}
		const size = Math.abs(cents);
		const fits = [...found].filter(
			({ direction, least, most }) => direction * cents >= 0 && least <= size && size <= most,
		);
		return fits.filter((rule) => !fits.some((other) => isNarrower(other, rule)));
	}
}
