import {
	BUSY,
	named,
	requestsTo,
	sending,
	sendTruthfully,
	TO_ERROR_OUTPUT,
	useDesks,
} from './desks';

const forEachOperation = useDesks();
const usesNoToken = ({ name }) => /^(refund|cash voucher|business)/.test(name);

forEachOperation('an expired token under ten executions is fetched again once', async (desk) => {
	const { bank } = desk.world;
	const [first, ...rows] = await desk.rows(11);
	await desk.send([first]);
	bank.expireTokens();
	bank.clearRequests();
	await Promise.all(rows.map(async (row) => await desk.send([row])));
	const fetched = bank.requests.filter(({ body }) =>
		body.includes('grant_type=client_credentials'),
	);
	expect(fetched).toHaveLength(usesNoToken(desk.operation) ? 0 : 1);
	expect(await desk.bookings(rows)).toEqual(rows.map(() => 1));
});

/** Gives what the user reads, having checked that nothing was sent and nothing went round in a loop. */
async function refusalAfter(desk, breakIt) {
	const rows = await desk.rows(2);
	desk.world.bank.clearRequests();
	breakIt(desk.world);
	const { errorItems } = await desk.send(rows, TO_ERROR_OUTPUT);
	expect(errorItems.map((item) => item.details.outcome)).toEqual(['notSent', 'notSent']);
	const refused = desk.world.bank.requests.filter(({ status }) => status >= 400);
	for (const { route } of refused)
		expect(refused.filter((one) => one.route === route).length).toBeLessThanOrEqual(rows.length);
	return `${errorItems[0].error} ${errorItems[0].message}`;
}

forEachOperation('a wrong secret is named', async (desk) => {
	const said = await refusalAfter(desk, ({ engine }) => {
		engine.credentials.nedbankApi.clientSecret = 'not-the-secret';
	});
	// A ticket is sealed with the secret, so Complete stops before it calls the bank.
	expect(said).toMatch(
		named('wallet complete')(desk.operation) ? /'Ticket'/ : /'Client Secret'.*Copy both again/,
	);
});

forEachOperation('an app that is not subscribed is told to subscribe', async (desk) => {
	const said = await refusalAfter(desk, ({ bank }) => {
		bank.settings.subscribedProducts = ['authorisation'];
	});
	expect(said).toMatch(/not subscribed.*subscribe the app/);
});

forEachOperation('a withdrawn consent is named', async (desk) => {
	const body = { Code: '403', Message: 'The consent was revoked' };
	const said = await refusalAfter(desk, ({ bank }) =>
		bank.fault({ match: sending(desk), status: 403, body, times: 9 }),
	);
	expect(said).toMatch(/withdrawn|revoked/);
	expect(said).not.toMatch(/not subscribed|Client Secret/);
});

forEachOperation(
	'a 429 that asks for 2 seconds is waited out',
	async (desk) => {
		const rows = await desk.rows(1);
		desk.world.bank.fault({ match: sending(desk), status: 429, headers: { 'Retry-After': '2' } });
		const startedAt = performance.now();
		const { outcomes } = await sendTruthfully(desk, rows);
		expect(outcomes).toEqual(['sent']);
		expect(performance.now() - startedAt).toBeGreaterThanOrEqual(2000);
	},
	(operation) => !operation.name.startsWith('business'),
);

forEachOperation(
	'a 429 that asks for a day says when to try again, and uses up no reference',
	async (desk) => {
		const rows = await desk.rows(1);
		desk.world.bank.fault({
			match: sending(desk),
			status: 429,
			headers: { 'Retry-After': '86400' },
		});
		const { error, outcomes } = await sendTruthfully(desk, rows);
		expect(error.description).toMatch(
			/Try again after \d{4}-\d\d-\d\d \d\d:\d\d South African time/,
		);
		expect(outcomes).toEqual(['notSent']);
		expect(requestsTo(desk, sending(desk))).toHaveLength(1);
		expect((await sendTruthfully(desk, rows)).bookings).toEqual([1]);
	},
);

forEachOperation(
	'a business purchase that meets a short 429 is booked once by the next run',
	async (desk) => {
		const rows = await desk.rows(1);
		desk.world.bank.fault({ match: sending(desk), status: 429, headers: { 'Retry-After': '2' } });
		await sendTruthfully(desk, rows);
		expect(await sendTruthfully(desk, rows)).toMatchObject({ outcomes: ['sent'], bookings: [1] });
	},
	(operation) => operation.name.startsWith('business'),
);

forEachOperation(
	'a typed ID works while the list cannot be loaded',
	async (desk) => {
		const { bank, engine } = desk.world;
		const method = desk.operation.name.startsWith('business')
			? 'searchBusinessProducts'
			: 'searchWalletProducts';
		bank.fault({ match: { method: 'GET', path: /catalogue|products/ }, ...BUSY, times: 99 });
		await expect(engine.search({ node: 'nedbankWallet', method })).rejects.toThrow(
			'could not deal',
		);
		expect((await sendTruthfully(desk, await desk.rows(1))).bookings).toEqual([1]);
	},
	named('business buyAirtime', 'business buyVoucher', 'wallet purchase'),
);
