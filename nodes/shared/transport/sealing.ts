import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from 'node:crypto';

import type { App } from './app';
import { attemptNow } from '../values/refusal';

/* A sealed cell, as base64url: nonce (12 bytes) | tag (16) | JSON under AES-256-GCM. The row's key
 * is authenticated too, so that a cell copied to another row does not open there. */

const CIPHER = 'aes-256-gcm';
const NONCE_BYTES = 12;
const HEAD_BYTES = NONCE_BYTES + 16;

const secrets = new WeakMap<App, Buffer>();

function secretOf(app: App): Buffer {
	const { clientSecret, clientId } = app;
	if (!secrets.has(app))
		secrets.set(
			app,
			Buffer.from(hkdfSync('sha256', clientSecret, clientId, 'n8n-nodes-nedbank register', 32)),
		);
	return secrets.get(app) as Buffer;
}

export function seal(app: App, rowKey: string, value: unknown): string {
	const nonce = randomBytes(NONCE_BYTES);
	const cipher = createCipheriv(CIPHER, secretOf(app), nonce).setAAD(Buffer.from(rowKey));
	const content = Buffer.concat([cipher.update(JSON.stringify(value)), cipher.final()]);
	return Buffer.concat([nonce, cipher.getAuthTag(), content]).toString('base64url');
}

/** Undefined for an empty cell, and for one sealed under an earlier client secret. */
export function unseal<T>(app: App, rowKey: string, cell: string | null): T | undefined {
	if (!cell) return undefined;
	const bytes = Buffer.from(cell, 'base64url');
	const opened = attemptNow(() => {
		const decipher = createDecipheriv(CIPHER, secretOf(app), bytes.subarray(0, NONCE_BYTES))
			.setAAD(Buffer.from(rowKey))
			.setAuthTag(bytes.subarray(NONCE_BYTES, HEAD_BYTES));
		const text = Buffer.concat([decipher.update(bytes.subarray(HEAD_BYTES)), decipher.final()]);
		return JSON.parse(text.toString()) as T;
	});
	return opened.ok ? opened.value : undefined;
}
