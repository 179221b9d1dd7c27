import { isAmountHeading } from '../../../shared/files/headings/paymentWords';
import { essenceOf, plain } from '../../../shared/files/headings/vocabulary';
import { isFilled, type Cell, type Row } from '../../../shared/files/table';
import { parseLevel } from '../../../shared/values/amount';
import { attemptNow } from '../../../shared/values/refusal';
import type { Layout } from './layout';
import { finderFor } from './tables';

/**
 * `split` is a line of a CSV file in which a separator has cut a cell in two. `unused` is a spare
 * row of a template, whose formulas show zeros.
 */
export type RowKind =
	'payment' | 'total' | 'note' | 'unused' | 'sameHeadings' | 'otherHeadings' | 'split';

const TOTAL = /\b(sub|grand|groot|eind)?(totals?|totaal|totale|sum|som)\b/i;
const COUNT = /^\s*\d{1,4}\s*$|^\s*\d+ \p{L}+\s*$/u;
/** A figure, or a spreadsheet's #REF! where one should be. */
const FIGURE = /\d|^\s*#/;

/** Xero's last row. */
const SHARES = /^\s*(percent(age)?|%) of total/i;
const FINDER = finderFor({ named: {} });

const SIGN_OFF =
	/^\s*((prepared|checked|approved|authori[sz]ed|captured|signed) by|(opgestel|nagegaan|goedgekeur) deur|printed|signature|handtekening)\b/i;

function isTotalLabel(cell: Cell): boolean {
	return typeof cell === 'string' && TOTAL.test(cell);
}

function looksLikeHeadings(row: Row): boolean {
	return row.cells.filter(isFilled).length >= 3 && FINDER.scoreOf(FINDER.candidatesIn(row)) >= 3;
}

function isAmount(cell: Cell | undefined): boolean {
	return /\d/.test(String(cell)) && attemptNow(() => parseLevel(cell)).ok;
}

function textAt({ cells }: Row, place: number | undefined): string {
	return place === undefined ? '' : String(cells[place] ?? '');
}

/** The filled cells among those that say who is paid, and for what. */
function namingCells(
	row: Row,
	{ name, invoice, bank, branchCode, account }: Layout['places'],
): string[] {
	return [name, invoice, bank, branchCode, account].map((at) => textAt(row, at)).filter(isFilled);
}

function isSplit({ cells }: Row, { tab, headings, isItems, places: { amount } }: Layout): boolean {
	if (tab !== '' || isItems || amount === undefined) return false;
	const width = headings.cells.length;
	if (cells.length <= width && isFilled(headings.cells[amount + 1])) return false;
	const couldBeCents = /^\d{1,3}(\.\d\d)?$/.test(String(cells[amount + 1] ?? ''));
	return couldBeCents || (cells.length > width && cells.slice(width).some(isFilled));
}

/** With no bank details to show it, a bill is known by its supplier and its number or date. */
function isBill(row: Row, { places, groups }: Layout): boolean {
	const name = groups?.owners.get(row) ?? (textAt(row, places.name) || textAt(row, places.code));
	const key = textAt(row, places.invoice) || textAt(row, places.number);
	if (isFilled(textAt(row, places.dueDate)) && isFilled(key)) return true;
	return isFilled(name) && !isTotalLabel(name) && isFilled(key) && !isTotalLabel(key);
}

function isTotal(row: Row, { places }: Layout): boolean {
	const naming = namingCells(row, places);
	if (naming.length > 3) return false;
	const label = row.cells.find(isTotalLabel);
	if (label === undefined) {
		const isBare = naming.length === 0 && !isFilled(textAt(row, places.dueDate));
		return isBare && isAmount(textAt(row, places.amount));
	}
	const others = naming.filter((cell) => !isTotalLabel(cell) && !COUNT.test(cell));
	// A supplier can be called Total Garage, so only a bare label may have a figure beside it.
	const isBare = !/\p{L}/u.test(String(label).replace(TOTAL, ''));
	return others.length === 0 || (others.length === 1 && (isBare || !FIGURE.test(others[0])));
}

/** In doubt a row is a payment, so that what it lacks is reported and it is never lost. */
export function kindOf(row: Row, layout: Layout): RowKind {
	const { places, headings, groups } = layout;
	if (groups?.headings.has(row) || SHARES.test(String(row.cells.find(isFilled)))) return 'unused';
	const [amount, account] = [textAt(row, places.amount), textAt(row, places.account)];
	if (row.cells.every((cell) => /^[\sR0.,-]*$/.test(String(cell)))) return 'unused';
	// Nearly every row ends here, which keeps a long list quick.
	const isPlain = layout.hasAccounts
		? FIGURE.test(account) && FIGURE.test(amount) && !row.cells.some(isTotalLabel)
		: FIGURE.test(amount) && isBill(row, layout);
	if (isPlain) return isSplit(row, layout) ? 'split' : 'payment';
	if (isTotal(row, layout)) return isSplit(row, layout) ? 'split' : 'total';
	const filled = row.cells.filter(isFilled);
	const isOneRemark = filled.length === 1 && /\p{L}{3}\S* /u.test(String(filled[0]).slice(0, 200));
	const isSignOff = SIGN_OFF.test(String(filled[0])) && !/\d{5}/.test(account);
	if ((isOneRemark || isSignOff) && !isAmount(amount)) return 'note';
	if (FIGURE.test(amount) || FIGURE.test(account))
		return isSplit(row, layout) ? 'split' : 'payment';
	if (looksLikeHeadings(row)) {
		const isSame = headings.cells.every((cell, place) => plain(cell) === plain(textAt(row, place)));
		return isSame ? 'sameHeadings' : 'otherHeadings';
	}
	return namingCells(row, places).length > 2 || (!layout.hasAccounts && isBill(row, layout))
		? 'payment'
		: 'note';
}

/** The figure of a totals row that is not under the amounts: "Total, 1250.50" or "Total: R1 250". */
export function figureBesideLabel({ cells }: Row): Cell | undefined {
	const at = cells.findIndex(isTotalLabel);
	return [
		cells[at + 1],
		/(?:R ?)?\d[\d .,]*[.,]\d\d$/.exec(String(cells[at]).slice(0, 200))?.[0],
	].find((cell) => isAmount(cell) && !COUNT.test(String(cell)));
}

/** "Total due: R1 250.00" above the headings. "Total budget" there is about something else. */
export function isTotalInTitle(row: Row, { places }: Layout): boolean {
	const label = String(row.cells.find(isTotalLabel) ?? '').slice(0, 200);
	const words = essenceOf(label.replace(/grand|groot|R? ?\d[\d\s.,]*$/gi, ''));
	if (!isAmountHeading(words)) return false;
	return figureBesideLabel(row) !== undefined || isAmount(textAt(row, places.amount));
}
