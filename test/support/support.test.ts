import { createServer, get } from 'node:http';
import { isLoopback, listenOnLoopback } from '../../testkit/n8n/loopback';
import { guardConnections } from './connection-guard';

test.each(['127.0.0.1', '127.8.0.1', 'localhost', '::1', '[::1]', '::ffff:127.0.0.1'])(
	'%s is loopback',
	(host) => expect(isLoopback(host)).toBe(true),
);

test.each(['bank.example', '127.0.0.1.example', 'localhost.example', '192.0.2.1', ''])(
	'"%s" is not loopback',
	(host) => expect(isLoopback(host)).toBe(false),
);

test('the connection guard stops http and fetch before they reach a refused host', async () => {
	let connections = 0;
	const server = createServer((_, response) => response.end()).on(
		'connection',
		() => connections++,
	);
	const url = `http://127.0.0.1:${await listenOnLoopback(server)}`;
	const refused = [];
	const lift = guardConnections(
		(host) => refused.push(host),
		() => false,
	);
	try {
		await expect(fetch(url)).rejects.toThrow();
		await expect(new Promise((ok, fail) => get(url, ok).on('error', fail))).rejects.toThrow(
			'Tests may not connect to 127.0.0.1',
		);
	} finally {
		lift();
		server.close();
	}
	expect(refused).toEqual(['127.0.0.1', '127.0.0.1']);
	expect(connections).toBe(0);
});
