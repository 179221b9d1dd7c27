import fc from 'fast-check';
import { chainOf } from '../../nodes/shared/files/statements/chain';
import { bytesOf, fileItem, sample, useBooks } from './support';

const { read, against } = useBooks();
const entry = (day: number, description: string, amount: number, more = {}) => ({
	...{ date: `2027-04-${String(day).padStart(2, '0')}`, description, amount },
	...more,
});
const statement = (opening: number, ...lines: Array<{ amount: number }>) =>
	lines.map((line) => ({ ...line, balance: (opening += line.amount) }));
const BANK = statement(1000, entry(13, 'INV 701 KAROO', 500), entry(14, 'RENT', -300));
async function reconcile(items: object[], book: object[] | string, options = {}) {
	const result = await against(
		'reconcile',
		items,
		typeof book === 'string' ? [fileItem(book)] : book,
		options,
	);
	if (result.error) throw new Error(`${result.error.message} ${result.error.description}`);
	expect(result.items).toHaveLength(1);
	return result.items[0] as any;
}

test("the page goes from the bank's balance to the book's", async () => {
	const { items } = await read(sample('current-account.csv'));
	const { output } = await against('reconcile', items, [fileItem(sample('cash-book.csv'))]);
	expect(output[0].json).toMatchObject({
		balanced: false,
		bankBalance: 31578.55,
		bookBalance: 31055.25,
		difference: 0,
		matched: 8,
		notInBooks: [{ description: 'SERVICE FEE', amount: -116.7 }],
		notOnStatement: [{ description: 'Sample Stationers', amount: -640 }],
		gaps: [],
	});
	const page = bytesOf(output[0]).toString();
	expect(page).toBe(output[0].json.html);
	expect(page.replace(/<[^>]+>|\s/g, ' ').replace(/ +/g, ' ')).toMatch(
		/R31 578.55 Less.* R640.00 Add.* R116.70 .*should show R31 055.25 .*Difference R0.00 .*Prepared by Signature/,
	);
});

test.each<[string, object[] | string, number | null]>([
	['items', [entry(12, 'Karoo', 500), entry(15, 'Landlord', -300)], null],
	[
		'items with nested keys',
		[
			['RECEIVE', 500],
			['SPEND', 300],
			['SPEND', 7, 'DELETED'],
		].map(([Type, Total, Status = 'AUTHORISED']) => ({
			Type,
			Total,
			Status,
			SubTotal: 1.5,
			DateString: '2027-04-13T00:00:00',
			Contact: { Name: 'A' },
		})),
		null,
	],
	[
		'a ledger, where a debit is money in',
		'Bank Account Transactions\nDate,Source,Description,Reference,Debit,Credit,Running Balance\nOpening Balance,,,,,,1000\n13 Apr 2027,Receive Money,Karoo,701,500,,1500\n14 Apr 2027,Spend Money,Rent,,,300,1200\nTotal,,,,500,300\nClosing Balance,,,,,,1200',
		1200,
	],
	[
		'a ledger with its opening balance under Debit',
		'Date,Details,Debit,Credit\n01/04/2027,Balance b/f,1000,\n13/04/2027,Karoo,500,\n14/04/2027,Rent,,300',
		1200,
	],
	[
		'a ledger with Dr after its balances',
		'Date,Details,Dr,Cr,Balance\n2027-04-13,Karoo,500,,1500 Dr\n2027-04-14,Rent,,300,1200 Dr',
		1200,
	],
	[
		"a sheet with the bank's debits",
		'Date,Details,Debit,Credit\n2027-04-13,Karoo,,500\n2027-04-14,Rent,300,',
		null,
	],
	[
		'a sheet with VAT',
		'Date,Payee,Account,VAT,Spent,Received,Reconciled\n2027-04-13,Karoo,Sales,65.22,,500,Yes\n2027-04-14,Landlord,Rent,39.13,300,,No',
		null,
	],
	[
		'items that lack their empty cells, with counts of days',
		[
			{ Date: 46490, Details: 'Karoo', Debit: 500 },
			{ Date: 46491, Credit: 300 },
		],
		null,
	],
	[
		'the year so far',
		'Date,Details,Amount,Balance\n2027-02-01,Old,1000,1000\n2027-04-13,Karoo,500,1500\n2027-04-14,Rent,-300,1200',
		1200,
	],
	[
		'parts of one deposit',
		[entry(13, 'A', 200), entry(13, 'B', 300), entry(14, 'Rent', -300)],
		null,
	],
	[
		'an invoice number a month early',
		[{ ...entry(1, 'Invoice 0701', 500), date: '2027-03-10' }, entry(14, 'Rent', -300)],
		null,
	],
])('a cash book of %s agrees', async (_what, book, bookBalance) => {
	expect(await reconcile(BANK, book)).toMatchObject({ balanced: true, bookBalance, matched: 2 });
});

test.each<[object[], RegExp]>([
	[[entry(14, 'Rent', -300), entry(14, 'Rent', -300)], /entered twice/],
	[[entry(14, 'Rent', 300)], /wrong side/],
	[[entry(14, 'Rent', -30)], /line like it .* -R300.00/],
	[[entry(30, 'Landlord', -300)], /too far off/],
	[[entry(14, 'Rent', -300), entry(30, '<b>Wages</b>', -9)], /after the statement's last line/],
])('%j is on one side only, with its reason', async (lines, reason) => {
	const result = await reconcile(BANK, [entry(13, 'Karoo', 500), ...lines]);
	expect(result).toMatchObject({
		balanced: false,
		notOnStatement: [{ reason: expect.stringMatching(reason) }],
	});
	expect(result.html).not.toContain('<b>');
});

test('of two like amounts, the one that is named is paired', async () => {
	const bank = statement(0, entry(13, 'KAROO', 500), entry(13, 'PROTEA', 500));
	expect((await reconcile(bank, [entry(12, 'Protea Printers', 500)])).notInBooks).toMatchObject([
		{ description: 'KAROO' },
	]);
});

test('lines that agree do not hide balances that differ', async () => {
	const result = await reconcile(BANK, BANK, { bookBalance: 'R1 250' });
	expect(result).toMatchObject({
		balanced: false,
		difference: 50,
		summary: expect.stringContaining('R50.00'),
	});
});

test('a statement that does not open where the last one closed names the missing days', async () => {
	const later = statement(289_700, entry(18, 'FEE', -5));
	const book = [...BANK, entry(16, 'Big sale', 288_500), ...later].map((line) => ({
		...line,
		balance: null,
	}));
	for (const items of [[...BANK, ...later], [...later, ...BANK], [...later, ...BANK].reverse()]) {
		expect(await reconcile(items, book, { bookBalance: 289_695 })).toMatchObject({
			balanced: false,
			difference: 0,
			missingDays: ['2027-04-15', '2027-04-16', '2027-04-17'],
			gaps: [
				{
					amount: 288_500,
					message: expect.stringMatching(/^15 April 2027 to 17 April 2027 are missing/),
				},
			],
			notOnStatement: [{ reason: expect.stringContaining('day that is missing') }],
		});
	}
});

test('files with only a closing balance are checked too', async () => {
	const bank = [
		entry(1, 'A', 5),
		entry(2, 'B', 5, { balance: 110 }),
		entry(5, 'C', 1),
		entry(6, 'D', 1, { balance: 132 }),
	];
	expect(await reconcile(bank, [])).toMatchObject({
		missingDays: ['2027-04-03', '2027-04-04'],
		gaps: [{ amount: 20 }],
	});
});

test('an earlier reconciliation carries its open lines and its balance into the next', async () => {
	const first = await reconcile(BANK, [
		entry(13, 'Karoo', 500),
		entry(14, 'Rent', -300),
		entry(14, 'Cheque 4401', -80),
	]);
	const next = (opening: number) => statement(opening, entry(28, 'CHEQUE 4401', -80));
	expect(await reconcile([...BANK, ...next(1200)], [first], { bookBalance: 1120 })).toMatchObject({
		balanced: true,
		from: '2027-04-28',
	});
	expect(await reconcile(next(1300), [first])).toMatchObject({
		balanced: false,
		gaps: [{ after: '2027-04-14', amount: 100 }],
	});
});

test.each<[object[], object[] | string, RegExp]>([
	[[entry(1, 'A', 5, { status: 'Pending' })], [], /no booked transactions/],
	[BANK, sample('current-account.csv').toString(), /bank's statement, and not a cash book/],
	[BANK, 'Invoice No,Amount Due\n1,5', /A cash book needs the headings/],
	[BANK, [entry(13, 'A', 5, { currency: 'USD' })], /in USD/],
	[BANK, [entry(13, 'A', 5, { Flag: 'D' })], /"Flag"/],
	[[...BANK, entry(13, 'A', 5, { currency: 'USD' })], [], /more than one currency/],
])('what cannot be reconciled is refused (%#)', async (items, book, words) => {
	await expect(reconcile(items, book)).rejects.toThrow(words);
});

test('in whatever order whole lines come, only a line that is taken out makes a gap', () => {
	const steps = fc.array(
		fc.tuple(
			fc.nat(1),
			fc.oneof(fc.constantFrom(-50, 50), fc.integer({ min: -9999, max: 9999 }).filter(Boolean)),
		),
		{ minLength: 3, maxLength: 25 },
	);
	const property = fc.property(steps, fc.nat(), fc.boolean(), (given, pick, isReversed) => {
		let day = 1;
		const lines = statement(
			1_000_000,
			...given.map(([later, amount]) => entry((day += later), 'A', amount)),
		) as any[];
		const arranged = (some: any[]) => (isReversed ? [...some].reverse() : some);
		expect(chainOf(arranged(lines)).gaps).toEqual([]);
		if (lines[0].date !== lines.at(-1).date)
			expect(chainOf(arranged(lines))).toMatchObject({
				opening: 1_000_000,
				closing: lines.at(-1).balance,
			});
		const inner = lines.filter(
			({ date, amount }) =>
				date > lines[0].date && date < lines.at(-1).date && Math.abs(amount) !== 50,
		);
		if (inner.length === 0) return;
		const taken = inner[pick % inner.length];
		const { gaps } = chainOf(arranged(lines.filter((line) => line !== taken)));
		expect(gaps.reduce((all, { closed, opened }) => all + opened - closed, 0)).toBe(taken.amount);
	});
	fc.assert(property, { seed: 22, numRuns: 500 });
});
