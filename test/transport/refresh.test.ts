import { createEngine } from '../../testkit/engine';
import { blankItems, read, requestsTo, TOKEN_PATH } from '../accounts/support';
import { useFixture } from '../support/fixture';

const fixture = useFixture();
const CALLBACK = 'http://127.0.0.1:5678/rest/oauth2-credential/callback';
const customer = () => fixture.engine.credentials.nedbankOAuth2Api;

/** Each refresh that the bank was asked for, as its status and its redirect_uri. */
const refreshes = () =>
	requestsTo(fixture, TOKEN_PATH)
		.map(({ status, body }) => ({ status, form: new URLSearchParams(body) }))
		.filter(({ form }) => form.get('grant_type') === 'refresh_token')
		.map(({ status, form }) => [status, form.get('redirect_uri')]);

async function readAfterExpiry() {
	fixture.bank.expireTokens();
	return await read(fixture, 'balance.get');
}

test("a bank that demands redirect_uri gets n8n's callback, through three rotations", async () => {
	fixture.bank.settings.redirectUrls = [CALLBACK];
	const typed = { ...customer() };
	for (let round = 0; round < 3; round++) {
		await fixture.engine.restart();
		expect((await readAfterExpiry()).items).toHaveLength(1);
	}
	const round = [
		[400, null],
		[200, CALLBACK],
	];
	expect(refreshes()).toEqual([...round, ...round, ...round]);
	expect(customer()).toEqual({ ...typed, oauthTokenData: expect.any(Object) });
});

test('the refresh holds the five fields that the bank lists, and no other', async () => {
	await readAfterExpiry();
	const { body, query } = requestsTo(fixture, TOKEN_PATH).at(-1);
	expect([[...new URLSearchParams(body).keys()].sort().join(' '), query]).toEqual([
		'client_id client_secret grant_type redirect_uri refresh_token',
		{},
	]);
});

test("a bank that takes n8n's plain refresh is asked nothing else", async () => {
	fixture.bank.settings.refreshNeedsRedirectUri = false;
	expect((await readAfterExpiry()).items).toHaveLength(1);
	expect(refreshes()).toEqual([[200, null]]);
});

test('a bank that calls a missing redirect_uri an invalid grant is not taken for an ended consent', async () => {
	fixture.bank.fault({
		match: { path: TOKEN_PATH },
		status: 400,
		body: { error: 'invalid_grant' },
	});
	expect((await readAfterExpiry()).items).toHaveLength(1);
});

test('runs that share a credential but no memory of ours renew it once', async () => {
	fixture.bank.expireTokens();
	fixture.bank.settings.latencyMs = 30;
	const first = read(fixture, 'balance.get', {}, { items: blankItems(3) });
	await fixture.engine.restart();
	const second = read(fixture, 'balance.get', {}, { items: blankItems(3) });
	const runs = await Promise.all([first, second]);
	expect(runs.map(({ items }) => items.length)).toEqual([3, 3]);
	expect(refreshes().filter(([status]) => status === 200)).toHaveLength(1);
});

test('a redirect URL that the bank does not know is named, and can be set', async () => {
	const registered = 'https://n8n.example.com/rest/oauth2-credential/callback';
	fixture.bank.settings.redirectUrls = [registered];
	const { error } = await readAfterExpiry();
	expect(error.message).toMatch(/would not renew/);
	expect(error.description).toContain(CALLBACK);
	customer().renewalRedirectUrl = ` ${registered} `;
	expect((await readAfterExpiry()).items).toHaveLength(1);
});

test('a picker and a polling trigger renew the sign-in too', async () => {
	const engine = await createEngine({ credentials: fixture.engine.credentials });
	fixture.bank.expireTokens();
	const { results } = await engine.search({ node: 'nedbankAccounts', method: 'searchAccounts' });
	fixture.bank.expireTokens();
	const parameters = { accountId: { __rl: true, mode: 'id', value: results[0].value } };
	expect(await engine.poller({ node: 'nedbankPollingTrigger', parameters }).poll()).toBeNull();
	expect(refreshes().map(([status]) => status)).toEqual([400, 200, 400, 200]);
});
