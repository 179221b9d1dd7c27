import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { createEngine, type Engine } from '../../testkit/engine';
import { partsOf, rowsXml, workbookOf, zipOf } from '../files/workbooks';

const HEADINGS = ['Supplier', 'Inv No', 'Bank', 'Acc No', 'Amount Due'];
const ZOE = ['Zoë’s Farm Stall', '1001', 'Standard Bank', '0012345678', '1250.50'];
const SEUN = ['Voorbeeld & Seun', '1001', 'FNB', '62000000001', '480.00'];
const LIST = [HEADINGS, ZOE, SEUN];
const PAYMENTS = [
	['1001/12345678', 'Zoë’s Farm Stall', '051001', '0012345678', 1250.5],
	['1001/62000000001', 'Voorbeeld & Seun', '250655', '62000000001', 480],
];

let engine: Engine;
beforeAll(async () => {
	engine = await createEngine();
});

const csv = (rows: unknown[][], separator = ',', end = '\r\n') =>
	rows.map((row) => row.join(separator) + end).join('');
const total = (amount: unknown, label = 'Total') => [label, '', '', '', amount];
const changed = (row: unknown[], at: number, value: unknown) => row.with(at, value);
const fileItem = (file: string | Buffer, field = 'data') => ({
	json: {},
	binary: { [field]: { data: Buffer.from(file).toString('base64'), mimeType: 'text/plain' } },
});

async function read(file: string | Buffer, options = {}, more = {}) {
	const parameters = { resource: 'paymentList', operation: 'read', options };
	return await engine.run({ node: 'nedbankBooks', parameters, items: [fileItem(file)], ...more });
}

async function paymentsOf(file: string | Buffer, options = {}) {
	const { items, error } = await read(file, options);
	if (error) throw new Error(`${error.message}: ${error.description}`);
	return items.map((one) =>
		['uniqueReference', 'payeeName', 'payeeBranchCode', 'payeeAccountNumber', 'amount'].map(
			(key) => one[key],
		),
	);
}

async function refusalOf(file: string | Buffer, options = {}) {
	const { items, error } = await read(file, options);
	expect(items).toEqual([]);
	return `${error.message}\n${error.description}`;
}

describe('an ordinary file reads the same as a clean one', () => {
	const commas = LIST.map((row) => changed(row, 4, row[4].replace('.', ',')));
	test.each<[string, string | Buffer]>([
		['clean', csv(LIST)],
		['Windows-1252', Buffer.from(csv(commas, ';').replace('’', '\x92'), 'latin1')],
		['Unicode Text', Buffer.from(`\ufeff${csv(LIST, '\t')}`, 'utf16le')],
		['a sep= line', `\ufeffsep=;\r${csv(commas, ';', '\r')}`],
		['a title and empty rows', csv([['Creditors, March'], [], HEADINGS, [], ZOE, [''], SEUN])],
		['a total', csv([...LIST, [], total('R1 730.50', 'TOTAAL')])],
		['a total with no label', csv([...LIST, total('1730.5', '')])],
		['a total on top', csv([HEADINGS, total('1730.5'), ZOE, SEUN])],
		['a total beside its label', csv([...LIST, ['Total:', '1730.50']])],
		['a total of every column', csv([...LIST, ['Total', '', '', '62012345679', '1730.50']])],
		[
			'subtotals',
			csv([
				HEADINGS,
				ZOE,
				total('1250.50', 'Zoë Total'),
				SEUN,
				total(480, 'Subtotal'),
				total(1730.5, 'Grand Total'),
			]),
		],
		["a template's spare rows", csv([...LIST, total('R0.00', ''), total(0, ''), total(1730.5)])],
		['notes below', csv([...LIST, ['Prepared by', 'Thandi'], ['Printed on 1 March 2027']])],
		['headings on every page', csv([HEADINGS, ZOE, HEADINGS, SEUN])],
		['columns in another order', csv(LIST.map((row) => row.toReversed()))],
		['a separator after every row', csv([HEADINGS, [...ZOE, ''], [...SEUN, '']])],
		['the same column twice', csv(LIST.map((row) => [...row, row[4]]))],
		['an account shown as a number', csv([HEADINGS, ZOE, changed(SEUN, 3, '"62,000,000,001"')])],
		[
			'notes on the first tab',
			workbookOf({
				Notes: [['Ask the bank about the amount']],
				March: [
					['Creditors'],
					HEADINGS,
					changed(ZOE, 4, 1250.5),
					[SEUN[0], 1001, 250655, 62000000001, 480],
				],
			}),
		],
		[
			'an old list on a hidden tab',
			zipOf(
				partsOf([
					{ name: 'Old', state: 'hidden', xml: rowsXml([HEADINGS, ZOE]) },
					{ xml: rowsXml(LIST) },
				]),
			),
		],
	])('%s', async (_name, file) => {
		expect(await paymentsOf(file)).toEqual(PAYMENTS);
	});

	test.each([
		'CREDITOR,INVOICE NUMBER,BANK NAME,ACCOUNT NUMBER,AMOUNT',
		'beneficiary name,invoice #,branch code,a/c no.,amount (R)',
		'Verskaffer,Faktuurnommer,Takkode,Rekeningnommer,Bedrag',
		'Begunstigde,Faktuur Nr.,Bank,Rek. nr,Bedrag verskuldig',
		'Krediteur,Verwysing,Banknaam,Bankrekening,Totaal',
		'Name,Ref,Bank,Account,Total incl. VAT',
		'payeeName,uniqueReference,payeeBranchCode,payeeAccountNumber,amount',
		'Name of Payee,Doc No,Sort Code,bank_account_number,Amount in ZAR',
		'Account Holder,Payment Reference,Bank,Bank Acc,Balance Due',
	])('under the headings %s', async (headings) => {
		expect(await paymentsOf(csv([[headings], ZOE, SEUN]))).toEqual(PAYMENTS);
	});

	test('the sample creditors have their rows, and a summary for the approver', async () => {
		const { items, output } = await read(
			readFileSync(join(__dirname, '../../examples/sheets/creditors.csv')),
		);
		expect(items.map(({ row }) => row)).toEqual([4, 5, 6]);
		expect(items[0]).toMatchObject({ count: 3, total: 16180.74, statementReference: '1001' });
		expect(items[2].summary).toBe('3 payments, R16\u00a0180.74 in all');
		expect(items[0].summaryHtml).toMatch(/Voorbeeld &#38; Seun.*FNB.*own total agrees/);
		expect(output.map(({ pairedItem }) => pairedItem)).toEqual(Array(3).fill({ item: 0 }));
	});

	test('a supplier called Total is paid', async () => {
		const rows = [HEADINGS, ZOE, changed(changed(SEUN, 0, 'Total'), 4, '1250.50')];
		expect((await paymentsOf(csv(rows)))[1][1]).toBe('Total');
	});

	test('rows left out and account numbers that may have lost a zero are named', async () => {
		const file = workbookOf({ A: [HEADINGS, changed(ZOE, 3, 12345678), ['Karoo Feeds']] });
		const { hints, items } = await read(file);
		const words = [/Left out, .*row 3/, /is a number in row 2/];
		expect(hints.map(({ message }) => message)).toEqual(words.map(expect.stringMatching));
		for (const one of words) expect(items[0].summaryHtml).toMatch(one);
	});
});

describe('it asks', () => {
	const twoAmounts = csv([
		[...HEADINGS, 'Total'],
		[...ZOE, '1438.08'],
	]);

	test('which of two columns, and takes a heading or a letter for an answer', async () => {
		expect(await refusalOf(twoAmounts)).toMatch(
			/"Amount Due" \(column E\) or "Total" \(column F\) could be the amount.*'Amount Column'/,
		);
		expect((await paymentsOf(twoAmounts, { amountColumn: 'total' }))[0][4]).toBe(1438.08);
		expect((await paymentsOf(twoAmounts, { amountColumn: 'E' }))[0][4]).toBe(1250.5);
		expect(await refusalOf(twoAmounts, { amountColumn: 'Due' })).toMatch(/headed "Due"/);
	});

	test('which of two tabs', async () => {
		const file = workbookOf({ March: [HEADINGS, ZOE], April: [HEADINGS, SEUN] });
		expect(await refusalOf(file)).toMatch(/"March" or "April"[^]*'Tab'/);
		expect(await paymentsOf(file, { tab: 'april' })).toEqual([PAYMENTS[1]]);
		expect(await refusalOf(file, { tab: 'May' })).toMatch(/no tab "May"[^]*"March", "April"/);
	});

	test('for every column that it cannot find, at once', async () => {
		const file = csv([['Who', 'Inv No', 'Bank', 'Pay Into', 'Amount (USD)'], ZOE, SEUN]);
		expect(await refusalOf(file)).toMatch(
			/'Payee Name Column'[^]*'Account Number Column'[^]*'Amount Column'[^]*row 1 are "Who"/,
		);
		const named = { payeeNameColumn: 'Who', accountNumberColumn: 'Pay Into', amountColumn: 'E' };
		expect(await paymentsOf(file, named)).toEqual(PAYMENTS);
	});

	test('for headings, and never takes the first payment for them', async () => {
		const letters = { payeeNameColumn: 'A', invoiceNumberColumn: 'B', bankColumn: 'C' };
		for (const options of [{}, { ...letters, accountNumberColumn: 'D', amountColumn: 'E' }])
			expect(await refusalOf(csv([ZOE, SEUN]), options)).toMatch(/no row of headings/);
	});

	test('no more once every column has its letter, even under a title', async () => {
		const file = csv([total('', 'March'), ['V', 'W', 'X', 'Y', 'Z'], ZOE, SEUN]);
		const letters = { payeeNameColumn: 'A', invoiceNumberColumn: 'b', bankColumn: 'Column C' };
		const options = { ...letters, accountNumberColumn: 'D', amountColumn: 'E' };
		expect(await paymentsOf(file, options)).toEqual(PAYMENTS);
	});

	test('what to do with hidden rows', async () => {
		const file = workbookOf({ A: LIST }, [2]);
		expect(await refusalOf(file)).toMatch(/Row 2: it is hidden.*'Hidden Rows'/);
		expect(await paymentsOf(file, { hiddenRows: 'leaveOut' })).toEqual([PAYMENTS[1]]);
		expect(await paymentsOf(file, { hiddenRows: 'include' })).toEqual(PAYMENTS);
	});
});

describe('it stops the list', () => {
	test.each<[string, unknown[][], RegExp]>([
		[
			'a total that disagrees',
			[...LIST, total('1730.51')],
			/Row 4: .*R1.730\.51, but .* R1.730\.50/,
		],
		['a total of the last row alone', [...LIST, total('480')], /Row 4: the total/],
		['a wrong total beside its label', [...LIST, ['Total', '99.00']], /Row 4: the total/],
		['a broken total', [...LIST, total('#REF!')], /Row 4: 'Amount Due' is "#REF!"/],
		[
			'an invoice twice',
			[...LIST, changed(ZOE, 0, 'Zoe')],
			/Row 4: 'Inv No' "1001" is also in row 2/,
		],
		['an amount cut by a comma', [HEADINGS, changed(ZOE, 4, '1250,50')], /Row 2: .*cut in two/],
		[
			'the same before empty notes',
			[
				[...HEADINGS, 'Notes'],
				[...changed(ZOE, 4, '1250,50'), ''],
			],
			/cut in two/,
		],
		['a rounded amount', [HEADINGS, changed(ZOE, 4, '1.25E+03')], /Row 2: .*scientific notation/],
		['a credit note', [HEADINGS, changed(ZOE, 4, '-5')], /Row 2: .*more than zero/],
		[
			'a payment with no account',
			[...LIST, ['Total Garage', 'A7', '', '', 480]],
			/Row 4: 'Acc No' is empty/,
		],
		['a row of #REF!', [...LIST, Array(5).fill('#REF!')], /Row 4: 'Supplier' is "#REF!"/],
		['a second list', [...LIST, HEADINGS.toReversed()], /Row 4: a second list/],
		[
			'dollars',
			[
				[...HEADINGS, 'Currency'],
				[...ZOE, 'USD'],
			],
			/Row 2: 'Currency' is "USD"/,
		],
		[
			"another bank's code",
			[
				[...HEADINGS, 'Branch Code'],
				[...SEUN, '198765'],
			],
			/"FNB", but .* Nedbank/,
		],
		['no payments', [HEADINGS], /no payments below its headings/],
	])('at %s', async (_name, rows, words) => {
		expect(await refusalOf(csv(rows))).toMatch(words);
	});

	test("with all faults together, by the sheet's own rows and headings", async () => {
		const bad = ['', '<b>', 'Piggy', '1.00943E+09', '"25,000"'];
		const words = await refusalOf(
			csv([['March'], [], HEADINGS, bad, ZOE, [], changed(SEUN, 4, '<i>')]),
		);
		expect(words.match(/Row \d: '.*?'/g)).toEqual([
			"Row 4: 'Supplier'",
			"Row 4: 'Bank'",
			"Row 4: 'Acc No'",
			"Row 4: 'Amount Due'",
			"Row 7: 'Amount Due'",
		]);
		expect(words).toMatch(/^The list needs mending in rows 4, 7[^]*&lt;i>/);
	});

	test('and gives no payment of it when set to continue, while other files go on', async () => {
		const items = [fileItem(csv([...LIST, total(1)])), fileItem(csv(LIST), 'Sheet'), { json: {} }];
		const run = await read('', {}, { items, onError: 'continueErrorOutput' });
		expect(run.output.map(({ pairedItem }) => pairedItem)).toEqual([{ item: 1 }, { item: 1 }]);
		expect(run.errorItems.map(({ error }) => error)).toEqual([
			'The list needs mending in row 4 [item 0]',
			`'Input Binary Field' names "data", but the item has no such file [item 2]`,
		]);
	});
});

describe('the reference', () => {
	// These are kept in users' records of what was paid, so they must never change.
	test.each([
		[' inv  0602 ', '0012 345 678', 'INV 0602/12345678'],
		['INV–7', '12345678', 'INV-7/12345678'],
		['000602', '12345678', '602/12345678'],
		['602.0', "'0012345678", '602/12345678'],
	])('of invoice %j and account %j is %s', async (invoice, account, reference) => {
		const row = ['Any Name', invoice, 'Absa', account, '1'];
		expect((await paymentsOf(csv([HEADINGS, row])))[0][0]).toBe(reference);
	});

	test('can be the invoice number alone, which two suppliers then cannot share', async () => {
		const options = { referenceFrom: 'invoice' };
		expect((await paymentsOf(csv([HEADINGS, ZOE]), options))[0][0]).toBe('1001');
		expect(await refusalOf(csv(LIST), options)).toMatch(/Row 3: .*also in row 2/);
	});

	test('stays the same when rows are reordered, added or removed', async () => {
		const rows = [1, 2, 3].flatMap((n) => [ZOE, SEUN].map((row) => changed(row, 1, `A${n}`)));
		const all = await paymentsOf(csv([HEADINGS, ...rows]));
		const property = fc.asyncProperty(fc.shuffledSubarray(rows, { minLength: 1 }), async (some) => {
			expect(await paymentsOf(csv([HEADINGS, ...some]))).toEqual(
				some.map((row) => all[rows.indexOf(row)]),
			);
		});
		await fc.assert(property, { seed: 15, numRuns: 20 });
	});
});

test('whatever one cell is changed to, its row is paid as written or is named', async () => {
	const junk = fc.constantFrom(
		'',
		'Total',
		'#N/A',
		'0',
		'12345678',
		'Amount',
		'1,5',
		'-',
		'see note 3',
	);
	const property = fc.asyncProperty(fc.nat(4), junk, async (at, value) => {
		const { items, error } = await read(csv([HEADINGS, ZOE, changed(SEUN, at, value)]));
		if (error) expect(error.description).toMatch(/^Row 3: /);
		else
			expect(items.map(({ amount }) => amount)).toEqual([1250.5, at === 4 ? Number(value) : 480]);
	});
	await fc.assert(property, { seed: 15, numRuns: 80 });
});

test("with 'Simplify' off, each payment has its row under the sheet's headings", async () => {
	const items = [
		fileItem(
			csv([
				[...HEADINGS, 'Email'],
				[...ZOE, 'zoe@example.com'],
			]),
		),
	];
	const run = await engine.run({ node: 'nedbankBooks', parameters: { simplify: false }, items });
	expect(run.items).toMatchObject([{ amount: 1250.5, sheet: { Email: 'zoe@example.com' } }]);
});
