import { copyFileSync, mkdtempSync, rmSync } from 'node:fs';
import { get } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PROJECT_ROOT } from '../../testkit/engine/package-copy';
import { Child } from '../../testkit/n8n/child';

// A copy, so that it runs as it does from the tarball: with no node_modules near it.
const folder = mkdtempSync(join(tmpdir(), 'practice-bank-'));
const program = join(folder, 'practice-bank.cjs');
const children: Child[] = [];

beforeAll(() => copyFileSync(join(PROJECT_ROOT, 'dist/practice-bank.cjs'), program));
afterAll(async () => {
	for (const child of children) await child.stop();
	rmSync(folder, { recursive: true });
});

function run(...flags: string[]) {
	const args = [program, '--port', '0', '--json', ...flags];
	children.push(new Child('The practice bank', process.execPath, args, { cwd: folder }));
	return children.at(-1);
}

async function start(...flags: string[]) {
	const child = run(...flags);
	await child.until(() => child.output.endsWith('\n'));
	return JSON.parse(child.output);
}

async function statusOfHome(port: string, name: string) {
	const options = { host: '127.0.0.1', port, headers: { host: `${name}:${port}` }, agent: false };
	return await new Promise((resolve, reject) => {
		get(options, (response) => resolve(response.resume().statusCode)).on('error', reject);
	});
}

test("the shipped program serves on loopback, for the manual's app", async () => {
	const { homeUrl, clientId, certificates } = await start('--mutual-tls');
	expect(new URL(homeUrl).hostname).toBe('127.0.0.1');
	expect(clientId).toBe('practice-client-id');
	expect(certificates.clientCert).toContain('BEGIN CERTIFICATE');
	expect(await (await fetch(homeUrl)).text()).toContain('Practice Bank');
});

test('it gives out the name that it is reached by, and answers to no other', async () => {
	const { baseUrl } = await start('--listen', '127.0.0.1', '--host-name', 'host.docker.internal');
	const { hostname, port } = new URL(baseUrl);
	expect(hostname).toBe('host.docker.internal');
	expect(await statusOfHome(port, 'host.docker.internal')).toBe(200);
	expect(await statusOfHome(port, 'localhost')).toBe(200);
	expect(await statusOfHome(port, 'shop.example')).toBe(403);
});

test.each([
	['--listen', 'everywhere', /--listen takes an IPv4 address/],
	['--host-name', 'http://bank:4010', /--host-name takes a name alone/],
])('%s %s is refused', async (flag, value, message) => {
	await expect(run(flag, value).finish()).rejects.toThrow(message);
});
