import { once } from 'node:events';
import http from 'node:http';
import https from 'node:https';
import type { AddressInfo } from 'node:net';
import { BASE_PATHS, type FrontDesk, type Listener } from './front-desk';

export interface Listening {
	baseUrl: string;
	close: () => Promise<void>;
}

/** With `tls`, the listener speaks HTTPS and demands a client certificate. */
export async function listen(
	desk: FrontDesk,
	listener: Listener,
	port: number,
	tls?: https.ServerOptions,
): Promise<Listening> {
	const serve: http.RequestListener = (incoming, outgoing) => {
		desk.serve(listener, incoming, outgoing).catch(() => outgoing.destroy());
	};
	const server = tls
		? https.createServer({ ...tls, requestCert: true, rejectUnauthorized: true }, serve)
		: http.createServer(serve);
	// Closing idle connections would race with their reuse and look like a dropped reply.
	server.keepAliveTimeout = 0;
	await once(server.listen({ port, host: '127.0.0.1', backlog: 4096 }), 'listening');
	const address = server.address() as AddressInfo;
	return {
		baseUrl: `${tls ? 'https' : 'http'}://127.0.0.1:${address.port}${BASE_PATHS[listener]}`,
		close: async (): Promise<void> => {
			const closed = new Promise((resolve) => server.close(resolve));
			server.closeAllConnections();
			await closed;
		},
	};
}
