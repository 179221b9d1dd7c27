import { constants, createHash, generateKeyPairSync, sign, verify } from 'node:crypto';
import https from 'node:https';
import { makeExpiredCertificate, SAMPLE } from '../../practice-bank';
import { DOMESTIC, open, PISP, REDIRECT } from './caller';

const ACCOUNTS = 'GET /open-banking/v3.1/aisp/accounts';

test('the gateway refuses each missing or wrong credential in its own way', async () => {
	const { bank, app } = await open();
	const { consentId, oauthTokenData } = bank.connect('accounts');
	const token = oauthTokenData.access_token;
	expect((await app.call(ACCOUNTS, token)).body.Data.Account).toHaveLength(3);
	expect(
		(await app.call(ACCOUNTS, token, undefined, { 'x-ibm-client-secret': 'x' })).body.httpCode,
	).toBe('401');
	expect(
		(await app.call(ACCOUNTS, token, undefined, { 'x-fapi-financial-id': null })).body.Code,
	).toBe('NB.APIM.Header.Missing');
	expect((await app.call(ACCOUNTS, await app.light('accounts'))).status).toBe(403);
	expect(
		(await app.call(ACCOUNTS, bank.connect('rewards').oauthTokenData.access_token)).status,
	).toBe(403);
	expect((await app.grant('client_credentials', { client_secret: 'x' })).error).toBe(
		'invalid_client',
	);
	bank.withdrawConsent(consentId);
	expect((await app.call(ACCOUNTS, token)).body.Code).toBe('NB.APIM.Resource.InvalidConsentStatus');
	bank.advanceClock(3_600_000);
	expect((await app.call(ACCOUNTS, token)).status).toBe(401);
	bank.settings.subscribedProducts = [];
	expect((await app.call(ACCOUNTS, token)).body.moreInformation).toBe('Not registered to plan');
});

test('intents, codes and refresh tokens work once, and a code keeps its redirect and challenge', async () => {
	const { bank, app } = await open();
	const exchange = async (code, extra = {}) =>
		await app.grant('authorization_code', { code, redirect_uri: REDIRECT, ...extra });
	const id = await app.consent();
	const code = await app.code(id);
	const { refresh_token } = await exchange(code);
	expect(bank.issuedSecrets()).toEqual(expect.arrayContaining([code, refresh_token]));
	expect((await exchange(code)).error).toBe('invalid_grant');
	expect(await bank.approve(app.authorizeUrl(id))).toBe(
		`${REDIRECT}?error=INTENT_HAS_BEEN_USED_BEFORE&state=s`,
	);
	const refresh = async () =>
		await app.grant('refresh_token', { refresh_token, redirect_uri: REDIRECT });
	expect((await refresh()).scope).toBe('openid payments');
	expect((await refresh()).error).toBe('invalid_grant');
	expect(
		(await exchange(await app.code(await app.consent()), { redirect_uri: `${REDIRECT}2` })).error,
	).toBe('invalid_grant');

	const pkce = {
		code_challenge: createHash('sha256').update('right').digest('base64url'),
		code_challenge_method: 'S256',
	};
	const prove = async (code_verifier) =>
		await exchange(await app.code(await app.consent(), 'payments', pkce), { code_verifier });
	expect((await prove('wrong')).error).toBe('invalid_grant');
	expect((await prove('right')).token_type).toBe('bearer');
});

test('the rate limit, faults and their order of booking', async () => {
	const { bank, app } = await open();
	const id = await app.consent();
	const token = await app.heavy(id);
	bank.fault({ match: { path: '/domestic-payments' }, html: true });
	bank.fault({ match: { path: '/domestic-payments' }, skip: 1, drop: 'after' });
	expect(await app.submit(id, token)).toMatchObject({
		status: 502,
		text: expect.stringContaining('<html>'),
	});
	expect(bank.ledger).toHaveLength(0);
	await expect(app.submit(id, token)).rejects.toThrow('fetch failed');
	expect(bank.ledger).toHaveLength(1);
	bank.settings.rateLimitPerSecond = 2;
	const answers = await Promise.all(
		[1, 2, 3].map(async () => await app.call('GET b2b/account-enquiries/v1/isup')),
	);
	expect(answers.map(({ headers }) => headers.get('retry-after')).filter(Boolean)).toEqual(['1']);
});

test('signatures cover the exact bytes, both ways', async () => {
	const { privateKey, publicKey } = generateKeyPairSync('rsa', {
		modulusLength: 2048,
		publicKeyEncoding: { type: 'spki', format: 'pem' },
		privateKeyEncoding: { type: 'pkcs8', format: 'pem' },
	});
	const { app } = await open({ responseSigningKey: privateKey, clientPublicKey: publicKey });
	const pss = { padding: constants.RSA_PKCS1_PSS_PADDING, saltLength: 32 };
	const encode = (text) => Buffer.from(text).toString('base64url');
	const [iat, iss, tan] = ['iat', 'iss', 'tan'].map((name) => `http://openbanking.org.uk/${name}`);
	const header = encode(
		JSON.stringify({
			alg: 'PS256',
			kid: 'k',
			[iat]: 1,
			[iss]: 'app',
			[tan]: 'example.com',
			crit: [iat, iss, tan],
		}),
	);
	const body = JSON.stringify({ Data: { Initiation: DOMESTIC }, Risk: {} });
	const signature = encode(
		sign('sha256', Buffer.from(`${header}.${encode(body)}`), { key: privateKey, ...pss }),
	);
	const send = async (text) =>
		await app.call(`POST ${PISP}/domestic-payment-consents`, await app.light('payments'), text, {
			'x-jws-signature': `${header}..${signature}`,
		});
	expect((await send(`${body} `)).body.Code).toBe('UK.OBIE.Signature.Invalid');
	const answer = await send(body);
	const [theirHeader, , theirs] = answer.headers.get('x-jws-signature').split('.');
	expect(answer.status).toBe(201);
	expect(
		verify(
			'sha256',
			Buffer.from(`${theirHeader}.${encode(answer.text)}`),
			{ key: publicKey, ...pss },
			Buffer.from(theirs, 'base64url'),
		),
	).toBe(true);
});

test('mutual TLS lets in only a current certificate', async () => {
	const { bank } = await open({ mutualTls: true });
	const { ca, clientCert, clientKey, pfxBase64, passphrase } = bank.certificates;
	const reach = async (identity) =>
		await new Promise((resolve) => {
			https
				.get(
					`${bank.businessBaseUrl}/nb-vas/catalogue`,
					{ ca, agent: false, ...identity },
					(response) => resolve(response.resume().statusCode),
				)
				.on('error', () => resolve('no answer'));
		});
	const expired = makeExpiredCertificate();
	// 401 is the gateway asking for the app's secret, so the handshake passed.
	expect(await reach({ cert: clientCert, key: clientKey })).toBe(401);
	expect(await reach({ pfx: Buffer.from(pfxBase64, 'base64'), passphrase })).toBe(401);
	expect(await reach({})).toBe('no answer');
	expect(await reach({ cert: expired.clientCert, key: expired.clientKey })).toBe('no answer');
});

test('pages escape text, and the controls answer only their own origin', async () => {
	const { bank } = await open();
	bank.receiveMoney(SAMPLE.accounts.current.id, 100, '<script>');
	expect(await (await fetch(bank.homeUrl)).text()).toContain('&#60;script&#62;');
	const change = async (headers) =>
		(
			await fetch(`${bank.homeUrl}practice/settings`, {
				method: 'POST',
				body: '{"latencyMs":1}',
				headers: { 'content-type': 'application/json', ...headers },
			})
		).status;
	expect([await change({ origin: 'https://example.com' }), bank.settings.latencyMs]).toEqual([
		403, 0,
	]);
	expect([await change({}), bank.settings.latencyMs]).toEqual([200, 1]);
});
