import { attemptNow, badValue } from '../../values/refusal';
import { centsOf } from '../../values/writtenAmount';
import type { Candidates } from '../headings/Finder';
import type { StatementColumn } from '../headings/statementWords';
import type { Table } from '../headings/vocabulary';
import { isFilled, type Cell, type Row } from '../table';
import { amountOf, isAmountLike, isDate } from './cells';

/* Banks leave the commas in a description unquoted, so that it spills into the next cells. */

/** A row whose cells were moved, with those that the file has. */
export interface MendedRow extends Row {
	original?: Cell[];
}

const MOST_COMMAS = 20;

function joined(row: Row, place: number, spill: number): MendedRow {
	const cells = [...row.cells];
	cells.splice(place, spill + 1, cells.slice(place, place + spill + 1).join(','));
	return { ...row, cells, original: row.cells };
}

/** Gives the rows with each text in one cell. Where there are two ways, the balance says which. */
export function withWholeTexts(
	{ headings, rows }: Table,
	columns: Candidates<StatementColumn>,
	{ thousandsMark, isHeaded }: { thousandsMark?: string; isHeaded: boolean },
): MendedRow[] {
	const last = headings.cells.findLastIndex(isFilled);
	const texts = [...columns.description, ...columns.reference, ...columns.text];
	const [[amount], [moneyIn], [moneyOut], [balance]] = [
		columns.amount,
		columns.moneyIn,
		columns.moneyOut,
		columns.balance,
	];
	const isDated = ({ cells }: Row): boolean => isDate(cells[columns.date[0]]);
	const shortest = rows.reduce((least, { cells }) => Math.min(least, cells.length), Infinity);
	// A column of its own that has no heading is in every row, and in the row of headings too.
	if (isHeaded && headings.cells.length > last + 1 && shortest > last + 1 && !texts.includes(last))
		return rows;

	const cents = ({ cells }: Row, place?: number): number => {
		const read = attemptNow(() => amountOf(cells[place ?? -1], thousandsMark));
		return read.ok ? centsOf(read.value ?? (place === balance ? NaN : 0)) : NaN;
	};
	const movement = (row: Row): number =>
		amount === undefined
			? cents(row, moneyIn) - Math.abs(cents(row, moneyOut))
			: cents(row, amount);
	const follows = (earlier?: Row, later?: Row): boolean =>
		!!earlier && !!later && cents(earlier, balance) + movement(later) === cents(later, balance);
	const needed = [amount, balance].filter((place) => place !== undefined);
	const fits = ({ cells }: Row): boolean =>
		needed.every((place) => isAmountLike(cells[place])) &&
		[moneyIn, moneyOut].every((place) => !isFilled(cells[place]) || amountIsPossible(cells[place]));

	const mended: MendedRow[] = [];
	for (const [at, row] of rows.entries()) {
		const { cells } = row;
		const endsInText = texts.includes(last);
		let excess =
			cells.length <= last + 1
				? 0
				: cells.findLastIndex(endsInText ? isFilled : isAmountLike) - last;
		// An empty last column hides the spill, but for the length of the row.
		if (amount === undefined && !endsInText)
			excess = Math.max(excess, cells.length - Math.max(shortest, last + 1));
		if (excess <= 0 || texts.length === 0 || !isDated(row)) mended.push(row);
		else if (endsInText && fits(row)) mended.push(joined(row, last, excess));
		else {
			const ways = Array.from({ length: Math.min(excess, MOST_COMMAS) + 1 }, (_, spill) =>
				spill === 0 ? row : joined(row, texts[0], spill),
			).filter(fits);
			const before = mended.at(-1);
			const addsUp = (way: Row): boolean =>
				balance !== undefined &&
				(follows(before, way) ||
					follows(way, before) ||
					(isHeaded && (follows(way, rows[at + 1]) || follows(rows[at + 1], way))));
			const way = ways.length < 2 ? (ways[0] ?? row) : ways.find(addsUp);
			if (!way) {
				throw badValue(
					`Row ${row.number} has more figures than the statement has columns, so its amount is not clear`,
					'Remove the extra columns, or put a heading above every column, such as Date, Description, Amount and Balance.',
				);
			}
			mended.push(way);
		}
	}
	return mended;
}

function amountIsPossible(cell: Cell): boolean {
	return isAmountLike(cell) || /^[R -]+$/.test(String(cell));
}
