import { attemptNow } from '../../values/refusal';
import { Finder } from '../headings/Finder';
import { STATEMENT_WORDS, type StatementColumn } from '../headings/statementWords';
import { unclearColumns } from '../headings/unclear';
import type { Table } from '../headings/vocabulary';
import { isFilled, type Cell, type Row, type Tab } from '../table';
import { nedbankHeadings, standardBankBlocks } from './bareLayouts';
import { blocksOf, couldBeHeadings, type Block } from './blocks';
import { Dates, isAmountLike, textOf, thousandsMarkIn, type DateOrder } from './cells';
import { withWholeTexts } from './commas';
import { identityReader } from './fitId';
import { fnbMailedBlocks } from './fnbMailed';
import { refuseInvoiceHeadings } from './invoiceLists';
import { withoutOverlap } from './overlap';
import { countsWhatIsOwed } from './owedSigns';
import { readTable, type ReadTable, type TableSettings } from './readTable';
import { notAStatement } from './refusals';
import { entriesOf, type Section } from './section';
import type { Reading, ReadSettings } from './types';

/* A statement in rows: the bank's CSV, also after a spreadsheet has saved it again. */

/** The order of day and month that the blocks' dates show. */
export function dateOrderOf(blocks: Array<Pick<Block, 'rows' | 'date'>>): DateOrder | undefined {
	// Nedbank writes a card's two dates as 24-01-2027.
	const isCardRow = ({ cells }: Row, date = 0): boolean =>
		[cells[date], cells[date + 1]].every((cell) => /^\s*\d\d-\d\d-\d{4}\s*$/.test(String(cell)));
	const dates = blocks.flatMap(({ rows, date = 0 }): Cell[] =>
		rows.map(({ cells }) => cells[date] ?? ''),
	);
	const isCard = (): boolean =>
		blocks.some(({ rows, date }) => rows.some((row) => isCardRow(row, date)));
	return Dates.orderIn(dates) ?? (isCard() ? 'dayFirst' : undefined);
}

/** The row above a block without known headings that is most likely meant as its headings. */
function unknownHeadings({ above, rows }: Block, finder: Finder<StatementColumn>): Row | undefined {
	return above.slice(0, 50).findLast((row) => {
		if (!couldBeHeadings(row) || textOf(row.cells.find(isFilled)).endsWith(':')) return false;
		const isRightAbove = row === above.at(-1) && rows.length > 0 && couldBeHeadings(row, 3);
		return isRightAbove || finder.scoreOf(finder.candidatesIn(row)) >= 2;
	});
}

function refuseHeadings(tab: string, headings: Row, finder: Finder<StatementColumn>): never {
	refuseInvoiceHeadings(headings);
	const table = { tab, title: [], headings, rows: [] };
	const { advice } = unclearColumns(table, [...new Set(finder.columnsOf(table).questions)]);
	throw notAStatement(
		`the headings in row ${headings.number} do not include a date, a description and an amount`,
		`${advice}\nIf it is a statement, head its columns Date, Description, Amount and Balance, or download it as OFX.`,
	);
}

/** Puts each text in one cell, and reads the block as a table. A workbook's cells hold commas safely. */
export function readBlock(
	tab: string,
	block: Block,
	settings: TableSettings,
	warnings: string[],
): ReadTable {
	const { finder, thousandsMark } = settings;
	const isHeaded = block.headings !== undefined;
	const headings = block.headings ?? nedbankHeadings(block);
	const columns = finder.candidatesIn(headings);
	// With no headings to close the title, a first row whose date is damaged must not pass for a part of it.
	const isTransaction = ({ cells }: Row): boolean =>
		!isHeaded &&
		isAmountLike(cells[columns.amount[0]]) &&
		!textOf(cells.find(isFilled)).endsWith(':');
	const rows = [...block.above.filter(isTransaction), ...block.rows];
	const table: Table = { tab, title: block.above, headings, rows };
	if (tab === '' || !isHeaded)
		table.rows = withWholeTexts(table, columns, { thousandsMark, isHeaded });
	return readTable(
		table,
		{ ...settings, currency: block.title.currency ?? settings.currency },
		warnings,
	);
}

function sectionOf(
	tab: string,
	block: Block,
	settings: TableSettings & ReadSettings,
	warnings: string[],
): Section | undefined {
	const { finder, isStrict, moneyOut } = settings;
	const unknown = block.headings ? undefined : unknownHeadings(block, finder);
	if (unknown) {
		// Version 1 took such rows in Nedbank's order. It goes on doing so where the rows bear that out.
		const tried = attemptNow(() => readBlock(tab, block, settings, []));
		const isSigned = (): boolean =>
			tried.ok &&
			unknown.cells.filter(isFilled).length === 3 &&
			tried.value.lines.some(({ amount }) => amount < 0);
		const isBorneOut = tried.ok && (tried.value.isProven || isSigned());
		if (isStrict || !isBorneOut) refuseHeadings(tab, unknown, finder);
	}
	if (block.rows.length === 0) {
		for (const row of block.above.slice(0, 50))
			if (couldBeHeadings(row)) refuseInvoiceHeadings(row);
		return undefined;
	}
	const { lines, columns } = readBlock(tab, block, settings, warnings);
	const { balance, amount, otherDate } = columns.places;
	const isLenders = !block.headings && otherDate !== undefined;
	const isTurned = moneyOut
		? moneyOut === 'positive'
		: balance === undefined &&
			amount !== undefined &&
			countsWhatIsOwed(lines, block.title, isLenders, warnings);
	for (const line of isTurned ? lines : [])
		Object.assign(line, {
			amount: 0 - line.amount,
			balance: line.balance === null ? null : 0 - line.balance,
		});
	const identityOf = identityReader(block, columns.places);
	return { accountId: block.title.accountId ?? null, lines, identityOf };
}

/** Undefined where the tab is not a statement. */
export function readRows(tab: Tab, given: ReadSettings): Reading | undefined {
	const warnings: string[] = [];
	const finder = new Finder(STATEMENT_WORDS, { ignored: given.ignored });
	const blocks =
		standardBankBlocks(tab.rows) ?? fnbMailedBlocks(tab.rows) ?? blocksOf(tab, finder, warnings);
	const settings = {
		...given,
		finder,
		isStrict: given.isStrict ?? true,
		dates: new Dates(given.order ?? dateOrderOf(blocks)),
		thousandsMark: thousandsMarkIn(tab.rows),
		currency: 'ZAR',
		isCashBook: false,
	};
	const sections = blocks.flatMap((block) => sectionOf(tab.name, block, settings, warnings) ?? []);
	const isStatement =
		sections.some(({ lines }) => lines.length > 0) ||
		blocks.some(({ title, headings }) => title.isNedbank ?? headings);
	if (!isStatement) return undefined;
	const downloads = sections.map((section) => entriesOf(section, warnings));
	return { entries: withoutOverlap(downloads, warnings), warnings };
}
