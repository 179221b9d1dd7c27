import { addDays, DAY_MS, type Day } from '../../../../shared/values/day';
import type { Ledger } from '../accounts/Ledger';
import { addTo, sum, type Invoice } from '../records';

/** Each band's key, heading, and the most days overdue that it holds. */
export const BANDS = [
	['current', 'Not yet due', 0],
	['days30', '1 to 30 days', 30],
	['days60', '31 to 60 days', 60],
	['days90', '61 to 90 days', 90],
	['older', 'Over 90 days', Infinity],
] as const;

export interface OpenItem {
	invoice: Invoice;
	due?: Day;
	/** 0 while it is not yet due. */
	daysOverdue: number;
	/** Its place in `BANDS`. */
	band: number;
}

/** What one customer owes in one currency, in cents. */
export interface Account {
	/** Null for the invoices that name no customer. */
	name: string | null;
	email: string | null;
	currency: string;
	items: OpenItem[];
	bands: number[];
	total: number;
	/** What is late, less all credit and what the bank is still confirming. */
	overdue: number;
}

export interface Ageing {
	asAt: Day;
	/** From an invoice's date to its due date, where the list gives only the first. */
	termsDays: number;
}

function itemMaker({ asAt, termsDays }: Ageing): (invoice: Invoice) => OpenItem {
	const end = Date.parse(asAt);
	return (invoice) => {
		const { dueDate, date, owed } = invoice;
		const due = dueDate ?? (date && owed > 0 && termsDays > 0 ? addDays(date, termsDays) : date);
		const daysOverdue = due ? Math.max(0, (end - Date.parse(due)) / DAY_MS) : 0;
		return {
			invoice,
			due,
			daysOverdue,
			band: BANDS.findIndex(([, , most]) => daysOverdue <= most),
		};
	};
}

function accountOf(name: string | null, email: string | null, items: OpenItem[]): Account {
	const owed = (among: OpenItem[]): number => sum(among, ({ invoice }) => invoice.owed);
	const late = sum(items, ({ invoice: { owed: cents, pending = 0 }, daysOverdue }) => {
		if (cents < 0) return cents;
		return daysOverdue > 0 ? Math.max(cents - pending, 0) : 0;
	});
	return {
		name,
		email,
		currency: items[0].invoice.currency,
		items,
		bands: BANDS.map((_band, at) => owed(items.filter(({ band }) => band === at))),
		total: owed(items),
		overdue: Math.max(late, 0),
	};
}

/** The customers who owe something or are in credit, by name. */
export function accountsOf({ customers, invoices }: Ledger, ageing: Ageing): Account[] {
	const itemOf = itemMaker(ageing);
	const nobodys = {
		name: null,
		code: undefined,
		invoices: invoices.filter((one) => !customers.of(one)),
	};
	const { compare } = new Intl.Collator('en', { numeric: true });
	return [...customers.all, nobodys]
		.flatMap(({ name, code, invoices: own }) => {
			const byCurrency = new Map<string, OpenItem[]>();
			for (const invoice of own) {
				const isOpen = invoice.owed !== 0 && !(invoice.date && invoice.date > ageing.asAt);
				if (isOpen) addTo(byCurrency, invoice.currency, itemOf(invoice));
			}
			const owner = name ?? code ?? null;
			const email = (owner && own.findLast((one) => one.email)?.email) || null;
			return [...byCurrency.values()].map((items) => accountOf(owner, email, items));
		})
		.sort((a, b) => Number(!a.name) - Number(!b.name) || compare(a.name ?? '', b.name ?? ''));
}
