import { quoted } from '../../values/text';
import { currencyIn, documentIn, roughFigure, sideIn } from '../headings/cellWords';
import { listed, type Columns } from '../headings/Finder';
import { doubtsAbout, type Doubt, type Watch } from '../headings/leftOver';
import type { StatementColumn } from '../headings/statementWords';
import { essenceOf, type Table } from '../headings/vocabulary';
import { FOREIGN_CURRENCY, SIDES, standings } from '../headings/watches';
import { CUSTOMER, OWED } from '../headings/words';
import { isFilled, type Cell, type Row } from '../table';
import { isDate, textOf } from './cells';
import { notAStatement } from './refusals';
import type { Line } from './section';
import { statusIn } from './standing';

/* The columns of a statement or a cash book that no meaning took. */

const SAYS_MONEY =
	/amount|amt|bedrag|fee|charge|debit|credit|debiet|krediet|total|owe[ds]|owing|outstand|paid|refund|discount|commission/;
/** What a card's purchase was abroad, and other figures that leave the amount as it is. */
const RESTATES =
	/^(original|orig|foreign|source|fx)|rate$|vat|btw|tax|excl|^net$|subtotal|available|limit|balance$/;
const SAYS_ACCOUNT = /acc|iban/;
const OTHER_ACCOUNT =
	/benef|payee|payer|recipient|counter|contra|other|^to|^from|code|type|ledger|^gl|holder|accru/;
const NO_REFERENCE =
	/categor|kategorie|^(no|n|line|row|seq|page|day|dag|month|year|week|period)$|(?<!ref|invoice|inv)id$|date|datum|time|tyd|type|code|kode|branch|acc|card|attach|currency|tag|channel|method|reconciled|^source$|^reason$|^result$|^warning$/;
const INVOICE_NUMBER = /^(invoice|inv|faktuur|bill)(no)?$/;
const INVOICE_DATE = /^(duedate|datedue|vervaldatum|invoicedate|faktuurdatum)$/;

function figureWatches(): Watch[] {
	const withFigure = (rows: Row[], place: number, test: (cell: Cell) => boolean): Row | undefined =>
		rows.find(
			({ cells }) => roughFigure(cells[place]) && test(cells[place]) && !isDate(cells[place]),
		);
	const changes = 'the amount';
	return [
		{
			changes,
			finds: ({ essence, rows, place }) =>
				SAYS_MONEY.test(essence) || essence === ''
					? withFigure(rows, place, (cell) => essence !== '' || /[.,]\d\d?\D*$/.test(String(cell)))
					: undefined,
		},
		{
			changes,
			isGuess: true,
			finds: ({ essence, rows, place }) =>
				/time|tyd/.test(essence)
					? undefined
					: withFigure(rows, place, (cell) => /[.,]\d\d?\D*$/.test(String(cell))),
		},
	];
}

const OTHER_OWNER: Watch = {
	changes: 'which account the row is of',
	finds: ({ essence, values }) =>
		SAYS_ACCOUNT.test(essence) && !OTHER_ACCOUNT.test(essence)
			? [...values.values()][1]
			: undefined,
};

/** A tick under Debit, Reversed or Void. */
const TICKS: Watch = {
	changes: 'the sign of the amount, or whether the row counts',
	finds: ({ essence, values }) =>
		/^(is)?(debit|credit|dr|cr|out|negative|revers(ed|al)|void(ed)?|cancell?ed|declined|deleted|failed)$/.test(
			essence,
		)
			? [...values].find(([cell]) => /^(y|yes|true|ja|x|1)$/i.test(textOf(cell)))?.[1]
			: undefined,
};

/** Signs as numbers, and the words that a kind of transaction has, under any heading. */
const OTHER_SIDES: Watch = {
	changes: 'the sign of the amount',
	finds({ values }) {
		const isSide = (cell: Cell): boolean =>
			/^([-+]?1|withdrawal|deposit|paid|payment|received?|receipt|spen[dt]|expense|income)$/i.test(
				textOf(cell),
			);
		if (values.size > 6 || ![...values.keys()].every(isSide)) return undefined;
		return [...values].find(([cell]) =>
			/^(-1|withdrawal|spen[dt]|expense|pa)/i.test(textOf(cell)),
		)?.[1];
	},
};

/** Whether a column of D and C only says again what the amounts' own signs say. */
function agreesWithSigns(lines: Line[], place: number): boolean {
	return lines.every(({ source, amount }) => {
		const side = sideIn(source.cells[place]);
		return side === undefined || amount === 0 || side === (amount < 0 ? 'debit' : 'credit');
	});
}

/** `isProven` says that the running balance bears out every amount. */
export function doubtsIn(
	table: Table,
	{ leftOver, all }: Columns<StatementColumn>,
	lines: Line[],
	{ isProven, isCashBook }: { isProven: boolean; isCashBook: boolean },
): Doubt[] {
	const counted = { ...table, rows: lines.map(({ source }) => source) };
	const hasMinus = lines.some(({ amount }) => amount < 0);
	// Amount with Debit but no Credit: that one column is used for nothing.
	const halves = all.amount.length > 0 && all.moneyIn.length + all.moneyOut.length === 1;
	const places = [...leftOver, ...(halves ? [...all.moneyIn, ...all.moneyOut] : [])];
	const unknownStatus: Watch = {
		changes: 'whether the row counts',
		isGuess: true,
		finds: ({ values }) => [...values].find(([cell]) => !statusIn(cell, isCashBook))?.[1],
	};
	const unknownCurrency: Watch = {
		changes: 'the currency',
		finds: ({ values }) =>
			[...values].find(([cell]) => !currencyIn(cell) && !/^[a-z]{3}$/i.test(textOf(cell)))?.[1],
	};
	const about = (place: number): Doubt[] => {
		const essence = essenceOf(table.headings.cells[place] ?? '');
		if (RESTATES.test(essence) && !OWED.test(essence)) return [];
		const isSettled = hasMinus && agreesWithSigns(lines, place);
		return doubtsAbout(
			counted,
			[place],
			[
				FOREIGN_CURRENCY,
				...(isSettled ? [] : [SIDES]),
				...(hasMinus || isProven ? [] : [OTHER_SIDES]),
				TICKS,
				isCashBook ? standings('void') : standings('void', 'pending', 'draft', 'held'),
				...(all.account.length > 0 || isCashBook ? [] : [OTHER_OWNER]),
				...(isProven && !OWED.test(essence) ? [] : figureWatches()),
			],
		);
	};
	return [
		...places.flatMap(about),
		...doubtsAbout(counted, all.status, [unknownStatus]),
		...doubtsAbout(counted, all.currency.slice(0, 1), [unknownCurrency]),
	];
}

/** The left-over columns whose text could hold a reference. Unless `isEager`, it must have a digit. */
export function textColumnsIn(
	{ headings, rows }: Table,
	leftOver: number[],
	isEager: boolean,
): number[] {
	const isText = (cell: Cell | undefined, isNumbered: boolean): boolean => {
		const text = isFilled(cell) ? textOf(cell) : '';
		if (isNumbered && /^\d+$/.test(text)) return text !== '0';
		if (!/\p{L}{2}|\p{L}.*\d/u.test(text) || isDate(cell) || roughFigure(cell) !== undefined)
			return false;
		if (/\d/.test(text)) return true;
		return (
			isEager &&
			!sideIn(cell) &&
			!currencyIn(cell) &&
			!statusIn(cell, false) &&
			!/^(true|false|ja|nee)$/i.test(text)
		);
	};
	return leftOver.filter((place) => {
		const essence = essenceOf(headings.cells[place] ?? '');
		const isNumbered = /^(invoice|inv|faktuur|cheque|check|doc|order)/.test(essence);
		return (
			!NO_REFERENCE.test(essence) && rows.some(({ cells }) => isText(cells[place], isNumbered))
		);
	});
}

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
