import {
	byOfxdump,
	byOfxparse,
	byOpenpyxl,
	bytesOf,
	hintsOf,
	sample,
	testWithReaders,
	useBooks,
} from './support';

const { read, write } = useBooks();
const row = (date: string, amount: number, description: string, more = {}) => ({
	...{ date, amount, description, currency: 'ZAR', status: 'Booked', accountId: '1009427726' },
	...more,
});
const MARKUP = '</STMTTRN><b>Zoë & Seun</b> pay a long reference';
const ROWS = [
	row('2027-03-01', 1250.5, MARKUP, { balance: 1250.5 }),
	row('2027-03-02', -0.3, '=SUM(A1:A9)', { balance: 1250.2, reference: 'INV-7' }),
	row('2027-03-03', -99, 'Not final', { status: 'Pending' }),
];
const textOf = async (format: string, items: object[]) =>
	bytesOf((await write(format, items)).output[0]).toString();
const fitIdsOf = async (items: object[]) =>
	[...(await textOf('ofx', items)).matchAll(/<FITID>(\S+)/g)].map(([, id]) => id);
const many = (count: number, text = 'Fee') =>
	Array.from({ length: count }, (_, at) => row('2027-03-01', 1, text, { balance: at + 1 }));

testWithReaders.each([
	['Western', MARKUP],
	['Windows', 'O’Neil – Š €5'],
	['other', 'Mašaba – Ṱhohoyanḓou'],
])('ofxparse and ofxdump read our OFX, with %s letters', async (_kind, text) => {
	const file = bytesOf(
		(await write('ofx', [{ ...ROWS[0], description: text }, ...ROWS.slice(1)])).output[0],
	);
	const parsed = byOfxparse(file);
	expect(parsed).toEqual({
		account: ['1009427726', 'ZAR', '1250.20'],
		rows: [
			['2027-03-01 10:00:00', '1250.50', text.slice(0, 32).trim(), text, expect.any(String)],
			['2027-03-02 10:00:00', '-0.30', '=SUM(A1:A9)', '=SUM(A1:A9) INV-7', expect.any(String)],
		],
	});
	const dumped = byOfxdump(file);
	expect(dumped('Total money amount')).toEqual(['1250.50', '-0.30']);
	expect(dumped('Ledger balance:')).toEqual(['1250.20']);
	expect(dumped('Date posted')).toEqual([
		expect.stringMatching(/Mar {2}1 12:00:00 2027/),
		expect.stringMatching(/Mar {2}2 /),
	]);
	expect(dumped('Extra transaction information')).toEqual([text, '=SUM(A1:A9) INV-7']);
	expect(dumped("Financial institution's ID")).toEqual(parsed.rows.map((one) => one[4]));
});

testWithReaders('openpyxl reads our workbook, with dates, numbers and no formula', async () => {
	const [, ...rows] = byOpenpyxl(bytesOf((await write('xlsx', ROWS)).output[0])).Statement;
	expect(rows.map((cells) => cells.slice(0, 5))).toEqual([
		['2027-03-01 00:00:00', MARKUP, null, 1250.5, 1250.5],
		['2027-03-02 00:00:00', '=SUM(A1:A9)', 'INV-7', -0.3, 1250.2],
	]);
});

test('the CSV files have the columns that their importers want, and no formula', async () => {
	expect(await textOf('xero', ROWS)).toBe(
		`Date,Amount,Payee,Description,Reference\r\n01/03/2027,1250.50,,${MARKUP},\r\n02/03/2027,-0.30,,SUM(A1:A9),INV-7\r\n`,
	);
	expect(await textOf('quickBooks', ROWS)).toBe(
		`Date,Description,Amount\r\n01/03/2027,${MARKUP},1250.50\r\n02/03/2027,SUM(A1:A9) INV-7,-0.30\r\n`,
	);
});

test('what is left out is named, in the editor and on the item', async () => {
	const result = await write('ofx', [...ROWS, row('', 5, 'Undated')]);
	expect(hintsOf(result)).toEqual([
		expect.stringContaining('"Undated" (item 3)'),
		expect.stringContaining('"Not final" (item 2)'),
	]);
	expect(result.items).toMatchObject([
		{ count: 2, total: 1250.2, warning: expect.stringContaining('Undated') },
	]);
});

test('a row keeps its FITID in every export, and identical rows have their own', async () => {
	const { items } = await read(sample('current-account.csv'));
	const all = await fitIdsOf(items);
	expect(new Set(all).size).toBe(9);
	expect(await fitIdsOf(items.slice(2, 5))).toEqual(all.slice(2, 5));
	expect(await fitIdsOf([...items.slice(0, 6), ...items.slice(3)])).toEqual(all);
	const again = await read(bytesOf((await write('ofx', items)).output[0]));
	expect(await fitIdsOf(again.items)).toEqual(all);
});

test("the bank's renumbering of its rows changes no FITID", async () => {
	const twins = (...ids: string[]) =>
		ids.map((transactionId) => row('2027-03-02', -50, 'Cafe', { transactionId }));
	const [, ...first] = await fitIdsOf([ROWS[0], ...twins('1', '2')]);
	expect(await fitIdsOf(twins('8', '8'))).toEqual(first);
	expect(first[0]).not.toBe(first[1]);
});

test.each([
	['xero', 1000, {}, [1000]],
	['xero', 2001, {}, [1000, 1000, 1]],
	['quickBooks', 1001, {}, [1000, 1]],
	['ofx', 1001, { split: false }, [1001]],
	['xlsx', 1001, {}, [1001]],
])('%s with %i rows and %j is split as %j', async (format, count, options, counts) => {
	const { items } = await write(format, many(count), options);
	expect(items.map((item) => item.count)).toEqual(counts);
	expect(new Set(items.map(({ fileName }) => fileName)).size).toBe(counts.length);
});

test.each(['ofx', 'quickBooks'])('no %s file is over 350 kB', async (format) => {
	const { output, items } = await write(format, many(900, 'é'.repeat(250)));
	expect(items.reduce((total, { count }) => total + Number(count), 0)).toBe(900);
	for (const item of output) expect(bytesOf(item).length).toBeLessThanOrEqual(350_000);
});

test('each part of an OFX export has its own closing balance, in whatever order the rows came', async () => {
	const balancesOf = async (items: object[], options = {}) =>
		(await write('ofx', items, options)).output.map(
			(item) => /<BALAMT>(\S+)/.exec(bytesOf(item).toString())?.[1],
		);
	expect(await balancesOf(many(1001))).toEqual(['1000.00', '1001.00']);
	expect(await balancesOf(many(3).reverse())).toEqual(['3.00']);
	expect(await balancesOf(many(3), { closingBalance: '-R20' })).toEqual(['-20.00']);
});

test('each account and currency gets a file of its own', async () => {
	const others = [{ accountId: '2' }, { currency: 'USD' }].map((more) => ({ ...ROWS[0], ...more }));
	const { items } = await write('xero', [...ROWS, ...others]);
	expect(items.map(({ fileName }) => fileName)).toEqual([
		'statement-1009427726-2027-03-01-to-2027-03-02.csv',
		'statement-2-2027-03-01-to-2027-03-01.csv',
		'statement-1009427726-USD-2027-03-01-to-2027-03-01.csv',
	]);
});

test.each([
	[{ Amount: { Amount: 5 } }, /Item 0 is not a transaction/],
	[row('03/04/2027', 5, 'Fee'), /'date' of transaction item 0 .* could mean/],
])('%j is refused', async (item, message) => {
	expect((await write('ofx', [item])).error?.message).toMatch(message);
});

test('OFX stays in Windows-1252 for every letter that it has', async () => {
	const file = bytesOf((await write('ofx', [row('2027-03-01', 5, 'O’Neil – Š €')])).output[0]);
	expect(file.toString('latin1')).toMatch(/CHARSET:1252[^]*<NAME>O\x92Neil \x96 \x8a \x80/);
});

test.each(['xero', 'quickBooks', 'sage'])(
	'%s gets no apostrophe and no formula',
	async (format) => {
		const texts = ['@HOME', ' + -27 82', 'A;=B1', 'A;; "@B', '=-+', "O'Neil; Bo"];
		const file = await textOf(
			format,
			texts.map((text) => row('2027-03-01', 5, text)),
		);
		expect(file.match(/'/g)).toHaveLength(1);
		expect(file).not.toMatch(/[,;][ "]*[=+\-@]/);
		expect(file).toMatch(/HOME[^]*27 82[^]*A =B1/);
	},
);

test('QuickBooks gets no row of 0.00, and Sage gets three columns', async () => {
	const items = [row('2027-03-01', 0, 'Notice'), row('2027-03-02', 5, 'Sale')];
	expect((await write('quickBooks', items)).items).toMatchObject([
		{ count: 1, warning: expect.stringContaining('"Notice"') },
	]);
	expect(await textOf('sage', items.slice(1))).toBe(
		'Date,Description,Amount\r\n02/03/2027,Sale,5.00\r\n',
	);
});

test('lines that are all provisional are refused in plain words', async () => {
	expect((await write('ofx', ROWS.slice(2))).error?.message).toMatch(/still provisional/);
});

describe('coded lines', () => {
	const CODED = [
		row('2027-02-26', -115, 'FEE, "MONTHLY" – Ṱ', { account: '3200/000', taxType: '1' }),
		row('2027-03-01', 900, 'KAROO', { account: 'D:KAR001', reference: 'INV-700123' }),
		row('2027-03-02', -7, 'UNKNOWN', { account: null }),
	];

	test("make Xero's CSV a precoded one", async () => {
		expect((await textOf('xero', CODED)).split('\r\n')).toEqual([
			'Date,Amount,Payee,Description,Reference,AccountCode,TaxType',
			expect.stringMatching(/,3200\/000,1$/),
			expect.stringMatching(/,D:KAR001,$/),
			'02/03/2027,-7.00,,UNKNOWN,,,',
			'',
		]);
	});

	test('give Pastel a batch of payments and one of receipts', async () => {
		const { output } = await write('sageBatch', CODED, {}, { suspenseAccount: '9990' });
		expect(output.map((item) => [item.json.fileName, bytesOf(item).toString('latin1')])).toEqual([
			[
				expect.stringContaining('payments'),
				'12,26/02/2027,G,3200000,20270226,FEE MONTHLY \x96 T,115.00,1,0,A,,8400000,1,1,1,0,0,115.00\r\n' +
					'1,02/03/2027,G,9990000,20270302,UNKNOWN,7.00,0,0,A,,8400000,1,1,1,0,0,7.00\r\n',
			],
			[
				expect.stringContaining('receipts'),
				'1,01/03/2027,D,KAR001,INV-7001,KAROO INV-700123,-900.00,0,0,A,,8400000,1,1,1,0,0,-900.00\r\n',
			],
		]);
	});

	test.each([
		[{ account: null }, /has no account/],
		[{ account: 'Rent' }, /not an account number of Sage Pastel/],
		[{ taxType: 'Standard' }, /Pastel's are numbers/],
		[{ accountId: '2' }, /one cash book/],
	])('with %j are refused for Pastel', async (change, words) => {
		expect(
			(await write('sageBatch', [CODED[0], { ...CODED[1], ...change }])).error?.message,
		).toMatch(words);
	});
});
