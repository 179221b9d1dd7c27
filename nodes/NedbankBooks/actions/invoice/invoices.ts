import type { IDataObject, INodeExecutionData } from 'n8n-workflow';

import { at, textOf } from '../../../shared/files/statements/cells';
import type { ItemInput } from '../../../shared/operation/input';
import { parseLevel } from '../../../shared/values/amount';
import { valueAt } from '../../../shared/values/records';
import { badValue } from '../../../shared/values/refusal';
import {
	isBlank,
	parseCurrency,
	parseLine,
	parseReference,
	quoted,
} from '../../../shared/values/text';
import { centsOf } from '../../../shared/values/writtenAmount';
import { isEmptyItem } from '../statement/transactions';
import type { Invoice } from './OpenInvoices';

type Reader = (json: IDataObject) => unknown;

/** For a field left empty. In each list, the earlier groups win. */
const USUAL_NAMES = {
	invoiceNumberField: [
		/^(invoice|inv|faktuur)(number|no|nr|num|nommer)$/,
		/^(invoice|inv|faktuur)$/,
		/^(doc|document)?(number|no|nr|nommer)$/,
		/^(uniquereference|reference|ref|verwysing)$/,
	],
	invoiceAmountField: [
		/^(invoice)?(amountdue|amountowed|amountoutstanding|outstanding|owed|owing|balance|balancedue|totaldue|uitstaande|verskuldig)$/,
		/^(invoice)?(amount|total|bedrag|totaal)$/,
	],
	customerField: [
		/^(customer|client|debtor|contact|klient|debiteur)(name|naam)?$/,
		/^(name|naam)$/,
	],
};
const MOST_NAMED = 12;

function plain(key: string): string {
	return key
		.normalize('NFKD')
		.toLowerCase()
		.replace(/#/g, 'no')
		.replace(/\((r|zar)\)|[^a-z\d.]|\.\s*$/g, '');
}

/** Finds a field in any letter case and spacing, or by its path, as in Contact.Name. */
function readerFor(
	input: ItemInput,
	field: keyof typeof USUAL_NAMES,
	rows: IDataObject[],
	keys: string[],
): Reader | undefined {
	const choose = `Enter one of the fields of the invoices: ${keys.slice(0, MOST_NAMED).join(', ')}.`;
	return input.get(field, (value): Reader | undefined => {
		if (isBlank(value)) {
			const found = USUAL_NAMES[field]
				.map((pattern) => keys.filter((key) => pattern.test(plain(key))))
				.find((group) => group.length > 0);
			if (found?.length === 1) return (json) => json[found[0]];
			if (field === 'customerField') return undefined;
			const why = found
				? `it could be ${found.map(quoted).join(' or ')}`
				: 'no field has a usual name';
			throw badValue(`is empty, and ${why}`, choose);
		}
		const name = parseLine(value);
		const key = keys.includes(name) ? name : keys.find((one) => plain(one) === plain(name));
		if (key !== undefined) return (json) => json[key];
		if (rows.some((json) => valueAt(json, name) !== undefined))
			return (json) => valueAt(json, name);
		throw badValue(`names ${quoted(name)}, but no invoice has such a field`, choose);
	});
}

export function invoicesIn(items: INodeExecutionData[], input: ItemInput): Invoice[] {
	const rows = items.filter((item) => !isEmptyItem(item)).map(({ json }) => json);
	if (rows.length === 0) {
		input.warn('No invoices came in on the second input, so nothing could be matched.');
		return [];
	}
	const keys = [...new Set(rows.flatMap(Object.keys))];
	const [numberOf, amountOf, customerOf] = (
		['invoiceNumberField', 'invoiceAmountField', 'customerField'] as const
	).map((field) => readerFor(input, field, rows, keys));
	const currencyKey = keys.find((key) => /^currency(code)?$/.test(plain(key))) ?? '';

	return items.flatMap((item, index) => {
		const { json } = item;
		const [number, amount] = [numberOf?.(json), amountOf?.(json)];
		if (isBlank(number) || /^(grand |sub)?(total|totaal)s?:?$/i.test(String(number).trim())) {
			if (!isBlank(amount))
				input.warn(`Invoice item ${index} has no invoice number, and was left out.`);
			return [];
		}
		const named = at(`The number of invoice item ${index}`, () => parseReference(number));
		const place = `of invoice ${quoted(named)} (item ${index})`;
		const customer = customerOf?.(json);
		const currency = json[currencyKey];
		return {
			index,
			number: named,
			owed: centsOf(at(`The amount ${place}`, () => parseLevel(amount))),
			customer: isBlank(customer) || typeof customer === 'object' ? null : textOf(String(customer)),
			currency:
				isBlank(currency) || currency === 'R'
					? 'ZAR'
					: at(`The currency ${place}`, () => parseCurrency(currency)),
		};
	});
}
