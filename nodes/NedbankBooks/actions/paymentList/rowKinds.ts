import { isFilled, type Cell, type Row } from '../../../shared/files/table';
import { parseLevel } from '../../../shared/values/amount';
import { attemptNow } from '../../../shared/values/refusal';
import { plain } from './headings';
import { looksLikeHeadings, type Layout } from './layout';

/** `split` is a line of a CSV file in which a separator has cut a cell in two. */
export type RowKind = 'payment' | 'total' | 'note' | 'sameHeadings' | 'otherHeadings' | 'split';

const TOTAL = /\b(sub|grand|groot|eind)?(totals?|totaal|totale|sum|som)\b/i;
const COUNT = /^\s*\d{1,4}\s*$|^\s*\d+ \p{L}+\s*$/u;
/** A figure, or a spreadsheet's #REF! where one should be. */
const FIGURE = /\d|^\s*#/;

function isTotalLabel(cell: Cell): boolean {
	return typeof cell === 'string' && TOTAL.test(cell);
}

function isAmount(cell: Cell | undefined): boolean {
	return attemptNow(() => parseLevel(cell)).ok;
}

function isSplit({ cells }: Row, { tab, headings, places: { amount = 0 } }: Layout): boolean {
	if (tab !== '') return false;
	const width = headings.cells.length;
	if (cells.length <= width && isFilled(headings.cells[amount + 1])) return false;
	const couldBeCents = /^\d{1,3}(\.\d\d)?$/.test(String(cells[amount + 1]));
	return couldBeCents || cells.slice(width).some(isFilled);
}

/** In doubt a row is a payment, so that what it lacks is reported and it is never lost. */
export function kindOf(row: Row, layout: Layout): RowKind {
	const { places, headings } = layout;
	const at = (place: number | undefined) => String(row.cells[place ?? -1] ?? '');
	const [amount, account] = [at(places.amount), at(places.account)];
	const filled = row.cells.filter(isFilled);
	if (filled.length > 1 && /\d[\d\s-]{4}/.test(account) && !isTotalLabel(account)) {
		const isTotalsFigure = filled.length === 2 && isTotalLabel(filled[0]) && !isFilled(amount);
		if (isTotalsFigure) return 'total';
		return isSplit(row, layout) ? 'split' : 'payment';
	}
	if (!FIGURE.test(amount) && looksLikeHeadings(row)) {
		const isSame = headings.cells.every((cell, place) => plain(cell) === plain(at(place)));
		return isSame ? 'sameHeadings' : 'otherHeadings';
	}
	const naming = [places.name, places.invoice, places.bank, places.branchCode, places.account]
		.map(at)
		.filter(isFilled);
	if (filled.some(isTotalLabel)) {
		const others = naming.filter((cell) => !isTotalLabel(cell) && !COUNT.test(cell));
		// One other cell may name the supplier of a subtotal, or hold the figure.
		if (others.length <= 1 && naming.length <= 3) return isSplit(row, layout) ? 'split' : 'total';
	}
	if (naming.length === 0 && isAmount(amount)) return 'total';
	const isOneRemark = filled.length === 1 && /\p{L}{3}.* /u.test(String(filled[0]).slice(0, 200));
	if (isOneRemark && !isAmount(amount)) return 'note';
	return FIGURE.test(amount) || FIGURE.test(account) || naming.length > 2 ? 'payment' : 'note';
}

/** The figure of a totals row that is not under the amounts: "Total, 1250.50" or "Total: R1 250". */
export function figureBesideLabel({ cells }: Row): Cell | undefined {
	const at = cells.findIndex(isTotalLabel);
	return [
		cells[at + 1],
		/(?:R ?)?\d[\d .,]*[.,]\d\d$/.exec(String(cells[at]).slice(0, 200))?.[0],
	].find((cell) => isAmount(cell) && !COUNT.test(String(cell)));
}
