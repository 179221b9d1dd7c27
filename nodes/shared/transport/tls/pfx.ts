import { createDecipheriv, pbkdf2Sync, X509Certificate } from 'node:crypto';

import { attemptNow } from '../../values/refusal';

/* Node hands a .pfx to TLS without showing its certificate, and a server may answer an expired
 * one by just hanging up. This reads enough of PKCS#12 to see the dates beforehand. */

const X509_BAG = '2a864886f70d010c0a0103';
const PBES2 = '2a864886f70d01050d';
const DIGESTS: Record<string, string> = {
	'2a864886f70d0209': 'sha256',
	'2a864886f70d020a': 'sha384',
	'2a864886f70d020b': 'sha512',
};
const AES_KEY_BYTES: Record<string, number> = {
	'608648016503040102': 16,
	'608648016503040116': 24,
	'60864801650304012a': 32,
};

/** The contents of each DER element in `der`, in order. */
function elements(der: Buffer): Buffer[] {
	const found: Buffer[] = [];
	for (let at = 0; at < der.length;) {
		const lengthBytes = der[at + 1] > 0x7f ? der[at + 1] - 0x80 : 0;
		const length = lengthBytes ? der.readUIntBE(at + 2, lengthBytes) : der.readUInt8(at + 1);
		const start = at + 2 + lengthBytes;
		found.push(der.subarray(start, start + length));
		at = start + length;
	}
	return found;
}

function inside(der: Buffer, ...path: number[]): Buffer {
	return path.reduce((parent, index) => elements(parent)[index], der);
}

function decrypt(encryptedData: Buffer, passphrase: string): Buffer {
	const [, algorithm, encrypted] = elements(inside(encryptedData, 0, 1));
	const [derivation, cipher] = elements(inside(algorithm, 1));
	const [salt, rounds, ...rest] = elements(inside(derivation, 1));
	const digestId = rest.find((element) => element.length > 4);
	const digest = (digestId && DIGESTS[inside(digestId, 0).toString('hex')]) ?? 'sha1';
	const keyBytes = AES_KEY_BYTES[inside(cipher, 0).toString('hex')];
	const key = pbkdf2Sync(passphrase, salt, rounds.readUIntBE(0, rounds.length), keyBytes, digest);
	const decipher = createDecipheriv(`aes-${keyBytes * 8}-cbc`, key, inside(cipher, 1));
	return Buffer.concat([decipher.update(encrypted), decipher.final()]);
}

function certificatesIn(content: Buffer, passphrase: string): X509Certificate[] {
	const wrapped = inside(content, 1);
	const isEncrypted = wrapped[0] === 0x30;
	if (isEncrypted && inside(wrapped, 0, 1, 1, 0).toString('hex') !== PBES2) return [];
	const bags = isEncrypted ? decrypt(wrapped, passphrase) : inside(wrapped, 0);
	return elements(inside(bags, 0))
		.filter((bag) => inside(bag, 0).toString('hex') === X509_BAG)
		.map((bag) => new X509Certificate(inside(bag, 1, 0, 1, 0)));
}

/** Undefined where the file cannot be read this way. TLS then has the last word. */
export function certificateInPfx(pfx: Buffer, passphrase: string): X509Certificate | undefined {
	const read = attemptNow(() =>
		elements(inside(pfx, 0, 1, 1, 0, 0)).flatMap((content) => certificatesIn(content, passphrase)),
	);
	return read.ok ? read.value.find((certificate) => !certificate.ca) : undefined;
}
