import type { Day } from '../../../../shared/values/day';
import { quoted } from '../../../../shared/values/text';
import { creditShown, Evidence, pendingOf, type ListShows, type Step } from './balances';
import type { Customer } from '../accounts/Customers';
import type { EarlierLine, EarlierRow } from '../earlier';
import { Ledger, type Entry } from '../accounts/Ledger';
import { keyOf } from '../accounts/OpenInvoices';
import type { Terms } from '../accounts/Planner';
import {
	addTo,
	onlyAllocated,
	settledBy,
	sum,
	totalOwed,
	type Invoice,
	type Line,
} from '../records';
import { tokensOf } from '../text/words';

/** A line of an earlier run, with what it did. */
export interface Done {
	line: Line;
	state: EarlierLine['state'];
	entries: Entry[];
	/** Whose it was, and whether a person said so. */
	customer?: Customer;
	isTaught?: boolean;
	mayBeTaught?: boolean;
	/** The invoices that a person named for it. */
	named?: Invoice[];
	/** It comes from the invoice list, which gives its ID but not its text or whole amount. */
	isRecorded?: boolean;
}

export interface PastSettings extends Terms {
	listShows?: ListShows;
	/** Later lines are left out of what is owed. */
	asAt?: Day;
	warn?(warning: string): void;
}

function numberKey(number: string): string {
	return keyOf(tokensOf(number));
}

function isAsGiven(row: EarlierRow): boolean {
	return row.outstanding !== undefined;
}

/** Invoices that were matched before and have left the list, as the paid ones do. */
function goneFrom(invoices: Invoice[], earlier: EarlierLine[]): Invoice[] {
	const known = new Set(earlier.length > 0 ? invoices.map(({ number }) => numberKey(number)) : []);
	return earlier.flatMap(({ line, rows, state }) =>
		rows.flatMap((row) => {
			const key = state === 'matched' && isAsGiven(row) && numberKey(row.number);
			if (!key || known.has(key)) return [];
			known.add(key);
			const { number, customer, dueDate } = row;
			return {
				index: -1,
				number,
				customer: customer || null,
				currency: line.currency,
				owed: 0,
				dueDate,
			};
		}),
	);
}

/** Brings the invoice list up to date with the earlier matches that it does not show yet. */
export class Past {
	readonly ledger: Ledger;
	readonly lines: Done[] = [];
	private readonly evidence: Evidence;
	private readonly steps = new Map<Invoice, Step[]>();
	private readonly credits = new Map<Invoice, number[]>();
	/** Invoices that a person took a payment off, so that their rows no longer follow on. */
	private readonly disturbed = new Set<Invoice>();
	private readonly edits: Array<{ done: Done; cents: number; named: Invoice[] }> = [];
	/** What the list showed as paid on an invoice, beyond the matches that account for it. */
	private readonly unexplained = new Map<Invoice, number>();

	constructor(
		invoices: Invoice[],
		earlier: EarlierLine[],
		private readonly settings: PastSettings,
	) {
		this.ledger = new Ledger([...invoices, ...goneFrom(invoices, earlier)], settings);
		this.evidence = new Evidence(settings.listShows);
		for (const one of earlier) this.lines.push(this.take(one));
		this.applySteps();
		this.applyEdits();
		this.applyCredits();
		this.takeRecorded(invoices);
	}

	private isLater({ date }: Line): boolean {
		const { asAt } = this.settings;
		return asAt !== undefined && date !== null && date > asAt;
	}

	private invoiceCalled(number: string, customer: string): Invoice | undefined {
		const { open, customers } = this.ledger;
		const key = numberKey(number);
		const found = [...open.numbered('whole', key), ...open.numbered('figures', key)];
		const exact = found.filter((one) => numberKey(one.number) === key);
		const among = exact.length > 0 ? exact : found;
		if (among.length < 2) return among[0];
		const owner = customers.called(customer);
		const theirs = among.filter((one) => customers.of(one) === owner);
		return theirs.length === 1 ? theirs[0] : undefined;
	}

	/** The invoices and the customer that a person's row means. */
	private meaningOf(row: EarlierRow): { named: Invoice[]; customer?: Customer } {
		const { customers } = this.ledger;
		const whole = row.number && this.invoiceCalled(row.number, row.customer);
		const numbers = row.number.split(/[,;&+]| and /i).filter((one) => one.trim());
		const named = whole
			? [whole]
			: numbers.flatMap((one) => this.invoiceCalled(one, row.customer) ?? []);
		const owner = named[0] && customers.of(named[0]);
		const written = row.customer ? customers.called(row.customer) : undefined;
		// An untouched row of another customer's is about another invoice with that number.
		const isFirm = row.isCustomerChanged || (isAsGiven(row) && !row.mayBeTaught);
		if (isFirm && written && written !== owner) return { named: [], customer: written };
		if (owner || !row.customer || row.isCustomerStale) return { named, customer: owner };
		return { named, customer: written ?? customers.known(row.customer) };
	}

	private take({ line, state, rows }: EarlierLine): Done {
		const done: Done = { line, state, entries: [] };
		for (const { movedFrom } of rows) {
			const invoice = movedFrom && this.invoiceCalled(movedFrom, '');
			if (invoice) this.disturbed.add(invoice);
		}
		if (state === 'dismissed' || state === 'undecided') return done;
		let unsaid = line.cents - sum(rows, (row) => row.allocated + row.overpaid);
		for (const row of rows.filter(({ number, customer }) => number || customer)) {
			const { named, customer } = this.meaningOf(row);
			const isRetold = named.length > 0 && this.isAnothers(named[0], row);
			if (customer && (row.isTaught || !done.customer)) done.customer = customer;
			done.isTaught ||= row.isTaught || isRetold;
			done.mayBeTaught ||= row.mayBeTaught;
			// Match allocates such a line itself, and gives it out. Age only counts it.
			if (state === 'told' && !this.settings.asAt) done.named = [...(done.named ?? []), ...named];
			else if (isAsGiven(row) && !isRetold) this.takeRow(done, row, named[0], customer);
			else {
				const cents = row.allocated + row.overpaid || unsaid;
				if (row.allocated + row.overpaid === 0) unsaid = 0;
				// An invoice that is not on the list was paid off there.
				if (cents !== 0 && (named.length > 0 || !row.number || row.isCustomerChanged))
					this.edits.push({ done, cents, named });
			}
		}
		return done;
	}

	private isAnothers(invoice: Invoice, row: EarlierRow): boolean {
		const { customers } = this.ledger;
		const written = customers.called(row.customer);
		return written !== undefined && written !== customers.of(invoice);
	}

	private takeRow(done: Done, row: EarlierRow, found?: Invoice, customer?: Customer): void {
		const { line } = done;
		const credit = customer && row.overpaid !== 0 && this.ledger.credit(customer, line.currency, 0);
		const invoice = found ?? (row.number ? undefined : credit);
		const isLater = this.isLater(line);
		if (credit && !isLater) addTo(this.credits, credit, row.overpaid);
		if (!invoice) return;
		const { allocated, writtenOff, discount, overpaid, outstanding = 0 } = row;
		done.entries.push({ invoice, allocated, writtenOff, discount, overpaid, outstanding });
		if (found)
			addTo(this.steps, found, {
				date: line.date,
				cents: settledBy(row),
				after: outstanding,
				isLater,
			});
	}

	private applySteps(): void {
		const { evidence, ledger } = this;
		const found = [...this.steps].map(([invoice, steps]) => ({
			invoice,
			steps,
			pending: pendingOf(invoice, steps, !this.disturbed.has(invoice), evidence),
		}));
		for (const { invoice, steps, pending = evidence.pendingOf(invoice, steps) } of found) {
			if (pending === undefined) this.doubt(invoice);
			const shown = sum(steps, ({ cents }) => cents) - (pending ?? 0);
			if (invoice.total !== undefined)
				this.unexplained.set(invoice, invoice.total - invoice.owed - shown);
			const later = sum(steps, ({ cents, isLater }) => (isLater ? cents : 0));
			if (pending !== undefined) ledger.open.reduce(invoice, pending - later);
		}
	}

	private paidOn(invoice: Invoice): number | undefined {
		if (invoice.total === undefined) return undefined;
		return this.unexplained.get(invoice) ?? invoice.total - invoice.owed;
	}

	/** Undefined where it cannot be told. */
	private isShown(line: Line, among: Invoice[], isNamed: boolean): boolean | undefined {
		if (this.evidence.told !== undefined) return this.evidence.told;
		const paid = among.map((invoice) => this.paidOn(invoice));
		if (isNamed && totalOwed(among) === 0) return true;
		if (isNamed && paid.every((cents) => cents !== undefined)) {
			const total = sum(paid, Number);
			if (total === 0 || total === line.cents) return total !== 0;
		}
		if (isNamed && totalOwed(among) === line.cents)
			return this.evidence.isShown(line.date) ?? false;
		return this.evidence.isShown(line.date);
	}

	private applyEdits(): void {
		const { ledger } = this;
		for (const { done, cents, named } of this.edits) {
			const line = { ...done.line, cents };
			if (cents < 0) {
				this.applyTakenBack(done, cents, named);
				continue;
			}
			const plan = ledger.planner.told(named, done.customer, line);
			const isExact = named.length === 0 && sum(plan.invoices, ({ owed }) => owed) === cents;
			const isShown = this.isShown(line, named, named.length > 0) ?? (isExact ? false : undefined);
			if (isShown === undefined) for (const invoice of plan.invoices) this.doubt(invoice);
			for (const invoice of named) {
				const paid = this.paidOn(invoice);
				if (paid !== undefined) this.unexplained.set(invoice, isShown ? paid - cents : paid);
			}
			if (isShown === false && !this.isLater(line)) done.entries.push(...ledger.post(line, plan));
			else if (named.length === 1) {
				done.entries.push({ ...onlyAllocated(cents), invoice: named[0] });
				if (isShown && this.isLater(line)) ledger.open.reduce(named[0], -cents);
			}
		}
	}

	/** A person put money out, or a credit note, against an invoice. */
	private applyTakenBack(done: Done, cents: number, [invoice]: Invoice[]): void {
		if (!invoice || this.isLater(done.line)) return;
		done.entries.push({ ...onlyAllocated(cents), invoice });
		const isShown = this.evidence.told ?? this.evidence.isShown(done.line.date);
		const hasRoom =
			invoice.total === undefined || invoice.owed - cents <= Math.max(invoice.total, 0);
		if (!hasRoom || isShown) return;
		if (isShown === false || invoice.owed === 0) this.ledger.open.reduce(invoice, cents);
		else this.doubt(invoice);
	}

	private applyCredits(): void {
		const { customers, open } = this.ledger;
		for (const [credit, amounts] of this.credits) {
			const own = customers.of(credit)?.invoices ?? [];
			const listed = own.filter((one) => one.index >= 0 && one.currency === credit.currency);
			const figures = listed.map((one) => (one.owed < 0 ? -one.owed : this.paidBeyond(one)));
			const net = sum(amounts, Number) - creditShown(amounts, figures);
			// Credit that the list no longer has cannot be used up twice.
			open.reduce(credit, Math.max(net, Math.min(credit.owed, 0)));
		}
	}

	private paidBeyond(invoice: Invoice): number {
		return this.paidOn(invoice) ?? 0;
	}

	private takeRecorded(invoices: Invoice[]): void {
		const known = new Set(
			this.lines
				.filter(({ state }) => state === 'matched')
				.map(({ line }) => `${line.id} ${line.date}`),
		);
		const lines = new Map<unknown, Done>();
		for (const invoice of invoices) {
			for (const one of invoice.recorded ?? []) {
				const key = one.id ? `${one.id} ${one.date}` : one;
				if (known.has(String(key))) continue;
				const { id, date, cents } = one;
				const line = {
					index: -1,
					id,
					date,
					cents: 0,
					currency: invoice.currency,
					texts: [],
					isBooked: true,
				};
				const customer = this.ledger.customers.of(invoice);
				const done: Done = lines.get(key) ?? {
					line,
					state: 'matched',
					entries: [],
					customer,
					isRecorded: true,
				};
				lines.set(key, done);
				done.line.cents += cents;
				done.entries.push({ ...onlyAllocated(cents), invoice });
			}
		}
		for (const done of lines.values()) this.lines.push(done);
	}

	private doubt(invoice: Invoice): void {
		invoice.isUnsure = true;
		this.settings.warn?.(
			`It cannot be told whether the list already allows for the earlier matches of invoice ${quoted(invoice.number)}. Say so in the option 'List Shows Earlier Matches'.`,
		);
	}
}
