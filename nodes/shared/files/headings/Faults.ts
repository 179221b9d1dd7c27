import { badValue, type Refusal } from '../../values/refusal';

const MOST_BAD_ROWS = 100;
const MOST_ROWS_NAMED = 20;

/** "row 3" or "rows 3, 4, 9". */
export function rowsInWords(rows: number[], unit = 'row'): string {
	const more = rows.length > MOST_ROWS_NAMED ? ` and ${rows.length - MOST_ROWS_NAMED} more` : '';
	return `${unit}${rows.length === 1 ? '' : 's'} ${rows.slice(0, MOST_ROWS_NAMED).join(', ')}${more}`;
}

/** Gathers what is wrong with rows, so that all can be mended at once. */
export class Faults {
	private readonly faults: Array<{ row: number; words: string }> = [];
	private readonly rows = new Set<number>();

	/** `subject` starts the refusal, as in "The list". */
	constructor(
		private readonly subject: string,
		private readonly unit: 'row' | 'item' = 'row',
	) {}

	get count(): number {
		return this.faults.length;
	}

	/** Throws at the row after the hundredth: such a file is the wrong one, and may be very long. */
	add(row: number, words: string): void {
		if (this.rows.size === MOST_BAD_ROWS && !this.rows.has(row))
			throw this.refusal(`Reading stopped after these ${MOST_BAD_ROWS} ${this.unit}s.`);
		this.rows.add(row);
		this.faults.push({ row, words: `${this.unit === 'row' ? 'Row' : 'Item'} ${row}: ${words}` });
	}

	check(): void {
		if (this.count > 0) throw this.refusal();
	}

	private refusal(...last: string[]): Refusal {
		const lines = this.faults.sort((a, b) => a.row - b.row).map(({ words }) => words);
		const rows = [...this.rows].sort((a, b) => a - b);
		return badValue(
			`${this.subject} needs mending in ${rowsInWords(rows, this.unit)}`,
			[...lines, ...last].join('\n'),
		);
	}
}
