import { randomUUID } from 'node:crypto';

export type AccountKind = 'personal' | 'business' | 'wallet' | 'rewards';

export interface TransactionInput {
	/** A bigint is served as a bare JSON number; '' is a blank ID. */
	id?: string | bigint;
	/** In cents, negative for money out. */
	amount?: number;
	reference?: string;
	description?: string;
	status?: string;
	bookedAt?: Date | string | number;
	/** The bank's own keys, such as `BookingDateTime`, are served as given. */
	[bankKey: Capitalize<string>]: unknown;
}

export interface Transaction {
	id: string | bigint;
	amount: number;
	reference: string;
	description: string;
	status: string;
	bookedAt: number;
	balanceAfter: number;
	overrides?: Record<string, unknown>;
}

export interface Page {
	rows: Transaction[];
	total: number;
	/** Pass as `before` for the following page. */
	next?: number;
}

/** A balance with its history. For a rewards account the unit is points, otherwise cents. */
export class Account {
	private history: Transaction[] = [];
	private inOrder = true;

	constructor(
		readonly kind: AccountKind,
		readonly id: string,
		readonly number: string,
		readonly name: string,
		public balance: number,
		readonly subType = 'CurrentAccount',
	) {}

	add(input: TransactionInput, now: number): Transaction {
		const {
			id,
			amount = 10_000,
			reference = 'SAMPLE',
			description,
			status = 'Booked',
			bookedAt,
			...overrides
		} = input;
		const time = new Date(bookedAt ?? Date.parse(String(input.BookingDateTime))).getTime();
		if (status === 'Booked') this.balance += amount;
		const row: Transaction = {
			id: id ?? randomUUID(),
			amount,
			reference,
			description: description ?? reference,
			status,
			bookedAt: Number.isNaN(time) ? now : time,
			balanceAfter: this.balance,
			overrides: Object.keys(overrides).length ? overrides : undefined,
		};
		if (row.bookedAt < (this.history.at(-1)?.bookedAt ?? 0)) this.inOrder = false;
		this.history.push(row);
		return row;
	}

	remove(id: string | bigint): boolean {
		const index = this.history.findIndex(
			(row) => String(row.overrides?.TransactionId ?? row.id) === String(id),
		);
		if (index < 0) return false;
		const [row] = this.history.splice(index, 1);
		if (row.status === 'Booked') this.balance -= row.amount;
		return true;
	}

	/** Gives the account another past that ends on today's balance. */
	replaceHistory(inputs: TransactionInput[], now: number): void {
		const closing = this.balance;
		this.history = [];
		for (const input of inputs) this.add(input, now);
		this.balance = closing;
		this.sort();
		let running = closing;
		for (const row of this.history.toReversed()) {
			row.balanceAfter = running;
			if (row.status === 'Booked') running -= row.amount;
		}
	}

	/** Newest first, with both bounds included. Counting from the oldest row keeps pages steady as new rows arrive. */
	page(from: number, to: number, size = Infinity, before = Infinity): Page {
		const first = this.countBefore(from);
		const last = this.countBefore(to + 1);
		const end = Math.min(last, before);
		const start = Math.max(first, end - size);
		return {
			rows: this.history.slice(start, end).reverse(),
			total: Math.max(0, last - first),
			next: start > first ? start : undefined,
		};
	}

	balanceAt(time: number): number {
		const next: Transaction | undefined = this.history[this.countBefore(time)];
		if (!next) return this.balance;
		return next.balanceAfter - (next.status === 'Booked' ? next.amount : 0);
	}

	private sort(): void {
		if (!this.inOrder) this.history.sort((a, b) => a.bookedAt - b.bookedAt);
		this.inOrder = true;
	}

	private countBefore(time: number): number {
		this.sort();
		let low = 0;
		let high = this.history.length;
		while (low < high) {
			const middle = (low + high) >>> 1;
			if (this.history[middle].bookedAt < time) low = middle + 1;
			else high = middle;
		}
		return low;
	}
}
