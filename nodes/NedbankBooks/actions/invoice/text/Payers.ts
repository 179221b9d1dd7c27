import type { Customer, Customers } from '../accounts/Customers';
import { labelAt } from './mentions';
import { Names, type Payer } from './Names';
import type { OpenInvoices } from '../accounts/OpenInvoices';
import {
	isDayOrYear,
	isPadding,
	meansAccount,
	meansCounter,
	meansNumber,
	tokensOf,
	withoutZeros,
} from './words';

/** Whose a text was, and how often. */
interface Memory {
	taught: Set<Customer>;
	seen: Set<Customer>;
	times: number;
}

const AT_COUNTER = '@';
const LONGEST_CODE = 4;
const SHORTEST_CODE = 3;
/** A number alone tells a payer only if it is as long as an account number. */
const TELLING_DIGITS = 5;
const DATE =
	/\b(\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?([-/.]\d{2,4})?|20[2-4]\d[01]\d([0-3]\d)?)\b/g;

/** Finds whose a payment is: by a text that a person gave them, account code, name, or habit. */
export class Payers {
	private readonly names: Names;
	private readonly memories = new Map<string, Memory>();
	private readonly hasCodes: boolean;

	constructor(
		private readonly customers: Customers,
		private readonly open: OpenInvoices,
	) {
		this.names = new Names(customers.all);
		this.hasCodes = customers.all.some(({ code }) => code);
	}

	learn(texts: string[], customer: Customer, isTaught: boolean): void {
		for (const key of new Set(this.keysOf(texts))) {
			if (!key) continue;
			const memory = this.memories.get(key) ?? { taught: new Set(), seen: new Set(), times: 0 };
			this.memories.set(key, memory);
			(isTaught ? memory.taught : memory.seen).add(customer);
			memory.times++;
		}
	}

	of(texts: string[]): Payer | undefined {
		const keys = this.memories.size > 0 ? this.keysOf(texts) : [];
		const [exact, loose] = keys.map((key) => this.memories.get(key));
		if (exact?.taught.size) return this.recalled(exact.taught, 'person', 'sure');
		const [byCode, byName] = [this.byCode(texts), this.names.payerIn(texts)];
		if (byCode && byName?.certainty === 'sure' && byName.customers[0] !== byCode.customers[0])
			return {
				...byName,
				customers: [...byCode.customers, ...byName.customers],
				certainty: 'maybe',
			};
		const written = [byCode, byName].find((one) => one?.certainty === 'sure');
		if (written) return written;
		if (exact) {
			const agrees = byName?.customers.some((one) => exact.seen.has(one));
			const isShared = byName !== undefined && (byName.customers.length > 1 || !agrees);
			// One Dlamini's habit says nothing of the next payment that is marked Dlamini.
			if (isShared) return { ...byName, certainty: 'maybe' };
			return this.recalled(exact.seen, 'text', exact.times > 1 || agrees ? 'sure' : 'likely');
		}
		if (loose && (loose.taught.size > 0 || !byName)) {
			const all = new Set([...loose.taught, ...loose.seen]);
			if (loose.taught.size === 0) return this.recalled(all, 'text', 'likely');
			// One word with a changing number may be a service that pays for many, as PAYFAST does.
			const isWholeName = !keys[1].startsWith(AT_COUNTER) && /^[^:]+ /.test(keys[1]);
			return this.recalled(all, 'person', isWholeName ? 'sure' : 'likely');
		}
		return byCode ?? byName;
	}

	private recalled(all: Set<Customer>, by: Payer['by'], certainty: Payer['certainty']): Payer {
		return { customers: [...all], by, certainty: all.size > 1 ? 'maybe' : certainty };
	}

	/** What stays the same from one payment to the next: with its stray numbers, and without. */
	private keysOf(texts: string[]): [exact: string, loose: string] {
		const [words, own, stray] = [new Set<string>(), new Set<string>(), new Set<string>()];
		let isAtCounter = false;
		for (const text of texts) {
			const tokens = tokensOf(text.replace(DATE, ' '));
			for (const [at, { text: word, isNumber }] of tokens.entries()) {
				isAtCounter ||= meansCounter(word);
				const label = isNumber ? labelAt(tokens, at, this.open) : undefined;
				// As in "Unit 12", which tells one tenant from the next.
				if (label === 'other') own.add(withoutZeros(word));
				else if (isNumber && !label && this.couldBeCode(word)) stray.add(withoutZeros(word));
				else if (!isNumber && !isPadding(word) && !this.open.isPrefix(word)) words.add(word);
			}
		}
		const joined = (set: Set<string>): string => [...set].sort().join(' ');
		const steady = `${joined(words)}: ${joined(own)}`;
		// "CASH DEPOSIT SANDTON" is the text of everyone who pays there, and "CAPE TOWN" may be too.
		if (isAtCounter) return ['', words.size < 2 ? '' : `${AT_COUNTER}${steady}`];
		const hasName = [...words].some((word) => word.length > 2);
		const hasLongNumber = [...own, ...stray].some(({ length }) => length >= TELLING_DIGITS);
		return [hasName || hasLongNumber ? `${steady}: ${joined(stray)}` : '', hasName ? steady : ''];
	}

	private byCode(texts: string[]): Payer | undefined {
		if (!this.hasCodes) return undefined;
		const found = new Map<Customer, boolean>();
		for (const tokens of texts.map(tokensOf)) {
			for (const start of tokens.keys()) {
				const label = tokens[start - (meansNumber(tokens[start - 1]?.text) ? 2 : 1)]?.text;
				let code = '';
				for (const { text } of tokens.slice(start, start + LONGEST_CODE)) {
					code += text;
					const isMixed =
						/\d/.test(code) && /\D/.test(code) && !this.open.isPrefix(tokens[start].text);
					const isPlain = isMixed || meansAccount(label);
					if (!isPlain && (code.length <= SHORTEST_CODE || !this.couldBeCode(code))) continue;
					if (code.length < SHORTEST_CODE) continue;
					for (const one of this.customers.withCode(code))
						found.set(one, isPlain || found.get(one) === true);
				}
			}
		}
		if (found.size === 0) return undefined;
		const plain = [...found.keys()].filter((one) => found.get(one));
		const customers = plain.length > 0 ? plain : [...found.keys()];
		const certainty = plain.length > 0 ? 'sure' : 'likely';
		return { customers, by: 'code', certainty: customers.length > 1 ? 'maybe' : certainty };
	}

	private couldBeCode(code: string): boolean {
		const isInvoice = this.open.numbered('figures', withoutZeros(code)).length > 0;
		return !isInvoice && !isPadding(code) && !isDayOrYear(code);
	}
}
