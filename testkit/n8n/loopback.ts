import { once } from 'node:events';
import { type AddressInfo, createServer, isIPv4, type Server } from 'node:net';

export const LOOPBACK = '127.0.0.1';

export function isLoopback(host: string): boolean {
	const name = host.toLowerCase().replace(/^\[|\]$/g, '');
	const ipv4 = name.replace(/^::ffff:/, '');
	return name === 'localhost' || name === '::1' || (isIPv4(ipv4) && ipv4.startsWith('127.'));
}

/** Binds the server to a free loopback port and returns that port. */
export async function listenOnLoopback(server: Server): Promise<number> {
	await once(server.listen(0, LOOPBACK), 'listening');
	return (server.address() as AddressInfo).port;
}

/** For programs that must be told their port. All are held at once, so they differ. */
export async function freePorts(count: number): Promise<number[]> {
	const servers = Array.from({ length: count }, () => createServer());
	const ports = await Promise.all(servers.map(listenOnLoopback));
	await Promise.all(servers.map(async (server) => await once(server.close(), 'close')));
	return ports;
}
