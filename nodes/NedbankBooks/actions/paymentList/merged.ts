import { isFilled, type Cell, type Merge, type Row } from '../../../shared/files/table';
import { COLUMN_NAMES, essenceOf, knownAs } from './headings';

/* What a person reads as one cell, although the file holds several. */

function isKnown(heading: Cell): boolean {
	const essence = essenceOf(heading);
	return COLUMN_NAMES.map(knownAs).some(
		({ usual, vague }) => usual.test(essence) || vague?.test(essence),
	);
}

/** Headings on two rows: "Account" over "Number", or "Bank details" over "Branch Code". */
export function joinedHeadings(
	upper: Row,
	lower: Row | undefined,
	mostColumns: number,
): Row | undefined {
	if (lower?.number !== upper.number + 1) return undefined;
	if (lower.cells.some((cell) => /\d/.test(String(cell)))) return undefined;
	const width = Math.min(mostColumns, Math.max(upper.cells.length, lower.cells.length));
	const cells = Array.from({ length: width }, (_cell, at) => {
		const [top, bottom = ''] = [upper.cells[at], lower.cells[at]];
		const both = [top, bottom].filter(isFilled).join(' ');
		return !isKnown(both) && isKnown(bottom) ? bottom : both;
	});
	return { number: lower.number, cells };
}

/** Gives each row that `isPart` the value of a cell that is merged down over it. */
export function filledDown(
	rows: Row[],
	merges: Merge[],
	places: number[],
	isPart: (row: Row) => boolean,
): Row[] {
	if (merges.length === 0) return rows;
	const lastRows = new Map(merges.map(({ place, first, last }) => [`${place} ${first}`, last]));
	const open = new Map<number, { cell: Cell; last: number }>();
	return rows.map((row) => {
		const cells = [...row.cells];
		for (const place of places) {
			const [last, above] = [lastRows.get(`${place} ${row.number}`), open.get(place)];
			if (last) open.set(place, { cell: cells[place] ?? '', last });
			else if (above && row.number <= above.last && isPart(row)) cells[place] = above.cell;
		}
		return { ...row, cells: Array.from(cells, (cell) => cell ?? '') };
	});
}
