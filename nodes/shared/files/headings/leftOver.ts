import { badValue } from '../../values/refusal';
import { quoted } from '../../values/text';
import { isFilled, type Cell, type Row } from '../table';
import { describe, trimmedAt } from './Finder';
import { placeOfRow } from './unclear';
import { essenceOf, type Table } from './vocabulary';

/** A column that no meaning took, as a watch sees it. */
export interface LeftOver {
	essence: string;
	place: number;
	/** The rows in which it is filled. */
	rows: Row[];
	/** Each different cell, with the first row that has it. */
	values: Map<Cell, Row>;
}

/** Looks out for one way in which a column that is not used could change the result. */
export interface Watch {
	/** Ends the sentence "… which could change". */
	changes: string;
	/** Gives a row that shows it. */
	finds(column: LeftOver): Row | undefined;
	/** It also finds columns that do no harm, so version 1 of the node only warns. */
	isGuess?: boolean;
}

export interface Doubt {
	place: number;
	/** What 'Ignore Columns' takes for the column. */
	name: string;
	words: string;
	isGuess: boolean;
}

/** `table.rows` should be only the rows that count: no totals, notes or repeated headings. */
export function doubtsAbout(table: Table, leftOver: number[], watches: Watch[]): Doubt[] {
	return leftOver.flatMap((place) => {
		const rows = table.rows.filter(({ cells }) => isFilled(cells[place]));
		if (rows.length === 0) return [];
		const values = new Map<Cell, Row>();
		for (const row of rows) if (!values.has(row.cells[place])) values.set(row.cells[place], row);
		const heading = trimmedAt(table.headings, place);
		const column = { essence: essenceOf(heading.replace('%', ' percent ')), place, rows, values };
		for (const { changes, finds, isGuess = false } of watches) {
			const row = finds(column);
			if (!row) continue;
			const [named, cell] = [describe(table, place), quoted(trimmedAt(row, place))];
			const words = `${named.replace(/^c/, 'C')} has ${cell} in ${placeOfRow(table, row)}, which could change ${changes}.`;
			return { place, name: heading.slice(0, 60) || named.replace('column ', ''), words, isGuess };
		}
		return [];
	});
}

/** Stops at the doubts, and names their columns. Unless `isStrict`, a guess is only a warning. */
export function settleDoubts(
	doubts: Doubt[],
	isStrict: boolean,
	warn: (warning: string) => void,
): void {
	const stops = doubts.filter(({ isGuess }) => isStrict || !isGuess).slice(0, 20);
	if (stops.length === 0) {
		for (const { words } of doubts) warn(`${words} The column was not used.`);
		return;
	}
	const names = stops.map(({ name }) => name);
	const [columns, it] = stops.length === 1 ? ['column', 'it does'] : ['columns', 'they do'];
	throw badValue(
		`It is not clear what to do with the ${columns} ${names.map(quoted).join(', ')}`,
		[
			...stops.map(({ words }) => words),
			`If ${it} not matter, enter ${names.join(', ')} in the option 'Ignore Columns'. Otherwise correct the rows, or give the ${columns} a usual heading.`,
		].join('\n'),
	);
}
