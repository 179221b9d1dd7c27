import { addTo, byDate, type Invoice } from '../records';

export interface Customer {
	name: string | null;
	code?: string;
	/** Oldest first, with the credit notes and the credit on account. */
	invoices: Invoice[];
}

/** Without letter case, accents, spaces and signs. */
export function squashed(text: string): string {
	return text
		.normalize('NFKD')
		.toUpperCase()
		.replace(/[^\p{L}\d]/gu, '');
}

function oldestFirst(a: Invoice, b: Invoice): number {
	const byDay = byDate({ date: a.date ?? a.dueDate }, { date: b.date ?? b.dueDate });
	if (byDay !== 0) return byDay;
	// In one series, the lower number is the older.
	return (
		a.number.length - b.number.length || Number(a.number > b.number) - Number(a.number < b.number)
	);
}

/** The invoices by whose they are. Two of one name are two customers only if their codes differ. */
export class Customers {
	readonly all: Customer[] = [];
	private readonly byName = new Map<string, Customer[]>();
	private readonly byCode = new Map<string, Customer[]>();
	private readonly owners = new Map<Invoice, Customer>();

	constructor(invoices: Invoice[]) {
		for (const invoice of invoices) this.add(invoice);
		this.sort();
	}

	of(invoice: Invoice): Customer | undefined {
		return this.owners.get(invoice);
	}

	withCode(code: string): Customer[] {
		return this.byCode.get(squashed(code)) ?? [];
	}

	/** The one customer with this name or code. */
	called(name: string): Customer | undefined {
		const found = this.byName.get(squashed(name)) ?? this.withCode(name);
		return found.length === 1 ? found[0] : undefined;
	}

	/** Also one who has nothing on the list now. */
	known(name: string): Customer | undefined {
		return this.byName.has(squashed(name))
			? this.called(name)
			: (this.called(name) ?? this.enter(name));
	}

	add(invoice: Invoice, customer = this.ownerOf(invoice)): void {
		if (!customer) return;
		customer.invoices.push(invoice);
		this.owners.set(invoice, customer);
	}

	sort(): void {
		for (const { invoices } of this.all) invoices.sort(oldestFirst);
	}

	/** The entry that holds what the customer paid over. */
	creditOf(customer: Customer, currency: string): Invoice {
		const found = customer.invoices.findLast((one) => !one.number && one.currency === currency);
		if (found) return found;
		const credit = { index: -1, number: '', customer: customer.name, currency, owed: 0 };
		this.add(credit, customer);
		return credit;
	}

	private ownerOf({ customer: name, code }: Invoice): Customer | undefined {
		if (!name) return code ? (this.withCode(code)[0] ?? this.enter(null, code)) : undefined;
		const alike = this.byName.get(squashed(name)) ?? [];
		const found = alike.find((one) => !code || !one.code || one.code === code);
		if (found && code && !found.code) addTo(this.byCode, squashed((found.code = code)), found);
		return found ?? this.enter(name, code);
	}

	private enter(name: string | null, code?: string): Customer {
		const customer = { name, code, invoices: [] };
		this.all.push(customer);
		if (name) addTo(this.byName, squashed(name), customer);
		if (code) addTo(this.byCode, squashed(code), customer);
		return customer;
	}
}
