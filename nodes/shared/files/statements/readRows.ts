import { badValue } from '../../values/refusal';
import { quoted } from '../../values/text';
import { centsOf } from '../../values/writtenAmount';
import { isFilled, type Cell, type Row } from '../table';
import {
	amountOf,
	at,
	Dates,
	isAmountLike,
	textOf,
	thousandsMarkIn,
	type DateOrder,
} from './cells';
import { columnsHeaded, nedbankColumns, type Columns } from './columns';
import { withoutOverlap } from './overlap';
import { entriesOf, FORWARD, type Line, type Section } from './section';
import type { Reading } from './types';

/* Nedbank's CSV download, also after a spreadsheet has saved it again. */

const TOTAL = /^((sub|grand) ?)?(totals?|totaal|sum)( ?\(.*\))? ?:?$/i;
const MONEY_OUT = /^(debit|debiet|dr|dt)$/i;
const OPENING_LINE = /^(statement enquiry|account number|account description)\b[ :]*(.*)$/i;

class RowReader {
	readonly sections: Section[] = [{ accountId: null, isHomeLoan: false, lines: [] }];
	readonly warnings: string[] = [];
	hasOpeningLines = false;
	/** Files write debits with a minus or without. The first one shows which. */
	private debitSign = 0;

	constructor(
		private readonly dates: Dates,
		private readonly thousandsMark?: string,
	) {}

	private get section(): Section {
		return this.sections[this.sections.length - 1];
	}

	read(row: Row): void {
		const { section } = this;
		const place = section.columns?.date ?? row.cells.findIndex(isFilled);
		const date = at(`The date in row ${row.number}`, () => this.dates.read(row.cells[place]));
		if (date) {
			section.columns ??= nedbankColumns(row, place, this.hasOpeningLines);
			if (section.columns) section.lines.push(this.lineOf(row, date, section.columns));
		} else if (!this.readOpeningLine(row)) this.readOther(row, place);
	}

	private readOpeningLine({ number, cells }: Row): boolean {
		const filled = cells.filter(isFilled).map(textOf);
		const [, label, rest] = OPENING_LINE.exec(filled[0] ?? '') ?? [];
		if (!label || filled.length > 2) return false;
		this.hasOpeningLines = true;
		if (this.section.lines.length > 0)
			this.sections.push({ accountId: null, isHomeLoan: false, lines: [] });
		const value = (filled[1] ?? rest).replace(/^'|^="|"$/g, '');
		if (/description/i.test(label)) this.section.isHomeLoan = /^(HOME ?LOAN|BOND)\b/i.test(value);
		if (!/number/i.test(label)) return true;
		if (/E\+?\d+$/i.test(value)) {
			this.warnings.push(
				`The account number in row ${number} is ${quoted(value)}: a spreadsheet has lost its digits. Use the file as the bank gave it, or an accounting package may import its rows twice.`,
			);
		} else this.section.accountId = value.replaceAll(' ', '') || null;
		return true;
	}

	/** Headings, titles, notes and totals. What looks like a transaction is never passed over. */
	private readOther(row: Row, place: number): void {
		const { section } = this;
		const headed = columnsHeaded(row);
		if (headed) return void Object.assign(section, { columns: headed, isHeaded: true });
		const filled = row.cells.filter(isFilled);
		const words = filled.slice(0, 2).map(textOf);
		if (words.some((text) => TOTAL.test(text) || FORWARD.test(text))) return;
		const hasText = filled.some((cell) => !isAmountLike(cell));
		const hasAmount = row.cells.slice(place + 2).some(isAmountLike);
		if (!hasText || !hasAmount || !(section.columns || this.hasOpeningLines)) return;
		throw badValue(
			`The date in row ${row.number} is ${isFilled(row.cells[place]) ? `not a date: ${quoted(textOf(row.cells[place]))}` : 'empty'}`,
			'Write it as year-month-day, e.g. 2027-03-25, or use the file as the bank gave it.',
		);
	}

	/** How many cells too many a description takes up, where the bank left its commas unquoted. */
	private spill({ number, cells }: Row, { amount = 0, balance }: Columns): number {
		const last = cells.findLastIndex(isAmountLike) - (balance ?? amount);
		if (last <= 0) return 0;
		const before = this.section.lines.at(-1)?.balance;
		const spills = Array.from({ length: Math.min(last, 20) + 1 }, (_, spill) => spill).filter(
			(spill) => [amount, balance ?? amount].every((place) => isAmountLike(cells[place + spill])),
		);
		if (spills.length < 2) return spills[0] ?? 0;
		const cents = (place: number): number =>
			centsOf(
				at(`An amount in row ${number}`, () => amountOf(cells[place], this.thousandsMark)) ?? 0,
			);
		const addsUp = (spill: number): boolean =>
			typeof before === 'number' &&
			centsOf(before) + cents(amount + spill) === cents(amount + spill + 1);
		const spill = spills.find(addsUp);
		if (spill !== undefined) return spill;
		throw badValue(
			`Row ${number} has more figures than a statement has columns, so its amount is not clear`,
			'Remove the extra columns, or put the headings Date, Description, Amount and Balance above the rows.',
		);
	}

	private lineOf(row: Row, date: string, columns: Columns): Line {
		const { number, cells } = row;
		const spill = this.section.isHeaded ? 0 : this.spill(row, columns);
		const figure = (what: string, place?: number): number | null =>
			place === undefined
				? null
				: at(`The ${what} in row ${number}`, () =>
						amountOf(cells[place + spill], this.thousandsMark),
					);
		const size = (place?: number): number => Math.abs(centsOf(figure('amount', place) ?? 0));
		const text = (place?: number): string => (place === undefined ? '' : textOf(cells[place]));
		const signed = (place?: number): number => centsOf(figure('amount', place) ?? 0);
		const debit = columns.amount === undefined ? signed(columns.moneyOut) : 0;
		this.debitSign ||= Math.sign(debit);
		const cents = signed(columns.amount ?? columns.moneyIn) - Math.abs(debit);
		if (debit * this.debitSign < 0 || (cents > 0 && MONEY_OUT.test(text(columns.side)))) {
			throw badValue(
				`It is not clear whether row ${number} is money in or money out`,
				'Use one column headed Amount, with a minus for money out, or use the file as the bank gave it.',
			);
		}
		return {
			row: number,
			date,
			description: textOf(
				cells.slice(columns.description, columns.description + spill + 1).join(','),
			),
			reference: text(columns.reference),
			amount: (cents - size(columns.fees)) / 100,
			balance: figure('balance', columns.balance),
			currency: text(columns.currency).toUpperCase() || 'ZAR',
			account: text(columns.account),
			lacksAmount: columns.amount !== undefined && !isFilled(cells[columns.amount + spill]),
			cells,
		};
	}
}

function usualOrder(rows: Row[]): DateOrder | undefined {
	const starts = rows.map(({ cells }) => cells.filter(isFilled).slice(0, 2));
	// The bank writes a card's two dates as 24-01-2027.
	const isCardRow = (cells: Cell[]): boolean =>
		cells.length === 2 && cells.every((cell) => /^\s*\d\d-\d\d-\d{4}\s*$/.test(String(cell)));
	return (
		Dates.orderIn(starts.map(([first]) => first)) ??
		(starts.some(isCardRow) ? 'dayFirst' : undefined)
	);
}

/** Undefined where the rows are not a statement. */
export function readRows(rows: Row[], order?: DateOrder): Reading | undefined {
	const reader = new RowReader(new Dates(order ?? usualOrder(rows)), thousandsMarkIn(rows));
	for (const row of rows) reader.read(row);
	const { sections, warnings } = reader;
	const isStatement = sections.some(({ lines }) => lines.length > 0) || reader.hasOpeningLines;
	if (!isStatement) return undefined;
	const downloads = sections.map((section) => entriesOf(section, warnings));
	return { entries: withoutOverlap(downloads, warnings), warnings };
}
