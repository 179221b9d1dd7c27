import { roughFigure } from '../headings/cellWords';
import type { Finder } from '../headings/Finder';
import type { StatementColumn } from '../headings/statementWords';
import { isFilled, type Row, type Tab } from '../table';
import { dateTest, isAmountLike, isDate, textOf } from './cells';
import { titleIn, type Title } from './titles';

/** What one download holds. A file may be several of them, pasted one below the other. */
export interface Block {
	title: Title;
	/** The rows above the headings, or above the first dated row, that say nothing that we know. */
	above: Row[];
	/** Nedbank's files have none. */
	headings?: Row;
	/** The place of the dates. */
	date?: number;
	rows: Row[];
}

const MOST_ROWS_ABOVE = 200;
const HEADINGS_WITHIN = 50;

/** Words, with no date and no figure among them. */
export function couldBeHeadings({ cells }: Row, least = 2): boolean {
	const filled = cells.filter(isFilled);
	return (
		filled.length >= least &&
		!filled.some((cell) => roughFigure(cell) !== undefined || isDate(cell))
	);
}

function wordsOf({ cells }: Row): string {
	return cells.map(textOf).join('\n').trimEnd();
}

/** Cuts a tab into its downloads. */
export function blocksOf(tab: Tab, finder: Finder<StatementColumn>, warnings: string[]): Block[] {
	const { rows } = tab;
	let block: Block = { title: {}, above: [], rows: [] };
	const blocks = [block];
	const isDated = dateTest();
	const begin = (title: Title): void => {
		if (block.rows.length > 0) blocks.push((block = { title: {}, above: [], rows: [] }));
		Object.assign(block.title, title);
	};

	/** Headings can take two rows. */
	function headingsAt(at: number): { headings: Row; date: number; height: number } | undefined {
		if (!couldBeHeadings(rows[at])) return undefined;
		const pair = rows.slice(at, at + 2);
		const { title, headings, rows: below } = finder.tableIn({ name: tab.name, rows: pair });
		const candidates = finder.candidatesIn(headings);
		if (title.length > 0 || finder.missingFrom(candidates).length > 0) return undefined;
		return { headings, date: candidates.date[0], height: pair.length - below.length };
	}

	/** A title can begin with a date too. */
	function beginsRows(at: number, date: number): boolean {
		const rest = rows[at].cells.slice(date + 1);
		if (rest.findLastIndex(isFilled) < (block.title.isNedbank ? 0 : 1)) return false;
		if (block.title.isNedbank || rest.some(isAmountLike)) return true;
		return !rows.slice(at, at + HEADINGS_WITHIN).some((_, ahead) => headingsAt(at + ahead));
	}

	for (let at = 0; at < rows.length; at++) {
		const row = rows[at];
		const place = block.date ?? row.cells.findIndex(isFilled);
		if (isDated(row.cells[place]) && (block.date !== undefined || beginsRows(at, place))) {
			block.date = place;
			block.rows.push(row);
			continue;
		}
		const found = block.above.length < MOST_ROWS_ABOVE ? headingsAt(at) : undefined;
		if (found) {
			at += found.height - 1;
			// Headings that stand at the top of every page.
			if (block.headings && wordsOf(block.headings) === wordsOf(found.headings)) continue;
			begin(block.title);
			Object.assign(block, { headings: found.headings, date: found.date });
			continue;
		}
		const title =
			row.cells.some(isDate) && block.date !== undefined ? undefined : titleIn(row, warnings);
		if (title) begin(title);
		else (block.date === undefined ? block.above : block.rows).push(row);
	}
	return blocks;
}
