import { amountOf, at, textOf } from '../../../shared/files/statements/cells';
import type { Cell } from '../../../shared/files/table';
import type { Input } from '../../../shared/operation/input';
import { badValue } from '../../../shared/values/refusal';
import { isBlank, parseCurrency, parseReference, quoted } from '../../../shared/values/text';
import { centsOf } from '../../../shared/values/writtenAmount';
import { plain, readerFor } from './fieldNames';
import type { InvoiceRow } from './invoiceRows';
import type { Invoice } from './OpenInvoices';

const TOTAL = /^(grand |sub)?(total|totaal)s?:?$/i;

const CLOSED =
	/^((fully )?paid( in full)?|settled|void(ed)?|cancell?ed|deleted|written off|betaal|vereffen|gekanselleer)$/i;

function owedOf(value: unknown): number {
	if (isBlank(value)) throw badValue('is empty', 'Enter what is still owed, or 0 if it is paid.');
	return centsOf(amountOf(value as Cell) ?? 0);
}

export function invoicesIn(rows: InvoiceRow[], input: Input): Invoice[] {
	if (rows.length === 0) {
		input.warn('No invoices came in on the second input, so nothing could be matched.');
		return [];
	}
	const records = rows.map(({ json }) => json);
	const keys = [...new Set(records.flatMap(Object.keys))];
	const fields = ['invoiceNumberField', 'invoiceAmountField', 'customerField'] as const;
	const readers = fields.map((field) => readerFor(input, field, records, keys));
	const currencyKey = keys.find((key) => /^currency(code)?$/.test(plain(key)));
	const statusKey = keys.find((key) => /^(invoice|payment)?status$/.test(plain(key)));

	return rows.flatMap(({ json, index, place }) => {
		const [given, amount, customer] = readers.map((read) => read?.(json));
		const hasNoNumber = isBlank(given) || TOTAL.test(String(given).trim());
		if (
			hasNoNumber &&
			!isBlank(amount) &&
			!Object.values(json).some((one) => TOTAL.test(String(one)))
		)
			input.warn(`The invoice in ${place} has no number, and was left out.`);
		// A note below a sheet's rows fills one cell.
		if (hasNoNumber || (isBlank(amount) && isBlank(customer) && / \D+ /.test(String(given))))
			return [];
		const number = at(`The invoice number in ${place}`, () => parseReference(given));
		const named = `of invoice ${quoted(number)} (${place})`;
		const currency = currencyKey && json[currencyKey];
		const isRand = isBlank(currency) || currency === 'R';
		const isClosed = statusKey && CLOSED.test(String(json[statusKey]).trim());
		return {
			index,
			number,
			owed: isClosed ? 0 : at(`The amount ${named}`, () => owedOf(amount)),
			customer: typeof customer === 'object' ? null : textOf(customer as Cell) || null,
			currency: isRand ? 'ZAR' : at(`The currency ${named}`, () => parseCurrency(currency)),
		};
	});
}
