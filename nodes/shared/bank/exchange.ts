import type { IHttpRequestOptions, IN8nHttpFullResponse } from 'n8n-workflow';

import { LIMITS } from '../limits';
import { parseJson } from './json';
import { refusalOfFault, tooLarge } from './network';
import type { BankReply } from './request';
import type { Stopping } from './stopping';

export type Http = (options: IHttpRequestOptions) => Promise<IN8nHttpFullResponse>;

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

	const response = await http({
		...options,
		ignoreHttpStatusErrors: true,
		abortSignal: controller.signal,
	})
		.catch((error: unknown) => {
			stopping?.check();
			throw refusalOfFault(error, deadline.aborted);
		})
		.finally(() => {
			deadline.removeEventListener('abort', abort);
			forget?.();
		});

	const { body, headers, statusCode } = response;
	const bytes = Buffer.isBuffer(body) ? body : Buffer.from((body ?? '') as string);
	if (bytes.length > LIMITS.responseBytes) throw tooLarge();
	return { status: statusCode, headers, bytes, body: parseJson(bytes.toString()) };
}
