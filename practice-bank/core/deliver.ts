import http from 'node:http';
import https from 'node:https';
import type { Bank } from './bank';
import { signatureHeader } from './signing';
import { isLoopbackUrl } from './values';

const RETRIES = 5;
const ANSWER_WITHIN_MS = 10_000;

async function post(
	url: string,
	body: string,
	headers: Record<string, string>,
): Promise<number | undefined> {
	const { request } = new URL(url).protocol === 'https:' ? https : http;
	return await new Promise((resolve) => {
		const options = {
			method: 'POST',
			headers,
			agent: false,
			signal: AbortSignal.timeout(ANSWER_WITHIN_MS),
		};
		request(url, options, (response) => resolve(response.resume().statusCode))
			.on('error', () => resolve(undefined))
			.end(body);
	});
}

/** POSTs an event, to loopback only, until it is answered with 200. Resolves to the last status received. */
export async function deliver(
	bank: Bank,
	url: string | undefined,
	event: object,
): Promise<number | undefined> {
	if (!url || !isLoopbackUrl(url)) return undefined;
	const body = JSON.stringify(event);
	const headers = {
		'content-type': 'application/json',
		...signatureHeader(body, bank.settings.responseSigningKey),
	};
	let status: number | undefined;
	for (let attempt = 0; attempt <= RETRIES && status !== 200; attempt++) {
		const wait = attempt && bank.settings.webhookRetryMs * 2 ** (attempt - 1);
		if (!(await bank.pause(wait))) break;
		status = await post(url, body, headers);
	}
	return status;
}
