import type { IDataObject, INodeExecutionData } from 'n8n-workflow';

import { checkFileSize } from '../../../shared/files/limits';
import { readTabs } from '../../../shared/files/read';
import { textOf } from '../../../shared/files/statements/cells';
import type { ItemInput } from '../../../shared/operation/input';
import { badValue } from '../../../shared/values/refusal';
import { parseLine, quoted } from '../../../shared/values/text';
import { isEmptyItem } from '../statement/transactions';
import { areHeadings } from './fieldNames';

export interface InvoiceRow {
	json: IDataObject;
	/** The input item that it is or came in. */
	index: number;
	/** As a message names it: "item 3" or "row 5". */
	place: string;
}

const MOST_TITLE_ROWS = 50;

async function fileIn(item: INodeExecutionData, field: string, input: ItemInput): Promise<Buffer> {
	const file = item.binary?.[field];
	if (!file) {
		throw badValue(
			`'Invoice File Field' names ${quoted(field)}, but the second input has no such file`,
			`Its files are: ${Object.keys(item.binary ?? {}).join(', ') || 'none'}.`,
		);
	}
	checkFileSize(file.bytes ?? 0);
	if (!file.id) return Buffer.from(file.data, 'base64');
	const { helpers } = input.context;
	return await helpers.binaryToBuffer(await helpers.getBinaryStream(file.id));
}

function rowsOfSheet(bytes: Buffer, index: number, input: ItemInput): InvoiceRow[] {
	const lists = readTabs(bytes).flatMap(({ name, rows, hidden }) => {
		const top = rows.slice(0, MOST_TITLE_ROWS).map(({ cells }) => Array.from(cells, textOf));
		const at = top.findIndex((cells) => areHeadings(input, cells));
		return at < 0 || hidden ? [] : { name, headings: top[at], rows: rows.slice(at + 1) };
	});
	if (lists.length === 0) {
		throw badValue(
			'The invoice file has no headings for the invoice number and the amount',
			"Head the columns Invoice No and Amount Due, or enter their headings in 'Invoice Number Field' and 'Invoice Amount Field'.",
		);
	}
	if (lists.length > 1) {
		throw badValue(
			`The invoice file has invoices on more than one tab: ${lists.map(({ name }) => quoted(name)).join(', ')}`,
			'Keep only the tab with the open invoices.',
		);
	}
	const [{ headings, rows }] = lists;
	// A second column of the same name must not pass for the first.
	const keys = headings.map((name, at) => (headings.indexOf(name) < at ? `${name}_` : name));
	return rows.map(({ number, cells }) => ({
		json: Object.fromEntries(keys.map((key, at) => [key, cells[at]])),
		index,
		place: `row ${number}`,
	}));
}

/** The items of the second input, or the rows of the files that they hold. */
export async function invoiceRowsIn(
	items: INodeExecutionData[],
	input: ItemInput,
): Promise<InvoiceRow[]> {
	const field = input.optional('options.invoiceFile', parseLine);
	const rows: InvoiceRow[][] = [];
	for (const [index, item] of items.entries()) {
		const onlyFile = isEmptyItem(item) ? Object.keys(item.binary ?? {})[0] : undefined;
		const name = field ?? onlyFile;
		if (name) rows.push(rowsOfSheet(await fileIn(item, name, input), index, input));
		else if (!isEmptyItem(item)) rows.push([{ json: item.json, index, place: `item ${index}` }]);
	}
	return rows.flat();
}
