import { parse as parseForm } from 'node:querystring';
import { buffer } from 'node:stream/consumers';
import type { Request } from 'express';

const PARSERS: Record<string, (text: string) => unknown> = {
	'application/json': (text) => JSON.parse(text.replace(/^\uFEFF/, '')),
	'application/x-www-form-urlencoded': (text) => parseForm(text),
	'text/plain': (text) => text,
};

/**
 * What the n8n server adds to Express's request. XML and multipart bodies stay unparsed. Throws on
 * malformed JSON. Without a body, `body` stays undefined, as it does in n8n.
 */
export async function parseBody(request: Request, nodeVersion: number): Promise<void> {
	request.contentType = request.get('content-type')?.split(';')[0].trim().toLowerCase();
	request.encoding = 'utf-8';
	request.readRawBody = async (): Promise<void> => {
		request.rawBody ??= await buffer(request);
	};
	const parse = PARSERS[request.contentType ?? ''];
	// After version 1, a node that wants a body of another type must read it itself.
	if (!parse && nodeVersion > 1) return;
	await request.readRawBody();
	if (parse && request.rawBody?.length) request.body = parse(request.rawBody.toString());
}
