import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { STARTER_RULES } from '../../nodes/NedbankBooks/actions/statement/coding/starterRules';
import { bytesOf, fileItem, hintsOf, sample, useBooks } from './support';

const { read, write, against } = useBooks();
const line = (description: string, amount = -100, more = {}) => ({
	date: '2027-04-13',
	description,
	amount,
	...more,
});
const past = (description: string, account: string, more = {}) => ({
	description,
	amount: -100,
	account,
	...more,
});
const rule = (contains: string, account: string, more = {}) => ({ contains, account, ...more });
const code = async (items: object[], second: object[], options = {}) =>
	await against('code', items, second, options);
const SHEET = readFileSync(join(__dirname, '../../examples/sheets/coding-rules.csv'));
const FUEL = [
	past('ENGEN N1 5181030000001234 02MAR', 'Fuel'),
	past('ENGEN N1 5181030000001234 19 MAR', 'Fuel'),
];
const POLICIES = (...accounts: string[]) =>
	accounts.map((account) => past(`SANLAM ${account === 'Life' ? 1111111 : 2222222}`, account));

test.each<[string, object, object[], string | RegExp]>([
	['a rule, in any letter case', line('Pos Café Roux 123'), [rule('CAFE ROUX', 'Meals')], 'Meals'],
	[
		'a rule for the reference',
		line('EFT', -1, { reference: 'RENT APRIL' }),
		[rule('rent', 'Rent')],
		'Rent',
	],
	['the start of a long word', line('WOOLWORTHS0123'), [rule('woolworth', 'Food')], 'Food'],
	['no part of another word', line('COFFEE FEEDS'), [rule('fee', 'Fees')], /No rule fits/],
	['no part of another number', line('ACC 123456'), [rule('acc 12345', 'Loan')], /No rule fits/],
	[
		'the narrower text',
		line('UBER EATS'),
		[rule('uber', 'Travel'), rule('uber eats', 'Meals')],
		'Meals',
	],
	[
		'the narrower range',
		line('MAKRO', -9000),
		[rule('makro', 'Stock'), rule('makro', 'Assets', { minAmount: 7000 })],
		'Assets',
	],
	[
		'a range with minus signs',
		line('MAKRO', -300),
		[rule('makro', 'Stock', { minAmount: -500, maxAmount: -100 })],
		'Stock',
	],
	[
		'not outside the range',
		line('MAKRO', -500.01),
		[rule('makro', 'Stock', { maxAmount: 'R500' })],
		/No rule fits/,
	],
	[
		'the direction',
		line('INTEREST', 5),
		[
			rule('interest', 'Paid', { direction: 'out' }),
			rule('interest', 'Earned', { direction: 'Money in' }),
		],
		'Earned',
	],
	[
		'neither of two rules',
		line('SHELL RENT'),
		[rule('shell', 'Fuel'), rule('rent', 'Rent')],
		/Two rules fit/,
	],
	['a rule before the past', line('ENGEN N1'), [...FUEL, rule('engen', 'Travel')], 'Travel'],
	['two lines with another date and card', line('ENGEN N1 518103XXXXXX9876 7 APRIL'), FUEL, 'Fuel'],
	['lines beside one that was never coded', line('ENGEN N1'), [...FUEL, line('ENGEN N1')], 'Fuel'],
	['not one line', line('ENGEN N1'), FUEL.slice(1), /Only one earlier line/],
	[
		'not one line that comes twice',
		line('ENGEN N1'),
		[1, 2].map(() => ({ ...FUEL[0], transactionId: 'a' })),
		/Only one/,
	],
	[
		'not four lines of five',
		line('ENGEN N1'),
		[...FUEL, ...FUEL, past('ENGEN N1', 'Meals')],
		/"Fuel" \(4\), "Meals" \(1\)/,
	],
	['not money out for money in', line('ENGEN N1', 100), FUEL, /no earlier line/],
	[
		'not lines with different tax types',
		line('ENGEN N1'),
		FUEL.map((one, at) => ({ ...one, taxType: at + 1 })),
		/tax types/,
	],
	['the same policy', line('SANLAM 2222222'), POLICIES('Life', 'Life', 'Car', 'Car'), 'Car'],
	['not a new policy', line('SANLAM 3333333'), POLICIES('Life', 'Life'), /another number/],
	[
		'a number that changes each time',
		line('MTN 3333333'),
		[past('MTN 1111111', 'Phone'), past('MTN 2222222', 'Phone')],
		'Phone',
	],
	[
		'not a text that says nothing',
		line('EFT PAYMENT 77'),
		[past('EFT PAYMENT 12', 'Rent'), past('EFT PAYMENT 45', 'Rent')],
		/no earlier line/,
	],
	[
		'one correction, before a rule and older lines',
		line('ENGEN N1'),
		[...FUEL, rule('engen', 'Fuel'), past('ENGEN N1 3 APR', 'Travel', { corrected: true })],
		'Travel',
	],
	[
		'not two corrections that differ',
		line('TAKEALOT'),
		['Office', 'Assets'].map((account) => past('TAKEALOT', account, { corrected: 'yes' })),
		/both "Office" and "Assets"/,
	],
	['the account that it has', line('ENGEN N1', -1, { account: 4200 }), FUEL, '4200'],
])('a line is coded by %s', async (_what, item, second, wanted) => {
	const { outputs, error } = await code([item], second);
	expect(error).toBeUndefined();
	expect(outputs).toMatchObject(
		typeof wanted === 'string'
			? [[{ ...item, account: wanted, reason: expect.any(String) }], []]
			: [[], [{ ...item, account: null, reason: expect.stringMatching(wanted) }]],
	);
});

test('the starter sheet and the option are the same rules, and give way to the past', async () => {
	const items = STARTER_RULES.map(({ contains, direction }) => line(contains, direction || -1));
	const [[bySheet], [byOption]] = [
		(await code(items, [fileItem(SHEET)])).outputs,
		(await code(items, [], { starterRules: true })).outputs,
	];
	expect(bySheet.map(({ account }) => account)).toEqual(
		STARTER_RULES.map(({ account }) => account),
	);
	expect(byOption).toEqual(bySheet);
	expect(SHEET.toString().trim().split('\n')).toHaveLength(STARTER_RULES.length + 1);
	const accountAfter = async (...accounts: string[]) =>
		(
			await code(
				[line('SERVICE FEE')],
				accounts.map((one) => past('SERVICE FEE', one)),
				{ starterRules: true },
			)
		).items[0].account;
	expect(await accountAfter('3200', '3200')).toBe('3200');
	expect(await accountAfter('Bank Charges')).toBe('Bank Charges');
});

test('overlapping downloads are coded once, and an exported workbook teaches the next month', async () => {
	const { items } = await read(sample('current-account.csv'));
	const first = await code(
		[...items, ...items.slice(0, 3)],
		[rule('café', 'Meals', { taxType: 'Standard' })],
	);
	expect(first.outputs.map(({ length }) => length)).toEqual([2, 8]);
	expect(hintsOf(first)).toEqual([expect.stringContaining('overlap')]);
	const next = [line('SAMPLE CAFÉ DURBAN', -70, { accountId: items[0].accountId })];
	const workbookOf = async (lines: object[]) => [
		fileItem(bytesOf((await write('xlsx', lines)).output[0])),
	];
	const coded = await workbookOf(first.outputs.flat());
	expect((await code(next, coded)).items).toMatchObject([
		{ account: 'Meals', taxType: 'Standard' },
	]);
	expect((await code(next, await workbookOf(items))).items).toEqual([]);
	expect(
		(await read(bytesOf(coded[0]))).items.map(({ transactionId }) => transactionId).sort(),
	).toEqual(
		items
			.slice(0, 9)
			.map(({ transactionId }) => transactionId)
			.sort(),
	);
});

test.each([
	['Contains,Account\nrent,\nfuel,Fuel', /Row 2: the rule has no account/],
	['Contains,Account,Direction\nrent,Rent,sideways', /Row 2: the direction is "sideways"/],
	['Contains,Account,Min,Max\nrent,Rent,9,1', /smallest amount is above/],
	['Contains,Account,Over\nrent,Rent,5000', /"Over".*Ignore Columns/s],
	['Contains,Account,Active\nrent,Rent,No', /"Active"/],
	['Invoice No,Amount Due\n1,5', /headed Contains and Account/],
])('the sheet %j is refused', async (file, words) => {
	const { error } = await code([line('RENT')], [fileItem(file)]);
	expect(`${error?.message} ${error?.description}`).toMatch(words);
});

test("of a form's files, the rules are found by name or asked for", async () => {
	const form = (name: string) => [
		{
			json: { submittedAt: 'now' },
			binary: { Statement: fileItem('x').binary.data, [name]: fileItem(SHEET).binary.data },
		},
	];
	expect((await code([line('SARS')], form('Rules'))).items).toHaveLength(1);
	expect((await code([line('SARS')], form('Other'))).error.description).toContain("'File Field'");
	expect((await code([line('SARS')], form('Other'), { fileField: 'Other' })).items).toHaveLength(1);
});
