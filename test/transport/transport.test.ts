import { gzipSync } from 'node:zlib';
import {
	blankItems,
	BUSINESS,
	CONTINUE,
	read,
	requestsTo,
	TOKEN_PATH,
	useClock,
	useServers,
} from '../accounts/support';
import { useFixture } from '../support/fixture';

const fixture = useFixture();
const serve = useServers();
const setClock = useClock();
const BALANCES = { path: '/balances' };
const scopesFetched = () =>
	requestsTo(fixture, TOKEN_PATH).map(({ body }) => new URLSearchParams(body).get('scope'));

describe('headers', () => {
	test("a customer's read carries the app, the token and the financial ID", async () => {
		await read(fixture, 'balance.get');
		const { oauthTokenData } = fixture.engine.credentials.nedbankOAuth2Api;
		expect(fixture.bank.requests.map(({ headers }) => headers)).toMatchObject([
			{
				accept: 'application/json',
				authorization: `Bearer ${oauthTokenData['access_token']}`,
				'x-ibm-client-id': fixture.bank.clientId,
				'x-ibm-client-secret': fixture.bank.clientSecret,
				'x-fapi-financial-id': 'OB/2017/001',
			},
		]);
	});

	test('a business read goes to the business host with no token', async () => {
		await read(fixture, 'balance.get', BUSINESS);
		expect(fixture.bank.requests).toMatchObject([{ host: 'business', status: 200 }]);
		expect(fixture.bank.requests[0].headers.authorization).toBeUndefined();
	});

	test("the token request has the app's credentials in its form alone", async () => {
		await read(fixture, 'consent.create');
		const [{ headers, body }] = requestsTo(fixture, TOKEN_PATH);
		expect(Object.fromEntries(new URLSearchParams(body))).toEqual({
			grant_type: 'client_credentials',
			scope: 'accounts',
			client_id: fixture.bank.clientId,
			client_secret: fixture.bank.clientSecret,
		});
		expect([headers.authorization, headers['x-ibm-client-secret']]).toEqual([undefined, undefined]);
	});

	test('every request has a fresh interaction ID, a retry too', async () => {
		fixture.bank.fault({ status: 503 });
		await read(fixture, 'balance.get', {}, { items: blankItems(5) });
		const ids = fixture.bank.requests.map(({ headers }) => headers['x-fapi-interaction-id']);
		expect(new Set(ids).size).toBe(6);
		for (const id of ids) expect(id).toMatch(/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/);
	});
});

describe("the app's token", () => {
	test('is fetched once for parallel executions and their items', async () => {
		fixture.bank.fault({ match: { path: TOKEN_PATH }, stallMs: 150 });
		const runs = await Promise.all(
			blankItems(5).map(() => read(fixture, 'consent.create', {}, { items: blankItems(4) })),
		);
		expect(runs.flatMap(({ items }) => items)).toHaveLength(20);
		expect(scopesFetched()).toEqual(['accounts']);
	});

	test('is kept for each scope, and shared between nodes', async () => {
		await read(fixture, 'consent.create');
		fixture.signIn('customers');
		await read(fixture, 'consent.create');
		fixture.signIn('rewards');
		const parameters = { resource: 'consent', operation: 'create' };
		const { items } = await fixture.engine.run({ node: 'nedbankRewards', parameters });
		expect(items).toMatchObject([{ product: 'rewards' }]);
		expect(scopesFetched()).toEqual(['accounts', 'tpp_client_credential']);
	});

	test.each(['clientId', 'clientSecret'])('is not lent to an app with another %s', async (name) => {
		await read(fixture, 'consent.create');
		fixture.engine.credentials.nedbankOAuth2Api[name] = 'of-another-app';
		expect((await read(fixture, 'consent.create')).error.message).toMatch(
			/does not accept the app/,
		);
		expect(requestsTo(fixture, 'consents')).toHaveLength(1);
	});

	test('is renewed before it runs out', async () => {
		await read(fixture, 'consent.create');
		setClock(Date.now() + 3_570_000);
		await read(fixture, 'consent.create');
		expect(fixture.bank.requests.map(({ status }) => status)).toEqual([200, 201, 200, 201]);
	});

	test('is fetched once more when the bank ends it early', async () => {
		await read(fixture, 'consent.create');
		fixture.bank.expireTokens();
		const { items } = await read(fixture, 'consent.create', {}, { items: blankItems(10) });
		expect(items).toHaveLength(10);
		expect(scopesFetched()).toHaveLength(2);
	});

	test('is asked for again after a fetch that failed', async () => {
		fixture.bank.fault({ match: { path: TOKEN_PATH }, body: {} });
		expect((await read(fixture, 'consent.create')).error.message).toMatch(/could not be read/);
		expect((await read(fixture, 'consent.create')).items).toHaveLength(1);
	});
});

describe('timeouts', () => {
	const quick = { options: { timeout: 1 } };

	test('a bank that stays silent is given up on after three tries', async () => {
		fixture.bank.fault({ stallMs: 600_000, times: 99 });
		const { error } = await read(fixture, 'balance.get', quick);
		expect(error.message).toMatch(/did not answer in time/);
		expect(fixture.bank.requests.length).toBeLessThanOrEqual(3);
	});

	test('an answer that trickles in is cut off and asked for again', async () => {
		let calls = 0;
		const { url } = await serve((_request, response) => {
			if (++calls > 1) return void response.end('{"Data":{"Balance":{"Amount":{"Amount":7}}}}');
			const drip = setInterval(() => response.write(' '), 50);
			response.on('close', () => clearInterval(drip));
		});
		fixture.engine.credentials.nedbankApi.businessBaseUrl = url;
		const { items } = await read(fixture, 'balance.get', { ...BUSINESS, ...quick });
		expect(items).toMatchObject([{ amount: 7 }]);
	});

	test('a refresh that stalls does not outlast the timeout', async () => {
		fixture.bank.expireTokens();
		fixture.bank.fault({ match: { path: TOKEN_PATH }, stallMs: 600_000 });
		const { error } = await read(fixture, 'balance.get', quick);
		expect(error.message).toMatch(/did not answer in time/);
	});
});

test('no redirect is followed, on a read, a token fetch or the read that n8n repeats', async () => {
	const other = await serve();
	const headers = { location: `${other.url}/elsewhere` };
	for (const [status, call] of [
		[301, 'balance.get'],
		[302, 'account.getAll'],
		[307, 'consent.create'],
	] as const) {
		fixture.bank.fault({ status, headers });
		const { error } = await read(fixture, call);
		expect(error.description).toMatch(new RegExp(`base URLs.*HTTP ${status}`));
	}
	fixture.bank.expireTokens();
	fixture.bank.fault({ match: BALANCES, skip: 1, status: 302, headers });
	expect((await read(fixture, 'balance.get')).items).toHaveLength(1);
	expect(other.connections).toBe(0);
});

describe('retries', () => {
	test('a read gets past a 503 and a dropped connection', async () => {
		fixture.bank.fault({ status: 503 });
		fixture.bank.fault({ skip: 1, drop: 'before' });
		expect((await read(fixture, 'balance.get')).items).toHaveLength(1);
		expect(fixture.bank.requests.map(({ status }) => status)).toEqual([503, 0, 200]);
	});

	test.each([
		[500, 3],
		[400, 1],
		[403, 1],
		[404, 1],
		[409, 1],
		[429, 9],
	])('a lasting %i is asked %i time(s)', async (status, tries) => {
		fixture.bank.fault({ status, times: 99, headers: { 'retry-after': '0' } });
		const { error } = await read(fixture, 'balance.get');
		expect(error.description).toContain(`HTTP ${status}`);
		expect(fixture.bank.requests).toHaveLength(tries);
	});

	test('a bank that cannot be reached is named as such', async () => {
		await fixture.bank.close();
		expect((await read(fixture, 'balance.get')).error.message).toMatch(/cannot be reached/);
	});
});

describe('rate limits', () => {
	test('a 429 asking for 2 seconds is waited out, by the whole pool, and no item is lost', async () => {
		const times: number[] = [];
		fixture.bank.onRequest(() => times.push(performance.now()));
		fixture.bank.fault({ status: 429, headers: { 'retry-after': '2' } });
		fixture.bank.fault({ skip: 1, times: 2, stallMs: 700 });
		const options = { concurrency: 3 };
		const { items } = await read(fixture, 'balance.get', { options }, { items: blankItems(8) });
		expect(items).toHaveLength(8);
		expect(times).toHaveLength(9);
		// The two other requests of the pool were already under way.
		expect(times[3] - times[0]).toBeGreaterThanOrEqual(1990);
	});

	test('a standing limit loses no item', async () => {
		fixture.bank.settings.rateLimitPerSecond = 20;
		fixture.bank.fault({ status: 429, skip: 19, headers: { 'retry-after': '1' } });
		const { items, error } = await read(fixture, 'balance.get', {}, { items: blankItems(45) });
		expect([error, items.length]).toEqual([undefined, 45]);
		expect(fixture.bank.requestCounts().byStatus[429]).toBeLessThanOrEqual(25);
	});

	test.each(['86400', 'Tue, 02 Mar 2027 10:00:05 GMT'])(
		'Retry-After: %s says when to try again, and no further item asks',
		async (wait) => {
			setClock('2027-03-01T12:00:05+02:00');
			fixture.signIn('accounts');
			fixture.bank.fault({ status: 429, times: 99, headers: { 'retry-after': wait } });
			const run = { ...CONTINUE, items: blankItems(30) };
			const { items } = await read(fixture, 'balance.get', {}, run);
			expect(items).toHaveLength(30);
			for (const { message } of items)
				expect(message).toContain('Try again after 2027-03-02 12:01 South African time');
			expect(fixture.bank.requests.length).toBeLessThanOrEqual(10);
		},
	);
});

describe('pressing Stop', () => {
	test.each([
		['between items', {}],
		['while waiting out a 429', { status: 429, headers: { 'retry-after': '1' } }],
		['while the bank is silent', { stallMs: 600_000 }],
	])('%s starts no further request', async (_when, fault) => {
		const stop = new AbortController();
		fixture.bank.setFaultPolicy(() => {
			if (fixture.bank.requests.length < 3) return undefined;
			stop.abort();
			return fault;
		});
		const options = { ...CONTINUE, items: blankItems(50), signal: stop.signal };
		const { run } = await read(fixture, 'balance.get', { options: { concurrency: 1 } }, options);
		await new Promise((resolve) => setTimeout(resolve, 'status' in fault ? 1300 : 400));
		expect(run.status).toBe('canceled');
		expect(fixture.bank.requests).toHaveLength(3);
	});

	test('does not fail another execution that waits for the same token', async () => {
		const stop = new AbortController();
		const other = new Promise<Awaited<ReturnType<typeof read>>>((resolve) => {
			fixture.bank.setFaultPolicy(() => {
				fixture.bank.clearFaults();
				resolve(read(fixture, 'consent.create'));
				setTimeout(() => stop.abort(), 200);
				return { stallMs: 600_000 };
			});
		});
		await read(fixture, 'consent.create', {}, { signal: stop.signal });
		expect((await other).items).toHaveLength(1);
	});
});

test('an answer without end is refused at the size limit, and not asked for again', async () => {
	const megabyte = Buffer.alloc(1024 * 1024, ' ');
	let sent = 0;
	const server = await serve((_request, response) => {
		const pour = () => (sent++ < 300 ? response.write(megabyte) : response.end());
		response.on('drain', pour);
		pour();
	});
	fixture.engine.credentials.nedbankApi.businessBaseUrl = server.url;
	const { error } = await read(fixture, 'transaction.getAll', BUSINESS);
	expect(error.message).toMatch(/larger than 100 MB/);
	expect(error.description).toMatch(/shorter period/);
	expect(server.connections).toBe(1);
	expect(sent).toBeLessThan(150);
});

test('an answer that breaks off half way is asked for again, and a compressed one is read', async () => {
	const packed = gzipSync('{"Data":{"Balance":{"Amount":{"Amount":7}}}}');
	let calls = 0;
	const { url } = await serve((_request, response) => {
		response.writeHead(200, { 'content-encoding': 'gzip', 'content-length': packed.length });
		if (++calls > 1) response.end(packed);
		else response.write(packed.subarray(0, 20), () => response.destroy());
	});
	fixture.engine.credentials.nedbankApi.businessBaseUrl = url;
	expect((await read(fixture, 'balance.get', BUSINESS)).items).toMatchObject([{ amount: 7 }]);
	expect(calls).toBe(2);
});
