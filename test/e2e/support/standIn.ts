import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { listenOnLoopback, LOOPBACK } from '../../../testkit/n8n/loopback';

/** A loopback server that answers every request with JSON. */
export async function startStandIn(answer: (body: string) => object | Promise<object>) {
	const server = createServer(async (request, response) => {
		const json = JSON.stringify(await answer(await text(request)));
		response.writeHead(200, { 'content-type': 'application/json' }).end(json);
	});
	const url = `http://${LOOPBACK}:${await listenOnLoopback(server)}`;
	return { url, close: () => server.close().closeAllConnections() };
}
