import { X509Certificate } from 'node:crypto';
import type { IHttpRequestOptions } from 'n8n-workflow';

import { dayAt } from '../../values/day';
import { badSetting, type App, type Host } from '../app';
import { passphraseOf, readPem, readPrivateKey, repairPem } from './pem';
import { certificateInPfx } from './pfx';

export type TlsOptions = IHttpRequestOptions['agentOptions'];

export const ASK_FOR_CERTIFICATE =
	'Ask the API Marketplace team for a new one, and put it in the credential.';

function checkDates(certificate: X509Certificate | undefined): void {
	const expiry = Date.parse(certificate?.validTo ?? '');
	if (expiry < Date.now()) {
		throw badSetting(`The client certificate expired on ${dayAt(expiry)}`, ASK_FOR_CERTIFICATE);
	}
}

function fromPem(app: App): TlsOptions {
	const pasted = app.setting('clientCertificate');
	const certificate = readPem(pasted, 'Certificate', (pem) => new X509Certificate(pem));
	const passphrase = passphraseOf(app, 'passphrase');
	const key = readPrivateKey(app.setting('clientKey'), 'Private Key', passphrase);
	checkDates(certificate);
	if (!certificate.checkPrivateKey(key)) {
		throw badSetting(
			"The credential's 'Private Key' does not belong to its 'Certificate'",
			'Paste the pair that were issued together.',
		);
	}
	return {
		cert: repairPem(pasted, 'Certificate'),
		key: key.export({ type: 'pkcs8', format: 'pem' }),
	};
}

function fromPfx(app: App): TlsOptions {
	const pfx = Buffer.from(app.setting('pfx').replace(/-----[A-Z\d ]+-----/g, ''), 'base64');
	const passphrase = passphraseOf(app, 'passphrase');
	// Every .pfx file opens with a DER sequence.
	if (pfx[0] !== 0x30) {
		throw badSetting(
			"The credential's 'PFX File (Base64)' is not a .pfx file",
			'Turn the file into base64 text, and paste all of that text.',
		);
	}
	checkDates(certificateInPfx(pfx, passphrase));
	return { pfx, passphrase };
}

export function tlsOptions(app: App, host: Host): TlsOptions {
	if (host === 'personal' && app.credential.certificateOnBothHosts !== true) return undefined;
	const type = app.setting('certificateType');
	const identity = type === 'pem' ? fromPem(app) : type === 'pfx' ? fromPfx(app) : undefined;
	const authority = app.setting('caCertificate');
	return authority ? { ...identity, ca: repairPem(authority, 'CA Certificate') } : identity;
}
