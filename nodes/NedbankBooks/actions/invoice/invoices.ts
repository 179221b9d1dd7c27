import type { INodeExecutionData } from 'n8n-workflow';

import { roughFigure } from '../../../shared/files/headings/cellWords';
import { Finder, trimmedAt } from '../../../shared/files/headings/Finder';
import { groupsIn } from '../../../shared/files/headings/groups';
import { INVOICE_WORDS, type InvoiceColumn } from '../../../shared/files/headings/invoiceWords';
import { placeOfRow } from '../../../shared/files/headings/unclear';
import { amountOf, at } from '../../../shared/files/statements/cells';
import type { Cell, Row } from '../../../shared/files/table';
import type { ItemInput } from '../../../shared/operation/input';
import { parseDay } from '../../../shared/values/day';
import { asList, textAt } from '../../../shared/values/records';
import { badValue } from '../../../shared/values/refusal';
import { parseLine, quoted } from '../../../shared/values/text';
import { centsOf, writtenAmount } from '../../../shared/values/writtenAmount';
import { ignoredColumns } from '../../ignoreColumns';
import { checkLeftOver, invoiceColumnsOf, type InvoiceColumns } from './list/invoiceColumns';
import { InvoiceReader, type Reading } from './list/InvoiceReader';
import { invoiceTablesIn, type InvoiceTable } from './list/invoiceTables';
import { sum, type Invoice, type Recorded } from './records';

/** Far more than a business has open, and what fits n8n's usual memory beside a statement. */
export const MOST_INVOICES = 100_000;
const TOTAL = /^(grand |sub)?(total|totaal)s?:?$/i;

function checkCount(count: number): void {
	if (count <= MOST_INVOICES) return;
	throw badValue(
		`The invoice list has more than ${MOST_INVOICES.toLocaleString('en-US')} rows`,
		'Export only the invoices that are still open.',
	);
}

function recordedIn({ json }: INodeExecutionData, index: number): Recorded[] | undefined {
	if (!Array.isArray(json.receipts)) return undefined;
	return asList(json.receipts).map((receipt) =>
		at(`A receipt of invoice item ${index}`, () => ({
			id: textAt(receipt, 'transactionId'),
			date: parseDay(receipt.date),
			cents: centsOf(amountOf(receipt.amount as Cell) ?? 0),
		})),
	);
}

/** Gives each invoice once, though an export may have a row for each of its lines. */
class Distinct {
	readonly invoices: Invoice[] = [];
	private readonly first = new Map<string, Invoice>();

	constructor(private readonly warn: Reading['warn']) {}

	add(invoice: Invoice, { places }: InvoiceColumns, amountHeading: string): void {
		const { number, customer, currency, owed, date, dueDate } = invoice;
		const key = [number, customer, currency, owed < 0, date, dueDate].join('\n');
		const first = number ? this.first.get(key) : undefined;
		const hasLines = places.lineDetail !== undefined;
		if (
			first &&
			hasLines &&
			places.owed === undefined &&
			!/total|totaal|invoice/i.test(amountHeading)
		) {
			first.owed += owed;
			first.total = undefined;
		} else if (first?.owed !== owed) {
			this.first.set(key, invoice);
			this.invoices.push(invoice);
		} else if (!hasLines && owed !== 0)
			this.warn(`Invoice ${quoted(number)} is on the list more than once, and is counted once.`);
	}
}

/** A list that was cut off, or whose rows were misread, no longer comes to its own total. */
function checkTotal(totals: Row[], rows: Row[], place: number, warn: Reading['warn']): void {
	const cents = (row: Row): number => centsOf(roughFigure(row.cells[place]) ?? 0);
	const [stated, counted] = [totals.map(cents).filter(Boolean), sum(rows, cents)];
	if (stated.length === 0 || stated.includes(counted) || sum(stated, Number) === counted) return;
	warn(
		`The invoice list gives a total of ${writtenAmount(stated[stated.length - 1] / 100)}, but its rows come to ${writtenAmount(counted / 100)}.`,
	);
}

function readTable(
	{ table, index }: InvoiceTable,
	finder: Finder<InvoiceColumn>,
	distinct: Distinct,
	reading: Reading,
	input: ItemInput,
): void {
	checkCount(table.rows.length + distinct.invoices.length);
	const columns = invoiceColumnsOf(table, finder);
	const { number, owed, total = 0, customer } = columns.places;
	const amount = owed ?? total;
	const heading = trimmedAt(table.headings, amount);
	// A report that was printed to a sheet has its headings on every page.
	const body = table.rows.filter((row) => trimmedAt(row, amount) !== heading);
	const groups = groupsIn(body, amount, number);
	const reader = new InvoiceReader(table, columns, reading);
	const [totals, counted, open] = [[] as Row[], [] as Row[], [] as Row[]];
	let [bills, kept] = [0, 0];
	for (const row of body) {
		const given = reader.numberIn(row);
		const isTotal =
			given === undefined
				? row.cells.some((cell) => TOTAL.test(String(cell).trim()))
				: TOTAL.test(String(given).trim());
		if (groups.totals.has(row) || isTotal) totals.push(row);
		if (groups.totals.has(row) || isTotal || groups.headings.has(row)) continue;
		// A note below the rows fills one cell, and an invoice's further lines leave its own empty.
		const isNote = reader.cell(row, 'customer') === undefined && / \D+ /.test(String(given));
		if (!reader.hasAmount(row) && (given === undefined || isNote)) continue;
		counted.push(row);
		const [notOwed, place] = [reader.notOwed(row), placeOfRow(table, row)];
		if (notOwed) {
			reading.warn(`The invoice list has ${notOwed} in ${place}, which was left out.`);
			bills += Number(notOwed === "a supplier's bill");
			continue;
		}
		const invoice = reader.read(row, index ?? row.number, groups.owners.get(row));
		if (!invoice.number && invoice.owed === 0) continue;
		if (!invoice.number && (invoice.owed > 0 || !invoice.customer)) {
			const fate = invoice.customer ? 'so no payment can be matched to it' : 'and was left out';
			reading.warn(`The invoice in ${place} has no number, ${fate}.`);
			if (!invoice.customer) continue;
		}
		if (invoice.owed !== 0) open.push(row);
		distinct.add(invoice, columns, heading);
		kept++;
	}
	if (bills > 0 && kept === 0)
		throw badValue(
			"The invoice list has only suppliers' bills",
			'Export the invoices that you sent to your customers.',
		);
	checkLeftOver(
		{ ...table, rows: open },
		columns,
		customer !== undefined || groups.owners.size > 0,
		input,
	);
	checkTotal(totals, counted, amount, reading.warn);
}

/** The invoices of an input: its items, or the rows of the files that they hold. */
export async function readInvoices(
	items: INodeExecutionData[],
	input: ItemInput,
	dates: Omit<Reading, 'warn'> = {},
): Promise<Invoice[]> {
	checkCount(items.length);
	const named = {
		number: input.optional('invoiceNumberField', parseLine),
		owed: input.optional('invoiceAmountField', parseLine),
		customer: input.optional('customerField', parseLine),
	};
	const finder = new Finder(INVOICE_WORDS, { named, ignored: ignoredColumns(input) });
	const reading = { ...dates, warn: (warning: string) => input.warn(warning) };
	const distinct = new Distinct(reading.warn);
	for (const table of await invoiceTablesIn(items, finder, input))
		readTable(table, finder, distinct, reading, input);
	for (const invoice of distinct.invoices)
		invoice.recorded = recordedIn(items[invoice.index], invoice.index);
	return distinct.invoices;
}
