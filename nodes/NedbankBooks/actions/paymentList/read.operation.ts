import type { IDataObject } from 'n8n-workflow';

import { columnLetter, type Row } from '../../../shared/files/table';
import type { Input, ItemInput } from '../../../shared/operation/input';
import type { Read, SourceOperation } from '../../operation';
import type { Choices } from './choices';
import { layoutOf, type Layout } from './layout';
import { readList, type Payment } from './list';
import { choicesOf, fields, options } from './options';
import { suppliersIn, suppliersOfSecondInput, tableOfInput, tablesOfItem } from './sources';
import { summaryHtmlOf, summaryOf } from './summary';
import { Suppliers } from './Suppliers';
import { chooseList, chooseSupplierList, type Found } from './tables';

/** A row under the sheet's own headings. A column with none, or a repeated one, has its letter. */
function recordMaker(headings: Row): (row: Row) => IDataObject {
	const keys = new Set<string>();
	headings.cells.forEach((cell, at) => {
		const heading = String(cell).trim();
		keys.add(heading && !keys.has(heading) ? heading : `${heading} (${columnLetter(at)})`.trim());
	});
	const names = [...keys];
	return ({ cells }) =>
		Object.fromEntries(cells.slice(0, names.length).map((cell, at) => [names[at], cell]));
}

function resultMaker(layout: Layout, input: Input): (row: Row, simple: IDataObject) => Read {
	const recordOf = input.isOn('simplify') ? undefined : recordMaker(layout.headings);
	return (row, simple) => ({
		simple,
		raw: recordOf ? { ...simple, sheet: recordOf(row) } : simple,
		item: layout.isItems ? row.number : undefined,
	});
}

function itemOf(
	{ row, uniqueReference, bill }: Payment,
	summary: string,
	takesBills: boolean,
): IDataObject {
	// Key by key, as spreading takes several times as long.
	const item: IDataObject = {
		row: row.number,
		uniqueReference,
		payeeName: bill.payeeName,
		payeeBranchCode: bill.payeeBranchCode,
		payeeAccountNumber: bill.payeeAccountNumber,
		amount: bill.amount,
		invoiceNumber: bill.invoiceNumber,
		statementReference: bill.statementReference,
		accountHolder: bill.accountHolder,
		idNumber: bill.idNumber,
		summary,
	};
	if (!takesBills) return item;
	item.dueDate = bill.dueDate;
	item.requiredReference = bill.requiredReference;
	item.payeeEmail = bill.payeeEmail;
	item.mobileNumber = bill.mobileNumber;
	item.period = bill.period;
	item.billId = bill.billId;
	return item;
}

function supplierItems(layout: Layout, input: Input, isAsked: boolean): Read[] {
	const { suppliers, remarks } = new Suppliers(layout).all();
	if (!isAsked)
		input.warn(
			"The list has no amounts, so it was read as a list of suppliers. If it has them, set the option 'Amount Column'.",
		);
	for (const remark of remarks) input.warn(remark);
	const summary = `${suppliers.length} ${suppliers.length === 1 ? 'supplier' : 'suppliers'}`;
	const resultOf = resultMaker(layout, input);
	return suppliers.map(({ row, payee }) => resultOf(row, { row: row.number, ...payee, summary }));
}

/** `given` is a supplier list from elsewhere. Without one, it may be among the tables. */
export function readTables(
	tables: Found[],
	choices: Choices,
	input: Input,
	given?: Suppliers,
): Read[] {
	const table = chooseList(tables, choices);
	const others = choices.takesBills && !given ? tables.filter((one) => one !== table) : [];
	const layout = layoutOf(table, choices, given !== undefined || others.length > 0);
	if (layout.isOfSuppliers) return supplierItems(layout, input, choices.suppliersOnly);
	// A list with its own accounts is not changed by what else its workbook holds.
	const beside = chooseSupplierList(
		others.filter(({ file }) => !layout.hasAccounts || file !== table.file),
	);
	const list = readList(layout, choices, given ?? (beside && suppliersIn(beside, choices)));
	for (const remark of list.remarks) input.warn(remark);
	const [summary, resultOf] = [summaryOf(list), resultMaker(layout, input)];
	return list.payments.map((payment, at) => {
		const simple = itemOf(payment, summary, choices.takesBills);
		// On every item, a long list's table would be saved as many times as it has rows.
		if (at === 0)
			Object.assign(simple, {
				count: list.payments.length,
				total: list.total,
				summaryHtml: summaryHtmlOf(list),
			});
		return resultOf(payment.row, simple);
	});
}

async function readFrom(
	input: ItemInput,
	tablesOf: (choices: Choices) => Found[] | Promise<Found[]>,
): Promise<Read[]> {
	const choices = choicesOf(input);
	const tables = await tablesOf(choices);
	return readTables(tables, choices, input, await suppliersOfSecondInput(input, choices));
}

export const readPaymentList: SourceOperation = {
	value: 'read',
	name: 'Read',
	action: 'Read payment list',
	description: 'Turn a list of bills, salaries or suppliers into checked payments',
	fields,
	options,
	inputs: ['Bills'],
	extraInput: { name: 'Suppliers', toggle: 'useSupplierList' },
	readItem: async (index, input) =>
		await readFrom(input, async (choices) => await tablesOfItem(index, input, choices)),
	readItems: async (items, input) =>
		await readFrom(input, (choices) => [tableOfInput(items, choices)]),
};
