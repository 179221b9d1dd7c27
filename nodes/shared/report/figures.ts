import type { IDataObject } from 'n8n-workflow';

import { sum } from '../values/amount';
import type { Day } from '../values/day';
import { stageOf } from '../values/movements';
import type { Period } from '../values/period';
import { textAt } from '../values/records';

export interface Movement {
	date: Day;
	account: string;
	description: string;
	amount: number;
	currency: string;
}

/** Null is a figure that the bank did not give. Money out is negative. */
export interface Figures {
	currency: string;
	balance: number | null;
	moneyIn: number | null;
	moneyOut: number | null;
	change: number | null;
}

/** What the lines of one account code add up to. `code` is empty for lines that have none. */
export interface CodeTotal {
	code: string;
	currency: string;
	count: number;
	amount: number;
}

export interface AccountFigures extends Figures {
	name: string;
	accountNumber: string;
	accountId: string;
	movements: Movement[];
	/** Booked rows that have no date or no amount, and so are in no figure. */
	uncounted: number;
	codes: CodeTotal[];
}

export interface Total extends Figures {
	/** The accounts whose balance is not in it. */
	lacksBalanceOf: string[];
	lacksMovementsOf: string[];
}

/** What a report is made from. */
export interface Findings {
	company: string | null;
	day: Day;
	period: Period;
	accounts: AccountFigures[];
	warnings: string[];
}

export interface Report extends Findings {
	totals: Total[];
	largest: Movement[];
	/** Empty where no line has an account code. */
	codes: CodeTotal[];
	/** Of a group: each company's own report, and a sentence for each that could not be made. */
	members: Report[];
	failures: string[];
}

const LARGEST_SHOWN = 5;
const { compare } = new Intl.Collator('en', { numeric: true });

export function nameOf(balance: IDataObject): string {
	return textAt(balance, 'name', 'accountNumber', 'accountId') ?? 'Account';
}

function randFirst(a: string, b: string): number {
	return Number(b === 'ZAR') - Number(a === 'ZAR') || a.localeCompare(b);
}

/** In the order of a chart of accounts, with what is not coded last. */
function byCode(parts: CodeTotal[]): CodeTotal[] {
	const totals = new Map<string, CodeTotal>();
	for (const part of parts) {
		const key = `${part.currency} ${part.code.toLowerCase()}`;
		const known = totals.get(key);
		if (!known) totals.set(key, { ...part });
		else [known.count, known.amount] = [known.count + part.count, sum([known.amount, part.amount])];
	}
	return [...totals.values()].sort(
		(a, b) =>
			randFirst(a.currency, b.currency) ||
			Number(!a.code) - Number(!b.code) ||
			compare(a.code, b.code),
	);
}

/** Takes simplified items. `transactions` is undefined where they could not be read. */
export function figuresOf(balance: IDataObject, transactions?: IDataObject[]): AccountFigures {
	const name = nameOf(balance);
	const currency = textAt(balance, 'currency') ?? textAt(transactions, 'currency') ?? 'ZAR';
	const booked = (transactions ?? []).filter((row) => stageOf(row) === 'booked');
	const [movements, coded]: [Movement[], CodeTotal[]] = [[], []];
	for (const row of booked) {
		const { date, amount } = row;
		const isCountable = typeof date === 'string' && typeof amount === 'number';
		if (!isCountable || (row.currency ?? currency) !== currency) continue;
		const description = textAt(row, 'description', 'reference') ?? '';
		movements.push({ date, account: name, description, amount, currency });
		coded.push({ code: textAt(row, 'account')?.trim() ?? '', currency, count: 1, amount });
	}
	const total = (counts: (amount: number) => boolean): number | null =>
		transactions ? sum(movements.map(({ amount }) => amount).filter(counts)) : null;
	return {
		name,
		accountNumber: textAt(balance, 'accountNumber') ?? '',
		accountId: textAt(balance, 'accountId') ?? '',
		currency,
		balance: typeof balance.amount === 'number' ? balance.amount : null,
		moneyIn: total((amount) => amount > 0),
		moneyOut: total((amount) => amount < 0),
		change: total(() => true),
		movements,
		uncounted: booked.length - movements.length,
		codes: byCode(coded),
	};
}

/** One for each currency, rand first. */
function totalsOf(all: AccountFigures[]): Total[] {
	const currencies = new Set(all.map(({ currency }) => currency));
	return [...currencies].sort(randFirst).map((currency) => {
		const accounts = all.filter((one) => one.currency === currency);
		const total = (key: Exclude<keyof Figures, 'currency'>): number | null => {
			const known = accounts.map((one) => one[key]).filter((figure) => figure !== null);
			return known.length > 0 ? sum(known) : null;
		};
		const lacking = (key: keyof Figures): string[] =>
			accounts.filter((one) => one[key] === null).map(({ name }) => name);
		return {
			currency,
			balance: total('balance'),
			moneyIn: total('moneyIn'),
			moneyOut: total('moneyOut'),
			change: total('change'),
			lacksBalanceOf: lacking('balance'),
			lacksMovementsOf: lacking('change'),
		};
	});
}

export function largestOf(movements: Movement[]): Movement[] {
	return [...movements]
		.sort((a, b) => Math.abs(b.amount) - Math.abs(a.amount))
		.slice(0, LARGEST_SHOWN);
}

export function reportOf(findings: Findings): Report {
	const { accounts } = findings;
	const totals = totalsOf(accounts);
	// Of each currency, since amounts in different ones cannot be compared.
	const largest = totals.flatMap(({ currency }) =>
		largestOf(accounts.flatMap((one) => (one.currency === currency ? one.movements : []))),
	);
	const codes = byCode(accounts.flatMap((one) => one.codes));
	const isCoded = codes.some(({ code }) => code);
	return { ...findings, totals, largest, codes: isCoded ? codes : [], members: [], failures: [] };
}
