import { currencyIn, roughFigure, sideIn } from '../headings/cellWords';
import type { Columns } from '../headings/Finder';
import { doubtsAbout, type Doubt, type LeftOver, type Watch } from '../headings/leftOver';
import type { StatementColumn } from '../headings/statementWords';
import { essenceOf, type Table } from '../headings/vocabulary';
import { FOREIGN_CURRENCY, SIDES, standings } from '../headings/watches';
import { OWED } from '../headings/words';
import { isFilled, type Cell, type Row } from '../table';
import { isDate, textOf } from './cells';
import type { Line } from './section';
import { statusIn } from './standing';

/* The columns of a statement or a cash book that no meaning took. */

const SAYS_MONEY =
	/amount|amt|bedrag|fee|charge|debit|credit|debiet|krediet|owe[ds]|owing|outstand|paid|refund|discount|commission/;
/** What a card's purchase was abroad, and other figures that leave the amount as it is. */
const RESTATES =
	/^(original|orig|foreign|source|fx)|rate$|vat|btw|tax|excl|^net$|subtotal|accrued|available|limit|balance$/;
const ABROAD = /^(original|orig|foreign|source|fx)/;
const SAYS_ACCOUNT = /acc|iban/;
const OTHER_ACCOUNT =
	/benef|payee|payer|recipient|counter|contra|other|^to|^from|code|type|ledger|^gl|holder|accru/;
const NO_REFERENCE =
	/categor|kategorie|^(no|n|line|row|seq|page|day|dag|month|year|week|period)$|(?<!ref|invoice|inv)id$|date|datum|time|tyd|type|code|kode|branch|acc|card|attach|currency|tag|channel|method|reconciled|^source$|^reason$|^result$|^warning$/;
const NOTES = /^$|note|nota|comment|remark|opmerking|checked|extra/;
const NUMBERS = /^(invoice|inv|faktuur|cheque|check|doc|order)/;

const WITH_CENTS = /\d[.,]\d\d?\D*$/;

function rowWithFigure({ values }: LeftOver, needsCents: boolean): Row | undefined {
	for (const [cell, row] of values) {
		const figure = typeof cell === 'number' ? cell : cell.replace(/[$€£]|^\s*[A-Z]{3}\b/, '');
		if (roughFigure(figure) && (!needsCents || WITH_CENTS.test(String(cell))) && !isDate(cell))
			return row;
	}
	return undefined;
}

const FIGURES: Watch[] = [
	{
		changes: 'the amount',
		finds: (column) =>
			column.essence === '' || SAYS_MONEY.test(column.essence)
				? rowWithFigure(column, column.essence === '')
				: undefined,
	},
	{
		changes: 'the amount',
		isGuess: true,
		finds: (column) => (/time|tyd/.test(column.essence) ? undefined : rowWithFigure(column, true)),
	},
];

const OTHER_OWNER: Watch = {
	changes: 'which account the row is of',
	isGuess: true,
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
	const hasAmountAbroad = table.headings.cells
		.map(essenceOf)
		.some((essence) => ABROAD.test(essence) && /amount|amt|value/.test(essence));
	const about = (place: number): Doubt[] => {
		const essence = essenceOf(table.headings.cells[place] ?? '');
		const restates = RESTATES.test(essence) && !OWED.test(essence);
		const isSettled = hasMinus && agreesWithSigns(lines, place);
		return doubtsAbout(
			counted,
			[place],
			[
				...(hasAmountAbroad && ABROAD.test(essence) ? [] : [FOREIGN_CURRENCY]),
				...(isSettled ? [] : [SIDES]),
				...(hasMinus || isProven ? [] : [OTHER_SIDES]),
				TICKS,
				isCashBook ? standings('void') : standings('void', 'pending', 'draft', 'held'),
				...(all.account.length > 0 || isCashBook ? [] : [OTHER_OWNER]),
				...(restates || (isProven && !OWED.test(essence)) ? [] : FIGURES),
			],
		);
	};
	return [
		...places.flatMap(about),
		...doubtsAbout(counted, all.status, [unknownStatus]),
		...doubtsAbout(counted, all.currency.slice(0, 1), [unknownCurrency]),
	];
}

function isWords(cell: Cell): boolean {
	const text = textOf(cell);
	const isKnown = sideIn(cell) ?? currencyIn(cell) ?? statusIn(cell, false);
	return /\p{L}{2}/u.test(text) && !isKnown && !/^(true|false|ja|nee)$/i.test(text);
}

/** Letters with digits, as in INV-7. Under a heading such as Cheque, digits alone will do. */
function isNumbered(cell: Cell, essence: string): boolean {
	const text = textOf(cell);
	if (/^\d+$/.test(text)) return text !== '0' && NUMBERS.test(essence);
	return /\d/.test(text) && /\p{L}/u.test(text) && roughFigure(cell) === undefined && !isDate(cell);
}

/** The left-over columns whose text could hold a reference. With `keepsNames`, a name will do. */
export function textColumnsIn(
	{ headings, rows }: Table,
	leftOver: number[],
	keepsNames: boolean,
): number[] {
	return leftOver.filter((place) => {
		const essence = essenceOf(headings.cells[place] ?? '');
		if (NO_REFERENCE.test(essence)) return false;
		const mayName = keepsNames && !NOTES.test(essence);
		const values = [...new Set(rows.map(({ cells }) => cells[place]))].filter(isFilled);
		return values.some((cell) => isNumbered(cell, essence) || (mayName && isWords(cell)));
	});
}
