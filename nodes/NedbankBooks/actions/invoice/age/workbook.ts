import { writeXlsx, type Column } from '../../../../shared/files/writeXlsx';
import type { Day } from '../../../../shared/values/day';
import { addTo, sum } from '../records';
import { BANDS, type Account } from './accounts';
import { nameOf } from './statement';

const NOBODY = '(No customer)';

function amounts(...headings: string[]): Column[] {
	return headings.map((heading) => ({ heading, format: 'money' }));
}

/** One tab with a row for each customer, and one with a row for each invoice. */
export function workbookOf(accounts: Account[], asAt: Day): Buffer {
	const figuresOf = ({ bands, total }: Account): number[] => [...bands, total];
	const byCurrency = new Map<string, number[][]>();
	for (const account of accounts) addTo(byCurrency, account.currency, figuresOf(account));
	const customers = {
		name: `Age analysis ${asAt}`,
		columns: [
			{ heading: 'Customer' },
			{ heading: 'Currency' },
			...amounts(...BANDS.map(([, heading]) => heading), 'Total'),
		],
		rows: accounts.map((one) => [
			one.name ?? NOBODY,
			one.currency,
			...figuresOf(one).map((cents) => cents / 100),
		]),
		totals: [...byCurrency].map(([currency, rows]) => [
			'Total',
			currency,
			...rows[0].map((_cents, at) => sum(rows, (figures) => figures[at]) / 100),
		]),
	};
	const columns: Column[] = [
		{ heading: 'Customer' },
		{ heading: 'Invoice No' },
		{ heading: 'Date', format: 'date' },
		{ heading: 'Due Date', format: 'date' },
		{ heading: 'Days Overdue', format: 'number' },
		{ heading: 'Currency' },
		...amounts('Amount Due'),
	];
	const rows = accounts.flatMap(({ name, currency, items }) =>
		items.map((item) => {
			const { number, date, owed } = item.invoice;
			const label = number || nameOf(item).replace('your ', '');
			return [name ?? NOBODY, label, date, item.due, item.daysOverdue, currency, owed / 100];
		}),
	);
	return writeXlsx([customers, { name: 'Invoices', columns, rows }]);
}
