import {
	blankItems,
	BUSINESS,
	CONTINUE,
	PERSONAL,
	read,
	requestsTo,
	TOKEN_PATH,
} from '../accounts/support';
import { readExample, testWithShared } from '../support/shared';
import { summaryBodies } from '../support/summary';
import { guardConnections } from '../support/connection-guard';
import { SAMPLE, useFixture } from '../support/fixture';

const fixture = useFixture();
const customer = () => fixture.engine.credentials.nedbankOAuth2Api;
const refreshes = () =>
	requestsTo(fixture, TOKEN_PATH).filter(({ body }) => body.includes('refresh_token'));
const apiError = (ErrorCode: string, Message: string) => ({ Errors: [{ ErrorCode, Message }] });

/** What the user reads when the bank keeps answering like this. */
async function shown(fault: object, call = 'balance.get') {
	fixture.bank.clearFaults();
	fixture.bank.fault({ times: 99, headers: { 'retry-after': '0' }, ...fault });
	const { error, run } = await read(fixture, call);
	// After an ended consent, the app goes on to ask for a token and a new consent.
	const refused = requestsTo(fixture, call === 'balance.get' ? '/balances' : '').at(-1);
	const id = refused.headers['x-fapi-interaction-id'];
	expect(error.description).toMatch(
		new RegExp(`^[A-Z].{15,}\\. Details: .*interaction ID ${id}\\.$`),
	);
	expect(error.message + error.description).not.toMatch(/[{}<]|undefined|\[object|status code/);
	return { text: `${error.message} | ${error.description}`, run };
}

describe('error shapes', () => {
	test.each(['UK.OBIE.', 'BH.OBF.', 'NB.APIM.'])(
		'codes starting %s mean the same',
		async (prefix) => {
			for (const [status, code, words] of [
				[400, 'Field.Invalid', 'The bank refused: Why.*Correct what'],
				[400, 'Resource.NotFound', 'cannot find this: Why.*Check the ID'],
				[400, 'UnexpectedError', 'could not deal with the request: Why.*Try again later'],
				[400, 'TooManyRequestsError', 'limiting how often.*Try again'],
				[400, 'Resource.InvalidConsentStatus', 'consent has ended.*Consent → Create'],
				[403, 'Resource.InvalidConsentStatus', 'consent has ended.*Consent → Create'],
			] as const) {
				const { text } = await shown({ status, body: apiError(prefix + code, 'Why') });
				expect(text).toMatch(new RegExp(`${words}.*bank code ${prefix}${code}, HTTP ${status}`));
			}
		},
	);

	test.each([
		['an HTML page', { status: 502, html: true }, /could not deal.*Try again later.*HTTP 502/],
		['an HTML page with status 200', { status: 200, html: true }, /not data.*Try again later/],
		['an empty 500', { status: 500, body: '' }, /could not deal.*HTTP 500/],
		['an empty 404', { status: 404, body: '' }, /cannot find this.*base URLs/],
		['JSON that breaks off', { body: '{"Data":{"Bal' }, /not data/],
		['a refusal with status 200', { body: apiError('NB.APIM.Field.Invalid', 'No') }, /refused: No/],
		[
			"the older services' shape",
			{ status: 400, body: { error: { statusCode: 400, additionalInfo: 'Bad ID' } } },
			/refused: Bad ID.*bank code 400/,
		],
		[
			"the gateway's shape",
			{ status: 405, body: { httpCode: '405', httpMessage: 'No', moreInformation: 'Not so' } },
			/refused: Not so.*bank code 405/,
		],
	])('%s becomes one plain message', async (_name, fault, words) => {
		expect((await shown(fault)).text).toMatch(words);
	});

	test.each(['', '{}', 'null'])('a 200 holding "%s" is never taken for a result', async (body) => {
		expect((await shown({ body }, 'transaction.getAll')).text).toMatch(/not data/);
		const match = { path: 'consents' };
		expect((await shown({ match, body }, 'consent.create')).text).toMatch(/not data/);
		fixture.signIn('customers');
		fixture.bank.fault({ body });
		expect((await read(fixture, 'customer.get')).error.message).toMatch(/could not be read/);
	});

	testWithShared("the example errors and the summary's become plain messages", async () => {
		for (const [name, status, call, words] of [
			['api-field-invalid', 400, 'balance.get', /refused: Request Val.*code NB.APIM.Field.Invalid/],
			['api-not-found', 404, 'balance.get', /cannot find.*code NB.APIM.Resource.NotFound/],
			['gateway-401', 401, 'balance.get', /'Client Secret'.*Copy both again/],
			['token-invalid-client', 400, 'consent.create', /'Client Secret'.*code invalid_client/],
		] as const) {
			const body = readExample(`auth/error-${name}.response.json`);
			expect((await shown({ status, body }, call)).text).toMatch(words);
		}
		const body = summaryBodies().find((one) => one['Errors']);
		const [{ ErrorCode, Message, Path }] = body['Errors'];
		const { text } = await shown({ status: 400, body });
		expect(text).toContain(`${Message} (${Path})`);
		expect(text).toContain(`bank code ${ErrorCode}`);
	});

	test('a secret or token that the bank repeats is hidden', async () => {
		const echo = [fixture.bank.clientSecret, customer().oauthTokenData['access_token']];
		const { text, run } = await shown({ status: 400, body: apiError(echo[0], echo.join(' and ')) });
		expect(text).toContain('[hidden] and [hidden]');
		const saved = JSON.stringify([run, fixture.engine.logs]);
		for (const secret of fixture.bank.issuedSecrets()) expect(saved).not.toContain(secret);
	});

	test('a secret is hidden in the encoding that the token request gave it', async () => {
		customer().clientSecret = 'top~secret (1)!';
		fixture.bank.setFaultPolicy(({ body }) => ({
			status: 400,
			body: { error: 'invalid_request', error_description: body },
		}));
		const { error } = await read(fixture, 'consent.create');
		expect(error.message).toContain('client_secret=[hidden]');
	});
});

describe('signing in', () => {
	test('a token that expires under ten parallel executions is refreshed once', async () => {
		for (const round of [1, 2]) {
			fixture.bank.expireTokens();
			const runs = await Promise.all(
				blankItems(10).map(() => read(fixture, 'balance.get', {}, { items: blankItems(3) })),
			);
			expect(runs.map(({ items }) => items.length)).toEqual(Array(10).fill(3));
			expect(refreshes().map(({ status }) => status)).toEqual(Array(round).fill([400, 200]).flat());
		}
		const saved = JSON.stringify(fixture.engine.logs);
		for (const secret of fixture.bank.issuedSecrets()) expect(saved).not.toContain(secret);
	});

	test('a refresh that meets a 503 is tried again', async () => {
		fixture.bank.expireTokens();
		fixture.bank.fault({ match: { path: TOKEN_PATH }, status: 503 });
		expect((await read(fixture, 'balance.get')).items).toHaveLength(1);
	});

	const withdraw = () => fixture.bank.withdrawConsent(String(customer().consentId));
	const ENDED = /consent has ended.*Consent → Create/;
	test.each([
		['a wrong secret', () => (customer().clientSecret = 'wrong'), /'Client Secret'.*Copy both/, 10],
		[
			'an app that is not subscribed',
			() => (fixture.bank.settings.subscribedProducts = ['authorisation']),
			/not subscribed.*subscribe the app/,
			40,
		],
		['a withdrawn consent', withdraw, ENDED, 12],
		[
			'a withdrawn consent and an old token',
			() => [withdraw(), fixture.bank.expireTokens()],
			ENDED,
			20,
		],
		[
			'a new token that is refused too',
			() => fixture.bank.fault({ match: { path: '/balances' }, status: 401, times: 999 }),
			ENDED,
			40,
		],
		[
			'a refresh that the bank will not take',
			() => [
				(fixture.bank.settings.redirectUrls = ['http://127.0.0.1/other']),
				fixture.bank.expireTokens(),
			],
			/would not renew the sign-in.*Consent → Create.*redirect_uri/,
			20,
		],
	])('%s says what to do, with no loop over 40 items', async (_name, arrange, words, most) => {
		arrange();
		const { items } = await read(
			fixture,
			'balance.get',
			{},
			{ ...CONTINUE, items: blankItems(40) },
		);
		expect(items).toHaveLength(40);
		for (const { error, message } of items) expect(`${error} ${message}`).toMatch(words);
		expect(fixture.bank.requests.length).toBeLessThanOrEqual(most);
		expect(refreshes().length).toBeLessThanOrEqual(2);
		const { error } = await read(fixture, 'balance.get');
		expect(`${error.message} ${error.description}`).toMatch(words);
	});

	test('a wrong secret costs one token request, however many items there are', async () => {
		customer().clientSecret = 'wrong';
		const { items } = await read(
			fixture,
			'consent.create',
			{},
			{ ...CONTINUE, items: blankItems(40) },
		);
		expect(items.map(({ details }) => details['reason'])).toEqual(Array(40).fill('wrongSecret'));
		expect(fixture.bank.requests).toHaveLength(1);
	});

	test('one account outside the consent does not fail the others', async () => {
		const body = apiError('UK.OBIE.Resource.ConsentMismatch', 'Not part of the consent');
		fixture.bank.fault({ status: 403, body });
		const options = { concurrency: 1 };
		const { items } = await read(
			fixture,
			'balance.get',
			{ options },
			{ ...CONTINUE, items: blankItems(3) },
		);
		expect(items.map((item) => 'amount' in item)).toEqual([false, true, true]);
	});

	test('a credential that is not connected says how to connect, and can make its consent', async () => {
		delete customer().oauthTokenData;
		const { error } = await read(fixture, 'balance.get');
		expect(`${error.message} ${error.description}`).toMatch(/not connected yet.*press Connect/);
		expect(requestsTo(fixture, '/balances')).toEqual([]);
		expect((await read(fixture, 'consent.create')).items[0].status).toBe('AwaitingAuthorisation');
	});

	test('a credential for another product is refused without a call', async () => {
		expect((await read(fixture, 'customer.get')).error.message).toMatch(
			/'Product' is Customer Profile/,
		);
		fixture.signIn('rewards');
		expect((await read(fixture, 'balance.get')).error.message).toMatch(/'Product' is Accounts/);
		expect(fixture.bank.requests).toEqual([]);
	});

	test('when the account list cannot be loaded, a typed ID still works', async () => {
		fixture.bank.fault({ match: { path: /\/accounts$/ }, status: 404, times: 99 });
		const list = fixture.engine.search({ node: 'nedbankAccounts', method: 'searchAccounts' });
		await expect(list).rejects.toThrow(/cannot find this/);
		const { items } = await read(fixture, 'balance.get', PERSONAL);
		expect(items).toMatchObject([{ amount: SAMPLE.accounts.current.balance / 100 }]);
	});
});

describe('the credential as typed', () => {
	test('trailing slashes and spaces do no harm', async () => {
		const app = fixture.engine.credentials.nedbankApi;
		app.businessBaseUrl = ` ${app.businessBaseUrl}// `;
		app.clientId = ` ${app.clientId}\n`;
		app.clientSecret = `${app.clientSecret} `;
		expect((await read(fixture, 'balance.get', BUSINESS)).items).toHaveLength(1);
		customer().baseUrl = ` ${customer().baseUrl}/ `;
		fixture.bank.expireTokens();
		expect((await read(fixture, 'balance.get')).items).toHaveLength(1);
	});

	test.each([
		'http://bank.invalid/api',
		'http://127.0.0.1.invalid',
		'https://me:pw@bank.invalid',
		'bank',
	])('the base URL %s is refused before any connection', async (url) => {
		customer().baseUrl = url;
		fixture.engine.credentials.nedbankApi.businessBaseUrl = url;
		const tried: string[] = [];
		const lift = guardConnections(
			(host) => tried.push(host),
			() => false,
		);
		const runs = await Promise.all([
			read(fixture, 'balance.get'),
			read(fixture, 'consent.create'),
			read(fixture, 'balance.get', BUSINESS),
		]).finally(lift);
		for (const { error } of runs) expect(error.message).toMatch(/Base URL'/);
		expect(tried).toEqual([]);
	});

	test('a secret with a line break inside is refused by name', async () => {
		customer().clientSecret = 'first\nsecond';
		expect((await read(fixture, 'balance.get')).error.message).toMatch(/'Client Secret'.*stray/);
	});
});
