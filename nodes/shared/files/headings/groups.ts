import { isFilled, type Cell, type Row } from '../table';
import { roughFigure } from './cellWords';
import { plain } from './vocabulary';

/* A report that names each customer or supplier once, above its rows, and adds them up below. */

export interface Groups {
	/** The rows that name a group. Some have its total too. */
	headings: Set<Row>;
	/** "Total for Karoo", "Karoo Total", "TOTAL" and "Percentage of total". */
	totals: Set<Row>;
	/** Whose each other row is. A group such as "31 - 60 days" is nobody's. */
	owners: Map<Row, string>;
}

const TOTAL = /^(sub|grand|groot)? ?(totals?|totaal)\b( (for|vir)\b)?|\b(sub)?(total|totaal):?$/i;
const SHARE = /^(percent(age)?|%) of total/i;
const AGE =
	/^(current|older|not (yet )?due|overdue|past due|huidig)$|^[<>\d][<>\d\s+–-]*(or more |and over |to \d+ )?(days?|months?|weeks?|dae)\b/i;
const ROLE = /^(customer|client|supplier|vendor|contact|verskaffer|klient)( name)?\s*:\s*/i;
/** Odoo counts a group's rows: "Karoo Kombuis (3)". */
const COUNT = / \(\d+\)$/;

const MOST_BELOW = 200;

function isFigure(cell: Cell): boolean {
	return roughFigure(cell) !== undefined || /^[\sR-]*$|^[-\d.,\s]+%$/.test(String(cell));
}

/** The text of a row that has one cell of text, and after it only figures. */
function labelOf({ cells }: Row): string | undefined {
	const at = cells.findIndex(isFilled);
	if (at < 0 || isFigure(cells[at])) return undefined;
	for (let next = at + 1; next < cells.length; next++)
		if (cells[next] !== '' && !isFigure(cells[next] ?? '')) return undefined;
	return String(cells[at]).slice(0, 200).trim();
}

/** `amount` and `key` are the places of the amount and of the invoice number. */
export function groupsIn(rows: Row[], amount: number, key?: number): Groups {
	const groups: Groups = { headings: new Set(), totals: new Set(), owners: new Map() };
	const labels = rows.map((row) => {
		const label = labelOf(row);
		// An invoice can have only a number and figures.
		if (label === undefined || key === undefined || !isFilled(row.cells[amount])) return label;
		const isInvoice = String(row.cells[key]).trim() === label && /\d/.test(label);
		return isInvoice && ![TOTAL, AGE, COUNT].some((words) => words.test(label)) ? undefined : label;
	});
	const cents = ({ cells }: Row): number => Math.round((roughFigure(cells[amount]) ?? 0) * 100);
	let owner: string | undefined;

	/** The rows from `at` up to the next label, unless `label` does not head them. */
	function isHeading(at: number, label: string): boolean {
		let [end, sum] = [at + 1, 0];
		while (end < rows.length && labels[end] === undefined) sum += cents(rows[end++]);
		if (end === at + 1) return false;
		// Notes may stand between a group's rows and its total.
		const isNote = (place: number): boolean => !TOTAL.test(labels[place] ?? '');
		while (end < Math.min(rows.length, at + MOST_BELOW) && isNote(end)) end++;
		const closes = (name: string): boolean =>
			TOTAL.test(labels[end] ?? '') && plain(labels[end]!).includes(plain(name));
		if (closes(label.replace(ROLE, '')) || AGE.test(label)) return true;
		// A note among the rows of a group.
		if (owner && closes(owner)) return false;
		const { cells } = rows[at];
		// An invoice that lacks its other cells is no group.
		const isInvoice = key !== undefined && isFilled(cells[key]) && /\d/.test(label);
		if (isInvoice && !COUNT.test(label)) return false;
		if (cells.filter(isFilled).length === 1) return true;
		// A supplier can be called Total Garage, but a total is followed by a name, or by nothing.
		return (
			cents(rows[at]) === sum && (owner === undefined || !TOTAL.test(label) || COUNT.test(label))
		);
	}

	for (const [at, row] of rows.entries()) {
		const label = labels[at];
		if (label === undefined) {
			if (owner) groups.owners.set(row, owner);
			continue;
		}
		const isBare = plain(label.replace(TOTAL, '')) === '';
		if (!isBare && isHeading(at, label)) {
			groups.headings.add(row);
			owner = AGE.test(label) ? '' : label.replace(ROLE, '').replace(COUNT, '');
		} else if (isBare || SHARE.test(label) || (TOTAL.test(label) && groups.headings.size > 0)) {
			groups.totals.add(row);
			owner = undefined;
		} else if (owner) groups.owners.set(row, owner);
	}
	return groups;
}
