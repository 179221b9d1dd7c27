import type { INodeExecutionData, INodeProperties } from 'n8n-workflow';

import { optionalText } from '../../../shared/descriptions/fields';
import { tableOfItems } from '../../../shared/files/headings/items';
import type { Table } from '../../../shared/files/headings/vocabulary';
import { readTabs } from '../../../shared/files/read';
import type { Tab } from '../../../shared/files/table';
import type { ItemInput } from '../../../shared/operation/input';
import { fileKey, filesOf } from '../../../shared/operation/itemFiles';
import { badValue } from '../../../shared/values/refusal';
import { parseLine, quoted } from '../../../shared/values/text';
import { checkedBytes } from '../../file';
import { isEmptyItem } from './transactions';

/* The second input of Code and of Reconcile: rows as items, sheets as files, or both. */

export interface Wanted {
	/** As a message calls what the file holds. */
	noun: string;
	/** Finds the file among several by its field or its name. */
	name: RegExp;
	/** Whether an item that also has a file is a row. */
	isRow(table: Table): boolean;
	/** Items of one kind make one table, though each may lack the keys of its empty cells. */
	kindOf?(table: Table): string;
}

export interface SecondInput {
	/** One for each kind of item. */
	tables: Table[];
	/** The visible tabs of each file. */
	files: Tab[][];
}

export function fileFieldOption(noun: string): INodeProperties {
	return optionalText({
		label: 'File Field',
		name: 'fileField',
		example: 'data',
		description: `If the second input has several files, the binary field that holds ${noun}`,
	});
}

function fieldOf(item: INodeExecutionData, input: ItemInput, { noun, name }: Wanted): string {
	const files = filesOf(item);
	const fields = Object.keys(files);
	const given = input.optional('options.fileField', (value) => fileKey(parseLine(value)));
	if (given !== undefined && !fields.includes(given)) {
		throw badValue(
			`'File Field' names ${quoted(given)}, but the second input has no such file`,
			`Enter one of: ${fields.join(', ')}.`,
		);
	}
	const likely = [
		fields,
		fields.filter((one) => name.test(one)),
		fields.filter((one) => name.test(files[one].fileName ?? '')),
	];
	const field = given ?? likely.find(({ length }) => length === 1)?.[0];
	if (field !== undefined) return field;
	throw badValue(
		`The second input has several files, and it is not clear which holds ${noun}`,
		`Under 'Options', set 'File Field' to one of: ${fields.join(', ')}.`,
	);
}

/** `items` may have holes, where the caller has taken an item for itself. */
export async function secondInput(
	items: Array<INodeExecutionData | undefined>,
	input: ItemInput,
	wanted: Wanted,
): Promise<SecondInput> {
	const kinds = new Map<string, string>();
	const byKind = new Map<string, Array<{ json: object; index: number }>>();
	const files: Tab[][] = [];
	for (const [index, item] of items.entries()) {
		if (!item) continue;
		const row = { json: item.json, index };
		if (Object.keys(filesOf(item)).length > 0 && !wanted.isRow(tableOfItems([row]))) {
			const file = filesOf(item)[fieldOf(item, input, wanted)];
			const tabs = readTabs(await checkedBytes(input.context, file));
			files.push(tabs.filter(({ hidden, rows }) => !hidden && rows.length > 0));
		} else if (!isEmptyItem(item)) {
			const keys = Object.keys(item.json).join();
			const kind = kinds.get(keys) ?? wanted.kindOf?.(tableOfItems([row])) ?? '';
			kinds.set(keys, kind);
			if (!byKind.get(kind)?.push(row)) byKind.set(kind, [row]);
		}
	}
	return { tables: [...byKind.values()].map(tableOfItems), files };
}
