import { App } from '../../nodes/shared/transport/app';
import { DAY_MS } from '../../nodes/shared/values/day';
import { CredentialsHelper } from '../../testkit/engine/credentials';
import { additionalDataFor } from '../../testkit/engine/workflow';
import { useFixture } from '../support/fixture';
import { blankItems, CONTINUE, read, requestsTo, useClock } from './support';

const fixture = useFixture();
const setClock = useClock();
const customer = () => fixture.engine.credentials.nedbankOAuth2Api;
const offered = (text: unknown) => /Consent ID: (\S+)/.exec(String(text))?.[1];
const CALLBACK = 'http://127.0.0.1:5678/rest/oauth2-credential/callback';

/** Where Connect sends the browser. */
function connectUrl(): URL {
	const state = fixture.engine['state'];
	const { authUrl, authQueryParameters, clientId, scope } = new CredentialsHelper(state).resolve(
		'nedbankOAuth2Api',
		additionalDataFor(state, 'internal'),
	);
	const url = new URL(String(authUrl));
	const usual = { client_id: clientId, redirect_uri: CALLBACK, response_type: 'code', scope };
	const query = [...new URLSearchParams(String(authQueryParameters)), ...Object.entries(usual)];
	for (const [name, value] of query) url.searchParams.set(name, String(value));
	return url;
}

/** Pastes the ID, presses Connect and approves, storing the token as n8n does. */
async function connectWith(consentId: unknown) {
	customer().consentId = ` ${consentId} `;
	const { bank } = fixture;
	const code = new URL(await bank.approve(connectUrl().href)).searchParams.get('code');
	const client = { client_id: bank.clientId, client_secret: bank.clientSecret };
	const grant = { grant_type: 'authorization_code', code, redirect_uri: CALLBACK, ...client };
	const body = new URLSearchParams(grant);
	const reply = await fetch(`${bank.baseUrl}/nboauth/oauth20/token`, { method: 'POST', body });
	const token = (await reply.json()) as { expires_in: number };
	const n8n_expires_at = String(Date.now() + token.expires_in * 1000);
	customer().oauthTokenData = {
		...(customer().oauthTokenData as object),
		...token,
		n8n_expires_at,
	};
}

function disconnect() {
	delete customer().oauthTokenData;
	delete customer().consentId;
}
const advice = () => connectUrl().searchParams.get('error_description');

describe.each([
	['accounts', 'balance.get'],
	['customers', 'customer.get'],
] as const)('a credential for %s', (product, call) => {
	const run = async () => await read(fixture, call);
	beforeEach(() => fixture.signIn(product));

	test('is connected, and reconnected, with the ID that the step shows', async () => {
		disconnect();
		expect(advice()).toMatch(/press Execute step/);
		const first = offered((await run()).error.description);
		await connectWith(first);
		expect(await run()).toMatchObject({ error: undefined, hints: [] });
		expect(advice()).toMatch(/has been used/);

		fixture.bank.withdrawConsent(first.split('_')[0]);
		const { error } = await run();
		expect(error.message).toMatch(/consent has ended/);
		await connectWith(offered(error.description));
		expect((await run()).items).toHaveLength(1);
	});

	test('warns in the last 14 days and not before, also after a restart', async () => {
		disconnect();
		setClock('2027-03-01T12:00:00+02:00');
		await connectWith(offered((await run()).error.description));
		const hintsOn = async (day: string) => {
			setClock(`${day}T12:00:00+02:00`);
			await fixture.engine.restart();
			const { items, hints } = await run();
			expect(items).toHaveLength(1);
			return hints.map(({ message }) => message);
		};
		expect(await hintsOn('2028-02-14')).toEqual([]);
		expect(await hintsOn('2028-02-15')).toEqual([expect.stringMatching(/ends on 2028-02-29/)]);
	});
});

test('a consent from Consent → Create connects as it is, and its end is asked once', async () => {
	const [{ consentId }] = (await read(fixture, 'consent.create', { options: { validDays: 10 } }))
		.items;
	await connectWith(consentId);
	await fixture.engine.restart();
	for (let run = 0; run < 2; run++)
		expect((await read(fixture, 'balance.get')).hints).toHaveLength(1);
	expect(requestsTo(fixture, `consents/${consentId}`)).toHaveLength(1);
});

test('a read does not suffer when the end of its consent cannot be learnt', async () => {
	await connectWith((await read(fixture, 'consent.create')).items[0].consentId);
	await fixture.engine.restart();
	fixture.bank.fault({ match: { path: 'consents' }, status: 404 });
	expect(await read(fixture, 'balance.get')).toMatchObject({ error: undefined, hints: [] });
});

test('a sign-in from an earlier release is known to be spent once it has been renewed', async () => {
	setClock(Date.now() + DAY_MS);
	expect((await read(fixture, 'balance.get')).items).toHaveLength(1);
	expect(advice()).toMatch(/has been used/);
	await connectWith((await read(fixture, 'consent.create')).items[0].consentId);
	expect((await read(fixture, 'balance.get')).items).toHaveLength(1);
});

test('forty items, a second run and a picker share one consent, which Consent → Get can read', async () => {
	disconnect();
	const { items } = await read(fixture, 'balance.get', {}, { ...CONTINUE, items: blankItems(40) });
	const search = fixture.engine.search({ node: 'nedbankAccounts', method: 'searchAccounts' });
	const fromPicker = offered(await search.catch((error) => error.description));
	expect([...new Set(items.map(({ message }) => offered(message)))]).toEqual([fromPicker]);
	expect(fixture.bank.pendingApprovals()).toHaveLength(1);
	customer().consentId = fromPicker;
	expect((await read(fixture, 'consent.get')).items[0].status).toBe('AwaitingAuthorisation');
});

test('after Disconnect, an ID from an earlier day is not sent to the bank again', async () => {
	disconnect();
	setClock(Date.now() - 2 * DAY_MS);
	await connectWith(offered((await read(fixture, 'balance.get')).error.description));
	setClock(Date.now() + 2 * DAY_MS);
	delete customer().oauthTokenData;
	expect(advice()).toMatch(/has been used or is too old/);
});

test('a second credential of the same app is offered a consent of its own', async () => {
	disconnect();
	const first = offered((await read(fixture, 'balance.get')).error.description);
	// The engine makes its credentials' IDs from its own.
	fixture.engine['state'].id = 'another';
	const second = offered((await read(fixture, 'balance.get')).error.description);
	expect(new Set([first, second, undefined]).size).toBe(3);
});

test('a wrong secret is named before any consent is offered', async () => {
	disconnect();
	customer().clientSecret = 'wrong';
	expect((await read(fixture, 'balance.get')).error.message).toMatch(/'Client Secret'/);
});

test("Docker's name for this computer may use http, and the browser is sent to localhost", () => {
	const base = (baseUrl: string) => new App({ ...customer(), baseUrl }).base('personal');
	const address = 'http://host.docker.internal:4010/sandbox';
	expect(base(`${address}/`)).toBe(address);
	expect(() => base('http://host.docker.internal.example.com')).toThrow(/https/);
	customer().baseUrl = address;
	expect(connectUrl().origin).toBe('http://localhost:4010');
});
