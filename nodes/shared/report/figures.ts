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

export interface AccountFigures extends Figures {
	name: string;
	accountNumber: string;
	movements: Movement[];
	/** Booked rows that have no date or no amount, and so are in no figure. */
	uncounted: number;
}

export interface Total extends Figures {
	/** The accounts whose balance is not in it. */
	lacksBalanceOf: string[];
	lacksMovementsOf: string[];
}

export interface Report {
	day: Day;
	period: Period;
	accounts: AccountFigures[];
	totals: Total[];
	largest: Movement[];
	warnings: string[];
}

const LARGEST_SHOWN = 5;

export function nameOf(balance: IDataObject): string {
	return textAt(balance, 'name', 'accountNumber', 'accountId') ?? 'Account';
}

/** Takes simplified items. `transactions` is undefined where they could not be read. */
export function figuresOf(balance: IDataObject, transactions?: IDataObject[]): AccountFigures {
	const accountNumber = textAt(balance, 'accountNumber') ?? '';
	const name = nameOf(balance);
	const currency = textAt(balance, 'currency') ?? textAt(transactions, 'currency') ?? 'ZAR';
	const booked = (transactions ?? []).filter((row) => stageOf(row) === 'booked');
	const movements = booked.flatMap((row) => {
		const { date, amount } = row;
		const isCountable = typeof date === 'string' && typeof amount === 'number';
		if (!isCountable || (row.currency ?? currency) !== currency) return [];
		const description = textAt(row, 'description', 'reference') ?? '';
		return { date, account: name, description, amount, currency };
	});
	const total = (counts: (amount: number) => boolean): number | null =>
		transactions ? sum(movements.map(({ amount }) => amount).filter(counts)) : null;
	return {
		name,
		accountNumber,
		currency,
		balance: typeof balance.amount === 'number' ? balance.amount : null,
		moneyIn: total((amount) => amount > 0),
		moneyOut: total((amount) => amount < 0),
		change: total(() => true),
		movements,
		uncounted: booked.length - movements.length,
	};
}

/** One for each currency, rand first. */
export function totalsOf(all: AccountFigures[]): Total[] {
	const currencies = new Set(all.map(({ currency }) => currency));
	return [...currencies]
		.sort((a, b) => Number(b === 'ZAR') - Number(a === 'ZAR') || a.localeCompare(b))
		.map((currency) => {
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

/** Of each currency, since amounts in different ones cannot be compared. */
export function largestOf(accounts: AccountFigures[], totals: Total[]): Movement[] {
	return totals.flatMap(({ currency }) =>
		accounts
			.flatMap((account) => (account.currency === currency ? account.movements : []))
			.sort((a, b) => Math.abs(b.amount) - Math.abs(a.amount))
			.slice(0, LARGEST_SHOWN),
	);
}
