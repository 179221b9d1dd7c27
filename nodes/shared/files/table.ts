/** An empty cell is ''. A CSV file has only text. A workbook's dates are text too: 2027-03-01. */
export type Cell = string | number;

export interface Row {
	/** The number that a spreadsheet shows beside the row, from 1. */
	number: number;
	/** Empty cells at the end may be left off. */
	cells: Cell[];
	/** Hidden by hand or by a filter. */
	hidden?: boolean;
	/** One of its cells is struck through. */
	struck?: boolean;
	/** A conditional format that cannot be worked out here could strike it through. */
	mayBeStruck?: boolean;
	/** By place, the whole numbers to which a format has added letters, as "INV"00000 does. */
	stored?: Record<number, string>;
}

/** A cell that is merged down from the row `first` to the row `last`. Only the first has its value. */
export interface Merge {
	place: number;
	first: number;
	last: number;
}

export interface Tab {
	/** Empty for a CSV file. */
	name: string;
	/** Without the empty ones. */
	rows: Row[];
	merges?: Merge[];
	hidden?: boolean;
}

/** Cells further to the right are kept, but not in their places. */
export const COLUMNS_READ = 500;

export function isFilled(cell: Cell | undefined): boolean {
	if (typeof cell !== 'string' || cell === '') return typeof cell === 'number';
	const first = cell.charCodeAt(0);
	return (first > 32 && first < 127) || /[^\s\u200b]/.test(cell);
}

/** A, B, … Z, AA, for the places 0, 1, … 25, 26. */
export function columnLetter(place: number): string {
	const last = String.fromCharCode(65 + (place % 26));
	return place < 26 ? last : columnLetter(Math.floor(place / 26) - 1) + last;
}
