import { dropdown, optionalText, toggle } from '../../../shared/descriptions/fields';
import type { ItemInput } from '../../../shared/operation/input';
import { parseLevel } from '../../../shared/values/amount';
import { badValue } from '../../../shared/values/refusal';
import { parseLine, quoted, wholeNumber } from '../../../shared/values/text';
import { centsOf } from '../../../shared/values/writtenAmount';
import type { ListOperation } from '../../operation';
import { transactionsIn, type Transaction } from '../statement/transactions';
import { earlierIn } from './earlier';
import { earlierMatchesField, invoiceFields, invoiceOptions, listShowsOf } from './fields';
import { readInvoices } from './invoices';
import { itemsOf, OUTPUTS } from './items';
import { matchPayments, type Settings } from './matching';
import type { Payment } from './records';

const MOST_DISCOUNT = 50;

function parsePercentage(value: unknown): number {
	const text = parseLine(value);
	const percent = /^\d+([.,]\d+)? ?%?$/.test(text) ? parseFloat(text.replace(',', '.')) : NaN;
	if (percent <= MOST_DISCOUNT) return percent / 100;
	throw badValue(
		`cannot be ${quoted(text)}`,
		`Enter a percentage up to ${MOST_DISCOUNT}, e.g. 2.5%.`,
	);
}

function parseTolerance(value: unknown): number {
	const tolerance = parseLevel(value);
	if (tolerance < 0) throw badValue('cannot be less than zero', 'Enter e.g. 1.00.');
	return centsOf(tolerance);
}

function paymentOf(transaction: Transaction): Payment {
	const {
		index,
		transactionId: id,
		date,
		amount,
		currency,
		isBooked,
		balance,
		accountId,
	} = transaction;
	const texts = [transaction.reference, transaction.description].filter((text) => text !== null);
	return {
		index,
		id,
		date,
		cents: amount === null ? null : centsOf(amount),
		currency,
		texts,
		isBooked,
		balance,
		accountId,
	};
}

function settingsOf(input: ItemInput): Settings {
	const oldestFirst = input.optionalChoice('options.onAccount') === 'oldestFirst';
	const discount = input.optional('options.settlementDiscount', parsePercentage);
	return {
		tolerance: input.optional('options.tolerance', parseTolerance),
		oldestFirst,
		discount,
		discountDays: input.optional('options.discountDays', wholeNumber(0, 365)),
		listShows: listShowsOf(input),
		// A workflow of version 1 expects an invoice number and money in on every Matched item.
		byCustomer: input.version > 1 || oldestFirst || !!discount || input.isOn('useEarlierMatches'),
		warn: (warning) => input.warn(warning),
	};
}

export const matchInvoices: ListOperation = {
	value: 'match',
	name: 'Match',
	action: 'Match payments to invoices',
	description: 'Find who has paid which invoice, and set doubtful payments aside for a person',
	inputs: ['Transactions', 'Invoices'],
	outputs: OUTPUTS,
	extraInput: { name: 'Earlier Matches', toggle: 'useEarlierMatches' },
	fields: [
		...invoiceFields,
		earlierMatchesField(
			'Whether to add an input for the Matched items of earlier runs. No line is then counted twice, and your corrections are learnt.',
		),
	],
	options: [
		...invoiceOptions,
		toggle({
			label: 'Include Unpaid Invoices',
			name: 'includeUnpaid',
			description:
				"Whether 'Unmatched' also lists the open invoices to which no payment was matched",
		}),
		dropdown({
			label: 'Payments on Account',
			name: 'onAccount',
			choices: { review: 'Send to Review', oldestFirst: 'Pay the Oldest Invoices First' },
			description:
				"What to do with a customer's payment that names no invoice and adds up to no one set of them",
		}),
		optionalText({
			label: 'Settlement Discount',
			name: 'settlementDiscount',
			example: '2.5%',
			description: 'The percentage that a customer may take off an invoice and still settle it',
		}),
		optionalText({
			label: 'Settlement Discount Days',
			name: 'discountDays',
			example: '30',
			description:
				"For how many days after an invoice's date the discount holds. By default, for any number.",
		}),
		optionalText({
			label: 'Tolerance',
			name: 'tolerance',
			example: '1.00',
			description:
				'How much a payment may fall short and still settle its invoice. By default, nothing.',
		}),
	],
	async run([transactionItems, invoiceItems, earlierItems = []], input) {
		const settings = settingsOf(input);
		const payments = transactionsIn(transactionItems).map(paymentOf);
		const invoices = await readInvoices(invoiceItems, input);
		if (invoices.length === 0)
			input.warn('No invoices came in on the second input, so nothing could be matched.');
		const results = matchPayments(payments, invoices, {
			...settings,
			earlier: earlierIn(earlierItems),
		});
		const paid = new Set(results.matched.map(({ invoice }) => invoice));
		const unpaid = input.isOn('options.includeUnpaid')
			? invoices.filter((invoice) => invoice.owed > 0 && invoice.number && !paid.has(invoice))
			: [];
		return itemsOf(results, unpaid, settings.byCustomer === true);
	},
};
