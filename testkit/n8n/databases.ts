import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { Child } from './child';
import type { Env } from './launch';
import { freePorts, LOOPBACK } from './loopback';
import { findProgram } from './programs';

export interface Database {
	/** The settings that point n8n at it. */
	env: Env;
	stop(): Promise<void>;
}

/** Debian keeps PostgreSQL's server programs here, off the PATH. */
const DEBIAN_POSTGRES = '/usr/lib/postgresql';

function requireProgram(name: string, debianPackage: string, otherFolders?: string[]): string {
	const path = findProgram([name], otherFolders);
	if (!path) throw new Error(`Queue mode needs ${name}. On Debian: apt install ${debianPackage}`);
	return path;
}

/** PostgreSQL refuses to run as root. */
function unprivilegedUser(): { uid: number; gid: number } | undefined {
	if (process.getuid?.() !== 0) return undefined;
	const id = (flag: string): number => Number(execFileSync('id', [flag, 'nobody']));
	return { uid: id('-u'), gid: id('-g') };
}

async function inTemporaryFolder(
	start: (folder: string, port: string, password: string) => Promise<[Child, Env]>,
): Promise<Database> {
	const folder = mkdtempSync(join(tmpdir(), 'n8n-database-'));
	const remove = (): void => rmSync(folder, { recursive: true, force: true });
	try {
		const [port] = await freePorts(1);
		const [child, env] = await start(folder, String(port), randomBytes(16).toString('hex'));
		return { env, stop: async () => await child.stop().then(remove) };
	} catch (error) {
		remove();
		throw error;
	}
}

export async function startRedis(): Promise<Database> {
	const program = requireProgram('redis-server', 'redis-server');
	return await inTemporaryFolder(async (cwd, port, password) => {
		const args = ['--bind', LOOPBACK, '--port', port, '--requirepass', password, '--save', ''];
		const child = new Child('Redis', program, args, { cwd });
		await child.until(() => child.output.includes('Ready to accept connections'));
		const env = {
			QUEUE_BULL_REDIS_HOST: LOOPBACK,
			QUEUE_BULL_REDIS_PORT: port,
			QUEUE_BULL_REDIS_PASSWORD: password,
		};
		return [child, env];
	});
}

export async function startPostgres(): Promise<Database> {
	const versions = existsSync(DEBIAN_POSTGRES) ? readdirSync(DEBIAN_POSTGRES).reverse() : [];
	const folders = versions.map((version) => join(DEBIAN_POSTGRES, version, 'bin'));
	const initdb = requireProgram('initdb', 'postgresql', folders);
	return await inTemporaryFolder(async (cwd, port, password) => {
		const user = unprivilegedUser();
		if (user) chownSync(cwd, user.uid, user.gid);
		writeFileSync(join(cwd, 'password'), password);
		// LC_ALL keeps the log in English, as it is read to see that the server is up.
		const options = { cwd, ...user, env: { PATH: process.env.PATH, LC_ALL: 'C' } };
		const access = ['--username=n8n', '--pwfile=password', '--auth=scram-sha-256'];
		await new Child(
			'initdb',
			initdb,
			['data', ...access, '-E', 'UTF8', '--no-sync'],
			options,
		).finish();

		// -k '' means no Unix socket, and -F no fsync.
		const args = ['-D', 'data', '-h', LOOPBACK, '-p', port, '-k', '', '-F'];
		const postgres = join(dirname(initdb), 'postgres');
		const child = new Child('PostgreSQL', postgres, args, { ...options, stopSignal: 'SIGINT' });
		await child.until(() => child.output.includes('ready to accept connections'));
		const env = {
			DB_TYPE: 'postgresdb',
			DB_POSTGRESDB_HOST: LOOPBACK,
			DB_POSTGRESDB_PORT: port,
			DB_POSTGRESDB_DATABASE: 'postgres',
			DB_POSTGRESDB_USER: 'n8n',
			DB_POSTGRESDB_PASSWORD: password,
		};
		return [child, env];
	});
}
