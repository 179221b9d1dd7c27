import type { Customer, Customers } from '../accounts/Customers';
import { isJoined, labelAt, mentionsIn, type Mention } from './mentions';
import type { Payer } from './Names';
import { MOST_ALIKE, type OpenInvoices } from '../accounts/OpenInvoices';
import { rangesIn, type Range } from './ranges';
import type { Invoice } from '../records';
import { isDayOrYear, isName, meansReturned, tokensOf, withoutZeros, type Token } from './words';

/** Banks pass on 20 or 30 characters and OFX 32. A doubled space makes that one fewer. */
const CUT_LENGTHS = [19, 20, 29, 30, 32];
const SHORTEST_CUT_TEXT = 18;
const SHORTEST_CUT_NAME = 4;
/** So many digits agree with the start of an invoice number by design, however short the text. */
const TELLING_DIGITS = 6;
const TELEPHONE = /\b0[1-8]\d \d{3} \d{4}\b/g;

/** The digits at the end of a text, where the bank may have dropped the rest. */
export interface Ending {
	digits: string;
	/** The text is long enough to have been cut. */
	isLong: boolean;
	/** It ends just where a bank cuts, or has too many digits to agree by chance. */
	looksCut: boolean;
}

function endingOf(text: string, tokens: Token[], open: OpenInvoices): Ending | undefined {
	let start = tokens.length - 1;
	if (!tokens[start]?.isNumber) return undefined;
	const runsOn = (at: number): boolean => isJoined(tokens[at]) && tokens[at].gap !== ',';
	while (tokens[start - 1]?.isNumber && runsOn(start)) start--;
	const figures = tokens.slice(start).map((token) => token.text);
	const digits = withoutZeros(figures.join(''));
	const label = labelAt(tokens, start, open);
	const isLabelled = label === 'invoice' || open.isPrefix(tokens[start - 1]?.text);
	const couldBeAnything = label || tokens[start - 1]?.isNumber || isDayOrYear(digits);
	if (!isLabelled && couldBeAnything) return undefined;
	const looksCut = CUT_LENGTHS.includes(text.length) || digits.length >= TELLING_DIGITS;
	return { digits, looksCut, isLong: looksCut || text.length >= SHORTEST_CUT_TEXT };
}

/** What the reference and description of one payment say about invoices and customers. */
export class Clues {
	readonly mentions: Mention[] = [];
	readonly names: string[];
	readonly ranges: Range[];
	/** One of its texts has no word at all. */
	readonly isOnlyFigures: boolean;
	readonly isReturned: boolean;
	/** Set where the text ends in digits that a longer invoice number starts with. */
	readonly ending?: Ending;
	/** It says "INV 99", and there is no such invoice, and it was not cut short. */
	readonly namesUnlisted: boolean;
	found?: Payer;
	/** The customer whose it surely is. No invoice number overrules that. */
	payer?: Customer;
	private readonly open: OpenInvoices;
	private readonly customers: Customers;

	constructor(texts: string[], { open, customers }: { open: OpenInvoices; customers: Customers }) {
		[this.open, this.customers] = [open, customers];
		const lines = [...new Set(texts)].map((text) => {
			const tokens = tokensOf(text.replace(TELEPHONE, 'TEL'));
			return { tokens, ending: endingOf(text, tokens, open) };
		});
		const all = lines.flatMap(({ tokens }) => tokens);
		this.names = [...new Set(all.filter(isName).map(({ text }) => text))];
		this.ranges = [...new Set(texts)].flatMap(rangesIn);
		this.isOnlyFigures =
			this.names.length === 0 &&
			lines.some(({ tokens }) => tokens.every(({ isNumber }) => isNumber));
		this.isReturned = this.names.some((word) => meansReturned(word) && !open.weightOf(word));
		const numbers = all.filter(({ isNumber }) => isNumber).map(({ text }) => withoutZeros(text));

		for (const { tokens, ending } of lines) {
			// One field can hold in full what the other has cut short.
			const isWholeElsewhere =
				ending?.isLong &&
				lines.length > 1 &&
				numbers.some((number) => number !== ending.digits && number.startsWith(ending.digits));
			const mentions = mentionsIn(tokens, open);
			this.mentions.push(...mentions.filter(({ endsText }) => !(endsText && isWholeElsewhere)));
			if (!ending || isWholeElsewhere || !open.goesOnAfter(ending.digits)) continue;
			// A short field that ends in the same digits shows that nothing was cut.
			if (!this.ending || !ending.isLong || (ending.looksCut && this.ending.isLong))
				this.ending = ending;
		}
		const isUnlisted = (tokens: Token[], { isNumber }: Token, at: number): boolean =>
			isNumber &&
			labelAt(tokens, at, open) === 'invoice' &&
			!(at === tokens.length - 1 && this.ending?.isLong);
		this.namesUnlisted =
			this.mentions.length === 0 &&
			lines.some(({ tokens }) => tokens.some((token, at) => isUnlisted(tokens, token, at)));
	}

	/** The one customer whose it is, or is likely to be. */
	get seeming(): Customer | undefined {
		return this.found?.certainty === 'maybe' ? undefined : this.found?.customers[0];
	}

	/** A mere habit does not bind, as one person can pay for several customers. */
	setPayer(found: Payer | undefined, mayBind: boolean): void {
		this.found = found;
		const binds = mayBind && found?.certainty === 'sure' && found.by !== 'text';
		this.payer = binds ? found.customers[0] : undefined;
	}

	/** The invoices whose numbers are in it beyond doubt, or only those that it calls invoices. */
	plainlyNamed(onlyLabelled = false): Invoice[] {
		const named = this.mentions
			.filter(({ strength }) => strength === 'labelled' || (strength === 'bare' && !onlyLabelled))
			.map(({ invoices }) => this.narrow(invoices));
		return [...new Set(named.filter(({ length }) => length === 1).flat())];
	}

	namesCustomerOf(invoice: Invoice): boolean {
		const owner = this.customers.of(invoice);
		if (owner && this.payer) return owner === this.payer;
		const own = this.weightFor(invoice);
		return own > 0 && own >= this.weightAgainst(invoice);
	}

	/** No word is left over that a number could belong to, as in "Mokoena 12 boxes". */
	namesOnlyCustomerOf(invoice: Invoice): boolean {
		const own = this.open.namesOf(invoice);
		const isOwn = (word: string): boolean => own.some((name) => name.startsWith(word));
		return this.namesCustomerOf(invoice) && this.names.every(isOwn);
	}

	namesAnotherCustomerThan(invoice: Invoice): boolean {
		const owner = this.customers.of(invoice);
		if (owner && this.payer) return owner !== this.payer;
		return invoice.customer !== null && this.weightAgainst(invoice) > this.weightFor(invoice);
	}

	/** Those of the customer who is named. All of them, if that tells none apart. */
	narrow(invoices: Invoice[]): Invoice[] {
		// A list that long was cut off, so the right invoice may not be on it.
		if (invoices.length >= MOST_ALIKE) return invoices;
		const named = invoices.filter((invoice) => this.namesCustomerOf(invoice));
		return named.length > 0 ? named : invoices;
	}

	/** The invoices of exactly this amount whose customer is named. */
	customersOwing(cents: number): Invoice[] {
		const invoices = new Set(this.names.flatMap((name) => this.open.owing(cents, name)));
		return [...invoices].filter((invoice) => this.namesCustomerOf(invoice));
	}

	private weightFor(invoice: Invoice): number {
		const isTyped = (name: string): boolean =>
			this.names.some(
				(word) =>
					word === name ||
					(word.length >= SHORTEST_CUT_NAME && name.startsWith(word) && !this.open.weightOf(word)),
			);
		return this.heaviest(this.open.namesOf(invoice).filter(isTyped));
	}

	private weightAgainst(invoice: Invoice): number {
		const own = this.open.namesOf(invoice);
		return this.heaviest(this.names.filter((word) => !own.includes(word)));
	}

	private heaviest(words: string[]): number {
		return Math.max(0, ...words.map((word) => this.open.weightOf(word)));
	}
}
