import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { listenOnLoopback, LOOPBACK } from '../../testkit/n8n/loopback';
import type { Fixture } from '../../testkit/fixture';

type Ids = Record<string, string>;

/**
 * A saved sample names IDs that a bank gave out long ago. Put between the nodes and today's bank,
 * this makes that bank's `fresh` IDs go by the `saved` ones. Returns the way to close it.
 */
export async function relay({ bank, engine }: Fixture, saved: Ids, fresh: Ids) {
	const swap = (content: string, from: Ids, to: Ids) =>
		Object.keys(saved).reduce((swapped, key) => swapped.replaceAll(from[key], to[key]), content);
	const { origin, pathname } = new URL(bank.baseUrl);
	const server = createServer(async (request, response) => {
		const answer = await fetch(origin + swap(request.url, saved, fresh), {
			method: request.method,
			headers: Object.entries(request.headers as Ids)
				.filter(([name]) => !['host', 'connection', 'content-length'].includes(name))
				.map(([name, value]) => [name, swap(value, saved, fresh)]),
			body: swap(await text(request), saved, fresh) || undefined,
		});
		response.writeHead(answer.status, { 'content-type': 'application/json' });
		response.end(swap(await answer.text(), fresh, saved));
	});
	const port = await listenOnLoopback(server);
	engine.credentials.nedbankApi.baseUrl = `http://${LOOPBACK}:${port}${pathname}`;
	return () => server.close().closeAllConnections();
}
