import { App } from '../../nodes/shared/transport/app';
import { Bank } from '../../nodes/shared/transport/Bank';
import { collect } from '../../nodes/shared/transport/paging';
import { SAMPLE, useFixture } from '../support/fixture';
import { blankItems, BOTH, CONTINUE, PERSONAL, read, useClock, useServers } from './support';

const fixture = useFixture();
const serve = useServers();
const setClock = useClock();

describe.each(BOTH)('transactions with $authentication', (account) => {
	const list = async (parameters: object = { returnAll: true }) =>
		await read(fixture, 'transaction.getAll', { ...account, ...parameters });
	const page = (ids: string[], cursor: string, origin = 'http://127.0.0.1') => ({
		Data: { Transaction: ids.map((TransactionId) => ({ TransactionId })) },
		Links: { Next: `${origin}/transactions?cursor=${cursor}` },
		Meta: { ContinuationValue: cursor },
	});
	const cursorOf = ({ query }) => query.cursor ?? query.continuationValue;
	const idsOf = ({ items }) => items.map(({ transactionId }) => transactionId);
	beforeEach(() => void (fixture.bank.settings.transactionPageSize = 10));

	test('lists of 0, 1, one page, and one page and 1 come whole', async () => {
		for (const [count, pages] of [
			[0, 1],
			[1, 1],
			[10, 1],
			[11, 2],
			[35, 4],
		]) {
			fixture.bank.seedTransactions(account.id, count);
			fixture.bank.clearRequests();
			const run = await list();
			expect([run.error, run.items.length, new Set(idsOf(run)).size]).toEqual([
				undefined,
				count,
				count,
			]);
			expect(fixture.bank.requests).toHaveLength(pages);
		}
	});

	test('a limit fetches only the pages that it needs', async () => {
		fixture.bank.seedTransactions(account.id, 45);
		for (const [limit, count, pages] of [
			[1, 1, 1],
			[10, 10, 1],
			[25, 25, 3],
			[500, 45, 5],
		]) {
			fixture.bank.clearRequests();
			expect((await list({ limit })).items).toHaveLength(count);
			expect(fixture.bank.requests).toHaveLength(pages);
		}
	});

	test.each([
		['itself', { first: page(['a'], '2'), 2: page(['b'], '2') }],
		['the first page', { first: page(['a'], '2'), 2: page(['b'], '1'), 1: page(['a'], '2') }],
	])('a next link that leads back to %s ends the list', async (_name, pages) => {
		fixture.bank.setFaultPolicy((request) => ({ body: pages[cursorOf(request) ?? 'first'] }));
		expect(idsOf(await list())).toEqual(['a', 'b']);
	});

	test.each([[[]], [['a']]])('ever new links to the rows %j are soon refused', async (ids) => {
		fixture.bank.setFaultPolicy(() => ({ body: page(ids, String(fixture.bank.requests.length)) }));
		const { error } = await list({ limit: 5 });
		expect(error?.message).toMatch(/list does not end/);
		expect(fixture.bank.requests.length).toBeLessThan(60);
	});

	test('an empty page and a repeated page on the way lose nothing', async () => {
		const last = { Data: page(['b'], '').Data };
		const pages = { first: page(['a'], '2'), 2: page([], '3'), 3: page(['a'], '4'), 4: last };
		fixture.bank.setFaultPolicy((request) => ({ body: pages[cursorOf(request) ?? 'first'] }));
		expect(idsOf(await list())).toEqual(['a', 'b']);
	});

	test('a next link that names another host is followed at the bank alone', async () => {
		const other = await serve();
		fixture.bank.fault({ body: page(['a'], '2', other.url) });
		fixture.bank.fault({ skip: 1, body: { Data: page(['b'], '').Data } });
		expect(idsOf(await list())).toEqual(['a', 'b']);
		expect(cursorOf(fixture.bank.requests[1])).toBe('2');
		expect(other.connections).toBe(0);
	});

	test('a failing second page fails the item, with no half list', async () => {
		fixture.bank.fault({ skip: 1, status: 400 });
		const { error, items } = await list();
		expect([error.description, items]).toEqual([expect.stringContaining('HTTP 400'), []]);
	});

	test('every digit of a 19-digit ID survives', async () => {
		const body = '{"Data":{"Transaction":[{"TransactionId":9007199254740993123}]}}';
		fixture.bank.fault({ body, times: 2 });
		expect(idsOf(await list())).toEqual(['9007199254740993123']);
		expect((await list({ simplify: false })).items[0].TransactionId).toBe('9007199254740993123');
	});

	test('periods are South African days, on both sides of midnight', async () => {
		const moments = [
			'01-31T23:59:59',
			'02-01T00:00:00',
			'02-21T23:59:59',
			'02-22T00:00:00',
			'02-27T23:59:59',
			'02-28T00:00:00',
			'02-28T23:59:59',
			'03-01T00:00:00',
		];
		fixture.bank.setTransactions(
			account.id,
			moments.map((moment, index) => ({ id: `${index}`, bookedAt: `2027-${moment}+02:00` })),
		);
		const found = async (period: string, dates = {}) =>
			idsOf(await list({ period, ...dates }))
				.sort()
				.join('');

		setClock('2027-02-28T23:50:00+02:00');
		expect([await found('today'), await found('yesterday')]).toEqual(['56', '4']);
		expect([await found('lastMonth'), await found('lastWeek')]).toEqual(['0', '2']);
		// A Monday in South Africa, while it is still Sunday in UTC and in n8n's New York.
		setClock('2027-03-01T00:00:30+02:00');
		const expected = {
			today: '7',
			yesterday: '56',
			last7Days: '4567',
			last30Days: '01234567',
			lastWeek: '3456',
			thisMonth: '7',
			lastMonth: '123456',
		};
		for (const [period, ids] of Object.entries(expected))
			expect([period, await found(period)]).toEqual([period, ids]);
		expect(await found('custom', { from: '2027-02-22', to: '28 February 2027' })).toBe('3456');
	});
});

// Ten thousand pages over HTTP would take most of the suite's time.
test('a list of more than 10,000 pages is refused', async () => {
	let calls = 0;
	const bank = new Bank(new App(fixture.engine.credentials.nedbankApi), async () => {
		const body = JSON.stringify({ row: ++calls, Links: { Next: `?page=${calls}` } });
		return { statusCode: 200, headers: {}, body };
	});
	const listing = { request: { path: '/list', auth: 'business' as const }, rows: (body) => [body] };
	await expect(collect(bank, listing, (row) => row)).rejects.toThrow('more than 10000 pages');
	expect(calls).toBe(10_000);
});

describe('the item loop', () => {
	const { current, savings, overdrawn } = SAMPLE.accounts;
	const perItem = { id: '={{ $json.id }}' };
	const items = [current.id, 'no-such-account', savings.id].map((id) => ({ id }));
	const sources = (output) => output.map(({ pairedItem }) => pairedItem.item);

	test('output keeps the order of the input when the first answer comes last', async () => {
		fixture.bank.fault({ match: { path: current.id }, stallMs: 300 });
		const accounts = [current, savings, overdrawn];
		const run = await read(fixture, 'balance.get', perItem, { items: accounts });
		expect(run.items.map(({ amount }) => amount)).toEqual(accounts.map((one) => one.balance / 100));
		expect(sources(run.output)).toEqual([0, 1, 2]);
	});

	test('each row of a list is linked to the item that asked for it', async () => {
		const options = { items: [current, savings] };
		const { output } = await read(fixture, 'transaction.getAll', { ...perItem, limit: 2 }, options);
		expect(sources(output)).toEqual([0, 0, 1, 1]);
	});

	test.each([
		[{}, 10],
		[{ concurrency: 3 }, 3],
	])('with options %j, %i run at once', async (options, width) => {
		let [open, most] = [0, 0];
		fixture.bank.setFaultPolicy(() => {
			most = Math.max(most, ++open);
			return { stallMs: fixture.bank.requests.length <= width ? 700 : 0 };
		});
		fixture.bank.onRequest(() => open--);
		const run = await read(fixture, 'balance.get', { options }, { items: blankItems(25) });
		expect([run.items.length, most]).toEqual([25, width]);
	});

	test('a failing item stops the run, is named, and nothing after it is asked', async () => {
		const options = { concurrency: 1 };
		const { error } = await read(fixture, 'balance.get', { ...perItem, options }, { items });
		expect(error.message).toMatch(/cannot find this.*\[item 1\]/);
		expect(fixture.bank.requests.filter(({ path }) => path.endsWith('/balances'))).toHaveLength(2);
	});

	test('with Continue On Fail the failing item keeps its place', async () => {
		const run = await read(fixture, 'balance.get', perItem, { ...CONTINUE, items });
		expect(run.items).toMatchObject([
			{ accountId: current.id },
			{ details: { reason: 'notFound', interactionId: expect.any(String) } },
			{ accountId: savings.id },
		]);
		expect(sources(run.output)).toEqual([0, 1, 2]);
	});

	test('only the failing item reaches the error output', async () => {
		const run = await read(fixture, 'balance.get', perItem, {
			onError: 'continueErrorOutput',
			items,
		});
		expect([sources(run.output), sources(run.errorOutput)]).toEqual([[0, 2], [1]]);
		expect(run.errorItems).toMatchObject([{ id: 'no-such-account', error: expect.any(String) }]);
	});

	test('an ID never changes which call is made', async () => {
		const odd = ['../x', 'a/b', 'a?b', 'a#b', '..', '.', '%2e%2e', ''].map((id) => ({ id }));
		const run = await read(fixture, 'balance.get', perItem, { ...CONTINUE, items: odd });
		expect(run.items.filter(({ error }) => error)).toHaveLength(odd.length);
		for (const { path } of fixture.bank.requests)
			expect(path).toMatch(/accounts(\/[^/]+\/balances)?$/);
	});

	test("with Simplify off the bank's records are untouched", async () => {
		const run = await read(fixture, 'transaction.getAll', {
			...PERSONAL,
			returnAll: true,
			simplify: false,
		});
		expect(run.items.length).toBeGreaterThan(100);
		expect(run.items).toEqual(JSON.parse(fixture.bank.requests[0].responseBody).Data.Transactions);
	});

	test('Output Fields keeps the named fields, in that order', async () => {
		const run = await read(fixture, 'balance.get', {
			options: { outputFields: 'currency , amount' },
		});
		expect(Object.entries(run.items[0])).toEqual([
			['currency', 'ZAR'],
			['amount', current.balance / 100],
		]);
	});
});
