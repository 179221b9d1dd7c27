import type { IDataObject } from 'n8n-workflow';
import {
	generateBusiness,
	MONTH_ENDS,
	owedAt,
	type BankLine,
	type Business,
} from '../../testkit/business';
import { fileItem } from '../statements/support';
import { useInvoices } from './support';

/* Three month ends of a generated business, from its files, with a bookkeeper who answers what is asked. */

const { match, age, books } = useInvoices();
/** Each download starts ten days before the last one ended. */
const STARTS = ['2027-01-01', '2027-01-22', '2027-02-19'];
const rand = (cents: number) => (cents / 100).toFixed(2);
const centsOf = (amount: unknown) => Math.round(Number(amount) * 100);

function listAt(business: Business, month: number, isKeptUp: boolean): object[] {
	const before = owedAt(business, isKeptUp ? (MONTH_ENDS[month - 1] ?? '') : '');
	const rows = business.sales
		.filter((sale) => sale.date <= MONTH_ENDS[month] && before.get(sale) !== 0)
		.map((sale) => {
			const { number, customer, date, dueDate, cents } = sale;
			return [number, customer.name, customer.code, date, dueDate, rand(before.get(sale) ?? cents)];
		});
	return [fileItem(['Invoice No,Customer,Account,Date,Due Date,Amount Due', ...rows].join('\n'))];
}

function ageingAt(business: Business, day: string): Record<string, number[]> {
	const bands: Record<string, number[]> = {};
	for (const [{ customer, dueDate }, cents] of owedAt(business, day)) {
		const late = (Date.parse(day) - Date.parse(dueDate)) / 86_400_000;
		if (cents !== 0)
			(bands[customer.name] ??= [0, 0, 0, 0, 0])[Math.min(4, Math.max(0, Math.ceil(late / 30)))] +=
				cents;
	}
	return bands;
}

const SEEDS = (process.env.SEEDS ?? 'first').split(',');

test.each(
	SEEDS.flatMap((seed): Array<[string, string, boolean]> => [
		[seed, 'oldestFirst', true],
		[`${seed} again`, 'oldestFirst', false],
		[seed, 'review', true],
	]),
)('business %j, %s, whose list shows earlier payments: %s', async (seed, onAccount, isKeptUp) => {
	const options = { onAccount, settlementDiscount: '2.5' };
	const business = generateBusiness(seed);
	const truth = new Map<unknown, BankLine>();
	const table: IDataObject[] = [];
	const byItself = new Set<BankLine | undefined>();
	const askedAbout = new Map<BankLine | undefined, unknown>();
	let questions = 0;
	for (const [month, end] of MONTH_ENDS.entries()) {
		const shown = business.lines.filter(({ date }) => date >= STARTS[month] && date <= end);
		const rows = shown.map(({ date, text, cents }) => `${date},"${text}",${rand(cents)}`);
		const { items } = await books.read(['Date,Description,Amount', ...rows].join('\n'));
		items.forEach(({ transactionId }, at) => truth.set(transactionId, shown[at]));
		const invoices = listAt(business, month, isKeptUp);
		expect(
			business.sales.filter(({ date, cents }) => cents > 0 && date.startsWith(end.slice(0, 7)))
				.length,
		).toBeGreaterThanOrEqual(300);

		const { matched, toReview, unmatched, refusal } = await match(items, invoices, {
			earlier: table,
			options,
		});
		expect(refusal).toBeUndefined();
		for (const row of matched) byItself.add(truth.get(row.transactionId));
		for (const row of toReview) askedAbout.set(truth.get(row.transactionId), row.customer);
		table.push(...matched, ...unmatched.filter(({ kind }) => kind === 'reversed'));
		const answers = [...toReview, ...unmatched.filter(({ kind }) => !kind)].flatMap((row) => {
			const { customer, settles } = truth.get(row.transactionId)!;
			const invoiceNumber = settles.map(([{ number }]) => number).join(', ');
			return customer ? { ...row, allocated: null, customer: customer.name, invoiceNumber } : [];
		});
		questions += answers.length;
		table.push(
			...(await match(items, invoices, { earlier: [...table, ...answers], options })).matched,
		);

		const { items: accounts } = await age(invoices, { matches: table, asAt: end });
		const bands = accounts.map((one) => [
			one.customer,
			[one.current, one.days30, one.days60, one.days90, one.older].map(centsOf),
		]);
		expect(Object.fromEntries(bands)).toEqual(ageingAt(business, end));
	}

	const counted = new Map<BankLine, number>();
	for (const { transactionId, customer, allocated, overpaid, kind } of table) {
		if (kind === 'reversed') continue;
		const line = truth.get(transactionId)!;
		expect([line.text, customer]).toEqual([line.text, line.customer?.name]);
		counted.set(line, (counted.get(line) ?? 0) + centsOf(allocated) + centsOf(overpaid));
	}
	expect([...counted].filter(([line, cents]) => cents !== line.cents)).toEqual([]);
	const naming = business.lines.filter(({ namesCustomer, bounces }) => namesCustomer && !bounces);
	const found = naming.filter((line) => byItself.has(line));
	// By default a payment on account is a question, which already names the customer.
	const offered = naming.filter(
		(line) =>
			onAccount === 'review' && !byItself.has(line) && askedAbout.get(line) === line.customer?.name,
	);
	expect((found.length + offered.length) / naming.length).toBeGreaterThanOrEqual(0.9);
	expect(business.lines.filter(({ bounces }) => bounces).length).toBeGreaterThan(5);
	expect(
		table.filter(({ allocated, kind }) => Number(allocated) < 0 && kind === 'receipt').length,
	).toBeGreaterThan(5);
	if (process.env.SEEDS) {
		const receipts = business.lines.filter(({ customer, cents }) => customer && cents > 0);
		process.stderr.write(
			`${seed}, ${onAccount}: ${receipts.length} receipts, ${found.length} of ${naming.length} by name, ${offered.length} offered, ${questions} answered\n`,
		);
	}
});
