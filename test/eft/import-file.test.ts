import { stepsOf } from '../contract/steps';
import { locator, useFixture } from '../support/fixture';
import { INSTANT_TRANSFER } from './samples';

const fixture = useFixture();
const steps = stepsOf(fixture, 'nedbankEft');

const FIELDS = {
	...INSTANT_TRANSFER,
	amount: '={{ $json.amount }}',
	payeeName: '={{ $json.name }}',
	payeeBranchCode: locator('={{ $json.bank }}'),
	uniqueReference: '={{ $json.reference }}',
};
const ROWS = [
	{ reference: 'INV-1', amount: 'R1 250,50', name: "Zoë O'Brien & Seun", bank: 'Standard Bank' },
	{ reference: 'INV-2', amount: 0.1 + 0.2, name: 'Smith, "Bo" Traders', bank: 'FNB' },
	{ reference: 'INV-3', amount: 100, name: '=SUM(A1)', bank: 198765 },
];

async function file(items: object[] = ROWS, options = {}, settings = {}) {
	const result = await steps.run(
		'importFile.create',
		{ ...FIELDS, options },
		{ items, ...settings },
	);
	const data = result.output[0]?.binary?.data;
	return { ...result, data, text: data && Buffer.from(data.data, 'base64').toString() };
}

const transfer = async (items: object[]) => await steps.run('transfer.create', FIELDS, { items });

test('all rows make one file, with its count and total, and the bank is not called', async () => {
	const { items, text, data } = await file();
	expect(text).toBe(
		[
			'1009000675,Sample Traders,INV-1,0012345678,,051001,Zoe OBrien and Seun,INV-1,1250.50,',
			'1009000675,Sample Traders,INV-2,0012345678,,250655,Smith Bo Traders,INV-2,0.30,',
			'1009000675,Sample Traders,INV-3,0012345678,,198765,SUM A1,INV-3,100.00,',
			'',
		].join('\r\n'),
	);
	expect(items).toMatchObject([
		{
			count: 3,
			total: 1350.8,
			outcome: 'filed',
			paid: false,
			fileName: data.fileName,
			summary: expect.stringContaining('3 payments for R1 350.80'),
		},
	]);
	expect(fixture.bank.requests).toEqual([]);
});

test('the columns can be set, in any letter case', async () => {
	const columns = 'amount, Empty; PAYEE ACCOUNT NUMBER\nbranch code';
	const options = { columns, includeHeadings: true, fileName: '../March' };
	const { text, data } = await file([ROWS[0]], options);
	expect(text).toBe(
		'Amount,Empty,Beneficiary Account Number,Branch Code\r\n1250.50,,0012345678,051001\r\n',
	);
	expect(data.fileName).toBe('..-March.csv');
});

test.each([
	['a bad row', [...ROWS, { ...ROWS[0], reference: 'INV-4', amount: '25,000' }], {}, '[item 3]'],
	['a shared reference', [...ROWS, ROWS[0]], {}, 'is also on item'],
	['a payment over the maximum', ROWS, { maxPerPayment: '1000' }, "'Maximum per Payment'"],
	['a total over the maximum', ROWS, { maxPerRun: '1300' }, "'Maximum per Run'"],
	['an unknown column', ROWS, { columns: 'Amount, Bedrag' }, '\'Columns\' names "Bedrag"'],
	['a missing column', ROWS, { columns: 'Amount, Branch Code' }, 'lacks Beneficiary Account'],
])('%s stops it, and nothing counts as filed', async (_name, rows, options, words) => {
	expect((await file(rows, options)).error.message).toContain(words);
	expect((await file()).items).toMatchObject([{ count: 3 }]);
});

test('a dry run gives the count and total, no file, and files nothing', async () => {
	const { items, data } = await file(ROWS, { dryRun: true });
	expect([items, data]).toMatchObject([[{ count: 3, total: 1350.8, fileName: null }], undefined]);
	expect((await file()).items).toMatchObject([{ count: 3 }]);
});

test('what was sent or filed is left out and named, and only the filed can be asked for again', async () => {
	await transfer([ROWS[0]]);
	await file([ROWS[1]]);
	const { items, text } = await file();
	expect(text).toMatch(/^[^\n]*INV-3[^\n]*\n$/);
	expect(items).toMatchObject([{ count: 1, total: 100 }]);
	expect(items[0].summary).toMatch(/sent before: INV-1\..*earlier file: INV-2\./);

	const nothingLeft = await file();
	expect([nothingLeft.items, nothingLeft.data]).toMatchObject([[{ count: 0 }], undefined]);
	expect((await file(ROWS, { fileAgain: true })).items).toMatchObject([
		{ references: ['INV-2', 'INV-3'] },
	]);
});

test('a transfer in doubt is not filed', async () => {
	fixture.bank.fault({ match: { path: '/transfer' }, afterBooking: true, body: {} });
	await transfer([ROWS[0]]);
	expect((await file(ROWS, { fileAgain: true })).items).toMatchObject([
		{ references: ['INV-2', 'INV-3'], leftOut: [{ uniqueReference: 'INV-1', outcome: 'unknown' }] },
	]);
});

test('a filed payment is not then sent as a transfer', async () => {
	await file();
	await fixture.engine.restart();
	const { items } = await transfer(ROWS);
	expect(items.filter(({ paid }) => paid)).toEqual([]);
	expect(fixture.bank.ledger).toEqual([]);
});
