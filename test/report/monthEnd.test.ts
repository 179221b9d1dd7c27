import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { REMEMBERED_KEYS } from '../../nodes/NedbankBooks/actions/invoice/earlier';
import { COLUMNS } from '../../nodes/NedbankBooks/actions/month/Memory';
import { EXAMPLES_FOLDER, readExample } from '../../scripts/demo/examples';
import SAVED from '../compatibility/monthEnd.json';
import { byOpenpyxl, bytesOf, sample, testWithReaders, useBooks } from '../statements/support';

const books = useBooks();
const file = (name: string) => readFileSync(join(EXAMPLES_FOLDER, 'month-end', name), 'utf8');
const MARCH = { Statements: file('march-statement.csv'), Invoices: file('march-invoices.csv') };
const APRIL = { Statements: file('april-statement.csv'), Invoices: file('april-invoices.csv') };
const HEADINGS = 'Date,Description,Amount\n';
const plain = (text) => String(text).replaceAll('\u00a0', ' ');

/** The data table. */
let table: Map<string, any>;
beforeEach(() => (table = new Map()));

function binaryOf(files: Record<string, string | Buffer>) {
	return Object.fromEntries(
		Object.entries(files).map(([field, content]) => [
			field,
			{
				data: Buffer.from(content).toString('base64'),
				mimeType: 'text/csv',
				fileName: `${field}.csv`,
			},
		]),
	);
}

async function review(files, options = {}) {
	const binary = binaryOf(files);
	const run = await books.engine().run({
		node: 'nedbankBooks',
		parameters: { resource: 'month', operation: 'review', options },
		items: [{ json: {}, binary }],
		secondItems: table.size > 0 ? [...table.values()] : [{}],
	});
	const [page] = run.outputs[0] ?? [];
	const fields: any[] = JSON.parse(String(page?.formFields ?? '[]'));
	const questions = fields.flatMap(({ html }) => /^<h4>(.*?)<\/h4>/.exec(html)?.[1] ?? []);
	const fieldOf = (question: string, kind: string) =>
		fields
			.slice(fields.findIndex(({ html }) => html?.startsWith(`<h4>${question}`)))
			.find(({ fieldName }) => fieldName?.startsWith(kind));

	async function close(answers: string[][] | object = [], parameters = {}) {
		const form = Array.isArray(answers)
			? Object.fromEntries(
					answers.map(([text, kind, said]) => [fieldOf(text, kind).fieldName, said]),
				)
			: answers;
		const closed = await books.engine().run({
			node: 'nedbankBooks',
			parameters: { resource: 'month', operation: 'close', ...parameters },
			items: [form],
			secondItems: [{ json: run.outputs[1][0], binary }],
		});
		if (closed.error) throw closed.error;
		const [added, changed = [], [ending] = []] = closed.outputs;
		expect(added.filter(({ key }) => table.has(String(key)))).toEqual([]);
		const rows = [...added, ...changed];
		for (const row of rows) table.set(String(row.key), { id: 1, createdAt: 'now', ...row });
		const [item] = closed.run.data.resultData.runData['Nedbank Books'][0].data!.main[2] ?? [];
		const pack = item ? unzipSync(bytesOf(item, 'pack')) : {};
		return { rows, ending, pack, tabs: () => byOpenpyxl(Buffer.from(pack['month-end.xlsx'])) };
	}
	return { error: run.error, page, fields, questions, fieldOf, close };
}

const rowOf = (description: string, result: string) =>
	[...table.values()].find(
		(row) => row.description?.startsWith(description) && row.result === result,
	);

test("the example's table has the columns that Close gives and Match needs", () => {
	const { nodes } = readExample('10-month-end.json');
	const { column } = nodes.find(({ name }) => name === 'Open Table')!.parameters.columns as any;
	expect(column).toEqual(Object.entries(COLUMNS).map(([name, type]) => ({ name, type })));
	const kept = [...Object.keys(COLUMNS), 'matchId'];
	expect(REMEMBERED_KEYS.filter((key) => !kept.includes(key))).toEqual([]);
});

// Never make the sample again: add one beside it.
test('the table that release 0.3.0 kept of March is read whole', async () => {
	table = new Map(SAVED.map((row) => [row.key, row]));
	const april = await review(APRIL);
	expect(april.questions).toEqual(['SAMPLE MUNICIPALITY RATES', 'SAMPLE STATIONERS']);
	await april.close();
	expect([...table.values()].filter((row) => row.invoiceNumber === 'INV-0609')).toHaveLength(1);
});

test('answers hold in the next month, and without them the same is asked again', async () => {
	expect((await review(APRIL)).questions).toContain('TJM HOLDINGS');
	const march = await review(MARCH);
	expect(march.questions).toEqual([
		'TJM HOLDINGS',
		'SAMPLE MUNICIPALITY RATES',
		'SAMPLE FUEL N1 5412 02MAR',
	]);
	const { ending, rows } = await march.close([
		['TJM', 'payer', 'INV-0606, Mokoena Motors, R920.00'],
		['SAMPLE FUEL', 'account', ' Fuel '],
	]);
	expect(ending).toMatchObject({ lines: 8, receipts: 4, coded: 3, open: 1 });
	for (const row of rows) expect(Object.keys(row)).toEqual(Object.keys(COLUMNS));

	const april = await review(APRIL);
	expect(april.questions).toEqual(['SAMPLE MUNICIPALITY RATES', 'SAMPLE STATIONERS']);
	expect(april.page.warnings).toEqual([]);
	const { pack } = await april.close([], { format: 'xero' });
	expect(rowOf('TJM', 'Matched')).toMatchObject({ invoiceNumber: 'INV-0606' });
	expect([...table.values()].filter((row) => row.invoiceNumber === 'INV-0609')).toHaveLength(1);
	const [csv] = Object.keys(pack).filter((name) => name.startsWith('import/'));
	expect(strFromU8(pack[csv])).toMatch(/SAMPLE FUEL.*Fuel/);
});

testWithReaders('the same month again changes nothing, and asks only what is open', async () => {
	const first = await (await review(MARCH)).close([['TJM', 'payer', 'Mokoena Motors']]);
	const again = await review(MARCH);
	expect(again.questions).toHaveLength(2);
	const second = await again.close();
	expect(second.rows).toEqual([]);
	expect(second.tabs().Receipts).toEqual(first.tabs().Receipts);
	expect(byOpenpyxl(Buffer.from(second.pack['age-analysis.xlsx']))).toEqual(
		byOpenpyxl(Buffer.from(first.pack['age-analysis.xlsx'])),
	);
});

test('what is edited in the table holds too', async () => {
	await (await review(MARCH)).close();
	rowOf('SERVICE FEE', 'Line').account = '8100';
	rowOf('NAIDOO', 'Matched').invoiceNumber = 'INV-0608';
	const { pack } = await (await review(MARCH)).close();
	expect(strFromU8(pack['customers/statement-Naidoo-Attorneys.html'])).toMatch(/2.875\.00/);
	expect(strFromU8(pack['customers/statement-Venter-Vervoer.html'])).toMatch(/4.255\.00/);
	const { rows } = await (await review(APRIL)).close();
	expect(rows.find(({ description }) => description === 'SERVICE FEE')!.account).toBe('8100');
});

test('of a row that two tabs both added, the one with an answer counts', async () => {
	await (await review(MARCH)).close([['SAMPLE MUNI', 'account', 'Rates']]);
	const row = rowOf('SAMPLE MUNI', 'Line');
	table.set('again', {
		...row,
		account: null,
		original: null,
		kind: null,
		updatedAt: '2099-01-01',
	});
	expect((await review(APRIL)).questions).not.toContain('SAMPLE MUNICIPALITY RATES');
});

test('days missing between two months, and days in both, are told on both pages', async () => {
	await (await review(MARCH)).close();
	const short = APRIL.Statements.replace(/01Apr.*\n02Apr.*\n/, '');
	const april = await review({ Statements: short });
	const gap = /1 April 2027 to 5 April 2027 are missing.*R2 300.00 of money in/;
	expect(plain(april.fields[0].html)).toMatch(gap);
	expect(plain((await april.close()).ending.message)).toMatch(gap);

	const both = await review({ Statements_0: MARCH.Statements, Statements_1: APRIL.Statements });
	expect(both.page.warnings).toEqual([
		expect.stringContaining('An earlier upload had 13 of these'),
	]);
});

test('two accounts give two import files, and the cash book goes with the one that it fits', async () => {
	const files = { Statements_0: sample('credit-card.csv'), Statements_1: MARCH.Statements };
	const month = await review({ ...files, Cash_Book: file('march-cash-book.csv') });
	expect(month.page.warnings).toEqual([expect.stringContaining('400000000001 has no cash book')]);
	const { pack } = await month.close();
	expect(Object.keys(pack).filter((name) => /import|reconcil/.test(name))).toEqual([
		'reconciliation-1009427726.html',
		expect.stringMatching(/^import\/statement-400000000001-.*ofx$/),
		expect.stringMatching(/^import\/statement-1009427726-.*ofx$/),
	]);

	const april = await review({ Statements: APRIL.Statements });
	expect(april.page.warnings).toEqual([
		expect.stringContaining('400000000001 was in the month before'),
	]);
	expect(april.fields[0].html).toContain('There was no invoice list and no cash book');
});

test("what one month's reconciliation leaves open is carried to the next", async () => {
	await (await review({ ...MARCH, Cash_Book: file('march-cash-book.csv') })).close();
	const entries = APRIL.Statements.match(/^\d\dApr2027,[^,]+,[-\d.]+/gm)!;
	const Cash_Book = `${HEADINGS}01Apr2027,Bank fee for March,-116.70\n${entries.join('\n')}`;
	const { ending } = await (await review({ ...APRIL, Cash_Book })).close();
	expect(ending.message).not.toMatch(/Not (in|on) the/);
	table.clear();
	expect((await review({ ...APRIL, Cash_Book })).fields[0].html).toContain(
		'Not on the statement: Bank fee',
	);
});

const [top] = MARCH.Statements.split('02Mar2027');
test.each([
	['no transactions', { Statements: top }, 'has no transactions'],
	[
		'only provisional lines',
		{ Statements: `${top}01Mar2027,PROVISIONAL STATEMENT,,\n02Mar2027,inv 602,10,18260,\n` },
		'still provisional',
	],
	['0 bytes', { Statements: '' }, '"Statements.csv" could not be used. The file is empty'],
	[
		'an invoice list as the statement',
		{ Statements: MARCH.Invoices },
		'The statement "Statements.csv"',
	],
	[
		'a dated invoice list as the statement',
		{
			Statements: 'Invoice No,Customer,Date,Description,Amount\nINV-1,Botha,2027-03-01,Feed,100\n',
		},
		'The statement "Statements.csv"',
	],
	[
		'a statement as the invoice list',
		{ ...MARCH, Invoices: APRIL.Statements },
		'The invoice list "Invoices.csv"',
	],
	['an empty invoice list', { ...MARCH, Invoices: '' }, 'The invoice list "Invoices.csv"'],
	[
		'an invoice list as the rules',
		{ ...MARCH, Rules: MARCH.Invoices },
		'The sheet of rules "Rules.csv"',
	],
	[
		'rules as the cash book',
		{ ...MARCH, Cash_Book: file('rules.csv') },
		'The cash book "Cash_Book.csv"',
	],
	['another field', { Bank: MARCH.Statements }, 'No statement came in the field "Statements"'],
])('an upload with %s is refused in plain words', async (_name, files, words) => {
	expect((await review(files)).error?.message).toContain(words);
});

test.each([
	['review', '&#60;b&#62;.csv&#34; could not be used. The file is empty'],
	['close', 'The second input is not the month that was reviewed. Connect the output'],
])("the refusal of %s is ready for the form's last page, as text", async (operation, words) => {
	const { outputs } = await books.engine().run({
		node: 'nedbankBooks',
		parameters: { resource: 'month', operation },
		items: [
			{ json: {}, binary: { Statements: { ...binaryOf({ a: '' }).a, fileName: '<b>.csv' } } },
		],
		secondItems: [{}],
		onError: 'continueErrorOutput',
	});
	expect(outputs.at(-1)).toMatchObject([{ details: { html: expect.stringContaining(words) } }]);
});

test('an answer that cannot be followed leaves its line open, and says so', async () => {
	const march = await review(MARCH);
	for (const answers of [
		[
			['TJM', 'payer', 'Mokoena Motors'],
			['TJM', 'account', 'Sales'],
		],
		[['TJM', 'payer', 'Nobody']],
	]) {
		const { ending } = await march.close(answers);
		expect(ending.warnings).toEqual([expect.stringContaining('"TJM HOLDINGS" was left open')]);
		table.clear();
	}
	const { ending } = await march.close([
		['TJM', 'payer', 'Leave it open'],
		['TJM', 'account', 'Loans'],
	]);
	expect([ending.warnings, rowOf('TJM', 'Line').account]).toEqual([[], 'Loans']);
});

test('questions that were never sent in close nothing', async () => {
	const march = await review(MARCH);
	expect(await march.close(march.page)).toMatchObject({ rows: [], ending: undefined });
});

test("a payer's text stays text on the form, and a customer's name stays in its folder", async () => {
	const text = "<b>x</b> $' $& {{ 1 + 1 }} \\n";
	const Invoices = 'Invoice No,Customer,Amount Due\nA1,../../<Evil>,5\nA2,evil,6\n';
	const month = await review({ Statements: `${HEADINGS}2027-03-01,${text},77\n`, Invoices });
	expect(month.page.formFields).not.toMatch(/\$|<b>x|<Evil/);
	const { pack } = await month.close();
	expect(
		Object.keys(pack).filter(
			(name) => /evil/i.test(name) && !/^customers\/[\w-]+\.html$/.test(name),
		),
	).toEqual([]);
});

test("a long month's form stays within what n8n takes, and the rest is asked next time", async () => {
	const name = (n: number) =>
		[...String(n + 100)].map((digit) => 'BCDFGHJKLM'[+digit] + 'O').join('');
	const rows = Array.from({ length: 230 }, (_, n) => `2027-03-01,${name(n)},-${n + 1}\n`);
	const files = { Statements: HEADINGS + rows.join('') };
	const month = await review(files);
	expect(month.questions).toHaveLength(200);
	expect(month.fields[0].html).toContain('30 smaller questions');
	await month.close(month.questions.map((text) => [text, 'account', 'Stock']));
	expect((await review(files)).questions).toHaveLength(30);
});
