import type { IBinaryData, INodeExecutionData } from 'n8n-workflow';

import type { Finder } from '../../../../shared/files/headings/Finder';
import type { InvoiceColumn } from '../../../../shared/files/headings/invoiceWords';
import { tableOfItems } from '../../../../shared/files/headings/items';
import { unclearColumns } from '../../../../shared/files/headings/unclear';
import { essenceOf, type Table } from '../../../../shared/files/headings/vocabulary';
import { readTabs } from '../../../../shared/files/read';
import type { ItemInput } from '../../../../shared/operation/input';
import { fileKey, filesOf, withoutFiles } from '../../../../shared/operation/itemFiles';
import { attempt, badValue, type Refusal } from '../../../../shared/values/refusal';
import { isBlank, parseLine, quoted } from '../../../../shared/values/text';
import { checkedBytes } from '../../../file';

/* Finds the tables of invoices in an input: its items, or the files that they hold. */

export interface InvoiceTable {
	table: Table;
	/** The item that holds the file. Undefined where the rows are items. */
	index?: number;
}

type InvoiceFinder = Finder<InvoiceColumn>;

const GIVE_INVOICES =
	"Give this input your open invoices, as items or as a file. For a form's file, connect the form itself to it, and if it has several lists, name the right one in the option 'Invoice File Field'.";

/** A statement has a reference and an amount too, but neither customers nor invoice numbers. */
function isStatement(table: Table, finder: InvoiceFinder): boolean {
	const { number, customer, dueDate } = finder.candidatesIn(table.headings);
	const essences = Array.from(table.headings.cells, (cell) => essenceOf(cell ?? ''));
	const has = (pattern: RegExp): boolean => essences.some((essence) => pattern.test(essence));
	const titles = [...table.title, table.headings].slice(0, 3);
	if (titles.some(({ cells }) => /^(statement enquiry|ofxheader)/i.test(String(cells[0]))))
		return true;
	if (customer.length > 0 || dueDate.length > 0) return false;
	if (number.some((place) => /inv|faktuur|doc|unique/.test(essences[place]))) return false;
	return (
		has(/^(balance|saldo)$/) &&
		has(/^(description|beskrywing|details|narrative)/) &&
		has(/^(amount|bedrag|debit|money)/)
	);
}

function notInvoices(what: string): Refusal {
	return badValue(`${what} a bank statement, and not a list of invoices`, GIVE_INVOICES);
}

function isComplete({ headings }: Table, finder: InvoiceFinder): boolean {
	return finder.missingFrom(finder.candidatesIn(headings)).length === 0;
}

function tableInFile(bytes: Buffer, finder: InvoiceFinder): Table {
	const tabs = readTabs(bytes).filter(({ rows, hidden }) => rows.length > 0 && !hidden);
	const tables = tabs.map((tab) => finder.tableIn(tab));
	if (tables.length === 0) throw badValue('The invoice file has no rows', GIVE_INVOICES);
	const lists = tables.filter((table) => isComplete(table, finder) && !isStatement(table, finder));
	if (lists.length > 1) {
		throw badValue(
			`The invoice file has invoices on more than one tab: ${lists.map(({ tab }) => quoted(tab)).join(', ')}`,
			'Keep only the tab with the open invoices.',
		);
	}
	if (lists.length === 1) return lists[0];
	if (isStatement(tables[0], finder)) throw notInvoices('The invoice file is');
	throw unclearColumns(tables[0], finder.columnsOf(tables[0]).questions);
}

/** A form gives the statement beside the invoices, so each file is tried. */
async function tableAmong(
	files: Record<string, IBinaryData>,
	finder: InvoiceFinder,
	input: ItemInput,
): Promise<Table> {
	const read = async (name: string): Promise<Table> =>
		tableInFile(await checkedBytes(input.context, files[name]), finder);
	const names = Object.keys(files);
	const named = input.optional('options.invoiceFile', (value) => fileKey(parseLine(value)));
	if (named !== undefined && !names.includes(named)) {
		throw badValue(
			`'Invoice File Field' names ${quoted(named)}, but the input of invoices has no such file`,
			`Its files are: ${names.join(', ') || 'none'}.`,
		);
	}
	if (named !== undefined || names.length === 1) return await read(named ?? names[0]);
	const [found, refusals] = [new Map<string, Table>(), [] as string[]];
	for (const name of names) {
		const tried = await attempt(async () => await read(name));
		if (tried.ok) found.set(name, tried.value);
		else if (tried.refusal.kind === 'bug') throw tried.refusal;
		else
			refusals.push(
				`${quoted(name)}: ${tried.refusal.message}. ${tried.refusal.advice.replace(GIVE_INVOICES, '')}`,
			);
	}
	if (found.size === 1) return [...found.values()][0];
	throw badValue(
		`It is not clear which file holds the invoices: ${(found.size > 0 ? [...found.keys()] : names).map(quoted).join(' or ')}`,
		[
			"Enter its name in the option 'Invoice File Field'.",
			...(found.size > 0 ? [] : refusals),
		].join('\n'),
	);
}

export async function invoiceTablesIn(
	items: INodeExecutionData[],
	finder: InvoiceFinder,
	input: ItemInput,
): Promise<InvoiceTable[]> {
	const isNamed = !isBlank(input.given('options.invoiceFile'));
	const [tables, rows] = [[] as InvoiceTable[], [] as Array<{ json: object; index: number }>];
	let areInvoices: boolean | undefined;
	for (const [index, item] of items.entries()) {
		const [files, row] = [filesOf(item), { json: withoutFiles(item.json), index }];
		const isEmpty = Object.values(row.json).every(isBlank);
		// An invoice may have its PDF with it.
		const holdsList =
			Object.keys(files).length > 0 &&
			(isEmpty || !(areInvoices ||= isComplete(tableOfItems([row]), finder)));
		if (isNamed || holdsList) tables.push({ table: await tableAmong(files, finder, input), index });
		else if (!isEmpty) rows.push(row);
	}
	if (rows.length === 0) return tables;
	const table = tableOfItems(rows);
	if (isStatement(table, finder)) throw notInvoices('The items that came in as invoices are');
	return [...tables, { table }];
}
