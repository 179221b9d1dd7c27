import { createPublicKey, type KeyObject } from 'node:crypto';
import { FlattenedSign } from 'jose/jws/flattened/sign';
import { flattenedVerify } from 'jose/jws/flattened/verify';

import { attempt, attemptNow } from '../../values/refusal';
import { badSetting, type App } from '../app';
import { passphraseOf, readPem, readPrivateKey } from '../tls/pem';

/* Detached signatures as Open Banking 3.1 defines them: `<header>..<signature>`, over the body. */

const ISSUED_AT = 'http://openbanking.org.uk/iat';
const ISSUER = 'http://openbanking.org.uk/iss';
const TRUST_ANCHOR = 'http://openbanking.org.uk/tan';
const CRITICAL = { [ISSUED_AT]: true, [ISSUER]: true, [TRUST_ANCHOR]: true };
const CLOCK_SLACK_SECONDS = 300;

export type Signer = (body: Buffer) => Promise<string>;
export type Verifier = (signature: unknown, body: Buffer) => Promise<boolean>;

function forPs256(key: KeyObject, label: string): KeyObject {
	if (key.asymmetricKeyType !== 'rsa' || (key.asymmetricKeyDetails?.modulusLength ?? 0) < 2048) {
		throw badSetting(
			`The credential's '${label}' is not an RSA key of at least 2048 bits`,
			'Paste the key that you agreed on with the bank.',
		);
	}
	return key;
}

export function signerFor(app: App): Signer | undefined {
	const pasted = app.setting('signingKey');
	if (!pasted) return undefined;
	const passphrase = passphraseOf(app, 'signingKeyPassphrase');
	const key = forPs256(readPrivateKey(pasted, 'Signing Key', passphrase), 'Signing Key');
	const kid = app.setting('signingKeyId');
	if (!kid) {
		throw badSetting(
			"The credential has a 'Signing Key' but no 'Signing Key ID'",
			'Enter the ID under which the bank knows your key.',
		);
	}
	return async (body) => {
		const signed = await new FlattenedSign(body)
			.setProtectedHeader({
				alg: 'PS256',
				kid,
				[ISSUED_AT]: Math.floor(Date.now() / 1000) - 1,
				[ISSUER]: app.setting('signingIssuer') || app.clientId,
				[TRUST_ANCHOR]: app.setting('signingTrustAnchor') || 'openbanking.org.uk',
				crit: Object.keys(CRITICAL),
			})
			.sign(key, { crit: CRITICAL });
		return `${signed.protected}..${signed.signature}`;
	};
}

/** Up to version 3.1.3 of the standard the body is signed as it is, later as base64url. */
function payloadFor(header: string, body: Buffer): string | Buffer {
	const read = attemptNow(
		() => (JSON.parse(Buffer.from(header, 'base64url').toString()) as { b64?: boolean }).b64,
	);
	return read.ok && read.value === false ? body : body.toString('base64url');
}

export function verifierFor(app: App): Verifier | undefined {
	const pasted = app.setting('bankPublicKey');
	if (!pasted) return undefined;
	const label = 'Bank Public Key';
	const key = forPs256(readPem(pasted, label, createPublicKey), label);
	return async (detached, body) => {
		const [, header, signature] = /^([\w-]+)\.\.([\w-]+)$/.exec(String(detached)) ?? [];
		if (!header) return false;
		const jws = { protected: header, signature, payload: payloadFor(header, body) };
		const checked = await attempt(
			async () => await flattenedVerify(jws, key, { algorithms: ['PS256'], crit: CRITICAL }),
		);
		if (!checked.ok) return false;
		const issuedAt = Number(checked.value.protectedHeader?.[ISSUED_AT] ?? 0);
		return issuedAt <= Date.now() / 1000 + CLOCK_SLACK_SECONDS;
	};
}
