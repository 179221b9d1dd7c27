import { sum } from '../../values/amount';
import { centsOf } from '../../values/writtenAmount';
import { roughFigure } from '../headings/cellWords';
import type { Columns, Finder } from '../headings/Finder';
import { settleDoubts } from '../headings/leftOver';
import type { StatementColumn } from '../headings/statementWords';
import { placeOfRow, unclearColumns } from '../headings/unclear';
import type { Table } from '../headings/vocabulary';
import type { Row } from '../table';
import { textOf } from './cells';
import { refuseInvoices } from './invoiceLists';
import { doubtsIn, textColumnsIn } from './leftOvers';
import { LineReader, type Notation } from './LineReader';
import { breaksWith, isNewestFirst, provesAmounts } from './runningBalance';
import type { Line } from './section';
import { amountsOf, isSignedBySides, type Figures } from './signs';

export interface TableSettings extends Notation {
	finder: Finder<StatementColumn>;
	/** From version 1.1 of the node, a column that only might matter stops the step too. */
	isStrict: boolean;
}

export interface ReadTable {
	lines: Line[];
	columns: Columns<StatementColumn>;
	/** The running balance bears out the amounts. */
	isProven: boolean;
	/** The words debit and credit gave the signs, as a bank means them. */
	isSignedBySides: boolean;
}

/** Cards' files have 0, or today's balance, where they have no running balance. */
function dropFillers(lines: Line[]): void {
	const moving = lines.filter(({ amount, balance }) => amount !== 0 && balance !== null);
	const isConstant =
		moving.length > 1 && moving.every(({ balance }) => balance === moving[0].balance);
	const zeros = moving.filter(({ balance }) => balance === 0);
	if (!isConstant && zeros.length === 0) return;
	const without = lines.map((line) => (line.balance === 0 ? { ...line, balance: null } : line));
	if (!isConstant && breaksWith(lines) - breaksWith(without) < 2) return;
	for (const line of isConstant ? moving : zeros)
		Object.assign(line, { balance: null, hasFiller: true });
}

/** A row that is marked Reversed still counts where the balance moved with it. */
function withoutVoid(lines: Line[], table: Table, warnings: string[]): Line[] {
	const counted = lines.filter(({ standing }) => standing !== 'void');
	if (counted.length === lines.length) return lines;
	const oldest = isNewestFirst(lines) ? lines[lines.length - 1] : lines[0];
	const isChecked = (line: Line): boolean =>
		line.standing !== 'void' || (line.balance !== null && line !== oldest);
	if (breaksWith(lines) < breaksWith(counted) || (lines.every(isChecked) && provesAmounts(lines)))
		return lines;
	for (const { standing, source } of lines) {
		if (standing !== 'void') continue;
		const place = placeOfRow(table, source).replace(/^./, (letter) => letter.toUpperCase());
		warnings.push(`${place} is marked as declined, cancelled or not final, and was left out.`);
	}
	return counted;
}

function keepTexts(lines: Line[], places: number[]): void {
	if (places.length === 0) return;
	for (const line of lines) {
		const kept: string[] = [];
		for (const place of places) {
			const text = textOf(line.source.cells[place]);
			const known = `${line.description} ${line.reference} ${kept.join(' ')} `.toUpperCase();
			if (!` ${known}`.includes(` ${text.toUpperCase()} `) && /[\p{L}\d]/u.test(text))
				kept.push(text);
		}
		line.more = [...kept, line.more].join(' ').trim();
	}
}

/** A row of figures alone is a total only if its figures are the sums of their columns. */
function isTotal({ cells }: Row, lines: Line[], places: number[]): boolean {
	return places.every((place) => {
		const figure = roughFigure(cells[place]);
		const column = (): number[] => lines.map(({ source }) => roughFigure(source.cells[place]) ?? 0);
		return !figure || centsOf(figure) === centsOf(sum(column()));
	});
}

/** Reads a table that has headings. A column that is left over is used, or named in a refusal. */
export function readTable(table: Table, settings: TableSettings, warnings: string[]): ReadTable {
	const { finder, isStrict, isCashBook, thousandsMark } = settings;
	const columns = finder.columnsOf(table);
	if (columns.questions.length > 0) throw unclearColumns(table, [...new Set(columns.questions)]);
	const { all, leftOver } = columns;
	const reader = new LineReader(table, columns, settings);
	const figures: Figures = { table, columns, lines: reader.lines, thousandsMark, doubts: [] };
	const dated = {
		...table,
		rows: reader.lines.filter((line) => !line.isNotice).map(({ source }) => source),
	};
	if (!isCashBook && !provesAmountsAsWritten(reader.lines, all.amount[0]))
		refuseInvoices(dated, columns);
	for (const [at, cents] of amountsOf(figures).entries()) reader.lines[at].amount = cents / 100;

	dropFillers(reader.lines);
	const lines = withoutVoid(reader.lines, table, warnings);
	const isProven = provesAmounts(lines);
	const transactions = lines.filter(({ isNotice }) => !isNotice);
	const doubts = doubtsIn(table, columns, transactions, { isProven, isCashBook });
	settleDoubts([...figures.doubts, ...doubts], isStrict, (warning) => warnings.push(warning));
	const texts = [
		...all.description,
		...all.reference,
		...all.text,
		...textColumnsIn(dated, leftOver, isStrict),
	];
	const [own] = [...all.description, ...all.reference, ...all.text];
	keepTexts(
		transactions,
		texts.filter((place) => place !== own && place !== all.reference[0]).sort((a, b) => a - b),
	);

	const moved = [...all.amount, ...all.moneyIn, ...all.moneyOut];
	for (const [at, row] of reader.bare.entries()) {
		if (at > 2 || !isTotal(row, transactions, moved))
			warnings.push(
				`There is a figure but no date or description in ${placeOfRow(table, row)}, so it was left out.`,
			);
	}
	return { lines, columns, isProven, isSignedBySides: isCashBook && isSignedBySides(figures) };
}

/** No list of invoices has a running balance. */
function provesAmountsAsWritten(lines: Line[], amount?: number): boolean {
	if (amount === undefined) return true;
	if (!lines.some(({ balance }) => balance !== null)) return false;
	const cents = lines
		.slice(0, 50)
		.map(({ source }) => centsOf(roughFigure(source.cells[amount]) ?? 0));
	return provesAmounts(lines.slice(0, 50), cents);
}
