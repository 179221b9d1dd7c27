import type { IDataObject, INodeExecutionData } from 'n8n-workflow';

import { optionalText, toggle } from '../../../shared/descriptions/fields';
import { parseLevel } from '../../../shared/values/amount';
import { badValue } from '../../../shared/values/refusal';
import { centsOf } from '../../../shared/values/writtenAmount';
import type { ListOperation } from '../../operation';
import { transactionsIn, type Transaction } from '../statement/transactions';
import { invoiceRowsIn } from './invoiceRows';
import { invoicesIn } from './invoices';
import { matchPayments, type Match, type Payment, type Query } from './matching';
import type { Invoice } from './OpenInvoices';

const OUTPUTS = ['Matched', 'To Review', 'Unmatched'];
const MOST_CANDIDATES = 10;
const FIELD_NAME = { requiresDataPath: 'single' } as const;

function parseTolerance(value: unknown): number {
	const tolerance = parseLevel(value);
	if (tolerance < 0) throw badValue('cannot be less than zero', 'Enter e.g. 1.00.');
	return centsOf(tolerance);
}

function paymentOf(transaction: Transaction): Payment {
	const { index, transactionId: id, date, amount, currency, isBooked } = transaction;
	const texts = [transaction.reference, transaction.description].filter((text) => text !== null);
	return {
		index,
		id,
		date,
		cents: amount === null ? null : centsOf(amount),
		currency,
		texts,
		isBooked,
	};
}

/** Every output has the same first keys, so that they can share one sheet. */
function jsonOf(reason: string, payment?: Payment, invoice?: Invoice): IDataObject {
	return {
		invoiceNumber: invoice?.number ?? null,
		customer: invoice?.customer ?? null,
		allocated: 0,
		outstanding: invoice ? invoice.owed / 100 : null,
		reason,
		date: payment?.date ?? null,
		amount: typeof payment?.cents === 'number' ? payment.cents / 100 : null,
		currency: payment?.currency ?? invoice?.currency,
		reference: payment?.texts[0] ?? null,
		transactionId: payment?.id ?? null,
	};
}

function matchItem({ payment, invoice, reason, ...shares }: Match): INodeExecutionData {
	const inRand = Object.entries(shares).map(([key, cents]) => [key, cents / 100]);
	return {
		json: { ...jsonOf(reason, payment, invoice), ...Object.fromEntries(inRand) },
		pairedItem: [{ item: payment.index }, { item: invoice.index, input: 1 }],
	};
}

function queryItem({ payment, candidates, reason }: Query): INodeExecutionData {
	const json = jsonOf(reason, payment, candidates.length === 1 ? candidates[0] : undefined);
	const numbers = candidates.slice(0, MOST_CANDIDATES).map(({ number }) => number);
	return { json: { ...json, candidates: numbers }, pairedItem: { item: payment.index } };
}

function unpaidItem(invoice: Invoice): INodeExecutionData {
	return {
		json: {
			...jsonOf('No payment was matched to this invoice.', undefined, invoice),
			candidates: [],
		},
		pairedItem: { item: invoice.index, input: 1 },
	};
}

export const matchInvoices: ListOperation = {
	value: 'match',
	name: 'Match',
	action: 'Match payments to invoices',
	description: 'Find the invoice that each payment names, and set doubtful ones aside for a person',
	inputs: ['Transactions', 'Invoices'],
	outputs: OUTPUTS,
	fields: [
		optionalText({
			label: 'Invoice Number Field',
			name: 'invoiceNumberField',
			example: 'Invoice No',
			description:
				'The name of the field or column of the invoices that holds their number. Leave it empty if it has a usual name.',
			...FIELD_NAME,
		}),
		optionalText({
			label: 'Invoice Amount Field',
			name: 'invoiceAmountField',
			example: 'Amount Due',
			description:
				'The name of the field that holds what is still owed. Leave it empty if it has a usual name.',
			...FIELD_NAME,
		}),
		optionalText({
			label: 'Customer Field',
			name: 'customerField',
			example: 'Customer',
			description:
				"The name of the field that holds the customer's name, which helps to confirm a match. Leave it empty if it has a usual name, or if there is none.",
			...FIELD_NAME,
		}),
	],
	options: [
		toggle({
			label: 'Include Unpaid Invoices',
			name: 'includeUnpaid',
			description:
				"Whether 'Unmatched' also lists the open invoices to which no payment was matched",
		}),
		optionalText({
			label: 'Invoice File Field',
			name: 'invoiceFile',
			example: 'data',
			description:
				'If the invoices are in a CSV or Excel file, the binary field of the second input that holds it',
		}),
		optionalText({
			label: 'Tolerance',
			name: 'tolerance',
			example: '1.00',
			description:
				'How much a payment may fall short and still settle its invoice. By default, nothing.',
		}),
	],
	async run([transactionItems, invoiceItems], input) {
		const tolerance = input.optional('options.tolerance', parseTolerance);
		const payments = transactionsIn(transactionItems).map(paymentOf);
		const invoices = invoicesIn(await invoiceRowsIn(invoiceItems, input), input);
		const { matched, toReview, unmatched } = matchPayments(payments, invoices, tolerance);
		const paid = new Set(matched.map(({ invoice }) => invoice));
		const unpaid = input.isOn('options.includeUnpaid')
			? invoices.filter((invoice) => invoice.owed > 0 && !paid.has(invoice))
			: [];
		const outputs = [
			matched.map(matchItem),
			toReview.map(queryItem),
			[...unmatched.map(queryItem), ...unpaid.map(unpaidItem)],
		];
		return outputs.map((items, at) =>
			items.map((item) => ({ ...item, json: { result: OUTPUTS[at], ...item.json } })),
		);
	},
};
