import type { IHttpRequestOptions } from 'n8n-workflow';
import { v4 } from 'uuid';

import { LIMITS } from '../values/limits';
import type { App, Host } from './app';
import { signerFor, type Signer } from './auth/signing';
import { queryString, type BankRequest } from './request';
import { tlsOptions, type TlsOptions } from './tls/certificates';

export const INTERACTION_ID = 'x-fapi-interaction-id';

function contentOf({ body, form, file }: BankRequest): [string | Buffer, string] | undefined {
	if (file) return [file.bytes, file.type];
	if (form) return [new URLSearchParams(form).toString(), 'application/x-www-form-urlencoded'];
	// A string goes out byte for byte, which a signature needs.
	return body && [JSON.stringify(body), 'application/json'];
}

/** Turns a request into exactly what goes to the bank. */
export class Wire {
	private readonly tls = new Map<Host, TlsOptions>();
	private signer?: Signer;

	constructor(private readonly app: App) {}

	async optionsFor(request: BankRequest, token?: string): Promise<IHttpRequestOptions> {
		const { app } = this;
		const host = request.auth === 'business' ? 'business' : 'personal';
		if (!this.tls.has(host)) this.tls.set(host, tlsOptions(app, host));
		const [body, type] = contentOf(request) ?? [];
		const headers: Record<string, string> = {
			Accept: request.anyReply ? 'application/json, */*' : 'application/json',
			[INTERACTION_ID]: v4(),
			...(type && { 'Content-Type': type }),
			...(token && { Authorization: `Bearer ${token}` }),
			...(request.auth !== 'none' && {
				'x-ibm-client-id': app.clientId,
				'x-ibm-client-secret': app.clientSecret,
				'x-fapi-financial-id': 'OB/2017/001',
			}),
			...request.headers,
		};
		if (request.key) {
			headers['x-idempotency-key'] = request.key;
			headers['x-jws-signature'] = await this.signature(request.key, body);
		}
		const options = {
			method: request.method ?? (body === undefined ? 'GET' : 'POST'),
			url: `${app.base(host)}${request.path}${queryString(request.query)}`,
			headers,
			body,
			agentOptions: this.tls.get(host),
			// A redirect would carry the secret headers to wherever it points.
			disableFollowRedirect: true,
			returnFullResponse: true,
			encoding: 'arraybuffer' as const,
			maxResponseBodyBytes: LIMITS.responseBytes,
		};
		return options;
	}

	/** The bank's guide asks only for some integer. Taking it from the key keeps repeats identical. */
	private async signature(key: string, body: string | Buffer = ''): Promise<string> {
		this.signer ??= signerFor(this.app);
		return this.signer ? await this.signer(Buffer.from(body)) : `1${key.slice(-15)}`;
	}
}
