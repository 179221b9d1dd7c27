import { type IncomingMessage, type ServerResponse, STATUS_CODES } from 'node:http';
import { parse as parseForm } from 'node:querystring';
import { buffer } from 'node:stream/consumers';
import { requireFromCore } from './services';

// Express comes with the n8n server and not with n8n-core, so the parts of its request and
// response that a trigger uses are rebuilt here. XML and multipart bodies stay unparsed.

export interface WebhookRequest extends IncomingMessage {
	path: string;
	body?: unknown;
}

export interface WebhookResponse extends ServerResponse {
	status(code: number): this;
	set(name: string | Record<string, string>, value?: string): this;
	type(type: string): this;
	send(body?: unknown): this;
	json(body: unknown): this;
}

const SHORT_TYPES: Record<string, string> = {
	html: 'text/html',
	json: 'application/json',
	text: 'text/plain',
	txt: 'text/plain',
};

export function extendRequest(incoming: IncomingMessage): WebhookRequest {
	const qs = requireFromCore('qs') as { parse(text: string, options: object): object };
	const { pathname, search } = new URL(incoming.url ?? '/', 'http://127.0.0.1');
	const header = (name: string): unknown => incoming.headers[name.toLowerCase()];
	const request: WebhookRequest = Object.assign(incoming, {
		path: pathname,
		originalUrl: incoming.url,
		protocol: 'http',
		ip: incoming.socket.remoteAddress,
		params: {},
		// The "extended" parser: `a[b]=1` is an object and `a=1&a=2` is a list.
		query: qs.parse(search.slice(1), { allowPrototypes: true }),
		contentType: incoming.headers['content-type']?.split(';')[0].trim().toLowerCase(),
		encoding: 'utf-8',
		header,
		get: header,
		async readRawBody(): Promise<void> {
			request.rawBody ??= await buffer(incoming);
		},
	});
	return request;
}

const BODY_PARSERS: Record<string, (text: string) => unknown> = {
	'application/json': (text) => JSON.parse(text.replace(/^\uFEFF/, '')),
	'application/x-www-form-urlencoded': (text) => parseForm(text),
	'text/plain': (text) => text,
};

/** Throws on malformed JSON. Without a body, `body` stays undefined, as it does in n8n. */
export async function parseBody(request: WebhookRequest, nodeVersion: number): Promise<void> {
	const parse = BODY_PARSERS[request.contentType ?? ''];
	// After version 1, a node that wants a body of another type must read it itself.
	if (!parse && nodeVersion > 1) return;
	await request.readRawBody();
	if (parse && request.rawBody?.length) request.body = parse(request.rawBody.toString());
}

export function extendResponse(outgoing: ServerResponse): WebhookResponse {
	const response = outgoing as WebhookResponse;
	const set: WebhookResponse['set'] = (name, value = '') => {
		const headers = typeof name === 'string' ? { [name]: value } : name;
		for (const [key, text] of Object.entries(headers)) {
			const lacksCharset =
				/^content-type$/i.test(key) && /^(text\/\w+|application\/json)$/.test(text);
			outgoing.setHeader(key, lacksCharset ? `${text}; charset=utf-8` : text);
		}
		return response;
	};
	const finish = (body: string | Buffer | undefined, type: string): WebhookResponse => {
		if (body !== undefined && !outgoing.hasHeader('content-type')) response.type(type);
		return response.end(body);
	};
	return Object.assign(response, {
		set,
		header: set,
		status: (statusCode: number) => Object.assign(response, { statusCode }),
		type: (type: string) => set('Content-Type', SHORT_TYPES[type] ?? type),
		json: (body: unknown) => finish(JSON.stringify(body), 'json'),
		sendStatus: (code: number) => response.status(code).type('text').send(STATUS_CODES[code]),
		send(body?: unknown): WebhookResponse {
			if (typeof body === 'string') return finish(body, 'html');
			return Buffer.isBuffer(body) ? finish(body, 'application/octet-stream') : response.json(body);
		},
		redirect(...args: [string] | [number, string]): void {
			const [code, location] = args.length === 1 ? [302, args[0]] : args;
			response.status(code).set('Location', location).end();
		},
	});
}
