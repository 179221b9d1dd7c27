import type { Cell, Row } from '../table';
import {
	currencyIn,
	documentIn,
	roughFigure,
	sideIn,
	standingIn,
	type Standing,
} from './cellWords';
import type { LeftOver, Watch } from './leftOver';
import { CUSTOMER, OWED, PAYEE } from './words';

/* What gives away a column that matters, under any heading. */

/** A column of currencies or statuses has few different cells. One with more holds text. */
const FEW = 40;

const SAYS_OWED = /owe[ds]|owing|outstand|unpaid|remain|residu|balance|saldo|uitstaan|verskuld/;
const SAYS_LESS =
	/paid|payments?$|received|receipt|credit|discount|deduct|less|retention|withh|deposit|applied|allocat|settled|writ(e|ten)off|adjust|offset|betaal|ontvang|afslag|korting|aftrek|krediet/;
const NOT_MONEY =
	/(no|code|kode|ref|acc|(?<!pa)id|by|(paid|ed)(on|at))$|date|datum|time$|days|dae|term|percent|pct|rate$|limit|precision/;
/** Figures that are no money, or a part or a restatement of the amount. */
const HARMLESS =
	/^(n|item|line|row|seq|current|older|net|cost|age|invoice|inv|bill|doc|po)$|day|week|month|maand|year|jaar|period|aging|ageing|pastdue|overdue|\d|qty|quantity|hours|count$|unit|price|^line|^item|vat|btw|tax|excl|subtotal|phone|tel|cell|mobile|fax|zip|postal|branch|bank|token|version|sequence|cent(re|er)|^dep(t|artment)|^gl|ledger$|project|^job|order|refvalue$/;

function firstRow({ values }: LeftOver, test: (cell: Cell) => unknown): Row | undefined {
	for (const [cell, row] of values) if (test(cell)) return row;
	return undefined;
}

function isMostly({ values }: LeftOver, test: (cell: Cell) => unknown): boolean {
	return values.size <= FEW && [...values.keys()].filter(test).length * 2 >= values.size;
}

/** Credit is also a term of payment, and C an initial. */
function isAboutOther({ essence, values }: LeftOver): boolean {
	return (
		/term|initial|grade|country|priority|rating|^dept|^department/.test(essence) ||
		values.has('Cash') ||
		values.has('CASH')
	);
}

export const FOREIGN_CURRENCY: Watch = {
	changes: 'the currency',
	finds: (column) =>
		isMostly(column, currencyIn)
			? firstRow(column, (cell) => (currencyIn(cell) ?? 'ZAR') !== 'ZAR')
			: undefined,
};

/** For a table that names no currency. Invoice Ninja numbers its currencies, and rand is its 4. */
export const EXCHANGE: Watch = {
	changes: 'the currency',
	finds(column) {
		const isOther =
			(...usual: number[]) =>
			(cell: Cell) =>
				!usual.includes(roughFigure(cell) ?? 0);
		if (/(exchange|currency|fx)rate$|wisselkoers/.test(column.essence))
			return firstRow(column, isOther(0, 1));
		if (/^(expense)?currencyid$/.test(column.essence)) return firstRow(column, isOther(0, 4));
		return undefined;
	},
};

/** A column of D and C, In and Out, or + and -. A dash alone only stands for an empty cell. */
export const SIDES: Watch = {
	changes: 'the sign of the amount',
	finds(column) {
		if (isAboutOther(column)) return undefined;
		const cells = column.values.size > FEW ? [] : [...column.values.keys()];
		const isSides =
			cells.every(sideIn) && cells.some((cell) => !/^\s*[-−–]\s*$/.test(String(cell)));
		const isSpelled = (cell: Cell): boolean => /^\s*(debit|credit|[dc]r)\s*$/i.test(String(cell));
		if (isSides) return column.rows[0];
		return isMostly(column, sideIn) ? firstRow(column, isSpelled) : undefined;
	},
};

/** For lists of invoices or bills: a row that is a credit note or a payment. */
export const CREDITS: Watch = {
	changes: 'the sign of the amount',
	finds(column) {
		const isTypes = !isAboutOther(column) && isMostly(column, documentIn);
		const isCredit = (cell: Cell): boolean =>
			(isTypes || /note|nota|memo/i.test(String(cell))) &&
			/^(billCredit|saleCredit|credit|payment)$/.test(documentIn(cell) ?? '');
		return firstRow(column, isCredit);
	},
};

export function standings(...doubtful: Standing[]): Watch {
	const isDoubtful = (cell: Cell): boolean =>
		typeof cell === 'string' && !/\d/.test(cell) && doubtful.includes(standingIn(cell)!);
	return { changes: 'whether the row counts', finds: (column) => firstRow(column, isDoubtful) };
}

/** For a table in which no column was found for whose the rows are. */
export const OWNERS: Watch = {
	changes: 'whose the row is',
	finds(column) {
		const party = new RegExp(`${PAYEE}|${CUSTOMER}|contact|partner|billto|soldto|payer`);
		const isName =
			party.test(column.essence) && !/(id|no|code|value|ref)$|mail/.test(column.essence);
		return isName ? firstRow(column, (cell) => /\p{L}{3}/u.test(String(cell))) : undefined;
	},
};

/** Figures that say that less is owed than the column at `amount` has. */
export function lesserAmounts(amount: number): Watch[] {
	const rowWhere = (
		{ rows, place }: LeftOver,
		test: (figure: number, whole: number, cell: Cell) => boolean,
	): Row | undefined =>
		rows.find(({ cells }) => {
			const [figure, whole] = [roughFigure(cells[place]), roughFigure(cells[amount])];
			if (figure === undefined || whole === undefined) return false;
			return test(Math.abs(figure), Math.abs(whole), cells[place]);
		});
	const saysOwed = (essence: string): boolean => OWED.test(essence) || SAYS_OWED.test(essence);
	const isLess = (figure: number, whole: number): boolean => figure < whole - 0.005;
	// A small whole number is more likely a count.
	const isMoney = (figure: number, cell: Cell): boolean =>
		figure >= 100 || /[.,R]/.test(String(cell));
	const changes = 'the amount';
	return [
		{
			changes,
			finds(column) {
				if (NOT_MONEY.test(column.essence) || /^due$|overdue|pastdue/.test(column.essence))
					return undefined;
				if (saysOwed(column.essence)) return rowWhere(column, isLess);
				return SAYS_LESS.test(column.essence) ? rowWhere(column, (one) => one > 0) : undefined;
			},
		},
		{
			changes,
			isGuess: true,
			finds(column) {
				if ([NOT_MONEY, HARMLESS, SAYS_LESS].some((words) => words.test(column.essence)))
					return undefined;
				const hasWhole = (): unknown => rowWhere(column, (one, whole) => one === whole);
				return (
					rowWhere(
						column,
						(one, whole, cell) => one > 0 && isLess(one, whole) && isMoney(one, cell),
					) ?? (hasWhole() ? rowWhere(column, isLess) : undefined)
				);
			},
		},
	];
}
