import { quoted } from '../../values/text';
import { documentIn } from '../headings/cellWords';
import { listed, type Columns } from '../headings/Finder';
import type { StatementColumn } from '../headings/statementWords';
import { essenceOf, type Table } from '../headings/vocabulary';
import { CUSTOMER, OWED } from '../headings/words';
import { isFilled, type Cell, type Row } from '../table';
import { textOf } from './cells';
import { notAStatement } from './refusals';

/* A list of invoices has dates, texts and amounts too, and must not pass for a statement. */

const INVOICE_NUMBER = /^(invoice|inv|faktuur|bill)(no)?$/;
const INVOICE_DATE = /^(duedate|datedue|vervaldatum|invoicedate|faktuurdatum)$/;

function invoiceHeadings({ cells }: Row, places: number[]): string[] {
	const isOfInvoices = (essence: string): boolean =>
		INVOICE_NUMBER.test(essence) ||
		INVOICE_DATE.test(essence) ||
		(OWED.test(essence) && !/^(balance|saldo|balans)$/.test(essence));
	return places
		.map((place) => textOf(cells[place]))
		.filter((cell) => isOfInvoices(essenceOf(cell)));
}

function invoiceList(signs: string[], advice = ''): Error {
	return notAStatement(
		`it looks like a list of invoices, with ${listed(signs.map(quoted), ' and ')}`,
		`Use the statement that you downloaded from online banking, as CSV or OFX. The invoices go to Invoice → Match.${advice}`,
	);
}

/** For a row of headings that lacks what a statement needs. */
export function refuseInvoiceHeadings(headings: Row): void {
	const signs = invoiceHeadings(headings, [...headings.cells.keys()].slice(0, 100));
	if (signs.length > 0) throw invoiceList(signs);
}

/** People note invoice numbers beside a statement's receipts, but not beside every row. */
export function refuseInvoices(table: Table, { leftOver, all }: Columns<StatementColumn>): void {
	const { headings, rows } = table;
	const isFull = (place: number): boolean =>
		rows.filter(({ cells }) => isFilled(cells[place])).length >= rows.length * 0.8;
	const signs = invoiceHeadings(headings, leftOver.filter(isFull));
	const isInvoice = (cell: Cell): boolean => /^(bill|sale|invoice)$/.test(documentIn(cell) ?? '');
	const typed = all.type.filter(
		(place) =>
			rows.slice(0, 200).filter(({ cells }) => isInvoice(cells[place])).length * 2 >
			Math.min(200, rows.length),
	);
	const names = [...signs, ...typed.map((place) => textOf(headings.cells[place]))];
	if (names.length === 0 || rows.length === 0) return;
	const customers = all.text
		.map((place) => textOf(headings.cells[place]))
		.filter((cell) => new RegExp(CUSTOMER).test(essenceOf(cell)));
	throw invoiceList(
		[...names, ...customers],
		` If this is a statement after all, enter ${names.join(', ')} in the option 'Ignore Columns'.`,
	);
}
