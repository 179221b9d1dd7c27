import { constants, sign, verify } from 'node:crypto';

const IAT = 'http://openbanking.org.uk/iat';
const ISS = 'http://openbanking.org.uk/iss';
const TAN = 'http://openbanking.org.uk/tan';
const CRITICAL = [IAT, ISS, TAN];
const MEMBERS = ['alg', 'kid', 'typ', 'cty', 'crit', ...CRITICAL];
const PSS = { padding: constants.RSA_PKCS1_PSS_PADDING, saltLength: 32 };

function signedBytes(header: string, body: Buffer | string): Buffer {
	return Buffer.from(`${header}.${Buffer.from(body).toString('base64url')}`);
}

/** The x-jws-signature header for a body, or no header without a key. It uses real time, as the receiver does. */
export function signatureHeader(
	body: Buffer | string,
	key: string | undefined,
): Record<string, string> {
	if (!key) return {};
	const members = {
		alg: 'PS256',
		kid: 'practice-bank',
		[IAT]: Math.floor(Date.now() / 1000),
		[ISS]: 'practice-bank',
		[TAN]: 'openbanking.org.uk',
		crit: CRITICAL,
	};
	const header = Buffer.from(JSON.stringify(members)).toString('base64url');
	const signature = sign('sha256', signedBytes(header, body), { key, ...PSS });
	return { 'x-jws-signature': `${header}..${signature.toString('base64url')}` };
}

function readHeader(encoded: string): Record<string, unknown> {
	try {
		return { ...JSON.parse(Buffer.from(encoded, 'base64url').toString()) };
	} catch {
		return {};
	}
}

/** What is wrong with a detached PS256 signature, if anything. */
export function signatureProblem(value: string, body: Buffer, key: string): string | undefined {
	const parts = /^([\w-]+)\.\.([\w-]+)$/.exec(value);
	if (!parts) return 'is not a detached JWS';
	const header = readHeader(parts[1]);
	const { alg, crit, [IAT]: signedAt } = header;
	if (alg !== 'PS256') return 'must use PS256';
	if (Object.keys(header).some((name) => !MEMBERS.includes(name)))
		return 'has an unknown header member';
	const missing = ['kid', ISS, TAN].find(
		(name) => typeof header[name] !== 'string' || !header[name],
	);
	if (missing) return `lacks ${missing}`;
	if (!Array.isArray(crit) || crit.toSorted().join() !== CRITICAL.join())
		return 'has the wrong crit list';
	if (typeof signedAt !== 'number' || signedAt * 1000 > Date.now())
		return 'must be dated in the past';
	const genuine = verify(
		'sha256',
		signedBytes(parts[1], body),
		{ key, ...PSS },
		Buffer.from(parts[2], 'base64url'),
	);
	return genuine ? undefined : 'does not match the body';
}
