import { readFileSync } from 'node:fs';
import { readStatement } from '../../nodes/shared/files/statements/read';
import { attemptNow } from '../../nodes/shared/values/refusal';
import { describeWithShared, sharedPath } from '../support/shared';
import { BANKS, FIRST, FNB, READ, REFUSED, sheet } from './kinds';
import { bytesOf, fileItem, hintsOf, useBooks } from './support';

const { read, write, engine } = useBooks();
const readAll = async (files: Array<string | Buffer>, typeVersion?: number) =>
	await engine().run({
		node: 'nedbankBooks',
		typeVersion,
		parameters: { resource: 'statement', operation: 'read' },
		items: files.map(fileItem),
	});

test.each(Object.entries(BANKS))('%s is read with no settings', async (_, { file, accountId }) => {
	const { items, hints, error } = await read(file);
	expect([error, hints]).toEqual([undefined, []]);
	expect(items).toMatchObject([
		{ date: '2027-04-02', amount: 300, accountId, status: 'Booked' },
		{ date: '2027-04-03', amount: -80.5, accountId, status: 'Booked' },
	]);
	expect(`${items[0].description} ${items[0].reference}`).toContain('INV 7');
});

test.each(READ.map(([what, file, amounts, warning]) => ({ what, file, amounts, warning })))(
	'$what is read',
	({ file, amounts, warning }) => {
		const { entries, warnings } = readStatement(Buffer.from(file));
		expect(entries.map(({ amount }) => amount)).toEqual(amounts);
		expect(warnings).toEqual(warning ? [expect.stringMatching(warning)] : []);
	},
);

test.each(FIRST)('%s is used', async (_what, file, first) => {
	const { items, hints, error } = await read(file);
	expect([error, hints]).toEqual([undefined, []]);
	expect(items[0]).toMatchObject(first);
	expect(items.slice(1).filter(({ status }) => status !== 'Booked')).toEqual([]);
});

test.each(REFUSED)('%s is refused', (_what, file, words) => {
	const tried = attemptNow(() => readStatement(Buffer.from(file)));
	expect(tried.ok ? tried.value : `${tried.refusal.message} ${tried.refusal.advice}`).toEqual(
		expect.stringMatching(words),
	);
});

test("'Ignore Columns' lifts a stop, and the options say what a file does not", async () => {
	const file = sheet('Date,Description,Amount,Unit,Service Fee', 'A,5,USD,1.50');
	const options = { ignoreColumns: 'unit, E', moneyOut: 'positive', accountNumber: '407' };
	expect((await read(file, options)).items).toMatchObject([{ amount: -5, accountId: '407' }]);
});

test('version 1 goes on reading what it read rightly', async () => {
	const files = [
		sheet('When,What,How much,Left', 'A,5,5', 'B,-1,4'),
		sheet('Date,Description,Amount,Litres', 'FUEL,-500,21.50'),
	];
	for (const file of files) {
		expect((await readAll([file], 1)).error).toBeUndefined();
		expect((await readAll([file], 1.1)).error).toBeDefined();
	}
});

test.each([
	['', /empty \(0 bytes\)/],
	['Date,Description,Amount\n', /has no transactions/],
	['Account Number :,1\n01Apr2027,PROVISIONAL STATEMENT,,\n02Apr2027,A,5,5', /still provisional/],
])('%j gets plain words', async (file, words) => {
	const result = await read(file);
	expect(result.error?.message ?? hintsOf(result).join()).toMatch(words);
});

describe('two accounts give two files, and keep the row that they share', () => {
	const absa = (balance: number) =>
		sheet('Date,Description,Amount,Balance', `FEE,-95,${balance}`, `R${balance},5,${balance + 5}`);
	const investec = (account: string) =>
		`Account Name:A Trader ${account}\n${sheet('Date,Description,Amount', 'FEE,-95', `${account},5`)}`;
	const fnb = (account: string) => FNB(account, '2027/04/02, -95, 5, FEE', '2027/04/03, 1, 6, A');

	test.each([
		['named in a title', ['10010000001', '10010000002'].map(investec)],
		['not named at all', [100, 700].map(absa)],
		['pasted into one file', [fnb('62000000001') + fnb('62000000002')]],
	])('%s', async (_how, files) => {
		const { items } = await write('ofx', (await readAll(files)).items);
		expect(items.map(({ count }) => count)).toEqual([2, 2]);
		expect(items[0].fileName).not.toBe(items[1].fileName);
	});

	test('but the same unnamed account twice gives one', async () => {
		const { items } = await write('ofx', (await readAll([absa(100), absa(100)])).items);
		expect(items).toMatchObject([{ count: 2 }]);
	});
});

test.each([
	['2027-04-15,A,-10,90\n2027-04-18,B,-20,70\n2027-04-14,LATE,-5,65', '65.00'],
	['2027-04-16,LATE,-5,65\n2027-04-18,B,-20,70\n2027-04-15,A,-10,90', '65.00'],
	['2027-04-15,A,-10,90\n2027-04-16,B,-20,70\n2027-04-16,B BACK,20,90', '90.00'],
])('an OFX closes at the balance of the row that was booked last: %j', async (rows, balance) => {
	const { items } = await read(`Date,Description,Amount,Balance\n${rows}`);
	expect(bytesOf((await write('ofx', items)).output[0]).toString()).toContain(`<BALAMT>${balance}`);
});

describeWithShared('the shared cases', () => {
	const bytes = (name: string) => readFileSync(sharedPath('cases', 'books', name));

	test('of statements give the right result, and no refusal but for camt', async () => {
		const cases = JSON.parse(bytes('expected.json').toString()).filter(({ operation }) =>
			operation.startsWith('statement.'),
		);
		expect(cases).toHaveLength(14);
		for (const { name, file, moreFiles = [], operation, expected } of cases) {
			const result = await readAll([file, ...moreFiles].map(bytes));
			const { items, error } = result;
			if (name === 'camt-advice') {
				expect(error.message).toMatch(new RegExp(expected.orRefusal));
			} else if (operation === 'statement.export') {
				const files = await write('ofx', items);
				expect(files.items).toHaveLength(expected.files ?? 1);
				expect(files.items.reduce((all, { count }) => all + Number(count), 0)).toBe(expected.count);
				expect(bytesOf(files.output[0]).toString()).toContain(expected.contains ?? '<OFX>');
			} else if (expected.warning) {
				expect(hintsOf(result).join()).toContain(expected.warning);
			} else {
				const total = items.reduce((all, { amount }) => all + Number(amount), 0);
				expect({
					name,
					error,
					count: items.length,
					total,
					first: items[0],
					last: items.at(-1),
				}).toMatchObject({
					name,
					error: undefined,
					count: expected.count,
					total: expect.closeTo(expected.total),
					first: expected.first,
					last: expected.last,
				});
				if (expected.noWarning) expect(result.hints).toEqual([]);
				for (const text of expected.firstTextHas ?? []) expect(items[0].reference).toContain(text);
			}
		}
	});
});
