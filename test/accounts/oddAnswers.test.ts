import { addDays, today } from '../../nodes/shared/values/day';
import { SAMPLE, useFixture } from '../support/fixture';
import { answer, list, money, row } from './answers';
import { blankItems, BUSINESS, PERSONAL, read } from './support';

const fixture = useFixture();
const warnings = ({ hints }) => hints.map(({ message }) => message).join('\n');

describe('balances', () => {
	const balance = (Type: string, rand: number, daysAgo = 0, more = {}) => ({
		Type,
		...money(rand),
		DateTime: `${addDays(today(), -daysAgo)}T06:00:00+02:00`,
		...more,
	});
	const line = (Type: string, rand: number, Included) => ({
		Type,
		Included,
		Amount: money(rand).Amount,
	});
	const available = (rand: number, ...CreditLine: object[]) =>
		balance('InterimAvailable', rand, 0, { CreditLine });

	test.each([
		[
			'two included facilities',
			[available(100.1, line('Pre-Agreed', 500, true), line('Temporary', 200, 'true'))],
			[-599.9, 100.1, 700],
		],
		[
			'a facility that is not included',
			[available(-100, line('Available', 400, false), line('Pre-Agreed', 500, false))],
			[-100, -100, 500],
		],
		[
			'an included facility of no stated size',
			[available(900, { Included: true }), balance('InterimBooked', -100)],
			[-100, 900, null],
		],
		[
			"yesterday's available and today's booked",
			[balance('InterimAvailable', 900, 1), balance('InterimBooked', 5)],
			[5, null, null],
		],
		[
			"yesterday's close and today's opening",
			[balance('ClosingAvailable', 900, 1), balance('OpeningBooked', 5)],
			[5, null, null],
		],
		[
			'a forecast',
			[balance('ForwardAvailable', 900, -2), balance('UK.OBIE.ClosingBooked', 5, 1)],
			[5, null, null],
		],
	])('%s, in either order', async (_name, balances, expected) => {
		for (const Balance of [balances, balances.toReversed()]) {
			answer(fixture, { Data: { Balance } });
			const [item] = (await read(fixture, 'balance.get')).items;
			expect([item.amount, item.available, item.creditLine]).toEqual(expected);
		}
	});

	test('an amount that cannot be read draws a warning', async () => {
		answer(fixture, { Data: { Balance: { Amount: { Amount: 'n/a' } } } });
		expect(warnings(await read(fixture, 'balance.get'))).toMatch(/no readable amount/);
	});

	test.each([
		[{}, Object.values(SAMPLE.accounts), 403],
		[BUSINESS, Object.values(SAMPLE.businessAccounts), 404],
	])('one refused account is named and costs no other (%#)', async (access, accounts, status) => {
		const [closed, ...others] = accounts;
		fixture.bank.fault({ match: { path: closed.id }, status, times: 9 });
		const run = await read(fixture, 'balance.getAll', access);
		expect(run.items).toMatchObject([
			{ accountId: closed.id, amount: null, warning: expect.stringContaining(closed.number) },
			...others.map((one) => ({ amount: one.balance / 100 })),
		]);
		expect(warnings(run)).toContain(run.items[0].warning);
	});

	test('when no account can be read, the step stops', async () => {
		fixture.bank.fault({ match: { path: '/balances' }, status: 404, times: 9 });
		expect((await read(fixture, 'balance.getAll')).error.message).toMatch(/cannot find/);
	});
});

describe('transactions', () => {
	const DAY = '2026-03-04';
	const usual = row('t1', DAY, 10, 'INV-1');
	const listed = async (...bodies: unknown[]) => {
		answer(fixture, ...bodies);
		return await read(fixture, 'transaction.getAll', { returnAll: true });
	};

	test('what can be read is read', async () => {
		const cases: Array<[object, object]> = [
			[{ Amount: { Amount: '+5.' } }, { amount: 5 }],
			[{ Amount: { Amount: '-.5' } }, { amount: -0.5 }],
			[{ Amount: { Amount: '1,234.50' } }, { amount: 1234.5 }],
			[{ Amount: { Amount: 'R1 234,50' } }, { amount: 1234.5 }],
			[{ Amount: 7 }, { amount: 7 }],
			[{ CreditDebitIndicator: 'DBIT' }, { amount: -10 }],
			[{ BookingDateTime: '20260304' }, { date: DAY }],
			[{ BookingDateTime: '4 March 2026' }, { date: DAY }],
			[{ BookingDateTime: Date.parse(DAY) }, { date: DAY }],
			[{ BookingDateTime: '9999-12-31T00:00:00Z', ValueDateTime: DAY }, { date: DAY }],
			[{ TransactionInformation: ' ', DebtorAccount: { Name: 'Zoë' } }, { description: 'Zoë' }],
		];
		const run = await listed(
			list(cases.map(([odd], at) => ({ ...usual, TransactionId: at, ...odd }))),
		);
		expect(run.items).toMatchObject(cases.map(([, read]) => read));
		expect(run.hints).toEqual([]);
	});

	test.each([
		[{ Amount: { Amount: '1,234' } }, /INV-1.*no readable amount/],
		[{ BookingDateTime: '1900-01-01' }, /INV-1.*no readable date/],
		[{ BookingDateTime: '03/04/2026' }, /no readable date/],
		[{ CreditDebitIndicator: 'Other' }, /in or out/],
		[{ Amount: null, TransactionInformation: '<img src=x>' }, /&lt;img/],
	])('%j is kept, with a warning', async (odd, words) => {
		const run = await listed(list([{ ...usual, ...odd }]));
		expect([run.items.length, warnings(run)]).toEqual([1, expect.stringMatching(words)]);
	});

	test.each([
		['more pages and no link', list([usual], { Meta: { TotalPages: 2 } })],
		['a link with no query', list([usual], { Links: { Next: '/transactions' } })],
		['an entry that is no record', list([usual, 'oops'])],
	])('a list with %s is said to be incomplete', async (_name, body) => {
		const run = await listed(body);
		expect([run.items.length, warnings(run)]).toEqual([1, expect.stringMatching(/incomplete/)]);
	});

	test('a whole list of several pages draws no warning', async () => {
		fixture.bank.settings.transactionPageSize = 50;
		fixture.bank.setTransactions(PERSONAL.id, blankItems(120));
		const run = await listed();
		expect([run.items.length, run.hints]).toEqual([120, []]);
	});

	test('overlapping pages drop only the row that came again', async () => {
		const twin = row('', DAY, -50, 'COFFEE');
		const reused = row('t1', '2026-02-25', 10, 'INV-1');
		const run = await listed(
			list([usual, twin], { Links: { Next: '?page=2' } }),
			list([usual, twin, reused]),
		);
		expect(run.items.map(({ amount }) => amount)).toEqual([10, -50, -50, 10]);
	});

	test('a row twice on one page counts once only if its balance proves it', async () => {
		const withBalance = { ...usual, Balance: money(99) };
		expect((await listed(list([withBalance, withBalance]))).items).toHaveLength(1);
		const run = await listed(list([usual, usual]));
		expect([run.items.length, warnings(run)]).toEqual([2, expect.stringMatching(/twice/)]);
	});
});

test('a statement with balances of unknown types draws a warning', async () => {
	const StatementAmount = [{ ...money(1), Type: 'Other' }];
	answer(fixture, {
		Data: { Statement: { StatementId: 7, StartDateTime: '2026-03-01', StatementAmount } },
	});
	expect(warnings(await read(fixture, 'statement.getAll', BUSINESS))).toMatch(
		/Statement 7 has no readable openingBalance, closingBalance/,
	);
});
