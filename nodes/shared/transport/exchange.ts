import type { IHttpRequestOptions, IN8nHttpFullResponse } from 'n8n-workflow';

import { LIMITS } from '../values/limits';
import { parseJson } from './json';
import { refusalOfFault, tooLarge } from './network';
import type { BankReply } from './request';
import type { Stopping } from './stopping';

export type Http = (options: IHttpRequestOptions) => Promise<IN8nHttpFullResponse>;

/**
 * Gives nothing for an answer over the size limit. It is read as a stream, since n8n would
 * otherwise hold all of it in memory first.
 */
async function ask(
	http: Http,
	options: IHttpRequestOptions,
	abortSignal: AbortSignal,
): Promise<BankReply | undefined> {
	const { body, headers, statusCode } = await http({
		...options,
		encoding: 'stream',
		ignoreHttpStatusErrors: true,
		abortSignal,
	});
	// The client that a credential test is given answers in one piece.
	const isStream = Symbol.asyncIterator in Object(body);
	const source = isStream ? (body as AsyncIterable<Buffer>) : [Buffer.from((body ?? '') as string)];
	const chunks: Buffer[] = [];
	let size = 0;
	for await (const chunk of source) {
		size += chunk.length;
		if (size > LIMITS.responseBytes) return undefined;
		chunks.push(chunk);
	}
	const bytes = Buffer.concat(chunks, size);
	return { status: statusCode, headers, bytes, body: parseJson(bytes.toString()) };
}

/** One request and its answer, of any status. Without `stopping` it runs to its end. */
export async function exchange(
	http: Http,
	options: IHttpRequestOptions,
	timeoutMs: number,
	stopping?: Stopping,
): Promise<BankReply> {
	const controller = new AbortController();
	const abort = (): void => controller.abort();
	// n8n's own timeout starts over with each byte, so a trickling answer would never end.
	const deadline = AbortSignal.timeout(timeoutMs);
	deadline.addEventListener('abort', abort);
	const forget = stopping?.onStop(abort);

	const reply = await ask(http, options, controller.signal)
		.catch((error: unknown) => {
			stopping?.check();
			throw refusalOfFault(error, deadline.aborted);
		})
		.finally(() => {
			deadline.removeEventListener('abort', abort);
			forget?.();
		});
	if (reply) return reply;
	abort();
	throw tooLarge();
}
