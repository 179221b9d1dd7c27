import { once } from 'node:events';
import http from 'node:http';
import https from 'node:https';
import type { AddressInfo } from 'node:net';
import { BASE_PATHS, type FrontDesk, type Listener } from './front-desk';

export const LOOPBACK = '127.0.0.1';

export interface Place {
	/** The network address that is bound. */
	address: string;
	/** The name that callers use, which goes into every link that the bank gives out. */
	hostName: string;
	port: number;
}

export interface Listening {
	baseUrl: string;
	close: () => Promise<void>;
}

/** With `tls`, the listener speaks HTTPS and demands a client certificate. */
export async function listen(
	desk: FrontDesk,
	listener: Listener,
	{ address, hostName, port }: Place,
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
	await once(server.listen({ port, host: address, backlog: 4096 }), 'listening');
	const bound = server.address() as AddressInfo;
	return {
		baseUrl: `${tls ? 'https' : 'http'}://${hostName}:${bound.port}${BASE_PATHS[listener]}`,
		close: async (): Promise<void> => {
			const closed = new Promise((resolve) => server.close(resolve));
			server.closeAllConnections();
			await closed;
		},
	};
}
