import type { Cell, Merge, Row } from '../../../shared/files/table';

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
