import { readDate } from '../../values/writtenDate';
import type { Cell, Row } from '../table';
import type { Block } from './blocks';
import { textOf } from './cells';
import type { MendedRow } from './commas';

/*
 * The CSV statement that FNB mails. Each row begins with its kind: 2 is the account, 3 the period,
 * and 5 a transaction, whose date has no year. The other kinds are sums. Texts stand in apostrophes.
 */

const HEADINGS = ['Date', 'Description', 'Amount', 'Balance'];
const DAY_AND_MONTH = /^\d\d? [a-z]{3,9}$/i;

function bare(cell: Cell | undefined): string {
	return textOf(cell)
		.replace(/^'(.*)'$/, '$1')
		.trim();
}

/** The latest such day that is not after the statement's last. */
function withYear(text: string, last?: string): string {
	if (!last || !DAY_AND_MONTH.test(text)) return text;
	const year = Number(last.slice(0, 4));
	const days = [year, year - 1].flatMap((one) => readDate(`${text} ${one}`).days);
	return days.find((day) => day <= last) ?? text;
}

function isHeadings({ cells }: Row): boolean {
	return /^\d,Number,Date,Description1,Description2,Description3,Amount,Balance\b/.test(
		cells.slice(0, 8).map(bare).join(),
	);
}

/** Undefined for other files. */
export function fnbMailedBlocks(rows: Row[]): Block[] | undefined {
	if (!rows.slice(0, 50).some(isHeadings)) return undefined;
	const blocks: Block[] = [];
	let [accountId, last]: Array<string | undefined> = [];
	for (const row of rows) {
		const [kind, number, date, ...rest] = row.cells.map(bare);
		if (isHeadings(row)) {
			const headings = { number: row.number, cells: HEADINGS };
			blocks.push({ title: { accountId }, above: [], headings, date: 0, rows: [] });
		} else if (kind === '2') accountId = /^\d+$/.test(number) ? number : undefined;
		else if (kind === '3') last = readDate(rest[0] ?? '').days[0] ?? last;
		else if (kind === '5') {
			const text = rest.slice(0, 3).join(' ');
			const cells = [withYear(date ?? '', last), text, rest[3] ?? '', rest[4] ?? ''];
			const isNotice = !date && !Number(rest[3]);
			if (!isNotice) blocks.at(-1)?.rows.push({ ...row, cells, original: row.cells } as MendedRow);
		}
	}
	return blocks;
}
