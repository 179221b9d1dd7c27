import type { Customer } from '../accounts/Customers';
import { addTo } from '../records';
import { isPadding, isTrimming, tokensOf, type Token } from './words';

/**
 * - `sure`: the payment is this customer's, whatever its amount.
 * - `likely`: it is, if it adds up to their invoices exactly.
 * - `maybe`: a person must say.
 */
export interface Payer {
	customers: Customer[];
	certainty: 'sure' | 'likely' | 'maybe';
	by: 'name' | 'code' | 'text' | 'person';
}

interface Spelling {
	customer: Customer;
	words: string[];
	/** The words run together. */
	letters: string;
}

interface Run {
	start: number;
	end: number;
	letters: string;
	/** The names that begin with it. */
	spellings: Spelling[];
	tokens: Token[];
}

const MOST_RIVALS = 6;
const SHORTEST_CUT = 4;
/** Banks pass on 20 characters or more. */
const SHORTEST_CUT_TEXT = 19;
const TRADING_AS = /\b(?:t\/a|h\/a|trading as)\b/i;

function wordsOf(text: string): Token[] {
	return tokensOf(text).filter((token) => !isTrimming(token.text));
}

function spellingsOf({ name, code }: Customer): string[] {
	const withoutCode = code && name?.startsWith(`${code} `) ? name.slice(code.length) : name;
	return withoutCode?.split(TRADING_AS) ?? [];
}

function isTelling({ text, isNumber }: Token): boolean {
	return !isNumber && !isPadding(text);
}

function endsAtWord({ words }: Spelling, length: number): boolean {
	let reached = 0;
	return words.some((word) => (reached += word.length) === length);
}

function ownersOf(spellings: Spelling[]): Customer[] {
	return [...new Set(spellings.map(({ customer }) => customer))];
}

/** Finds customers' names in a text: whole, run together, shortened, or cut off by the bank. */
export class Names {
	private readonly spellings: Spelling[] = [];
	private readonly byWord = new Map<string, Spelling[]>();

	constructor(customers: Customer[]) {
		for (const customer of customers) {
			for (const name of spellingsOf(customer)) {
				const words = wordsOf(name).map(({ text }) => text);
				const spelling = { customer, words, letters: words.join('') };
				if (words.length > 0) this.spellings.push(spelling);
				for (const word of new Set(words)) addTo(this.byWord, word, spelling);
			}
		}
		this.spellings.sort((a, b) => Number(a.letters > b.letters) - Number(a.letters < b.letters));
	}

	payerIn(texts: string[]): Payer | undefined {
		const lines = texts.map((text) => ({ tokens: wordsOf(text), text }));
		const runs = lines.flatMap(({ tokens, text }) =>
			this.runsIn(tokens, text.length >= SHORTEST_CUT_TEXT),
		);
		const [best] = runs.sort((a, b) => b.letters.length - a.letters.length);
		const byRun = best && this.judge(best, runs);
		if (byRun && byRun.certainty !== 'maybe') return byRun;
		const byWords = lines.map(({ tokens }) => this.inAnyOrder(tokens)).find(Boolean);
		const isNarrower = byWords && (!byRun || byWords.certainty === 'sure');
		return isNarrower && !this.namesTwo(runs) ? byWords : byRun;
	}

	private beginningWith(letters: string): Spelling[] {
		let [low, high] = [0, this.spellings.length];
		while (low < high) {
			const middle = (low + high) >> 1;
			if (this.spellings[middle].letters < letters) low = middle + 1;
			else high = middle;
		}
		return this.spellings
			.slice(low, low + MOST_RIVALS)
			.filter((spelling) => spelling.letters.startsWith(letters));
	}

	/** From each word on, the longest stretch of words that begins a name. */
	private runsIn(tokens: Token[], mayBeCut: boolean): Run[] {
		const runs: Run[] = [];
		for (let start = 0; start < tokens.length; start++) {
			let [letters, longest]: [string, Run?] = [''];
			for (let end = start + 1; end <= tokens.length; end++) {
				letters += tokens[end - 1].text;
				const { length } = letters;
				const found = this.beginningWith(letters);
				if (found.length === 0) break;
				// "Dlamini Plumb" is a name that was shortened, but "Smith" is not short for Smithers.
				const isShortened =
					!tokens[end - 1].isNumber &&
					length >= SHORTEST_CUT &&
					((end - start > 1 && tokens[end - 1].text.length > 2) ||
						(mayBeCut && end === tokens.length));
				const spellings = found.filter((one) => isShortened || endsAtWord(one, length));
				const isWhole = spellings[0]?.letters === letters && end - start > 1;
				if (
					spellings.length > 0 &&
					length > 2 &&
					(isWhole || tokens.slice(start, end).some(isTelling))
				)
					longest = { start, end, letters, spellings, tokens };
			}
			if (!longest) continue;
			runs.push(longest);
			start = longest.end - 1;
		}
		return runs;
	}

	private namesTwo(runs: Run[]): boolean {
		const whole = runs.filter(({ letters, spellings }) => spellings[0].letters === letters);
		const [first] = whole;
		return whole.some(({ letters }) => !first.letters.startsWith(letters));
	}

	private judge(best: Run, runs: Run[]): Payer {
		const { letters, spellings, tokens, start, end } = best;
		const payer = (certainty: Payer['certainty'], among = spellings): Payer => ({
			customers: ownersOf(among),
			certainty,
			by: 'name',
		});
		if (this.namesTwo(runs))
			return payer(
				'maybe',
				runs.flatMap((run) => run.spellings),
			);
		const whole = spellings.filter((one) => one.letters === letters);
		const [{ words }] = spellings;
		const strangers = tokens.filter(
			(token, at) => (at < start || at >= end) && isTelling(token) && !words.includes(token.text),
		);
		// A stray word can make another name of it: "New Karoo Kombuis" or "P Smith".
		const isPartOfAnother = strangers.some(({ text }) =>
			this.byWord
				.get(text)
				?.slice(0, MOST_RIVALS)
				.some((one) => one.words.includes(words[0])),
		);
		if (isPartOfAnother) return payer('maybe');
		const isOneWord = letters.length <= words[0].length;
		if (ownersOf(spellings).length > 1) {
			const isOwnName = ownersOf(whole).length === 1 && !isOneWord && strangers.length === 0;
			return isOwnName ? payer('likely', whole) : payer('maybe');
		}
		if (!isOneWord) return payer(whole.length > 0 || strangers.length === 0 ? 'sure' : 'likely');
		const sharing = this.byWord.get(words[0])?.slice(0, MOST_RIVALS) ?? [];
		if (ownersOf(sharing).length > 1) return payer('maybe', sharing);
		if (strangers.length > 0) return payer(whole.length > 0 ? 'likely' : 'maybe');
		return payer(letters === words[0] ? 'sure' : 'likely');
	}

	/** "SMITH J" and "Mokoena": every telling word is in one customer's name. */
	private inAnyOrder(tokens: Token[]): Payer | undefined {
		const typed = [...new Set(tokens.filter(isTelling).map(({ text }) => text))];
		const [rarest] = typed
			.map((word) => this.byWord.get(word) ?? [])
			.sort((a, b) => a.length - b.length);
		if (!rarest || rarest.length > MOST_RIVALS || typed.every((word) => word.length < 3))
			return undefined;
		const fitting = rarest.filter(({ words }) => typed.every((word) => words.includes(word)));
		const customers = ownersOf(fitting);
		if (customers.length === 0) return undefined;
		if (customers.length > 1) return { customers, certainty: 'maybe', by: 'name' };
		const isWhole = typed.length > 1 && typed.length === fitting[0].words.length;
		return { customers, certainty: isWhole ? 'sure' : 'likely', by: 'name' };
	}
}
