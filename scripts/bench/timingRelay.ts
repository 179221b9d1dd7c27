import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { listenOnLoopback, LOOPBACK } from '../../testkit/n8n/loopback';

const KINDS: Record<string, string> = {
	GET: 'look-ups',
	POST: 'inserts',
	PATCH: 'updates',
	DELETE: 'deletes',
};

export interface TimingRelay {
	url: string;
	/** As "12 inserts 3.4 s", for each kind of call. */
	summary(): string;
	close(): void;
}

/** Passes calls on to n8n's data tables, and adds up how long n8n takes over each kind. */
export async function startTimingRelay(n8nUrl: string): Promise<TimingRelay> {
	const spent = new Map<string, number[]>();
	const server = createServer(async (request, response) => {
		const { method = 'GET', url, headers } = request;
		const body = (await buffer(request)).toString();
		const startedAt = performance.now();
		const answer = await fetch(n8nUrl + url, {
			method,
			headers: {
				'x-n8n-api-key': String(headers['x-n8n-api-key']),
				'content-type': 'application/json',
			},
			body: body || undefined,
		});
		const text = await answer.text();
		// A long look-up goes as an update that changes nothing.
		const kind = KINDS[body.includes('"dryRun":true') ? 'GET' : method];
		spent.set(kind, [...(spent.get(kind) ?? []), performance.now() - startedAt]);
		response.writeHead(answer.status, { 'content-type': 'application/json' }).end(text);
	});
	const seconds = (times: number[]): string =>
		(times.reduce((all, ms) => all + ms) / 1000).toFixed(1);
	return {
		url: `http://${LOOPBACK}:${await listenOnLoopback(server)}`,
		summary: () =>
			[...spent].map(([kind, times]) => `${times.length} ${kind} ${seconds(times)} s`).join(', '),
		close: () => server.close().closeAllConnections(),
	};
}
