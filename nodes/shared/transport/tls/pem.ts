import { createPrivateKey, type KeyObject } from 'node:crypto';

import { attemptNow } from '../../values/refusal';
import { badSetting, type App } from '../app';

const BLOCK = /-----BEGIN ([A-Z\d ]+)-----([\s\S]*?)-----END \1-----/g;
const OLD_ENCRYPTION = /Proc-Type: ?4,ENCRYPTED\s*DEK-Info: ?([A-Z\d-]+),([A-F\d]{32}|[A-F\d]{16})/;

/** Puts back the line breaks that a one-line field takes out of pasted PEM text. */
export function repairPem(pasted: string, label: string): string {
	const blocks = [...pasted.replace(/\\[rn]/g, '\n').matchAll(BLOCK)].map(([, type, inside]) => {
		const cipher = OLD_ENCRYPTION.exec(inside);
		const head = cipher ? `Proc-Type: 4,ENCRYPTED\nDEK-Info: ${cipher[1]},${cipher[2]}\n\n` : '';
		const body = inside.replace(OLD_ENCRYPTION, '').replace(/\s/g, '');
		return `-----BEGIN ${type}-----\n${head}${body.replace(/.{1,64}/g, '$&\n')}-----END ${type}-----\n`;
	});
	if (blocks.length === 0) {
		throw badSetting(
			`The credential's '${label}' is not PEM text`,
			'Paste all of it, from "-----BEGIN" to the end of the last "-----END" line.',
		);
	}
	return blocks.join('');
}

export function readPem<T>(pasted: string, label: string, read: (pem: string) => T): T {
	const pem = repairPem(pasted, label);
	const result = attemptNow(() => read(pem));
	if (result.ok) return result.value;
	throw pem.includes('ENCRYPTED')
		? badSetting(`The passphrase does not open the credential's '${label}'`, 'Enter it again.')
		: badSetting(`The credential's '${label}' cannot be read`, 'Paste all of it again.');
}

export function passphraseOf(app: App, name: string): string {
	// Not trimmed: spaces can be part of a passphrase.
	return String(app.credential[name] ?? '');
}

export function readPrivateKey(pasted: string, label: string, passphrase: string): KeyObject {
	return readPem(pasted, label, (key) => createPrivateKey({ key, passphrase }));
}
