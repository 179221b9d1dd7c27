import { constants, generateKeyPairSync, sign, verify } from 'node:crypto';
import {
	createLink,
	fileItem,
	firstItem,
	PAID,
	pay,
	posts,
	refund,
	REFUND,
	run,
	SUBMISSION,
	titleOf,
	tryLink,
} from '../payments/support';
import { useFixture } from '../support/fixture';
import { eventAbout, postEvent } from '../trigger/support';

const fixture = useFixture();
const PSS = { padding: constants.RSA_PKCS1_PSS_PADDING, saltLength: 32 };
const [IAT, ISS, TAN] = ['iat', 'iss', 'tan'].map((name) => `http://openbanking.org.uk/${name}`);
const pair = (modulusLength = 2048) =>
	generateKeyPairSync('rsa', {
		modulusLength,
		publicKeyEncoding: { type: 'spki', format: 'pem' },
		privateKeyEncoding: { type: 'pkcs8', format: 'pem' },
	});
const [added, banks] = [pair(), pair()];
const base64url = (data: string | Buffer) => Buffer.from(data).toString('base64url');
const configure = (fields) => Object.assign(fixture.engine.credentials.nedbankApi, fields);

/** A detached signature made with node:crypto alone. `b64: false` is the form of version 3.1.3. */
function signed(body: string, members = {}, key = banks.privateKey) {
	const isRaw = 'b64' in members;
	const crit = [IAT, ISS, TAN, ...(isRaw ? ['b64'] : [])];
	const header = base64url(
		JSON.stringify({
			alg: 'PS256',
			kid: 'k',
			[IAT]: 1_700_000_000,
			[ISS]: 'bank',
			[TAN]: 'bank.example',
			crit,
			...members,
		}),
	);
	const signature = sign('sha256', Buffer.from(`${header}.${isRaw ? body : base64url(body)}`), {
		key,
		...PSS,
	});
	return { 'x-jws-signature': `${header}..${base64url(signature)}` };
}

describe('our requests', () => {
	test("carry the integer that the bank's guide asks for when there is no key", async () => {
		await fixture.listen();
		await pay(fixture);
		for (const end of ['-consents', SUBMISSION.path])
			expect(posts(fixture, end)[0].headers['x-jws-signature']).toMatch(/^\d+$/);
	});

	test('verify with node:crypto over the exact bytes when there is one', async () => {
		configure({
			signingKey: added.privateKey.replaceAll('\n', ' '),
			signingKeyId: 'key-1',
			signingIssuer: 'org/app',
		});
		fixture.bank.settings.clientPublicKey = added.publicKey;
		await fixture.listen();
		await refund(fixture, await pay(fixture, { payeeName: 'Zoë & Seun' }));
		await createLink(
			fixture,
			{ kind: 'file' },
			fileItem(Buffer.from([0, 255, 13, 10]), 'application/octet-stream'),
		);

		const requests = ['-consents', SUBMISSION.path, REFUND.path, '/file'].flatMap((end) =>
			posts(fixture, end),
		);
		expect(requests).toHaveLength(5);
		for (const { headers, rawBody } of requests) {
			const [header, payload, signature] = String(headers['x-jws-signature']).split('.');
			expect(payload).toBe('');
			expect(
				verify(
					'sha256',
					Buffer.from(`${header}.${base64url(rawBody)}`),
					{ key: added.publicKey, ...PSS },
					Buffer.from(signature, 'base64url'),
				),
			).toBe(true);
			expect(JSON.parse(Buffer.from(header, 'base64url').toString())).toEqual({
				alg: 'PS256',
				kid: 'key-1',
				[IAT]: expect.any(Number),
				[ISS]: 'org/app',
				[TAN]: 'openbanking.org.uk',
				crit: [IAT, ISS, TAN],
			});
		}
	});

	test('are not sent with a key that cannot sign, and the message says why', async () => {
		const cases = [
			[{ signingKey: 'my key', signingKeyId: 'k' }, 'is not PEM text'],
			[{ signingKey: pair(1024).privateKey }, 'at least 2048 bits'],
			[{ signingKey: added.privateKey, signingKeyId: '' }, "no 'Signing Key ID'"],
		] as const;
		for (const [fields, cause] of cases) {
			configure(fields);
			expect((await tryLink(fixture)).error).toMatchObject({
				message: expect.stringContaining(cause),
				context: { outcome: 'notSent' },
			});
		}
		expect(posts(fixture, '-consents')).toEqual([]);
	});
});

describe("with the bank's public key", () => {
	const answer = ` {"Data": {"Status":"${PAID}", "Rate": 10.0, "Name": "Zoë"}}\n`;
	const get = async (body: string, headers) => {
		fixture.bank.fault({ match: { path: 'payments/7' }, body, headers });
		return await run(fixture, 'payment.get', { paymentId: '7' });
	};
	beforeEach(() => {
		configure({ bankPublicKey: banks.publicKey.replaceAll('\n', '') });
		fixture.bank.settings.responseSigningKey = banks.privateKey;
	});

	test('answers signed by node:crypto pass, in both forms', async () => {
		for (const members of [{}, { b64: false }])
			expect(firstItem(await get(answer, signed(answer, members))).paid).toBe(true);
	});

	test("unsigned, altered, post-dated and a stranger's answers are refused", async () => {
		fixture.bank.settings.responseSigningKey = undefined;
		const cases = [
			{},
			{ 'x-jws-signature': '12345' },
			signed(answer.replace('10.0', '10.1')),
			signed(answer.trim(), { b64: false }),
			signed(answer, { [IAT]: Date.now() / 1000 + 3600 }),
			signed(answer, { alg: 'none' }),
			signed(answer, {}, added.privateKey),
		];
		for (const headers of cases)
			expect((await get(answer, headers)).error?.message).toContain(
				"does not carry the bank's signature",
			);
	});

	test('an unsigned answer to a refund leaves it unknown', async () => {
		await fixture.listen();
		const paymentId = await pay(fixture);
		fixture.bank.settings.responseSigningKey = undefined;
		expect((await refund(fixture, paymentId)).error?.context).toMatchObject({ outcome: 'unknown' });
		expect(fixture.bank.ledger.at(-1).kind).toBe('refund');
	});

	test('an unsigned "paid" for a submission is shown and output as unknown', async () => {
		const trigger = await fixture.listen();
		fixture.bank.fault({ match: SUBMISSION, body: answer, headers: { 'x-jws-signature': '1' } });
		expect(titleOf((await fixture.approve((await createLink(fixture)).approvalUrl)).html)).toBe(
			'Not confirmed',
		);
		expect(trigger.events).toMatchObject([{ event: 'payment.unconfirmed', paid: false }]);
	});

	test('a signed webhook with extra spaces, 10.0 and accents passes, but not with one byte changed', async () => {
		const trigger = await fixture.listen();
		const id = await pay(fixture);
		await fixture.bank.setPaymentStatus(id, 'Rejected');
		const body = ` { "eventType" :  "payment.status.updated", "resourceId": "${id}", "amount": 10.0, "name": "Zoë" }\n`;
		fixture.bank.clearRequests();
		expect(await postEvent(trigger, body.replace('10.0', '10.1'), signed(body))).toBe(401);
		expect(await postEvent(trigger, eventAbout(id))).toBe(401);
		expect([fixture.bank.requests.length, trigger.events.length]).toEqual([0, 1]);
		for (const members of [{}, { b64: false }])
			expect(await postEvent(trigger, body, signed(body, members))).toBe(200);
		expect(trigger.events).toMatchObject([{ paid: true }, { status: 'Rejected' }]);
	});
});
