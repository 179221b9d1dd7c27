import {
	BUSY,
	named,
	requestsTo,
	sending,
	sendTruthfully,
	TO_ERROR_OUTPUT,
	useSheetRunners,
} from './support';

const forEachOperation = useSheetRunners();
const usesNoToken = ({ name }) => /^(refund|cash voucher|business)/.test(name);

forEachOperation('an expired token under ten executions is fetched again once', async (runner) => {
	const { bank } = runner.fixture;
	const [first, ...rows] = await runner.rows(11);
	await runner.send([first]);
	bank.expireTokens();
	bank.clearRequests();
	await Promise.all(rows.map(async (row) => await runner.send([row])));
	const fetched = bank.requests.filter(({ body }) =>
		body.includes('grant_type=client_credentials'),
	);
	expect(fetched).toHaveLength(usesNoToken(runner.operation) ? 0 : 1);
	expect(await runner.bookings(rows)).toEqual(rows.map(() => 1));
});

/** Gives what the user reads, having checked that nothing was sent and nothing went round in a loop. */
async function refusalAfter(runner, breakIt) {
	const rows = await runner.rows(2);
	runner.fixture.bank.clearRequests();
	breakIt(runner.fixture);
	const { errorItems } = await runner.send(rows, TO_ERROR_OUTPUT);
	expect(errorItems.map((item) => item.details.outcome)).toEqual(['notSent', 'notSent']);
	const refused = runner.fixture.bank.requests.filter(({ status }) => status >= 400);
	for (const { route } of refused)
		expect(refused.filter((one) => one.route === route).length).toBeLessThanOrEqual(rows.length);
	return `${errorItems[0].error} ${errorItems[0].message}`;
}

forEachOperation('a wrong secret is named', async (runner) => {
	const said = await refusalAfter(runner, ({ engine }) => {
		engine.credentials.nedbankApi.clientSecret = 'not-the-secret';
	});
	// A ticket is sealed with the secret, so Complete stops before it calls the bank.
	expect(said).toMatch(
		named('wallet complete')(runner.operation) ? /'Ticket'/ : /'Client Secret'.*Copy both again/,
	);
});

forEachOperation('an app that is not subscribed is told to subscribe', async (runner) => {
	const said = await refusalAfter(runner, ({ bank }) => {
		bank.settings.subscribedProducts = ['authorisation'];
	});
	expect(said).toMatch(/not subscribed.*subscribe the app/);
});

forEachOperation('a withdrawn consent is named', async (runner) => {
	const body = { Code: '403', Message: 'The consent was revoked' };
	const said = await refusalAfter(runner, ({ bank }) =>
		bank.fault({ match: sending(runner), status: 403, body, times: 9 }),
	);
	expect(said).toMatch(/withdrawn|revoked/);
	expect(said).not.toMatch(/not subscribed|Client Secret/);
});

forEachOperation(
	'a 429 that asks for 2 seconds is waited out',
	async (runner) => {
		const rows = await runner.rows(1);
		runner.fixture.bank.fault({
			match: sending(runner),
			status: 429,
			headers: { 'Retry-After': '2' },
		});
		const startedAt = performance.now();
		const { outcomes } = await sendTruthfully(runner, rows);
		expect(outcomes).toEqual(['sent']);
		expect(performance.now() - startedAt).toBeGreaterThanOrEqual(2000);
	},
	(operation) => !operation.name.startsWith('business'),
);

forEachOperation(
	'a 429 that asks for a day says when to try again, and uses up no reference',
	async (runner) => {
		const rows = await runner.rows(1);
		runner.fixture.bank.fault({
			match: sending(runner),
			status: 429,
			headers: { 'Retry-After': '86400' },
		});
		const { error, outcomes } = await sendTruthfully(runner, rows);
		expect(error.description).toMatch(
			/Try again after \d{4}-\d\d-\d\d \d\d:\d\d South African time/,
		);
		expect(outcomes).toEqual(['notSent']);
		expect(requestsTo(runner, sending(runner))).toHaveLength(1);
		expect((await sendTruthfully(runner, rows)).bookings).toEqual([1]);
	},
);

forEachOperation(
	'a business purchase that meets a short 429 is booked once by the next run',
	async (runner) => {
		const rows = await runner.rows(1);
		runner.fixture.bank.fault({
			match: sending(runner),
			status: 429,
			headers: { 'Retry-After': '2' },
		});
		await sendTruthfully(runner, rows);
		expect(await sendTruthfully(runner, rows)).toMatchObject({ outcomes: ['sent'], bookings: [1] });
	},
	(operation) => operation.name.startsWith('business'),
);

forEachOperation(
	'a typed ID works while the list cannot be loaded',
	async (runner) => {
		const { bank, engine } = runner.fixture;
		const method = runner.operation.name.startsWith('business')
			? 'searchBusinessProducts'
			: 'searchWalletProducts';
		bank.fault({ match: { method: 'GET', path: /catalogue|products/ }, ...BUSY, times: 99 });
		await expect(engine.search({ node: 'nedbankWallet', method })).rejects.toThrow(
			'could not deal',
		);
		expect((await sendTruthfully(runner, await runner.rows(1))).bookings).toEqual([1]);
	},
	named('business buyAirtime', 'business buyVoucher', 'wallet purchase'),
);
