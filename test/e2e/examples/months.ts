import { Random } from '../../../testkit/random';

/* Two months of a business's bills, as its accounting program would export them. */

export interface Row {
	supplier: string;
	invoice: string;
	cents: number;
}

const TRADES = ['Feeds', 'Tyres', 'Packaging', 'Electrical', 'Couriers', 'Stationery'];
const TOWNS = ['Karoo', 'Boland', 'Midlands', 'Lowveld', 'Overberg'];

export const SUPPLIERS = TOWNS.flatMap((town) => TRADES.map((trade) => `${town} ${trade}`));
export const accountOf = (supplier: string) => String(62000001000 + SUPPLIERS.indexOf(supplier));

/** Four bills from each supplier, and a credit note from every fifth. */
export function billsOf(month: number): Row[] {
	const random = new Random(`month ${month}`);
	return SUPPLIERS.flatMap((supplier, at) => [
		...[1, 2, 3, 4].map((n) => ({
			supplier,
			invoice: `INV-0${month}${n}${at + 10}`,
			cents: 100_000 + Math.floor(random.next() * 200_000),
		})),
		...(at % 5 ? [] : [{ supplier, invoice: `CN-${month}${at}`, cents: -(5_050 + at) }]),
	]);
}

function csv(name: string, rows: unknown[][]) {
	return { name, mimeType: 'text/csv', buffer: Buffer.from(rows.join('\r\n')) };
}

export function billsFile(rows: Row[]) {
	const lines = rows.map(({ supplier, invoice, cents }) => [supplier, invoice, cents / 100]);
	return csv('bills.csv', [['Supplier', 'Invoice No', 'Amount Due'], ...lines]);
}

export function suppliersFile(changed: Record<string, string> = {}) {
	const lines = SUPPLIERS.map((name) => [name, 'FNB', changed[name] ?? accountOf(name)]);
	return csv('suppliers.csv', [['Supplier', 'Bank', 'Account Number'], ...lines]);
}
