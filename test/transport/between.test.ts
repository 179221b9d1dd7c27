import { createServer } from 'node:http';
import { listenOnLoopback } from '../../testkit/n8n/loopback';
import { BUSINESS, read, requestsTo, TOKEN_PATH } from '../accounts/support';
import { useFixture } from '../support/fixture';

const fixture = useFixture();
const said = ({ error }) => `${error.message} ${error.description}`;
const NOT_THE_CAUSE = /consent|subscribe|Correct what/i;

describe.each([
	['a read', '/balances', 'balance.get'],
	['a refresh', TOKEN_PATH, 'balance.get'],
	["the app's sign-in", TOKEN_PATH, 'consent.create'],
])('on %s', (_name, path, call) => {
	test('each kind of block is named, and all is well once it lifts', async () => {
		for (const fault of [
			{ status: 403, html: true },
			{ status: 403, body: '' },
			{ status: 403, body: { message: 'Forbidden' } },
			{ status: 403, body: { error: 'Access denied' } },
			{ status: 407, body: '' },
			{ status: 406, html: true },
			{ status: 401, html: true },
		]) {
			fixture.bank.expireTokens();
			fixture.bank.clearFaults();
			fixture.bank.fault({ match: { path }, times: 99, ...fault });
			const words = said(await read(fixture, call));
			expect([fault, words]).toEqual([fault, expect.stringMatching(/^A proxy/)]);
			expect(words).not.toMatch(NOT_THE_CAUSE);
		}
		fixture.bank.clearFaults();
		expect((await read(fixture, call)).items).toHaveLength(1);
	});
});

test('a block is not asked again within the run', async () => {
	fixture.bank.fault({ status: 403, html: true, times: 9 });
	await read(fixture, 'balance.get');
	expect(requestsTo(fixture, '/balances')).toHaveLength(1);
});

describe('a proxy that refuses the tunnel', () => {
	const secure = useFixture({ mutualTls: true });

	test.each([
		[407, /proxy.*its own sign-in.*HTTPS_PROXY/],
		[403, /proxy or firewall.*blocked/],
	])('with %i is named', async (status, words) => {
		const proxy = createServer().on('connect', (_request, socket) =>
			socket.end(`HTTP/1.1 ${status} No\r\ncontent-length: 0\r\n\r\n`),
		);
		const url = `http://127.0.0.1:${await listenOnLoopback(proxy)}`;
		const before = { ...process.env };
		const settings = { HTTPS_PROXY: url, https_proxy: url, NO_PROXY: '', no_proxy: '' };
		Object.assign(process.env, settings);
		try {
			expect(said(await read(secure, 'balance.get', BUSINESS))).toMatch(words);
			expect(secure.bank.requests).toEqual([]);
		} finally {
			for (const name of Object.keys(settings)) delete process.env[name];
			Object.assign(process.env, before);
			proxy.close();
		}
	});
});
