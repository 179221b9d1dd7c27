import { readFileSync } from 'node:fs';
import { writeXlsx } from '../../nodes/shared/files/writeXlsx';
import { describeWithShared, sharedPath } from '../support/shared';
import { hintsOf, sample, useBooks } from './support';

const { read } = useBooks();
const CSV = sample('current-account.csv').toString();
const OFX = sample('current-account.ofx').toString();
const OPENING =
	'Statement Enquiry :\nAccount Number : ,1000000001\nAccount Description :,CURRENT\n';
const cellsOf = (text: string) =>
	text
		.trim()
		.split('\n')
		.map((line) => line.split(','));
const amountsOf = async (file: string) => (await read(file)).items.map(({ amount }) => amount);

test("Nedbank's CSV gives transactions, and none of its notices", async () => {
	const result = await read(CSV);
	expect(result.items[0]).toEqual({
		date: '2027-03-02',
		amount: 4600,
		currency: 'ZAR',
		description: 'inv 602',
		reference: 'inv 602',
		balance: 22850,
		status: 'Booked',
		bookedAt: '2027-03-02T00:00:00+02:00',
		transactionId: expect.any(String),
		accountId: '1009427726',
		amountText: expect.stringMatching(/4\s600.00/),
	});
	expect(result.items.map(({ amount }) => amount)).toEqual([
		4600, -50, -50, 1500, 3795.5, -1870.25, 920, 4600, -116.7, 2300,
	]);
	expect(result.items.filter(({ status }) => status !== 'Booked')).toMatchObject([
		{ status: 'Pending', amount: 2300 },
	]);
	expect(new Set(result.items.map(({ transactionId }) => transactionId)).size).toBe(10);
	expect(result.hints).toEqual([]);
});

const redated = (format: string) => CSV.replace(/^(\d\d)Mar2027/gm, format);
const european = CSV.replaceAll(',', ';').replace(/(\d)\.(\d+)(?=;)(?<!R15.22)/g, '$1,$2');
const column = { heading: '' };

test.each<[string, string | Buffer]>([
	['Windows-1252 and CRLF', Buffer.from(CSV.replaceAll('\n', '\r\n'), 'latin1')],
	['UTF-16 and tabs', Buffer.from(`\ufeff${CSV.replaceAll(',', '\t')}`, 'utf16le')],
	['semicolons and decimal commas', `sep=;\n${european}`],
	['thousands separators', CSV.replace(/,(-?\d+)(\d{3}(\.\d+)?)(?=,)/g, ',"$1,$2"')],
	["Excel's dates", redated('$1-Mar-27')],
	['dates with the year first', redated('2027/03/$1')],
	['dates with the day first', redated('$1/03/2027')],
	['American dates', redated('3/$1/27')],
	['zeros for empty amounts', CSV.replace(/(FORWARD|R15.22),,/g, '$1,0,')],
	['a title, empty rows and a total', `March\n\n${CSV}\n,Total,15628.55,\n`],
	['added headings', CSV.replace('01Mar', 'Date,Description,Amount,Balance\n01Mar')],
	['an empty first column', CSV.replace(/^(?=.)/gm, ',')],
	[
		'a workbook with notes on another tab',
		writeXlsx([
			{ name: 'Notes', columns: [column], rows: [['Ask about the deposit']] },
			{ name: 'March', columns: Array(4).fill(column), rows: cellsOf(CSV) },
		]),
	],
])('saved again with %s, it reads the same', async (_how, file) => {
	const result = await read(file);
	expect([result.error, result.hints]).toEqual([undefined, []]);
	expect(result.items).toEqual((await read(CSV)).items);
});

test('sorted with the newest first, the provisional row is still the provisional one', async () => {
	const lines = CSV.trim().split('\n');
	const result = await read([...lines.slice(0, 4), ...lines.slice(4).reverse()].join('\n'));
	expect(result.items.map(({ status }) => status)).toEqual(['Pending', ...Array(9).fill('Booked')]);
	expect(result.hints).toEqual([]);
});

test.each([
	['XML', OFX],
	['SGML', OFX.replace(/<\/(TRN(TYPE|AMT)|DTPOSTED|FITID|NAME|ACCT(ID|TYPE)|CURDEF)>/g, '\n')],
	[
		'XML with a bare ampersand and an empty tag',
		OFX.replace('&amp;', '&').replace('<ACCTTYPE></ACCTTYPE>', '<ACCTTYPE/>'),
	],
	['a later download, with other FITIDs', OFX.replaceAll('<FITID>42', '<FITID>43')],
])('the same statement in OFX (%s) gives the same transactions', async (_kind, file) => {
	const expected = (await read(CSV)).items.map((item) => ({ ...item, balance: null }));
	expect((await read(file)).items).toEqual(expected);
});

test('a card has its dates day first, and a home loan its charges as money out', async () => {
	expect((await read(sample('credit-card.csv'))).items[0]).toMatchObject({
		date: '2027-03-02',
		amount: -950,
		balance: null,
	});
	const loan = `${OPENING.replace('CURRENT', 'HOMELOAN')}01Jun2027,01Jun2027,INTEREST,9915.15\n01Jun2027,01Jun2027,PAYMENT,-11000`;
	expect(await amountsOf(loan)).toEqual([-9915.15, 11000]);
});

test('commas that the bank left in a description do not move the amount', async () => {
	const { items } = await read(
		`${OPENING}01Mar2027,SMITH, J,100,100,\n02Mar2027,INV 602,603,250,350,`,
	);
	expect(items).toMatchObject([
		{ description: 'SMITH, J', amount: 100 },
		{ description: 'INV 602,603', amount: 250 },
	]);
});

test('a missing row draws one warning, which names the row after it', async () => {
	const result = await read(CSV.replace(/05Mar.*\n/, ''));
	expect(hintsOf(result)).toEqual([
		expect.stringMatching(/row 9: it is R28 045.50, where .* R26 545.50/),
	]);
	expect(result.items.filter(({ warning }) => warning)).toMatchObject([{ amount: 3795.5 }]);
});

test('a file that ends in the middle of a row draws a warning', async () => {
	expect(hintsOf(await read(CSV.slice(0, CSV.indexOf('3795.5') + 2)))).toEqual([
		expect.stringContaining('Row 10 has no balance'),
	]);
});

test('dates that could mean two days stop it, until their order is chosen', async () => {
	const file = `${OPENING}03/04/2027,FEE,-5,95`;
	expect((await read(file)).error?.message).toMatch(/row 4 .* 3 April 2027 or 4 March 2027/);
	expect((await read(file, { dateOrder: 'monthFirst' })).items[0].date).toBe('2027-03-04');
});

test.each<[string, string | Buffer, RegExp]>([
	['a list of invoices', sample('open-invoices.csv'), /not a bank statement/],
	['a PDF', '%PDF-1.7', /is a PDF/],
	['a date that does not exist', CSV.replace('16Mar', '36Mar'), /date in row 12 is not a date/],
	[
		'a first amount that is none',
		`${OPENING}01Mar2027,FEE,n/a,`,
		/amount in row 4 is not an amount/,
	],
	['OFX that is cut short', OFX.slice(0, 1200), /cut short/],
	['OFX with entities', OFX.replace('<OFX>', '<!DOCTYPE OFX [<!ENTITY a "b">]><OFX>'), /entities/],
	['OFX nested without end', `<OFX>${'<A>'.repeat(100_000)}`, /nested/],
])('%s is refused by name', async (_what, file, message) => {
	expect((await read(file)).error?.message).toMatch(message);
});

describeWithShared("other banks' OFX files", () => {
	const readShared = async (name: string) =>
		await read(readFileSync(sharedPath('statements', `${name}.ofx`)));

	test('are read', async () => {
		expect((await readShared('anzcc')).items).toMatchObject([
			{ date: '2017-05-08', amount: -5.5, currency: 'AUD', description: 'SOME MEMO' },
		]);
		expect((await readShared('checking')).items).toMatchObject([
			{ date: '2011-03-31', amount: 0.01, currency: 'USD', accountId: '1452687~7' },
			{ date: '2011-04-05', amount: -34.51 },
			{ date: '2011-04-07', amount: -25, balance: 100.99 },
		]);
	});

	test.each([
		['decimal_error', /transaction 1 \("Fail1"\) is not a date/],
		['error_message', /no statement.*General Server Error/],
		['investment_medium', /investment statement/],
	])('%s is refused', async (name, message) => {
		expect((await readShared(name)).error?.message).toMatch(message);
	});
});
