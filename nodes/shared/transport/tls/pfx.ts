import { createDecipheriv, pbkdf2Sync, X509Certificate } from 'node:crypto';
import {
	Any,
	compareSchema,
	Constructed,
	fromBER,
	Integer,
	ObjectIdentifier,
	OctetString,
	Sequence,
	type AsnType,
	type BaseBlock,
	type Primitive,
} from 'asn1js';

import { attemptNow } from '../../values/refusal';

/* Node hands a .pfx to TLS without showing its certificate, and a server may answer an expired
 * one by just hanging up. These schemas, from RFC 7292 and RFC 8018, are enough to see the dates.
 * Node has no call that reads PKCS#12, short of a handshake through `node:tls`, which n8n's rules
 * forbid. node-forge reads it, but only with an RSA certificate, and uses globals that those rules
 * forbid too. So asn1js does the parsing. Nothing here decides whom to trust. */

const ENCRYPTED_DATA = '1.2.840.113549.1.7.6';
const CERTIFICATE_BAG = '1.2.840.113549.1.12.10.1.3';
const DIGESTS: Record<string, string> = {
	'1.2.840.113549.2.9': 'sha256',
	'1.2.840.113549.2.10': 'sha384',
	'1.2.840.113549.2.11': 'sha512',
};
const AES_KEY_BYTES: Record<string, number> = {
	'2.16.840.1.101.3.4.1.2': 16,
	'2.16.840.1.101.3.4.1.22': 24,
	'2.16.840.1.101.3.4.1.42': 32,
};

const sequence = (...value: AsnType[]): Sequence => new Sequence({ value });
const any = (name = ''): AsnType => new Any({ name }) as AsnType;
const explicit = (inner: AsnType): Constructed =>
	new Constructed({ idBlock: { tagClass: 3, tagNumber: 0 }, value: [inner] });

/** A ContentInfo, a SafeBag and a CertBag all begin like this. */
const TYPED_VALUE = sequence(new ObjectIdentifier({ name: 'type' }), explicit(any('content')));
const PFX = sequence(new Integer(), TYPED_VALUE);
const PBKDF2 = sequence(
	new ObjectIdentifier(),
	sequence(
		new OctetString({ name: 'salt' }),
		new Integer({ name: 'rounds' }),
		new Integer({ name: 'keyLength', optional: true }),
		new Sequence({ optional: true, value: [new ObjectIdentifier({ name: 'digest' })] }),
	),
);
const CIPHER = sequence(new ObjectIdentifier({ name: 'cipher' }), new OctetString({ name: 'iv' }));
const PBES2 = sequence(new ObjectIdentifier(), sequence(PBKDF2, CIPHER));
const ENCRYPTED = sequence(
	new Integer(),
	sequence(new ObjectIdentifier(), PBES2, any('encrypted')),
);

interface Parts {
	type: ObjectIdentifier;
	content: AsnType;
	salt: OctetString;
	rounds: Integer;
	digest?: ObjectIdentifier;
	cipher: ObjectIdentifier;
	iv: OctetString;
	encrypted: Primitive;
}

/** The parts that the schema names, if the element fits it. */
function partsOf(element: AsnType, schema: Sequence): Parts | undefined {
	const { verified, result } = compareSchema(element, element, schema);
	return verified ? (result as unknown as Parts) : undefined;
}

function bytesOf(element: BaseBlock): Uint8Array {
	return (element as Primitive).valueBlock.valueHexView;
}

function listIn(bytes: Uint8Array): Parts[] {
	const elements = (fromBER(bytes).result as Sequence).valueBlock.value;
	return elements.flatMap((element) => partsOf(element, TYPED_VALUE) ?? []);
}

function decrypt(
	{ salt, rounds, digest, cipher, iv, encrypted }: Parts,
	passphrase: string,
): Buffer {
	const keyBytes = AES_KEY_BYTES[cipher.getValue()];
	const hash = DIGESTS[digest?.getValue() ?? ''] ?? 'sha1';
	const key = pbkdf2Sync(passphrase, bytesOf(salt), rounds.valueBlock.valueDec, keyBytes, hash);
	const decipher = createDecipheriv(`aes-${keyBytes * 8}-cbc`, key, bytesOf(iv));
	return Buffer.concat([decipher.update(bytesOf(encrypted)), decipher.final()]);
}

function bagsIn({ type, content }: Parts, passphrase: string): Parts[] {
	if (type.getValue() !== ENCRYPTED_DATA) return listIn(bytesOf(content));
	const locked = partsOf(content, ENCRYPTED);
	return locked ? listIn(decrypt(locked, passphrase)) : [];
}

function certificatesIn(pfx: Buffer, passphrase: string): X509Certificate[] {
	const file = partsOf(fromBER(pfx).result, PFX);
	return (file ? listIn(bytesOf(file.content)) : [])
		.flatMap((safe) => bagsIn(safe, passphrase))
		.filter((bag) => bag.type.getValue() === CERTIFICATE_BAG)
		.flatMap((bag) => partsOf(bag.content, TYPED_VALUE) ?? [])
		.map(({ content }) => new X509Certificate(bytesOf(content)));
}

/** Undefined where the file cannot be read this way. TLS then has the last word. */
export function certificateInPfx(pfx: Buffer, passphrase: string): X509Certificate | undefined {
	const read = attemptNow(() => certificatesIn(pfx, passphrase));
	return read.ok ? read.value.find((certificate) => !certificate.ca) : undefined;
}
