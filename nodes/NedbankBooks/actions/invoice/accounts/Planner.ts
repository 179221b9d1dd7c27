import { addDays } from '../../../../shared/values/day';
import type { Clues } from '../text/Clues';
import type { Customer, Customers } from './Customers';
import type { Payer } from '../text/Names';
import type { OpenInvoices } from './OpenInvoices';
import { invoicesInRange } from '../text/ranges';
import { sum, totalOwed, type Invoice, type Line } from '../records';
import { MOST_SEARCHED, oneSetOf } from './sets';

export interface Terms {
	/** In cents. */
	tolerance: number;
	/** A share of the invoice, such as 0.025. */
	discount?: number;
	/** For how long after the invoice's date the discount holds. */
	discountDays?: number;
	oldestFirst?: boolean;
}

/** What a payment is to be put against. */
export interface Plan {
	/** With the credit notes and the credit on account that it uses. */
	invoices: Invoice[];
	how: 'named' | 'set' | 'oldest' | 'told';
	payer?: Payer;
	/** Those that it does not name, and that make up its amount. */
	added?: Invoice[];
	isDiscounted?: boolean;
	wasCut?: boolean;
}

/** Each invoice's discount may have been rounded either way. */
const MOST_ROUNDING = 2;

/** Works out which of a customer's invoices and credits a payment comes to. */
export class Planner {
	constructor(
		private readonly open: OpenInvoices,
		private readonly customers: Customers,
		private readonly terms: Terms,
	) {}

	discountOn({ owed, date }: Invoice, line: Line): number {
		const { discount = 0, discountDays } = this.terms;
		const isLate =
			discountDays !== undefined && date && line.date && line.date > addDays(date, discountDays);
		return owed > 0 && !isLate ? Math.round(owed * discount) : 0;
	}

	/** What the customer owed or had in credit on the day of the payment, oldest first. */
	openOf({ invoices }: Customer, line: Line, most = MOST_SEARCHED + 1): Invoice[] {
		const found: Invoice[] = [];
		for (const invoice of invoices) {
			const { owed, number, currency, date } = invoice;
			if (owed === 0 || (owed > 0 && !number) || currency !== line.currency) continue;
			if (date && line.date && date > line.date) continue;
			if (found.push(invoice) === most) break;
		}
		return found;
	}

	/** The invoices that a payment names, with those inside a range, if all are one customer's. */
	named(clues: Clues, plainly: Invoice[]): Invoice[] {
		const starts = clues.ranges.flatMap(([first]) => this.open.numbered('figures', String(first)));
		const [first] = [...plainly, ...starts.filter((one) => !clues.namesAnotherCustomerThan(one))];
		const owner = first ? this.customers.of(first) : clues.payer;
		const isTheirs = (invoice: Invoice): boolean => this.customers.of(invoice) === owner;
		if (!plainly.every(isTheirs)) return [];
		const between = clues.ranges.flatMap((range) => invoicesInRange(range, this.open, isTheirs));
		return [...new Set([...between, ...plainly])];
	}

	/** The named invoices in full: as they are, less a discount or credits, or with some more. */
	around(named: Invoice[], line: Line): Plan | undefined {
		const meant = named.filter(({ owed }) => owed !== 0);
		if (totalOwed(meant) === 0) return undefined;
		const customer = this.customers.of(meant[0]);
		const isOver = line.cents > sum(meant, ({ owed }) => owed);
		const others = (customer ? this.openOf(customer, line) : []).filter(
			(one) => one.owed > 0 === isOver && !meant.includes(one),
		);
		for (const isDiscounted of this.ways()) {
			const left = line.cents - sum(meant, (one) => this.priceOf(one, line, isDiscounted));
			if (Math.abs(left) <= (isDiscounted ? meant.length : 0))
				return { invoices: meant, how: 'named', isDiscounted };
			// An overpayment is not made up of many small invoices by design.
			const more = this.setOf(others, left, line, isDiscounted);
			if (Array.isArray(more) && (!isOver || more.length <= 2 || more.length === others.length))
				return { invoices: [...meant, ...more], added: more, how: 'named', isDiscounted };
		}
		return undefined;
	}

	/** The one set of the customer's invoices and credits that the payment comes to. */
	exactSet(customer: Customer, line: Line): Plan | 'several' | undefined {
		const open = this.openOf(customer, line);
		for (const isDiscounted of this.ways()) {
			const invoices = this.setOf(open, line.cents, line, isDiscounted);
			if (invoices === 'several') return invoices;
			if (invoices) return { invoices, how: 'set', isDiscounted };
		}
		const isNear = (invoices: Invoice[]): boolean => {
			const short = sum(invoices, ({ owed }) => owed) - line.cents;
			return short > 0 && short <= this.terms.tolerance;
		};
		if (this.terms.tolerance === 0 || open.length > MOST_SEARCHED) return undefined;
		const near = [...open.map((one) => [one]), open.length > 1 ? open : []].filter(isNear);
		return near.length === 1 ? { invoices: near[0], how: 'set' } : undefined;
	}

	/** As many of these as the payment reaches. */
	oldestOf(invoices: Invoice[], line: Line): Plan {
		let left = line.cents;
		const isReached = ({ owed }: Invoice): boolean => owed > 0 && (left -= owed) + owed > 0;
		return { invoices: invoices.filter(isReached), how: 'oldest' };
	}

	/** For a payment that a person says is this customer's. */
	told(named: Invoice[], customer: Customer | undefined, line: Line): Plan {
		const exact =
			named.length > 0 ? this.around(named, line) : customer && this.exactSet(customer, line);
		const among = named.length > 0 || !customer ? named : this.openOf(customer, line, Infinity);
		const credits = named.filter(({ owed }) => owed < 0);
		const cents = line.cents - sum(credits, ({ owed }) => owed);
		const plan =
			typeof exact === 'object'
				? exact
				: { invoices: [...this.oldestOf(among, { ...line, cents }).invoices, ...credits] };
		const payer: Payer | undefined = customer && {
			customers: [customer],
			certainty: 'sure',
			by: 'person',
		};
		return { ...plan, how: 'told', payer };
	}

	private ways(): boolean[] {
		return this.terms.discount ? [false, true] : [false];
	}

	private priceOf(invoice: Invoice, line: Line, isDiscounted: boolean): number {
		return invoice.owed - (isDiscounted ? this.discountOn(invoice, line) : 0);
	}

	private setOf(
		invoices: Invoice[],
		cents: number,
		line: Line,
		isDiscounted: boolean,
	): Invoice[] | 'several' | undefined {
		if (invoices.length === 0) return undefined;
		const prices = invoices.map((one) => this.priceOf(one, line, isDiscounted));
		const found = oneSetOf(prices, cents, {
			slack: isDiscounted ? MOST_ROUNDING : 0,
			oldestFirst: this.terms.oldestFirst,
		});
		return Array.isArray(found) ? found.map((at) => invoices[at]) : found;
	}
}
