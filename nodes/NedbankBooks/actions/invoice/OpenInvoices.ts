import { isName, tokensOf, withoutZeros, type Token } from './words';

export interface Invoice {
	/** Its place in the node's input. */
	index: number;
	number: string;
	customer: string | null;
	currency: string;
	/** In cents. It falls as payments are matched. */
	owed: number;
}

/** How much of an invoice's number was typed: INV-2027-0042, 2027-0042 or 0042. */
export type Form = 'whole' | 'figures' | 'lastFigures';

class Groups {
	private readonly groups = new Map<string, Set<Invoice>>();

	add(key: string, invoice: Invoice): void {
		this.groups.set(key, (this.groups.get(key) ?? new Set<Invoice>()).add(invoice));
	}

	remove(key: string, invoice: Invoice): void {
		this.groups.get(key)?.delete(invoice);
	}

	/** Only the first few, so that thousands of like invoices cost no more than a handful. */
	get(key: string): Invoice[] {
		const found: Invoice[] = [];
		for (const invoice of this.groups.get(key) ?? []) {
			if (found.push(invoice) === MOST_ALIKE) break;
		}
		return found;
	}
}

export const MOST_ALIKE = 50;

export function keyOf(tokens: Token[]): string {
	return tokens.map(({ text }) => withoutZeros(text)).join(' ');
}

function figuresOf(tokens: Token[]): Token[] {
	const first = tokens.findIndex(({ isNumber }) => isNumber);
	return first < 0 ? [] : tokens.slice(first);
}

/** The invoices, found by number, by the start of a number, by amount and by customer. */
export class OpenInvoices {
	/** The most tokens in any invoice number. */
	longest = 0;
	private readonly byNumber = new Groups();
	private readonly byAmount = new Groups();
	private readonly starts = new Map<Invoice, string[]>();
	private readonly allStarts = new Set<string>();
	private readonly prefixes = new Set<string>();
	private readonly names = new Map<Invoice, string[]>();
	private readonly customersByName = new Map<string, Set<string>>();

	constructor(invoices: Invoice[]) {
		for (const invoice of invoices) {
			this.indexNumber(invoice);
			this.indexCustomer(invoice);
			for (const key of this.amountKeys(invoice)) this.byAmount.add(key, invoice);
		}
	}

	numbered(form: Form, key: string): Invoice[] {
		return this.byNumber.get(`${form} ${key}`);
	}

	isPrefix(word: string): boolean {
		return this.prefixes.has(word);
	}

	/** Whether some invoice's number goes on after these digits. */
	goesOnAfter(digits: string): boolean {
		return this.allStarts.has(digits);
	}

	/** Those that owe exactly this. `clue` narrows it to a customer's name or a number's first digits. */
	owing(cents: number, clue = ''): Invoice[] {
		return this.byAmount.get(`${cents} ${clue}`);
	}

	namesOf(invoice: Invoice): string[] {
		return this.names.get(invoice) ?? [];
	}

	/** 1 for a word that is in one customer's name only, less when it is shared, 0 when in none. */
	weightOf(word: string): number {
		const customers = this.customersByName.get(word);
		return customers ? 1 / customers.size : 0;
	}

	reduce(invoice: Invoice, cents: number): void {
		for (const key of this.amountKeys(invoice)) this.byAmount.remove(key, invoice);
		invoice.owed -= cents;
		for (const key of this.amountKeys(invoice)) this.byAmount.add(key, invoice);
	}

	private amountKeys(invoice: Invoice): string[] {
		if (invoice.owed <= 0) return [];
		const clues = ['', ...this.namesOf(invoice), ...(this.starts.get(invoice) ?? [])];
		return clues.map((clue) => `${invoice.owed} ${clue}`);
	}

	private indexNumber(invoice: Invoice): void {
		const tokens = tokensOf(invoice.number);
		const runTogether = tokensOf(tokens.map(({ text }) => text).join(''));
		for (const spelling of [tokens, runTogether]) {
			const figures = figuresOf(spelling);
			if (figures.length < spelling.length) this.byNumber.add(`whole ${keyOf(spelling)}`, invoice);
			if (figures.length > 0) this.byNumber.add(`figures ${keyOf(figures)}`, invoice);
		}
		const numbers = tokens.filter(({ isNumber }) => isNumber);
		if (figuresOf(tokens).length > 1)
			this.byNumber.add(`lastFigures ${keyOf(numbers.slice(-1))}`, invoice);
		if (numbers.length > 0 && !tokens[0].isNumber) this.prefixes.add(tokens[0].text);
		this.longest = Math.max(this.longest, tokens.length);

		const digits = withoutZeros(numbers.map(({ text }) => text).join(''));
		const starts = [...digits].map((_digit, length) => digits.slice(0, length)).slice(1);
		this.starts.set(invoice, starts);
		for (const start of starts) this.allStarts.add(start);
	}

	private indexCustomer(invoice: Invoice): void {
		const names = tokensOf(invoice.customer ?? '')
			.filter(isName)
			.map(({ text }) => text);
		this.names.set(invoice, names);
		for (const name of names) {
			const customers = this.customersByName.get(name) ?? new Set<string>();
			this.customersByName.set(name, customers.add(names.join(' ')));
		}
	}
}
