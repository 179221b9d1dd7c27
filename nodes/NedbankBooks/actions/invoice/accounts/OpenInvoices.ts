import { addTo, type Invoice } from '../records';
import { isName, tokensOf, withoutZeros, type Token } from '../text/words';

/** How much of an invoice's number was typed: INV-2027-0042, 2027-0042 or 0042. */
export type Form = 'whole' | 'figures' | 'lastFigures';

export const MOST_ALIKE = 50;

export function keyOf(tokens: Token[]): string {
	return tokens.map(({ text }) => withoutZeros(text)).join(' ');
}

function figuresOf(tokens: Token[]): Token[] {
	const first = tokens.findIndex(({ isNumber }) => isNumber);
	return first < 0 ? [] : tokens.slice(first);
}

/** 1, 10 and 100 for INV-01002. */
function startsOf(tokens: Token[]): string[] {
	const digits = withoutZeros(tokens.map(({ text, isNumber }) => (isNumber ? text : '')).join(''));
	return [...digits].map((_digit, length) => digits.slice(0, length)).slice(1);
}

/** The invoices, found by number, by the start of a number, by amount and by customer. */
export class OpenInvoices {
	/** The most tokens in any invoice number. */
	longest = 0;
	private readonly byNumber = new Map<string, Invoice[]>();
	private readonly byAmount = new Map<number, Invoice[]>();
	/** The invoices of one amount by clue, made when that amount is first asked for. */
	private readonly byClue = new Map<number, Map<string, Set<Invoice>>>();
	private readonly starts = new Set<string>();
	private readonly prefixes = new Set<string>();
	private readonly names = new Map<string | null, string[]>();
	private readonly customersByName = new Map<string, Set<string>>();

	constructor(invoices: Invoice[]) {
		for (const invoice of invoices) {
			this.indexNumber(invoice);
			this.indexCustomer(invoice.customer);
			this.indexAmount(invoice);
		}
	}

	numbered(form: Form, key: string): Invoice[] {
		return this.byNumber.get(`${form} ${key}`) ?? [];
	}

	isPrefix(word: string): boolean {
		return this.prefixes.has(word);
	}

	/** Whether some invoice's number goes on after these digits. */
	goesOnAfter(digits: string): boolean {
		return this.starts.has(digits);
	}

	/**
	 * Those that owe exactly this. `clue` narrows it to a customer's name or a number's first digits.
	 * Only the first few, so that thousands of like invoices cost no more than a handful.
	 */
	owing(cents: number, clue = ''): Invoice[] {
		const waiting = this.byAmount.get(cents);
		if (!waiting) return [];
		const groups = this.byClue.get(cents) ?? new Map<string, Set<Invoice>>();
		this.byClue.set(cents, groups);
		for (const invoice of waiting.splice(0)) {
			if (invoice.owed !== cents) continue;
			for (const key of ['', ...this.namesOf(invoice), ...startsOf(tokensOf(invoice.number))])
				groups.set(key, (groups.get(key) ?? new Set<Invoice>()).add(invoice));
		}
		const [group, found] = [groups.get(clue), [] as Invoice[]];
		for (const invoice of group ?? []) {
			if (invoice.owed !== cents) group?.delete(invoice);
			else if (found.push(invoice) === MOST_ALIKE) break;
		}
		return found;
	}

	namesOf({ customer }: Invoice): string[] {
		return this.names.get(customer) ?? [];
	}

	/** 1 for a word that is in one customer's name only, less when it is shared, 0 when in none. */
	weightOf(word: string): number {
		const customers = this.customersByName.get(word);
		return customers ? 1 / customers.size : 0;
	}

	reduce(invoice: Invoice, cents: number): void {
		invoice.owed -= cents;
		this.indexAmount(invoice);
	}

	private indexAmount(invoice: Invoice): void {
		if (invoice.owed > 0 && invoice.number) addTo(this.byAmount, invoice.owed, invoice);
	}

	private file(form: Form, tokens: Token[], invoice: Invoice): void {
		const key = `${form} ${keyOf(tokens)}`;
		const alike = this.byNumber.get(key) ?? [];
		if (alike.length < MOST_ALIKE && alike.at(-1) !== invoice) addTo(this.byNumber, key, invoice);
	}

	private indexNumber(invoice: Invoice): void {
		const tokens = tokensOf(invoice.number);
		const runTogether = tokensOf(tokens.map(({ text }) => text).join(''));
		for (const spelling of [tokens, runTogether]) {
			const figures = figuresOf(spelling);
			if (figures.length < spelling.length) this.file('whole', spelling, invoice);
			if (figures.length > 0) this.file('figures', figures, invoice);
		}
		const numbers = tokens.filter(({ isNumber }) => isNumber);
		if (figuresOf(tokens).length > 1) this.file('lastFigures', numbers.slice(-1), invoice);
		if (numbers.length > 0 && !tokens[0].isNumber) this.prefixes.add(tokens[0].text);
		this.longest = Math.max(this.longest, tokens.length);
		for (const start of startsOf(tokens)) this.starts.add(start);
	}

	private indexCustomer(customer: string | null): void {
		if (this.names.has(customer)) return;
		const names = tokensOf(customer ?? '')
			.filter(isName)
			.map(({ text }) => text);
		this.names.set(customer, names);
		for (const name of names) {
			const customers = this.customersByName.get(name) ?? new Set<string>();
			this.customersByName.set(name, customers.add(names.join(' ')));
		}
	}
}
