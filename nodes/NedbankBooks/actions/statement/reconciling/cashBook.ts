import type { INodeExecutionData } from 'n8n-workflow';

import { Finder } from '../../../../shared/files/headings/Finder';
import { CASH_BOOK_WORDS } from '../../../../shared/files/headings/statementWords';
import { unclearColumns } from '../../../../shared/files/headings/unclear';
import type { Table } from '../../../../shared/files/headings/vocabulary';
import { blocksOf } from '../../../../shared/files/statements/blocks';
import { Dates, thousandsMarkIn } from '../../../../shared/files/statements/cells';
import { dateOrderOf, readBlock } from '../../../../shared/files/statements/readRows';
import {
	readTable,
	type ReadTable,
	type TableSettings,
} from '../../../../shared/files/statements/readTable';
import { breaksWith, isNewestFirst } from '../../../../shared/files/statements/runningBalance';
import type { Line } from '../../../../shared/files/statements/section';
import type { Row, Tab } from '../../../../shared/files/table';
import type { ItemInput } from '../../../../shared/operation/input';
import { sum } from '../../../../shared/values/amount';
import { badValue } from '../../../../shared/values/refusal';
import { quoted } from '../../../../shared/values/text';
import { centsOf } from '../../../../shared/values/writtenAmount';
import { ignoredColumns } from '../../../ignoreColumns';
import { dateOrder } from '../dateOrder';
import { secondInput } from '../secondInput';
import type { Movement } from './pairs';

export interface CashBook {
	lines: Movement[];
	/** After its last line, where it shows one. */
	balance?: number;
	notes: string[];
}

const HEADINGS =
	'A cash book needs the headings Date, Description and Amount, or Received and Spent in place of Amount.';

/**
 * In a ledger a debit is money in, and on a statement it is money out. People keep cash books both
 * ways, so the book's own balances say which, or else the statement's amounts.
 */
function isLedger(lines: Line[], bank: Set<number>): boolean {
	const cents = lines.map(({ amount }) => centsOf(amount));
	const turned = cents.map((one) => -one);
	const steps = lines.map((line) => (line.isBalanceInAmounts ? { ...line, balance: null } : line));
	const [breaks, breaksTurned] = [cents, turned].map((reading) => breaksWith(steps, reading));
	if (breaks !== breaksTurned) return breaksTurned < breaks;
	const [hits, hitsTurned] = [cents, turned].map(
		(reading) => reading.filter((one) => bank.has(one)).length,
	);
	return hitsTurned >= hits;
}

/** In a ledger, 500.00 Dr is money in the bank. */
function turnMarkedBalances({ lines, columns }: ReadTable): void {
	for (const line of lines) {
		const cell = String(line.source.cells[columns.places.balance ?? -1]).trim();
		if (line.balance !== null && /[CD]R$/i.test(cell)) line.balance = 0 - line.balance;
	}
}

/** The last balance that it shows, and what follows that. */
function closingOf(lines: Line[]): number | undefined {
	const ordered = isNewestFirst(lines) ? [...lines].reverse() : lines;
	const last = ordered.findLastIndex(({ balance }) => balance !== null);
	if (last < 0) return undefined;
	return sum([
		Number(ordered[last].balance),
		...ordered.slice(last + 1).map(({ amount }) => amount),
	]);
}

function linesOf(read: ReadTable, bank: Set<number>): Line[] {
	const { lines, isSignedBySides } = read;
	turnMarkedBalances(read);
	const isTurned = isSignedBySides && isLedger(lines, bank);
	for (const line of isTurned ? lines : []) {
		line.amount = 0 - line.amount;
		if (line.isBalanceInAmounts && line.balance !== null) line.balance = 0 - line.balance;
	}
	return lines;
}

function readSheet(
	tabs: Tab[],
	settingsFor: (rows: Row[], date?: number) => TableSettings,
	notes: string[],
): ReadTable[] {
	const { finder } = settingsFor([]);
	const found = tabs.map((tab) => ({ tab, blocks: blocksOf(tab, finder, notes) }));
	const books = found.filter(({ blocks }) => blocks.some(({ headings }) => headings));
	if (books.length > 1) {
		throw badValue(
			`The workbook has a cash book on more than one tab: ${books.map(({ tab }) => quoted(tab.name)).join(', ')}`,
			'Keep only the tab of the account and month that you are reconciling.',
		);
	}
	if (
		found.some(({ blocks }) => blocks.some(({ title, headings }) => title.isNedbank && !headings))
	)
		throw badValue(
			"The second input has the bank's statement, and not a cash book",
			"Give it the bank account's transactions from your accounting program.",
		);
	if (books.length === 0) {
		if (tabs.length === 0) return [];
		const table = finder.tableIn(tabs[0]);
		throw unclearColumns(table, [...new Set(finder.columnsOf(table).questions), HEADINGS]);
	}
	const [{ tab, blocks }] = books;
	const filled = blocks.filter(({ rows }) => rows.length > 0);
	const settings = settingsFor(
		filled.flatMap(({ rows }) => rows),
		filled[0]?.date,
	);
	return filled.map((block) => readBlock(tab.name, block, settings, notes));
}

/** `bank` is the statement's lines, and `currency` theirs. */
export async function cashBookIn(
	items: Array<INodeExecutionData | undefined>,
	input: ItemInput,
	bank: Movement[],
	currency: string,
): Promise<CashBook> {
	const finder = new Finder(CASH_BOOK_WORDS, { ignored: ignoredColumns(input) });
	const isRow = ({ headings }: Table): boolean =>
		finder.missingFrom(finder.candidatesIn(headings)).length === 0;
	const { tables, files } = await secondInput(items, input, {
		noun: 'the cash book',
		name: /book|ledger/i,
		isRow,
	});
	const settingsFor = (rows: Row[], date?: number): TableSettings => ({
		finder,
		dates: new Dates(dateOrder(input) ?? dateOrderOf([{ rows, date }])),
		thousandsMark: thousandsMarkIn(rows),
		currency,
		isStrict: true,
		isCashBook: true,
	});
	const notes: string[] = [];
	const reads = [
		...files.flatMap((tabs) => readSheet(tabs, settingsFor, notes)),
		...tables.map((table) =>
			readTable(table, settingsFor(table.rows, finder.candidatesIn(table.headings).date[0]), notes),
		),
	];
	const amounts = new Set(bank.map(({ amount }) => centsOf(amount)));
	const all = reads.flatMap((read) => linesOf(read, amounts));
	const foreign = all.find((line) => line.currency !== currency);
	if (foreign) {
		throw badValue(
			`The cash book has ${quoted(foreign.description)} in ${foreign.currency}, and the statement is in ${currency}`,
			'Use the cash book of the same bank account.',
		);
	}
	for (const { lacksAmount, isNotice, description, date } of all)
		if (lacksAmount && !isNotice)
			notes.push(`The cash book's line ${quoted(description)} of ${date} has no amount.`);
	const lines = all
		.filter(({ amount }) => amount !== 0)
		.map(({ date, amount, description, reference, more }) => ({
			date,
			amount,
			description: description || null,
			reference: `${reference} ${more}`.trim() || null,
		}));
	return { lines, balance: closingOf(all), notes };
}
