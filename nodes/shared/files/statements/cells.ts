import { parseLevel } from '../../values/amount';
import { parseDay, type Day } from '../../values/day';
import { attemptNow, badValue, Refusal } from '../../values/refusal';
import { quoted } from '../../values/text';
import { inWords, readDate } from '../../values/writtenDate';
import { placeOfRow } from '../headings/unclear';
import type { Table } from '../headings/vocabulary';
import { isFilled, type Cell, type Row } from '../table';

/* The text, amounts and dates of a statement, as the bank writes them or a spreadsheet saves them. */

export type DateOrder = 'dayFirst' | 'monthFirst';

const NUMERIC_DATE = /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)(?= |$)/;
const LONGEST_VALUE = 60;
const PLAIN_AMOUNT = /^-?\d{1,11}(\.\d\d?)?$/;
/** Words with single spaces between them, as nearly every cell has. */
export const PLAIN_TEXT = /^[!-~]+( [!-~]+)*$/;

export function textOf(cell: Cell | undefined): string {
	if (typeof cell === 'string' && cell.length < 200 && PLAIN_TEXT.test(cell)) return cell;
	return String(cell ?? '')
		.replace(/[\u200b\u200e\u200f\ufeff]/g, '')
		.replace(/[\s\p{Cc}]+/gu, ' ')
		.trim()
		.normalize('NFC');
}

/** Runs a parser, naming the place in whatever it refuses. */
export function at<T>(place: string, parse: () => T): T {
	const result = attemptNow(parse);
	if (result.ok) return result.value;
	throw new Refusal('input', `${place} ${result.refusal.message}`, result.refusal.advice);
}

export function isAmountLike(cell: Cell | undefined): boolean {
	return /^[-−–+(' ]*(R|ZAR)?[- ]*[\d.,][\d .,'’]*(\)|-|CR|DR|ZAR|R)?$/i.test(
		textOf(cell).slice(0, LONGEST_VALUE),
	);
}

/** Null for an empty cell, or for the dash that Excel's accounting format shows for zero. */
export function amountOf(cell: Cell | undefined, thousandsMark?: string): number | null {
	if (typeof cell === 'string' && PLAIN_AMOUNT.test(cell)) return Number(cell) + 0;
	if (!isFilled(cell) || /^R? ?-$/.test(textOf(cell))) return null;
	if (typeof cell === 'number') return parseLevel(cell);
	const text = textOf(cell).slice(0, LONGEST_VALUE);
	const side = /(CR|DR)$/i.exec(text)?.[1].toUpperCase();
	const figure = side ? text.slice(0, -2) : text;
	const isGrouped =
		thousandsMark && /^\D*\d{1,3}([.,])\d{3}\D*$/.exec(figure)?.[1] === thousandsMark;
	const amount = parseLevel(isGrouped ? figure.replace(thousandsMark, '') : figure);
	return side === 'DR' ? -Math.abs(amount) : amount;
}

/** The figure in one cell of a table, which is named in whatever is refused. */
export function amountAt(
	table: Table,
	row: Row,
	place: number,
	what: string,
	thousandsMark?: string,
): number | null {
	const cell = row.cells[place];
	if (cell === undefined || cell === '' || (typeof cell === 'string' && PLAIN_AMOUNT.test(cell)))
		return amountOf(cell);
	return at(`The ${what} in ${placeOfRow(table, row)}`, () => amountOf(cell, thousandsMark));
}

/** Where a file's cents always follow a full stop, "18,250" is in thousands, and the other way round. */
export function thousandsMarkIn(rows: Row[]): string | undefined {
	const shows = (cents: RegExp): boolean =>
		rows.some(({ cells }) => cells.some((cell) => typeof cell === 'string' && cents.test(cell)));
	const hasFullStops = shows(/^[-R( ]{0,9}[\d ,]{1,20}\.\d\d?[) ]*$/);
	const hasCommas = shows(/^[-R( ]{0,9}[\d .]{1,20},\d\d?[) ]*$/);
	if (hasFullStops === hasCommas) return undefined;
	return hasFullStops ? ',' : '.';
}

function fullYear(year: string): string {
	return year.length === 2 ? `20${year}` : year;
}

/** Reads the dates of one file, which share an order of day and month. */
export class Dates {
	private readonly days = new Map<Cell, Day | undefined>();

	constructor(private readonly order?: DateOrder) {}

	/** The order that a file's dates show, as 25/03/2027 does. */
	static orderIn(cells: Cell[]): DateOrder | undefined {
		const orders = new Set<DateOrder>();
		for (const cell of new Set(cells)) {
			const [, first, , second] = NUMERIC_DATE.exec(textOf(cell)) ?? [];
			if (Number(first) > 12) orders.add('dayFirst');
			if (Number(second) > 12) orders.add('monthFirst');
		}
		return orders.size === 1 ? [...orders][0] : undefined;
	}

	/** The day of a cell that has been read before. */
	known(cell: Cell | undefined): Day | undefined {
		return this.days.get(cell ?? '');
	}

	/** Undefined for what is no date. It refuses one that could mean two days. */
	read(cell: Cell | undefined): Day | undefined {
		if (cell === undefined) return undefined;
		if (!this.days.has(cell)) this.days.set(cell, this.dayOf(textOf(cell).replace(/^'/, '')));
		return this.days.get(cell);
	}

	private dayOf(text: string): Day | undefined {
		if (text.length > LONGEST_VALUE) return undefined;
		const numeric = NUMERIC_DATE.exec(text);
		const spelled = text.replace(
			/^(\d\d?)[-/. ]?([a-z]{3,9})[-/. ]*(\d{4}|\d\d)(?= |$)/i,
			(_all, day: string, month: string, year: string) => `${day} ${month} ${fullYear(year)}`,
		);
		if (!numeric) return readDate(spelled).days.length === 1 ? parseDay(spelled) : undefined;

		const [, first, , second, year] = numeric;
		const reading = (day: string, month: string): Day[] =>
			readDate(`${fullYear(year)}-${month}-${day}`).days;
		const readings = { dayFirst: reading(first, second), monthFirst: reading(second, first) };
		const days = this.order ? readings[this.order] : [...new Set(Object.values(readings).flat())];
		if (days.length < 2) return days[0];
		throw badValue(
			`is ${quoted(text)}, which could mean ${days.map(inWords).join(' or ')}`,
			"Choose the 'Date Order' under 'Options', or use the file as the bank gave it.",
		);
	}
}

/** Gives a test for a date in either order of day and month, which remembers the cells of one file. */
export function dateTest(): (cell: Cell | undefined) => boolean {
	const [dayFirst, monthFirst] = [new Dates('dayFirst'), new Dates('monthFirst')];
	return (cell) =>
		dayFirst.known(cell) !== undefined ||
		(/\d/.test(String(cell)) && (dayFirst.read(cell) ?? monthFirst.read(cell)) !== undefined);
}

export function isDate(cell: Cell | undefined): boolean {
	return /\d.{4}|.{4}\d/.test(String(cell)) && dateTest()(cell);
}
