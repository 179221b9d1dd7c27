import { sleep, type IHttpRequestMethods, type IHttpRequestOptions } from 'n8n-workflow';

import { retryAfterMs } from '../../../transport/errorReplies';
import { exchange, type Http } from '../../../transport/exchange';
import { isBlockedByN8n, blockedByN8n } from '../../../transport/network';
import type { BankReply } from '../../../transport/request';
import { Retries } from '../../../transport/retry';
import { textAt } from '../../../values/records';
import { attempt } from '../../../values/refusal';
import { checkDirect, OWN_ADDRESS } from './proxy';
import { nearlyFull, notN8n, refusalOfAnswer, unreachable } from './refusals';
import type { RegisterSettings } from './settings';

const TIMEOUT_MS = 30_000;
const PAUSES_MS = [100, 500];

export interface Call {
	method: IHttpRequestMethods;
	/** After `/data-tables`. */
	path: string;
	query?: Record<string, string | number | object | undefined>;
	body?: object;
}

export interface Answer {
	status: number;
	body: unknown;
}

function queryOf({ query = {} }: Call): string {
	const pairs = Object.entries(query).flatMap(([name, value]) => {
		if (value === undefined) return [];
		const text = typeof value === 'object' ? JSON.stringify(value) : String(value);
		// n8n refuses every reserved character, and `encodeURIComponent` lets a few through.
		const encoded = encodeURIComponent(text).replace(
			/[!'()*]/g,
			(sign) => `%${sign.charCodeAt(0).toString(16)}`,
		);
		return [`${name}=${encoded}`];
	});
	return pairs.length > 0 ? `?${pairs.join('&')}` : '';
}

/** n8n's public API for data tables. Pressing Stop does not cut a call short: its answer matters. */
export class DataTableApi {
	/** Set once a list of tables has shown that the register is nearly full. */
	sizeWarning?: string;
	private directness?: Promise<void>;

	constructor(
		readonly settings: RegisterSettings,
		private readonly http: Http,
	) {}

	optionsFor(call: Call): IHttpRequestOptions {
		return {
			method: call.method,
			url: `${this.settings.apiUrl}/data-tables${call.path}${queryOf(call)}`,
			headers: {
				Accept: 'application/json',
				'x-n8n-api-key': this.settings.apiKey,
				...(call.body && { 'Content-Type': 'application/json' }),
			},
			body: call.body && JSON.stringify(call.body),
			// A redirect would carry the key to wherever it points.
			disableFollowRedirect: true,
			returnFullResponse: true,
		};
	}

	/** One answer, of any status. A call that met a 429 was not carried out, so any kind can go again. */
	async ask(call: Call): Promise<Answer> {
		const retries = new Retries();
		for (;;) {
			const answer = await this.askOnce(call);
			if (call.path === '') this.sizeWarning ??= nearlyFull(answer.body);
			if (answer.status !== 429) return answer;
			const wait = { retryAfterMs: retryAfterMs(answer.headers['retry-after']) };
			const delay = retries.delayAfter(refusalOfAnswer(429, '', this.settings).with(wait));
			if (delay === undefined) return answer;
			await sleep(delay);
		}
	}

	accepted({ status, body }: Answer): unknown {
		if (status >= 300) throw refusalOfAnswer(status, textAt(body, 'message') ?? '', this.settings);
		if (body === undefined) throw notN8n();
		return body;
	}

	/** Everything but an insert can be repeated without harm, and so gets three tries. */
	async send(call: Call): Promise<unknown> {
		for (const pause of call.method === 'POST' ? [] : PAUSES_MS) {
			const sent = await attempt(async () => this.accepted(await this.ask(call)));
			if (sent.ok) return sent.value;
			if (sent.refusal.kind !== 'unreachable') throw sent.refusal;
			await sleep(pause);
		}
		return this.accepted(await this.ask(call));
	}

	private async askOnce(call: Call): Promise<BankReply> {
		await (this.directness ??= checkDirect(this.http, this.settings.apiUrl));
		const asked = await attempt(
			async () => await exchange(this.http, this.optionsFor(call), TIMEOUT_MS),
		);
		if (asked.ok) return asked.value;
		if (isBlockedByN8n(asked.refusal)) throw blockedByN8n(OWN_ADDRESS);
		throw unreachable(
			asked.refusal.kind === 'settings' ? "n8n's certificate is not trusted" : 'n8n did not answer',
		);
	}
}
