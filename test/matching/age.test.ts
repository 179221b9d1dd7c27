import { byOpenpyxl, bytesOf, fileItem, testWithReaders } from '../statements/support';
import { lines, useInvoices } from './support';

const { age, match } = useInvoices();
const invoice = (
	number: number,
	customer: string,
	outstanding: number,
	dueDate: string,
	more = {},
) => ({
	...{ invoiceNumber: `INV-${number}`, customer, outstanding, dueDate, ...more },
});
const EDGES = [
	'2027-03-31',
	'2027-03-30',
	'2027-03-01',
	'2027-02-28',
	'2027-01-30',
	'2027-01-29',
	'2026-12-31',
	'2026-12-30',
];
const BOOK = [
	...EDGES.map((day, at) => invoice(at + 1, 'Karoo Kombuis', 2 ** at + 0.1, day)),
	invoice(20, 'Botha <b>& Seun', 500, '2027-04-15', { email: 'botha@example.com' }),
	invoice(21, 'Paid Up', 0, '2027-01-01'),
];

test('each band ends on its last day, and the sums are exact', async () => {
	const { items, warnings } = await age(BOOK);
	expect(items).toMatchObject([
		{
			customer: 'Botha <b>& Seun',
			email: 'botha@example.com',
			current: 500,
			total: 500,
			overdue: 0,
		},
		{
			customer: 'Karoo Kombuis',
			current: 1.1,
			days30: 6.2,
			days60: 24.2,
			days90: 96.2,
			older: 128.1,
			total: 255.8,
		},
	]);
	expect(items[1].subject).toBe('Your statement at 31 March 2027: R254.70 is overdue');
	expect(warnings).toEqual([]);
});

test("a statement has only its customer's invoices, and their text stays text", async () => {
	const options = { businessName: 'A & B', paymentDetails: 'Nedbank\n<i>1009427726' };
	const [{ html, text }] = (await age(BOOK, { options })).items;
	expect(html).toContain('INV-20');
	expect(html).not.toMatch(/Karoo|<b>|<i>/);
	expect(text).toMatch(/from A & B[^]*INV-20: R500.00[^]*Nedbank\n<i>1009427726/);
});

test('a page is offered only while something is to be paid on it', async () => {
	const page = (number: number, pageUrl: string, more = {}) =>
		invoice(number, 'Karoo', 100, '2027-03-01', { pageUrl, amount: 250, pending: 0, ...more });
	const { items } = await age([
		page(1, 'https://pay.example.com/?page=1&x=2'),
		page(2, 'https://pay.example.com/2', { status: 'Confirming', pending: 100 }),
		page(3, 'https://pay.example.com/3', { status: 'Ended' }),
		page(4, 'javascript:alert(1)'),
	]);
	expect(String(items[0].html).match(/href="[^"]*"/g)).toEqual([
		'href="https://pay.example.com/?page=1&#38;x=2"',
	]);
	expect(items[0]).toMatchObject({
		total: 400,
		overdue: 300,
		html: expect.stringContaining('left of R250.00'),
	});
});

test('credit counts, currencies stay apart, and reminders go only to those who are late', async () => {
	const book = [
		invoice(1, 'Karoo', 100, '2027-03-01'),
		invoice(2, 'KAROO', 150, '2027-03-01', { type: 'Credit Note' }),
		invoice(3, 'Karoo', 70, '2027-03-01', { currency: 'USD' }),
	];
	expect((await age(book)).items).toMatchObject([
		{ total: -50, overdue: 0, text: expect.stringContaining('R50.00 in credit') },
		{ total: 70, currency: 'USD' },
	]);
	expect((await age(book, { options: { onlyOverdue: true } })).items).toMatchObject([
		{ currency: 'USD' },
	]);
});

test.each([400, 100])(
	'a payment after the day does not count yet, with %d on the list',
	async (owed) => {
		const paid = lines(['INV-1', 300, '2027-04-02']);
		const { matched: matches } = await match(paid, [invoice(1, 'Karoo', 400, '2027-03-01')]);
		const list = [invoice(1, 'Karoo', owed, '2027-03-01')];
		expect((await age(list, { matches })).items).toMatchObject([{ total: 400 }]);
		expect((await age(list, { matches, asAt: '2027-04-02' })).items).toMatchObject([
			{ total: 100 },
		]);
	},
);

test.each<[string, object, object | RegExp, RegExp?]>([
	['Date\nA1,Karoo,5,2027-02-15', {}, { days60: 5 }, /'Days to Pay'/],
	['Date\nA1,Karoo,5,2027-02-15', { termsDays: 30 }, { days30: 5 }],
	['Note\nA1,Karoo,5,', {}, { current: 5 }, /no date/],
	['Due\nA1,Karoo,5,01/03/2027', {}, /could mean 1 March 2027 or 3 January 2027.*'Date Order'/],
	['Due\nA1,Karoo,5,01/03/2027', { dateOrder: 'monthFirst' }, { days90: 5 }],
	['Due\nA1,Karoo,5,01/03/2027\nA2,Karoo,1,25/03/2027', {}, { days30: 6 }],
	['Due Date\nA1,Karoo,5,46446', {}, { days60: 5 }],
	['Due Date\nA1,Karoo,5,soon', {}, /due date of invoice "A1" \(row 2\) is not a date/],
])('dates: %j with %j', async (...[rest, options, expected, warning]) => {
	const { items, refusal, warnings } = await age([fileItem(`Invoice,Customer,Amount,${rest}`)], {
		options,
	});
	if (expected instanceof RegExp) expect(refusal).toMatch(expected);
	else expect(items).toMatchObject([expected]);
	expect(warnings).toEqual(warning ? [expect.stringMatching(warning)] : []);
});

testWithReaders(
	'the first item alone has the workbook of all, which Age can read again',
	async () => {
		const { output, items } = await age(BOOK);
		expect(output.map(({ binary }) => Object.keys(binary ?? {}))).toEqual([['spreadsheet'], []]);
		const file = bytesOf(output[0], 'spreadsheet');
		const tabs = byOpenpyxl(file);
		expect(tabs['Age analysis 2027-03-31'].at(-1)).toEqual([
			'Total',
			'ZAR',
			501.1,
			6.2,
			24.2,
			96.2,
			128.1,
			755.8,
		]);
		expect(tabs.Invoices).toHaveLength(10);
		expect((await age([fileItem(file)])).items.map(({ total }) => total)).toEqual(
			items.map(({ total }) => total),
		);
	},
);
