import type { INodeExecutionData } from 'n8n-workflow';

import { date, dropdown, optionalText, toggle } from '../../../shared/descriptions/fields';
import type { DateOrder } from '../../../shared/files/statements/cells';
import { XLSX_MIME_TYPE } from '../../../shared/files/writeXlsx';
import type { ItemInput } from '../../../shared/operation/input';
import { parseDay, today } from '../../../shared/values/day';
import { parseLine, wholeNumber } from '../../../shared/values/text';
import type { ListOperation } from '../../operation';
import { accountsOf, BANDS, type Account } from './age/accounts';
import { htmlOf, subjectOf, textOf, type Letterhead } from './age/statement';
import { workbookOf } from './age/workbook';
import { earlierIn } from './earlier';
import { earlierMatchesField, invoiceFields, invoiceOptions, listShowsOf } from './fields';
import { readInvoices } from './invoices';
import { Past } from './past/Past';
import { listed } from './reasons';
import type { Invoice } from './records';

function warningAbout({ items }: Account): string | undefined {
	const unsure = listed(
		items.map(({ invoice }) => invoice).filter(({ isUnsure }) => isUnsure),
		false,
	);
	return (
		unsure &&
		`It cannot be told whether the list already shows the payments of ${unsure}, so less may be owed.`
	);
}

function itemOf(account: Account, letterhead: Letterhead): INodeExecutionData {
	const warning = warningAbout(account);
	const places = new Set(
		account.items.map(({ invoice }) => invoice.index).filter((index) => index >= 0),
	);
	return {
		json: {
			customer: account.name,
			email: account.email,
			...Object.fromEntries(BANDS.map(([key], at) => [key, account.bands[at] / 100])),
			total: account.total / 100,
			overdue: account.overdue / 100,
			currency: account.currency,
			subject: subjectOf(account, letterhead),
			html: htmlOf(account, letterhead),
			text: textOf(account, letterhead),
			...(warning && { warning }),
		},
		pairedItem: [...places].map((item) => ({ item })),
	};
}

function warnOfGaps(invoices: Invoice[], asAt: string, hasTerms: boolean, input: ItemInput): void {
	const open = invoices.filter(({ owed, number }) => owed > 0 && number);
	const warn = (test: (invoice: Invoice) => unknown, words: (names: string) => string): void => {
		const names = listed(open.filter(test), false);
		if (names) input.warn(words(names));
	};
	warn(
		(one) => one.date && one.date > asAt,
		(names) => `Invoices dated after ${asAt} were left out: ${names}.`,
	);
	warn(
		(one) => !one.date && !one.dueDate,
		(names) =>
			`Invoices with no date count as not yet due: ${names}. Add a column headed Due Date.`,
	);
	warn(
		(one) => one.date && !one.dueDate && !hasTerms,
		(names) =>
			`Invoices with no due date count as due on their own date: ${names}. Set 'Days to Pay' if you allow longer.`,
	);
	warn(
		(one) => !one.customer && !one.code,
		(names) =>
			`Invoices with no customer are given together: ${names}. Name the column in 'Customer Field'.`,
	);
}

export const ageInvoices: ListOperation = {
	value: 'age',
	name: 'Age',
	action: 'Age invoices by customer',
	description: "Give each customer's balance by days overdue, with a statement ready to mail",
	inputs: ['Invoices'],
	extraInput: { name: 'Matches', toggle: 'useEarlierMatches' },
	fields: [
		date({
			label: 'As At',
			name: 'asAt',
			description: 'The day to count up to. Leave it empty for today.',
		}),
		...invoiceFields,
		earlierMatchesField(
			'Whether to add an input for the Matched items of Invoice → Match, so that payments count which the invoice list does not show yet',
		),
	],
	options: [
		...invoiceOptions,
		optionalText({
			label: 'Business Name',
			name: 'businessName',
			example: 'Karoo Wholesale',
			description: 'Your own name, for the subject and the top of each statement',
		}),
		dropdown({
			label: 'Date Order',
			name: 'dateOrder',
			choices: {
				dayFirst: 'Day First (03/04 Is 3 April)',
				monthFirst: 'Month First (03/04 Is 4 March)',
			},
			description: 'Needed only if every date on the list could mean either',
		}),
		optionalText({
			label: 'Days to Pay',
			name: 'termsDays',
			example: '30',
			description: 'How long after its date an invoice falls due, where the list gives no due date',
		}),
		toggle({
			label: 'Only Overdue Customers',
			name: 'onlyOverdue',
			description: 'Whether to give items only for customers who are late, as for reminders',
		}),
		optionalText({
			label: 'Payment Details',
			name: 'paymentDetails',
			example: 'Nedbank, branch 198765, account 1009427726',
			description: 'How to pay you, shown at the foot of each statement',
			typeOptions: { rows: 3 },
		}),
	],
	async run([invoiceItems, matchItems = []], input) {
		const asAt = input.optional('asAt', parseDay) ?? today();
		const termsDays = input.optional('options.termsDays', wholeNumber(0, 365));
		const dateOrder = input.optionalChoice('options.dateOrder') as DateOrder | undefined;
		const letterhead = {
			asAt,
			business: input.optional('options.businessName', parseLine),
			paymentDetails: input.optional('options.paymentDetails', (value) => String(value).trim()),
		};
		const invoices = await readInvoices(invoiceItems, input, { needsDates: true, dateOrder });
		const { ledger } = new Past(invoices, earlierIn(matchItems), {
			tolerance: 0,
			asAt,
			listShows: listShowsOf(input),
			warn: (warning) => input.warn(warning),
		});
		warnOfGaps(ledger.invoices, asAt, termsDays !== undefined, input);
		const accounts = accountsOf(ledger, { asAt, termsDays: termsDays ?? 0 });
		const wanted = input.isOn('options.onlyOverdue')
			? accounts.filter(({ overdue }) => overdue > 0)
			: accounts;
		if (accounts.length === 0) input.warn('No customer owes anything.');
		const items = wanted.map((account) => itemOf(account, letterhead));
		if (items.length > 0) {
			const file = { bytes: workbookOf(accounts, asAt), type: XLSX_MIME_TYPE };
			items[0].binary = { spreadsheet: await input.attach(file, `age-analysis-${asAt}.xlsx`) };
		}
		return [items];
	},
};
