import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { N8nApi } from './api';
import type { Child } from './child';
import type { OnProgress } from './cache';
import { ensureN8n, type N8nInstall } from './install';
import { type Env, launch } from './launch';
import { freePorts, LOOPBACK } from './loopback';
import { installPackage, packPackage } from './package';
import { copyReadyFolder } from './readyFolder';
import type { Login } from './rest';

export interface N8nOptions {
	/** Kept after `stop()`. Without it, a temporary folder is used and then removed. */
	userFolder?: string;
	port?: number;
	env?: Env;
	version?: string;
	/**
	 * A tarball or git URL, or false for no package. Defaults to N8N_NEDBANK_TARBALL, or else to
	 * this project, built and packed now.
	 */
	packageSource?: string | false;
	onProgress?: OnProgress;
}

export interface N8nServer {
	url: string;
	login: Login;
	/** Signed in as the owner. */
	api: N8nApi;
	userFolder: string;
	install: N8nInstall;
	/** The settings it runs with, which workers must share. */
	env: Env;
	/** All it has printed, across restarts. */
	logs(): string;
	/** Comes back on the same port. `kill` ends it with SIGKILL; `env` changes settings. */
	restart(options?: { kill?: boolean; env?: Env }): Promise<void>;
	stop(): Promise<void>;
}

/** An n8n owner can run code on this machine, so each user folder gets its own password. */
function ownerLogin(userFolder: string): Login {
	const file = join(userFolder, 'owner.json');
	if (!existsSync(file)) {
		const password = `Demo1-${randomBytes(6).toString('hex')}`;
		writeFileSync(file, JSON.stringify({ email: 'owner@example.com', password }), { mode: 0o600 });
	}
	return JSON.parse(readFileSync(file, 'utf8')) as Login;
}

/** Starts a real n8n on loopback, with the package installed and an owner signed in. */
export async function startN8n(options: N8nOptions = {}): Promise<N8nServer> {
	const install = await ensureN8n(options.version, options.onProgress);
	const source = options.packageSource ?? process.env.N8N_NEDBANK_TARBALL ?? (await packPackage());
	const userFolder = resolve(options.userFolder ?? mkdtempSync(join(tmpdir(), 'n8n-user-')));
	mkdirSync(userFolder, { recursive: true });

	let child: Child | undefined;
	let logs = '';
	const stop = async (): Promise<void> => {
		await child?.stop();
		if (!options.userFolder) rmSync(userFolder, { recursive: true, force: true });
	};
	try {
		if (!options.userFolder && !options.env?.DB_TYPE) await copyReadyFolder(install, userFolder);
		if (source) await installPackage(userFolder, source);
		const port = options.port ?? (await freePorts(1))[0];
		const url = `http://${LOOPBACK}:${port}`;
		const env: Env = {
			N8N_USER_FOLDER: userFolder,
			N8N_HOST: LOOPBACK,
			N8N_PORT: String(port),
			N8N_EDITOR_BASE_URL: url,
			N8N_WEBHOOK_URL: url,
			...options.env,
		};
		const start = async (): Promise<void> => {
			child = await launch(install, 'start', port, env, (text) => (logs += text));
		};
		const restart: N8nServer['restart'] = async (how = {}) => {
			await (how.kill ? child?.kill() : child?.stop());
			Object.assign(env, how.env);
			await start();
		};
		await start();
		const [api, login] = [new N8nApi(url), ownerLogin(userFolder)];
		await api.signIn(login);
		return { url, login, api, userFolder, install, env, logs: () => logs, restart, stop };
	} catch (error) {
		await stop();
		throw error;
	}
}
