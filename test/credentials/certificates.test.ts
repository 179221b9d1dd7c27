import { execFileSync } from 'node:child_process';
import { createPrivateKey, generateKeyPairSync } from 'node:crypto';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import tls from 'node:tls';
import {
	makeExpiredCertificate,
	makeOldCipherPfx,
	type ClientCertificates,
} from '../../practice-bank';
import { startFixture, type Fixture } from '../../testkit/fixture';
import { firstItem, pay, posts, refund, REFUND } from '../payments/support';
import { useFixture } from '../support/fixture';

const asPem = ({ ca, clientCert, clientKey }: ClientCertificates) => ({
	certificateType: 'pem',
	clientCertificate: clientCert,
	clientKey,
	caCertificate: ca,
});
const asPfx = ({ ca, pfxBase64, passphrase }: ClientCertificates) => ({
	certificateType: 'pfx',
	pfx: pfxBase64,
	passphrase,
	caCertificate: ca,
});
const onOneLine = (fields, gap: string) =>
	Object.fromEntries(
		Object.entries(fields).map(([name, value]) => [name, String(value).replace(/\r?\n/g, gap)]),
	);

function encrypted(issued: ClientCertificates, type: 'pkcs1' | 'pkcs8') {
	const passphrase = ' two words ';
	const clientKey = createPrivateKey(issued.clientKey).export({
		type,
		format: 'pem',
		cipher: 'aes-256-cbc',
		passphrase,
	});
	return { ...asPem(issued), clientKey, passphrase };
}

/** Unlike the practice bank's own .pfx, OpenSSL's encrypts the certificate as well as the key. */
function asOpenSslPfx(issued: ClientCertificates) {
	const folder = mkdtempSync(join(tmpdir(), 'pfx-'));
	try {
		const file = join(folder, 'client.pem');
		writeFileSync(file, issued.clientKey + issued.clientCert + issued.ca);
		const pfx = execFileSync('openssl', [
			'pkcs12',
			'-export',
			'-in',
			file,
			'-passout',
			`pass:${issued.passphrase}`,
		]);
		return { ...asPfx(issued), pfx: pfx.toString('base64').replace(/.{64}/g, '$&\n') };
	} finally {
		rmSync(folder, { recursive: true });
	}
}

describe('mutual TLS on the business host', () => {
	// One bank for all of these, as each needs new RSA keys.
	let fixture: Fixture;
	let issued: ClientCertificates;
	let expired: ClientCertificates;
	let paymentId: string;
	let plain: object;
	const use = (fields) => (fixture.engine.credentials.nedbankApi = { ...plain, ...fields });
	const sendRefund = async () => await refund(fixture, paymentId, { amount: '1' });
	const pressTest = async () => await fixture.engine.testCredential('nedbankApi');

	beforeAll(async () => {
		fixture = await startFixture({ mutualTls: true });
		[issued, expired] = [fixture.bank.certificates, makeExpiredCertificate()];
		await fixture.listen();
		paymentId = await pay(fixture);
		plain = fixture.engine.credentials.nedbankApi;
	});
	beforeEach(() => {
		fixture.engine.clearProcessed();
		fixture.bank.clearRequests();
	});
	afterEach(() => jest.restoreAllMocks());
	afterAll(async () => await fixture.close());

	test.each([
		['PEM', () => asPem(issued)],
		['PEM with spaces for line breaks', () => onOneLine(asPem(issued), ' ')],
		['PEM with no line breaks', () => onOneLine(asPem(issued), '')],
		['PEM with \\n written out', () => onOneLine(asPem(issued), '\\n')],
		['PEM with an encrypted key', () => encrypted(issued, 'pkcs8')],
		[
			'PEM with an old-style encrypted key on one line',
			() => onOneLine(encrypted(issued, 'pkcs1'), ''),
		],
		['a .pfx as base64', () => asPfx(issued)],
		["OpenSSL's .pfx as wrapped base64", () => asOpenSslPfx(issued)],
	])('%s: a refund goes through and the Test button passes', async (_, fields) => {
		use(fields());
		const uniqueReference = `RF-${fixture.bank.ledger.length}`;
		expect(
			firstItem(await refund(fixture, paymentId, { amount: '1', uniqueReference })).outcome,
		).toBe('sent');
		expect(fixture.bank.ledger.at(-1)).toMatchObject({
			kind: 'refund',
			reference: uniqueReference,
		});
		expect(await pressTest()).toMatchObject({ status: 'OK' });
	});

	async function expectNotSent(cause: string): Promise<void> {
		const { error } = await sendRefund();
		expect(error).toMatchObject({
			message: expect.stringContaining(cause),
			context: { outcome: 'notSent' },
		});
		expect(posts(fixture, REFUND.path)).toEqual([]);
	}

	const strangersKey = () =>
		generateKeyPairSync('ec', { namedCurve: 'P-256' }).privateKey.export({
			type: 'pkcs8',
			format: 'pem',
		});

	test.each([
		[
			'a wrong .pfx passphrase',
			() => ({ ...asPfx(issued), passphrase: 'wrong' }),
			'passphrase does not open the .pfx',
		],
		[
			'a wrong key passphrase',
			() => ({ ...encrypted(issued, 'pkcs8'), passphrase: 'wrong' }),
			'passphrase does not open',
		],
		['an expired PEM certificate', () => asPem(expired), 'certificate expired on'],
		['an expired .pfx', () => asPfx(expired), 'certificate expired on'],
		['an expired .pfx from OpenSSL', () => asOpenSslPfx(expired), 'certificate expired on'],
		['an old cipher', () => ({ ...asPfx(issued), pfx: makeOldCipherPfx(issued) }), 'old cipher'],
		[
			'half a .pfx',
			() => ({ ...asPfx(issued), pfx: issued.pfxBase64.slice(0, 800) }),
			'.pfx file cannot be read',
		],
		[
			'a file name for a .pfx',
			() => ({ ...asPfx(issued), pfx: 'client.pfx' }),
			'is not a .pfx file',
		],
		[
			"another certificate's key",
			() => ({ ...asPem(issued), clientKey: strangersKey() }),
			'does not belong',
		],
		[
			'an untrusted server',
			() => ({ ...asPem(issued), caCertificate: '' }),
			"bank's own certificate is not trusted",
		],
	])(
		'%s is named by a refund, which is not sent, and by the Test button',
		async (_, fields, cause) => {
			use(fields());
			await expectNotSent(cause);
			expect(await pressTest()).toEqual({
				status: 'Error',
				message: expect.stringContaining(cause),
			});
		},
	);

	test('a missing certificate is named, and the refund is not sent', async () => {
		// With no certificate the credential has no CA field, so the computer itself must trust the bank.
		const { connect } = tls;
		jest
			.spyOn(tls, 'connect')
			.mockImplementation((options) => connect({ ...options, ca: issued.ca }));
		use({});
		await expectNotSent('wants a client certificate');
	});

	test('the Test button notices a wrong secret behind a good certificate', async () => {
		use({ ...asPfx(issued), clientSecret: 'wrong' });
		expect(await pressTest()).toEqual({
			status: 'Error',
			message: expect.stringContaining("'Client Secret'"),
		});
	});
});

describe('mutual TLS on both hosts', () => {
	const fixture = useFixture({ mutualTls: 'both' });

	test('a payment and its refund go through only with the switch on', async () => {
		const credential = Object.assign(
			fixture.engine.credentials.nedbankApi,
			asPfx(fixture.bank.certificates),
		);
		await fixture.listen();
		await expect(pay(fixture)).rejects.toThrow('certificate');
		Object.assign(credential, { certificateOnBothHosts: true });
		firstItem(await refund(fixture, await pay(fixture)));
		expect(fixture.bank.ledger.map(({ kind }) => kind)).toEqual(['domestic-payment', 'refund']);
	});
});

describe('the Test button without a certificate', () => {
	const fixture = useFixture();
	const pressTest = async (fields = {}) => {
		Object.assign(fixture.engine.credentials.nedbankApi, fields);
		return await fixture.engine.testCredential('nedbankApi');
	};

	test('passes with the right secret, and asks the bank each time', async () => {
		expect([(await pressTest()).status, (await pressTest()).status]).toEqual(['OK', 'OK']);
		expect(posts(fixture, '/token')).toHaveLength(2);
	});

	test('names a wrong secret without repeating it', async () => {
		const result = await pressTest({ clientSecret: 'not-the-secret' });
		expect(result).toEqual({
			status: 'Error',
			message: expect.stringContaining("'Client Secret'"),
		});
		expect(result.message).not.toContain('not-the-secret');
	});

	test('says when the bank cannot be reached', async () => {
		await fixture.bank.close();
		expect(await pressTest()).toEqual({
			status: 'Error',
			message: expect.stringContaining('cannot be reached'),
		});
	});

	test('names a signing key or a public key that cannot be read', async () => {
		expect((await pressTest({ signingKey: 'x' })).message).toContain(
			"'Signing Key' is not PEM text",
		);
		expect((await pressTest({ signingKey: '', bankPublicKey: 'x' })).message).toContain(
			"'Bank Public Key' is not PEM text",
		);
	});
});
