import type { INodeExecutionData } from 'n8n-workflow';

import { tableOfItems } from '../../../shared/files/headings/items';
import { readTabs } from '../../../shared/files/read';
import type { Tab } from '../../../shared/files/table';
import type { ItemInput } from '../../../shared/operation/input';
import { filesOf } from '../../../shared/operation/itemFiles';
import { attemptNow, badValue } from '../../../shared/values/refusal';
import { checkedBytes, fileOf, USUAL_FIELD } from '../../file';
import type { Choices } from './choices';
import { layoutOf } from './layout';
import { Suppliers } from './Suppliers';
import { chooseList, foundIn, tablesIn, type Found } from './tables';

/* Where the bills and the supplier list come from: files, or the items of other nodes. */

/** Each file has its tables, with the name of its field for those that have no tab. */
async function tablesOfFiles(
	item: INodeExecutionData,
	input: ItemInput,
	choices: Choices,
): Promise<Found[]> {
	const tables: Found[] = [];
	for (const [name, file] of Object.entries(filesOf(item))) {
		// A mail has its logo attached too.
		if (file.mimeType.startsWith('image/')) continue;
		const tabs: Tab[] = readTabs(await checkedBytes(input.context, file));
		tables.push(...tablesIn(tabs, choices).map((table) => ({ ...table, file: name })));
	}
	return tables;
}

/** The item's file. From version 1.1 it can have two, where the node names neither. */
export async function tablesOfItem(
	index: number,
	input: ItemInput,
	choices: Choices,
): Promise<Found[]> {
	const item = input.context.getInputData()[index];
	const names = Object.keys(filesOf(item));
	const isUnnamed = input.given('binaryPropertyName') === USUAL_FIELD;
	if (choices.takesBills && isUnnamed && names.length > 1) {
		const tables = names.includes(USUAL_FIELD) ? [] : await tablesOfFiles(item, input, choices);
		if (tables.length > 0) return tables;
	}
	return tablesIn(readTabs(await fileOf(input.context, input, index)), choices);
}

export function tableOfInput(items: INodeExecutionData[], choices: Choices): Found {
	return foundIn(tableOfItems(items.map(({ json }, index) => ({ json, index }))), choices);
}

/** The options that name columns serve the supplier list too, where it has such a heading. */
export function suppliersIn(table: Found, choices: Choices): Suppliers {
	const named = Object.entries(choices.named).filter(([, heading]) =>
		table.headings.cells.some(
			(cell) => String(cell).trim().toLowerCase() === heading?.toLowerCase(),
		),
	);
	const own = { ...choices, named: Object.fromEntries(named), suppliersOnly: true };
	const read = attemptNow(() => layoutOf(table, { ...own, period: undefined }));
	if (read.ok) return new Suppliers(read.value);
	throw badValue(`In the supplier list: ${read.refusal.message}`, read.refusal.advice);
}

export async function suppliersOfSecondInput(
	input: ItemInput,
	choices: Choices,
): Promise<Suppliers | undefined> {
	if (!choices.takesBills || !input.isOn('useSupplierList')) return undefined;
	// n8n throws for an input that nothing reached.
	const reached = attemptNow(() => input.context.getInputData(1));
	const items = reached.ok ? reached.value : [];
	if (items.length === 0) {
		throw badValue(
			'No supplier list came in on the second input',
			"Connect a node that gives the list, or switch off 'Supplier List on Second Input'.",
		);
	}
	const own = { ...choices, named: {}, tab: undefined, suppliersOnly: true };
	const tables = await tablesOfFiles(items[0], input, own);
	return suppliersIn(
		tables.length > 0 ? chooseList(tables, own) : tableOfInput(items, own),
		choices,
	);
}
