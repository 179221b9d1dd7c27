import type { IDataObject } from 'n8n-workflow';

import { isAmountLike } from '../../../shared/files/statements/cells';
import type { Cell } from '../../../shared/files/table';
import type { Input } from '../../../shared/operation/input';
import { valueAt } from '../../../shared/values/records';
import { badValue } from '../../../shared/values/refusal';
import { isBlank, parseLine, quoted } from '../../../shared/values/text';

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
		/^(amount|balance|total|bedrag|saldo)?(open|still|remaining|unpaid|outstanding|owing|due(?=amount)|uitstaande|verskuldig(de)?)(owing|owed|due|amount|balance|bedrag|saldo)?$|^(saldo|due)$/,
		/^(invoice)?(amount|total|bedrag|totaal)$/,
	],
	customerField: [
		/^(customer|client|debtor|contact|klient|debiteur)(name|naam)?$/,
		/^(name|naam)$/,
	],
};
const MOST_NAMED = 12;

export function plain(key: string): string {
	return key
		.normalize('NFKD')
		.toLowerCase()
		.replace(/#/g, 'no')
		.replace(/\((r|zar)\)|[^a-z\d.]|\.\s*$/g, '');
}

/** Xero heads what is still owed Due. Other lists keep the due date there. */
function holdsDueDates(key: string, rows: IDataObject[]): boolean {
	const isOwed = (value: unknown): boolean => isBlank(value) || isAmountLike(value as Cell);
	return plain(key) === 'due' && !rows.every((json) => isOwed(json[key]));
}

/** Finds a field in any letter case and spacing, or by its path, as in Contact.Name. */
export function readerFor(
	input: Input,
	field: keyof typeof USUAL_NAMES,
	rows: IDataObject[],
	keys: string[],
): Reader | undefined {
	const choose = `Enter one of the fields of the invoices: ${keys.slice(0, MOST_NAMED).join(', ')}.`;
	return input.get(field, (value): Reader | undefined => {
		if (isBlank(value)) {
			const found = USUAL_NAMES[field]
				.map((pattern) =>
					keys.filter((key) => pattern.test(plain(key)) && !holdsDueDates(key, rows)),
				)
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

/** Whether a row of a sheet names the columns for both the number and the amount. */
export function areHeadings(input: Input, cells: string[]): boolean {
	return (['invoiceNumberField', 'invoiceAmountField'] as const).every((field) => {
		const given = input.optional(field, parseLine);
		const fits = (name: string): boolean =>
			given ? name === plain(given) : USUAL_NAMES[field].some((usual) => usual.test(name));
		return cells.map(plain).some(fits);
	});
}
