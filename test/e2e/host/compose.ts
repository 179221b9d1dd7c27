import { copyFileSync, mkdirSync, readFileSync } from 'node:fs';
import { basename, join, posix } from 'node:path';
import { parse } from 'yaml';
import { PROJECT_ROOT } from '../../../testkit/engine/package-copy';
import { Child } from '../../../testkit/n8n/child';
import { ensureN8n } from '../../../testkit/n8n/install';
import { copyReadyFolder } from '../../../testkit/n8n/readyFolder';
import { type N8nOptions, startN8n } from '../../../testkit/n8n/server';

/* What compose.yaml has its containers do, done without Docker: `home` stands for /home/node. */

const { services } = parse(readFileSync(join(PROJECT_ROOT, 'compose.yaml'), 'utf8'));
const inside = (home: string, path: string) => join(home, posix.relative('/home/node', path));

export async function startAsComposed(home: string, options: N8nOptions) {
	await copyReadyFolder(await ensureN8n(), home);
	const source = join(home, 'source');
	mkdirSync(source);
	for (const file of [join(PROJECT_ROOT, 'package.json'), process.env.N8N_NEDBANK_TARBALL])
		copyFileSync(file, join(source, basename(file)));
	const [shell, ...args] = services.install.command.map((word) => word.replaceAll('$$', '$'));
	const env = {
		...process.env,
		NODES: inside(home, services.install.environment.NODES),
		OWNER: String(process.getuid()),
	};
	await new Child('install', shell, args, { cwd: source, env }).finish();
	return await startN8n({
		userFolder: home,
		packageSource: false,
		env: { ...services.n8n.environment, ...options.env },
	});
}

/** On loopback and a free port, since there is no container around it. */
export async function startComposedBank(home: string) {
	const [, ...args] = services.bank.command.map((word) => word.replace('0.0.0.0', '127.0.0.1'));
	const cwd = inside(home, services.bank.working_dir);
	const bank = new Child('bank', process.execPath, [...args, '--port', '0'], { cwd });
	return await bank.until(() => bank.output.includes('is running at'));
}

export const publishedPorts: string[] = Object.values<any>(services).flatMap(
	({ ports = [] }) => ports,
);
