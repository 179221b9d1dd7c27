import { roughFigure } from '../../../shared/files/headings/cellWords';
import type { Candidates } from '../../../shared/files/headings/Finder';
import {
	SURELY_OWED,
	WHOLE_AMOUNT,
	type ColumnName,
} from '../../../shared/files/headings/paymentWords';
import { essenceOf, type Table } from '../../../shared/files/headings/vocabulary';
import { OWED } from '../../../shared/files/headings/words';
import { isFilled, type Row } from '../../../shared/files/table';

/* An accounting program gives several numbers and amounts for a bill. Which are meant is known. */

type All = Candidates<ColumnName>;

/** The supplier's own number comes first. */
const NUMBERS = [
	/^(supplier|vendor)inv(oice)?no$/,
	/^inv(oice)?no$/,
	/^billno$/,
	/^doc(ument)?no$/,
];

export function essenceAt({ headings }: Table, place: number): string {
	return essenceOf(headings.cells[place] ?? '');
}

export function sizeAt({ cells }: Row, place: number): number {
	return Math.round(Math.abs(roughFigure(cells[place]) ?? 0) * 100);
}

/** Whether the column at `less` is what parts the one at `whole` from the one at `rest`. */
export function isDifference(rows: Row[], whole: number, less: number, rest: number): boolean {
	return rows.every((row) => sizeAt(row, whole) - sizeAt(row, less) === sizeAt(row, rest));
}

/** A list made by hand can mean anything by Amount and Balance, so this needs some evidence. */
function owedAmong(table: Table, all: All, leftOver: number[]): number | undefined {
	const { isItems } = table;
	const keys = [...all.invoice, ...all.number, ...all.account];
	// A totals row may add up only one of the two.
	const rows = table.rows.filter(({ cells }) => keys.some((place) => isFilled(cells[place])));
	const owed = all.amount.filter((place) => OWED.test(essenceAt(table, place)));
	const wholes = all.amount.filter((place) => WHOLE_AMOUNT.test(essenceAt(table, place)));
	if (owed.length !== 1 || owed.length + wholes.length < all.amount.length) return undefined;
	const [place] = owed;
	const isWithin = (row: Row, one: number): boolean =>
		roughFigure(row.cells[one]) === undefined || sizeAt(row, place) <= sizeAt(row, one);
	const whole = wholes.find((one) => rows.every((row) => isWithin(row, one)));
	if (whole === undefined || rows.length === 0) return undefined;
	const essence = essenceAt(table, place);
	const isProven = [...leftOver, ...all.paid].some((paid) =>
		isDifference(rows, whole, paid, place),
	);
	if (isProven || SURELY_OWED.test(essence)) return place;
	// Due and Outstanding can also count days.
	const isFigures =
		/amount|amt|bal|total|bedrag|saldo/.test(essence) ||
		rows.some((row) => sizeAt(row, place) > 0 && sizeAt(row, place) === sizeAt(row, whole));
	const isDescribed = all.type.length + all.status.length > 0 && all.dueDate.length > 0;
	const isExport = all.bank.length + all.branchCode.length === 0;
	const isPlain = essence !== 'balance' || essenceAt(table, whole) !== 'amount';
	const isDated = all.dueDate.length > 0 || isItems;
	return isFigures && (isDescribed || (isExport && (isPlain || isDated)) || (isPlain && isDated))
		? place
		: undefined;
}

/** Narrows `all` where that leaves nothing to ask. */
export function settleTies(table: Table, all: All, leftOver: number[]): void {
	// Odoo's items have dozens of other figures.
	const residual = all.amount.find(
		(at) => table.isItems && essenceAt(table, at) === 'amountresidual',
	);
	if (residual !== undefined) all.amount = [residual];
	// In a list made by hand, a bare No is more likely a row's or an employee's.
	const isDescribed = table.isItems || all.dueDate.length + all.type.length > 0;
	if (!isDescribed)
		all.number = all.number.filter(
			(at) => essenceAt(table, at) !== 'no' || all.account.length === 0,
		);
	const owed = all.amount.length > 1 ? owedAmong(table, all, leftOver) : undefined;
	if (owed !== undefined) all.amount = [owed];
	const isExport = table.isItems || owed !== undefined || all.dueDate.length > 0;
	if (!isExport) return;
	// An item's invoice_id is the program's key, or points at another record.
	if (table.isItems) all.invoice = all.invoice.filter((at) => !essenceAt(table, at).endsWith('id'));
	const best = NUMBERS.map((words) =>
		all.invoice.filter((place) => words.test(essenceAt(table, place))),
	).find(({ length }) => length > 0);
	if (best) all.invoice = best;
}
