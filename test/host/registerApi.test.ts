import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { listenOnLoopback, LOOPBACK } from '../../testkit/n8n/loopback';
import { stepsOf } from '../contract/steps';
import { INSTANT_TRANSFER } from '../eft/samples';
import { useFixture } from '../support/fixture';
import { useRegister } from '../trigger/support';

const fixture = useFixture();
const tables = useRegister(fixture);
const { one, refused } = stepsOf(fixture, 'nedbankEft');
let close = () => {};
afterEach(() => close());

/** Puts a proxy before n8n's API. It can turn a call away with 429 or 413, or change an answer. */
async function behindProxy({
	isLimited = (): boolean => false,
	change = (text: string) => text,
	path = '/api/v1',
	mostBytes = Infinity,
}) {
	const server = createServer(async (request, response) => {
		const { method, url, headers } = request;
		const body = await buffer(request);
		if (isLimited()) return void response.writeHead(429, { 'retry-after': '0' }).end();
		if (body.length > mostBytes) return void response.writeHead(413).end();
		if (!url.startsWith(`${path}/`)) return void response.writeHead(404).end();
		const answer = await fetch(tables().fields.registerUrl + url.replace(path, '/api/v1'), {
			method,
			headers: {
				'x-n8n-api-key': String(headers['x-n8n-api-key']),
				'content-type': 'application/json',
			},
			body: body.length > 0 ? body : undefined,
		});
		response
			.writeHead(answer.status, { 'content-type': 'application/json' })
			.end(change(await answer.text()));
	});
	const port = await listenOnLoopback(server);
	close = () => server.close().closeAllConnections();
	fixture.engine.credentials.nedbankApi.registerUrl = `http://${LOOPBACK}:${port}`;
}

test('every call is turned away five times with 429, inserts too, and the payment goes once', async () => {
	let calls = 0;
	await behindProxy({ isLimited: () => ++calls % 6 !== 0 });
	expect(await one('transfer.create', INSTANT_TRANSFER)).toMatchObject({ outcome: 'sent' });
	expect(tables().rows).toMatchObject([{ outcome: 'sent' }]);
	expect(fixture.bank.ledger).toHaveLength(1);
});

test('an API at another path is followed once the address ends with that path', async () => {
	await behindProxy({ path: '/elsewhere/v1' });
	expect((await refused('transfer.create', INSTANT_TRANSFER)).description).toContain(
		'new path and /v1',
	);
	fixture.engine.credentials.nedbankApi.registerUrl += '/elsewhere/v1/';
	expect(await one('transfer.create', INSTANT_TRANSFER)).toMatchObject({ outcome: 'sent' });
});

test('a lasting 429 is named, and nothing is sent', async () => {
	await behindProxy({ isLimited: () => true });
	const error = await refused('transfer.create', INSTANT_TRANSFER);
	expect(error.message).toContain('n8n, or a proxy before it, is limiting');
	expect(fixture.bank.ledger).toEqual([]);
});

test('a proxy that takes only small requests is named, and nothing is sent', async () => {
	await behindProxy({ mostBytes: 500 });
	const error = await refused('transfer.create', INSTANT_TRANSFER);
	expect(error.message).toContain('refused a request as too large');
	expect(fixture.bank.ledger).toEqual([]);
});

test.each([
	[100, false],
	[170, true],
	[400, false],
])('a register of %i MB is warned of: %s', async (megabytes, isWarned) => {
	await one('transfer.create', INSTANT_TRANSFER);
	const size = `"sizeBytes":${megabytes * 2 ** 20},"columns"`;
	await behindProxy({ change: (text) => text.replace('"columns"', size) });
	const { status, message } = await fixture.engine.testCredential('nedbankApi');
	expect([status, message.includes(`holds ${megabytes} MB`)]).toEqual(['OK', isWarned]);
});
