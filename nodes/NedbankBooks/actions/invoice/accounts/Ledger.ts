import { Customers, type Customer } from './Customers';
import { OpenInvoices } from './OpenInvoices';
import { Planner, type Plan, type Terms } from './Planner';
import { settledBy, sum, totalOwed, type Invoice, type Line, type Shares } from '../records';

/** What a line did to one invoice, credit note or credit on account. */
export interface Entry extends Shares {
	invoice: Invoice;
}

const NOTHING = { allocated: 0, writtenOff: 0, discount: 0, overpaid: 0 };

/** The customers' accounts. Every change to what is owed goes through here. */
export class Ledger {
	readonly open: OpenInvoices;
	readonly customers: Customers;
	readonly planner: Planner;

	constructor(
		readonly invoices: Invoice[],
		private readonly terms: Terms,
	) {
		this.open = new OpenInvoices(invoices);
		this.customers = new Customers(invoices);
		this.planner = new Planner(this.open, this.customers, terms);
	}

	/** A shortfall or a surplus falls on the last invoice. Cash is `allocated` plus `overpaid`. */
	post(line: Line, plan: Plan): Entry[] {
		const debts = plan.invoices.filter(({ owed }) => owed > 0);
		const credits = plan.invoices.filter(({ owed }) => owed < 0);
		let left = line.cents - sum(credits, ({ owed }) => owed);
		const isSettled = plan.isDiscounted || totalOwed(debts) - left <= this.terms.tolerance;
		const entries = debts.map((invoice, at): Entry => {
			const isLast = at === debts.length - 1;
			const offered = plan.isDiscounted && !isLast ? this.planner.discountOn(invoice, line) : 0;
			const allocated = Math.min(left, invoice.owed - offered);
			left -= allocated;
			const forgiven = isSettled ? invoice.owed - allocated : 0;
			this.open.reduce(invoice, allocated + forgiven);
			const shares = { allocated, [plan.isDiscounted ? 'discount' : 'writtenOff']: forgiven };
			return { ...NOTHING, ...shares, invoice, outstanding: invoice.owed };
		});
		for (const invoice of credits) {
			const share = { [invoice.number ? 'allocated' : 'overpaid']: invoice.owed };
			this.open.reduce(invoice, invoice.owed);
			entries.push({ ...NOTHING, ...share, invoice, outstanding: 0 });
		}
		if (left === 0) return entries;
		const paid = debts.length === 0 && plan.invoices.find(({ recorded }) => recorded);
		if (paid) entries.unshift({ ...NOTHING, invoice: paid, outstanding: 0 });
		const last = paid ? entries[0] : entries[debts.length - 1];
		const customer = plan.payer?.customers[0] ?? (last && this.customers.of(last.invoice));
		// A payment page keeps its own account of what was paid over.
		const credit =
			customer && !last?.invoice.recorded && this.credit(customer, line.currency, left);
		if (last) last.overpaid = left;
		else if (credit) entries.push({ ...NOTHING, invoice: credit, outstanding: 0, overpaid: left });
		return entries;
	}

	/** Takes back what a receipt did. */
	undo(entries: Entry[]): Entry[] {
		return entries.map((entry) => {
			const { invoice, allocated, writtenOff, discount, overpaid } = entry;
			const settled = settledBy(entry);
			// The list may show the reversal already.
			const room =
				settled > 0 && invoice.total !== undefined ? invoice.total - invoice.owed : settled;
			this.open.reduce(invoice, -Math.min(settled, settled > 0 ? Math.max(room, 0) : room));
			const customer = this.customers.of(invoice);
			if (customer && overpaid !== 0) this.credit(customer, invoice.currency, -overpaid);
			return {
				invoice,
				allocated: 0 - allocated,
				writtenOff: 0 - writtenOff,
				discount: 0 - discount,
				overpaid: 0 - overpaid,
				outstanding: invoice.number ? invoice.owed : 0,
			};
		});
	}

	credit(customer: Customer, currency: string, cents: number): Invoice {
		const credit = this.customers.creditOf(customer, currency);
		this.open.reduce(credit, cents);
		return credit;
	}
}
