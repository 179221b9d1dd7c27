import { attemptNow } from '../../values/refusal';
import { centsOf } from '../../values/writtenAmount';
import { isFilled, type Cell, type Row } from '../table';
import type { Block } from './blocks';
import { amountOf, isAmountLike, isDate, textOf } from './cells';
import type { MendedRow } from './commas';

/* Nedbank and Standard Bank write no headings. Here their rows get the ones that they would have. */

/** Told by the first row that has a date. Cards and home loans have a second date, and no balance. */
export function nedbankHeadings({ rows: [{ cells }], date = 0 }: Block): Row {
	const [second, third] = cells.slice(date + 1);
	const hasSecondDate = isDate(second) && !(isAmountLike(second) && isAmountLike(third));
	const names = hasSecondDate
		? ['Date', 'Transaction Date', 'Description', 'Amount']
		: ['Date', 'Description', 'Amount', 'Balance'];
	return { number: 0, cells: [...Array<Cell>(date).fill(''), ...names] };
}

const STANDARD_BANK_HEADINGS = ['Date', 'Description', 'Amount', 'Balance', 'Status'];
const MARKS = /^(BRANCH|ACC-NO|OPEN|CLOSE)$/;

/** The balance after each row, where the rows lead from the opening balance to the closing one. */
function fillBalances(rows: Row[]): void {
	const cents = (cell: Cell): number => {
		const read = attemptNow(() => amountOf(cell));
		return read.ok ? centsOf(read.value ?? NaN) : NaN;
	};
	const booked = rows.filter(({ cells }) => cells[4] === 'Booked');
	let balance = cents(rows[0].cells[3]);
	const balances = booked.map(({ cells }) => (balance += cents(cells[2])));
	const closing = rows.find(({ cells }) => cells[1] === 'CLOSING BALANCE');
	if (closing && balance === cents(closing.cells[3]))
		for (const [at, { cells }] of booked.entries()) cells[3] = balances[at] / 100;
}

/**
 * Standard Bank's rows are: HIST, day, a mark for fees, amount, kind, details, code. Around them
 * stand the branch, the account, and the opening and closing balances. Undefined for other files.
 */
export function standardBankBlocks(rows: Row[]): Block[] | undefined {
	const first = rows
		.slice(0, 20)
		.find(({ cells }) => cells.some((cell) => textOf(cell) === 'ACC-NO'));
	const start = (first?.cells.findIndex((cell) => textOf(cell) === 'ACC-NO') ?? 0) - 2;
	if (!first || start < 0) return undefined;
	const blocks: Block[] = [];
	for (const row of rows.slice(rows.indexOf(first))) {
		const cells = row.cells.slice(start);
		const [kind, second, mark] = cells.slice(0, 3).map(textOf);
		const block = blocks[blocks.length - 1];
		const add = (...values: Cell[]): unknown =>
			block.rows.push({ ...row, cells: values, original: row.cells } as MendedRow);
		if (mark === 'ACC-NO') {
			const title = { accountId: /^\d+$/.test(second) ? second.replace(/^0+/, '') : undefined };
			const headings = { number: row.number, cells: STANDARD_BANK_HEADINGS };
			blocks.push({ title, above: [], headings, date: 0, rows: [] });
		} else if (mark === 'OPEN' || mark === 'CLOSE') {
			add('', `${mark === 'OPEN' ? 'OPENING' : 'CLOSING'} BALANCE`, '', cells[3], '');
		} else if (!MARKS.test(mark)) {
			// Commas in the details are left unquoted, and two codes close the row.
			const details = cells.slice(5, Math.max(6, cells.findLastIndex(isFilled) - 1)).join(',');
			const status = { HIST: 'Booked', PROV: 'Pending' }[kind.toUpperCase()] ?? kind;
			const text = `${cells[4] ?? ''} ${details}`.trim() || kind;
			add(cells[1] ?? '', text, cells[3] ?? '', '', status);
		}
	}
	for (const block of blocks) if (block.rows.length > 0) fillBalances(block.rows);
	return blocks;
}
