import type { Day } from '../../../shared/values/day';

/** Money that the list itself says was recorded on an invoice, as a payment page does. */
export interface Recorded {
	id: string | null;
	date: Day;
	cents: number;
}

export interface Invoice {
	/** Its place in the node's input, or -1 if it is known only from earlier matches. */
	index: number;
	/** Empty for a customer's credit on account. */
	number: string;
	customer: string | null;
	currency: string;
	/** In cents, and negative for a credit. It falls as payments are matched. */
	owed: number;
	/** What it was for, where the list says so beside what is owed. */
	total?: number;
	/** The customer's account code or ID. */
	code?: string;
	email?: string;
	date?: Day;
	dueDate?: Day;
	pageUrl?: string;
	/** What a payment page has handed to the bank, and is still in `owed`. */
	pending?: number;
	/** Only a payment page has this. */
	recorded?: Recorded[];
	/** It cannot be told whether `owed` allows for the earlier matches. */
	isUnsure?: boolean;
}

export function sum<T>(list: T[], cents: (one: T) => number): number {
	return list.reduce((total, one) => total + cents(one), 0);
}

export function totalOwed(invoices: Invoice[]): number {
	return sum(invoices, ({ owed }) => Math.max(owed, 0));
}

/** For sorting. What has no date comes last. */
export function byDate(a: { date?: Day | null }, b: { date?: Day | null }): number {
	const [first, second] = [a.date ?? '9999', b.date ?? '9999'];
	return Number(first > second) - Number(first < second);
}

export function addTo<Key, T>(groups: Map<Key, T[]>, key: Key, value: T): void {
	const group = groups.get(key);
	if (group) group.push(value);
	else groups.set(key, [value]);
}

/** A line of the statement. */
export interface Payment {
	/** Its place in the node's input, or -1 if it is known only from earlier matches. */
	index: number;
	id: string | null;
	date: Day | null;
	/** Negative for money out, and null where the bank's figure could not be read. */
	cents: number | null;
	currency: string;
	/** The reference and the description. */
	texts: string[];
	isBooked: boolean;
	balance?: number | null;
	accountId?: string | null;
}

/** A line whose amount is known. */
export type Line = Payment & { cents: number };

/** What one line did to one invoice, in cents. */
export interface Shares {
	allocated: number;
	outstanding: number;
	/** What was left unpaid within the tolerance. */
	writtenOff: number;
	discount: number;
	/** What went to the customer's credit, or came out of it. */
	overpaid: number;
}

export function settledBy({
	allocated,
	writtenOff,
	discount,
}: Omit<Shares, 'outstanding'>): number {
	return allocated + writtenOff + discount;
}

export function onlyAllocated(allocated: number): Shares {
	return { allocated, outstanding: 0, writtenOff: 0, discount: 0, overpaid: 0 };
}
