import { cpSync, existsSync, readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { name } from '../../package.json';
import { PROJECT_ROOT } from '../../testkit/engine/package-copy';
import { waitFor } from '../../testkit/n8n/child';
import { buildPackage } from '../../testkit/n8n/package';
import type { N8nServer } from '../../testkit/n8n/server';
import { print } from '../demo/terminal';

const SOURCES = ['nodes/**', 'credentials/**', 'icons/**', 'package.json'];
const REFUSED = `Hot reload failed for ${name}`;

/** gulp ships no types. Its watcher runs one task at a time, and once more if a file changed meanwhile. */
const gulp = createRequire(__filename)('gulp') as {
	watch(globs: string[], options: { cwd: string }, task: () => Promise<void>): unknown;
};

function differs(from: string, to: string): boolean {
	return !existsSync(to) || !readFileSync(from).equals(readFileSync(to));
}

/** Copies what has changed into the package that n8n has installed. Says whether anything had. */
function install({ userFolder }: N8nServer, entry: string): boolean {
	let hasChanged = false;
	const filter = (from: string, to: string): boolean => {
		if (statSync(from).isDirectory()) return true;
		const isNew = differs(from, to);
		hasChanged ||= isNew;
		return isNew;
	};
	const target = join(userFolder, '.n8n/nodes/node_modules', name, entry);
	cpSync(join(PROJECT_ROOT, entry), target, { recursive: true, filter });
	return hasChanged;
}

/** n8n writes the editor's list of nodes anew at the end of each reload. */
async function typesVersion({ url, api }: N8nServer): Promise<string | null> {
	const headers = { cookie: api.cookie, connection: 'close' };
	return (await fetch(`${url}/types/nodes.json`, { method: 'HEAD', headers })).headers.get('etag');
}

async function rebuild(n8n: N8nServer): Promise<string> {
	buildPackage();
	const [logged, before] = [n8n.logs().length, await typesVersion(n8n)];
	const hasNewCode = install(n8n, 'dist');
	// n8n reads the list of a package's nodes only when it starts.
	if (install(n8n, 'package.json')) {
		await n8n.restart();
		return 'Restarted n8n, as package.json changed.';
	}
	if (!hasNewCode) return 'Built. Nothing changed.';
	const isRefused = (): boolean => n8n.logs().includes(REFUSED, logged);
	await waitFor('n8n to reload', async () => isRefused() || (await typesVersion(n8n)) !== before);
	if (isRefused()) throw new Error(n8n.logs().slice(logged));
	return 'Reloaded.';
}

/** `n8n` must run with N8N_DEV_RELOAD, which has it watch its installed packages. */
export function reloadOnSave(n8n: N8nServer): void {
	gulp.watch(SOURCES, { cwd: PROJECT_ROOT }, async () => {
		print(await rebuild(n8n).catch(({ message }: Error) => `Not reloaded. ${message}`));
	});
}
