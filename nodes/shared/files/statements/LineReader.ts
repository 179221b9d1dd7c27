import { addDays } from '../../values/day';
import { badValue } from '../../values/refusal';
import { quoted } from '../../values/text';
import { currencyIn, roughFigure } from '../headings/cellWords';
import type { Columns } from '../headings/Finder';
import type { StatementColumn } from '../headings/statementWords';
import { placeOfRow } from '../headings/unclear';
import type { Table } from '../headings/vocabulary';
import { isFilled, type Cell, type Row } from '../table';
import { amountAt, at, isAmountLike, textOf, type Dates } from './cells';
import { FORWARD, PROVISIONAL, type Line } from './section';
import { groupStanding, standingReader, type Standing } from './standing';

export interface Notation {
	dates: Dates;
	thousandsMark?: string;
	/** Of rows that name none. */
	currency: string;
	isCashBook: boolean;
}

const TOTAL =
	/^((sub|grand) ?)?(totals?|totaal|sum)( ?\(.*\)| (for|debits?|credits?|money|in|out)\b.*)? ?:?$/i;

/** n8n's Extract From File gives a workbook's dates as Excel's count of days. These are of 2000 to 2099. */
function dayCounted(cell: Cell | undefined): string | undefined {
	const isCount = typeof cell === 'number' && cell >= 36_526 && cell < 73_051;
	return isCount ? addDays('1899-12-30', Math.floor(cell)) : undefined;
}

/** Turns a table's rows into lines, but for their amounts. What looks like a transaction is never passed over. */
export class LineReader {
	readonly lines: Line[] = [];
	/** Rows of figures alone, which may be totals. */
	readonly bare: Row[] = [];
	private readonly standingOf: (row: Row, description: string) => Standing;
	private readonly figures: number[];
	private readonly description?: number;
	private readonly currencies = new Map<unknown, string>();
	private group: Standing = 'booked';
	private lastRow = 0;

	constructor(
		private readonly table: Table,
		private readonly columns: Columns<StatementColumn>,
		private readonly notation: Notation,
	) {
		const { places, all } = columns;
		this.standingOf = standingReader(all, notation.isCashBook);
		this.figures = [...all.amount, ...all.moneyIn, ...all.moneyOut, ...all.fees];
		this.description = places.description ?? places.reference ?? places.text;
		for (const row of table.title) this.noteGroup(row);
		for (const row of table.rows) this.read(row);
	}

	private read(row: Row): void {
		const { table, columns, notation } = this;
		const { date: first = 0 } = columns.places;
		const place = isFilled(row.cells[first])
			? first
			: (columns.all.otherDate.find((other) => isFilled(row.cells[other])) ?? first);
		const date =
			notation.dates.known(row.cells[place]) ??
			at(`The date in ${placeOfRow(table, row)}`, () => notation.dates.read(row.cells[place]));
		const day = date ?? (notation.isCashBook ? dayCounted(row.cells[place]) : undefined);
		if (day) this.add(row, day, textOf(row.cells[this.description ?? -1]));
		else this.readUndated(row, first);
	}

	private add(row: Row, date: string, description: string): void {
		const { table, columns, notation } = this;
		const { reference, balance, currency, account, amount, moneyIn, moneyOut } = columns.places;
		const { cells } = row;
		const text = (place?: number): string => (place === undefined ? '' : textOf(cells[place]));
		const isNotice = FORWARD.test(description) || PROVISIONAL.test(description);
		const figure = (place?: number): number | null =>
			place === undefined ? null : amountAt(table, row, place, 'balance', notation.thousandsMark);
		const standing = this.standingOf(row, description);
		this.lastRow = row.number;
		this.lines.push({
			row: row.number,
			date,
			description,
			reference: text(reference),
			more: '',
			amount: 0,
			balance: figure(balance),
			currency: currency === undefined ? notation.currency : this.currencyOf(text(currency)),
			account: text(account),
			lacksAmount: !this.figures.some((place) => isFilled(cells[place])),
			isNotice,
			standing: standing === 'booked' ? this.group : standing,
			source: row,
		});
		const line = this.lines[this.lines.length - 1];
		if (notation.isCashBook && isNotice && line.balance === null && !line.lacksAmount) {
			line.balance = figure(amount) ?? (figure(moneyIn) ?? 0) - Math.abs(figure(moneyOut) ?? 0);
			line.isBalanceInAmounts = true;
		}
	}

	private currencyOf(text: string): string {
		if (!this.currencies.has(text))
			this.currencies.set(text, currencyIn(text) ?? (text.toUpperCase() || this.notation.currency));
		return this.currencies.get(text) as string;
	}

	private noteGroup({ cells }: Row): boolean {
		const filled = cells.filter(isFilled);
		const standing =
			filled.length === 1 && !this.notation.isCashBook && groupStanding(textOf(filled[0]));
		if (standing) this.group = standing;
		return Boolean(standing);
	}

	/** Titles, notes, totals, and the second line of a description. */
	private readUndated(row: Row, date: number): void {
		const { cells } = row;
		const filled = cells.filter(isFilled);
		const words = filled.slice(0, 2).map(textOf);
		const forward = words.find((text) => FORWARD.test(text));
		if (forward) return this.add(row, '', forward);
		if (this.noteGroup(row) || words.some((text) => TOTAL.test(text))) return;
		if (
			!this.figures.some(
				(place) => isAmountLike(cells[place]) || /^[$€£]\s?\d/.test(String(cells[place])),
			)
		) {
			const last = this.lines.at(-1);
			const goesOn = filled.length === 1 && isFilled(cells[this.description ?? -1]);
			if (!last || !goesOn || row.number !== this.lastRow + 1) return;
			last.more = `${last.more} ${words[0]}`.trim();
			this.lastRow = row.number;
		} else if (filled.every((cell) => roughFigure(cell) !== undefined) && !isFilled(cells[date])) {
			this.bare.push(row);
		} else if (!/^(name|balance|period|date)\b[^\d]*:$/i.test(words[0])) {
			throw badValue(
				`The date in ${placeOfRow(this.table, row)} is ${isFilled(cells[date]) ? `not a date: ${quoted(textOf(cells[date]))}` : 'empty'}`,
				'Write it as year-month-day, e.g. 2027-03-25, or use the file as the bank gave it.',
			);
		}
	}
}
