import { spawnSync } from 'node:child_process';
import { generateKeyPairSync } from 'node:crypto';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { isIP } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
// Only the parts that are used, as the bank is shipped in the package.
import forge from 'node-forge/lib/forge';
import 'node-forge/lib/pki';
import 'node-forge/lib/sha256';
import { DAY_MS, randomSecret } from '../core/values';

export interface ClientCertificates {
	ca: string;
	clientCert: string;
	clientKey: string;
	pfxBase64: string;
	passphrase: string;
}

interface Identity {
	certificate: forge.pki.Certificate;
	key: forge.pki.rsa.PrivateKey;
}

const { pki } = forge;

function issue(name: string, extensions: object[], issuer?: Identity, daysLeft = 365): Identity {
	const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
	const key = pki.privateKeyFromPem(privateKey.export({ type: 'pkcs1', format: 'pem' }).toString());
	const certificate = pki.createCertificate();
	certificate.publicKey = pki.setRsaPublicKey(key.n, key.e);
	certificate.serialNumber = `01${randomSecret(16)}`;
	certificate.validity.notBefore = new Date(Date.now() - 30 * DAY_MS);
	certificate.validity.notAfter = new Date(Date.now() + daysLeft * DAY_MS);
	certificate.setSubject([{ name: 'commonName', value: name }]);
	certificate.setIssuer((issuer?.certificate ?? certificate).subject.attributes);
	certificate.setExtensions(extensions);
	certificate.sign(issuer?.key ?? key, forge.md.sha256.create());
	return { certificate, key };
}

/** A certificate authority that lives as long as the process. */
export class Authority {
	private readonly root = issue('Practice Bank CA', [
		{ name: 'basicConstraints', cA: true, critical: true },
		{ name: 'keyUsage', keyCertSign: true },
	]);
	private readonly ca = pki.certificateToPem(this.root.certificate);

	server(hostName: string): { ca: string; cert: string; key: string } {
		const altNames = [
			{ type: 7, ip: '127.0.0.1' },
			{ type: 2, value: 'localhost' },
			isIP(hostName) ? { type: 7, ip: hostName } : { type: 2, value: hostName },
		];
		const { certificate, key } = issue(
			'Practice Bank',
			[{ name: 'subjectAltName', altNames }],
			this.root,
		);
		return { ca: this.ca, cert: pki.certificateToPem(certificate), key: pki.privateKeyToPem(key) };
	}

	client(daysLeft?: number): ClientCertificates {
		const { certificate, key } = issue(
			'Practice App',
			[{ name: 'extKeyUsage', clientAuth: true }],
			this.root,
			daysLeft,
		);
		const passphrase = randomSecret(16);
		const pfx = forge.pkcs12.toPkcs12Asn1(key, [certificate], passphrase, { algorithm: 'aes256' });
		return {
			ca: this.ca,
			clientCert: pki.certificateToPem(certificate),
			clientKey: pki.privateKeyToPem(key),
			pfxBase64: forge.util.encode64(forge.asn1.toDer(pfx).getBytes()),
			passphrase,
		};
	}
}

let shared: Authority | undefined;

/** One authority for every bank in the process, as making RSA keys is slow. */
export function authority(): Authority {
	return (shared ??= new Authority());
}

/** A client certificate from the practice bank's authority that ran out yesterday. */
export function makeExpiredCertificate(): ClientCertificates {
	return authority().client(-1);
}

/** The same certificate as a base64 .pfx under RC2-40, which Node.js refuses. Needs OpenSSL 3 on the PATH. */
export function makeOldCipherPfx({
	clientCert,
	clientKey,
	passphrase,
}: ClientCertificates): string {
	const folder = mkdtempSync(join(tmpdir(), 'practice-bank-'));
	try {
		const pem = join(folder, 'client.pem');
		writeFileSync(pem, clientKey + clientCert);
		const run = spawnSync('openssl', [
			'pkcs12',
			'-export',
			'-legacy',
			'-in',
			pem,
			'-passout',
			`pass:${passphrase}`,
		]);
		if (run.status !== 0)
			throw new Error(`openssl could not make the file: ${String(run.error ?? run.stderr)}`);
		return run.stdout.toString('base64');
	} finally {
		rmSync(folder, { recursive: true });
	}
}
