import { join } from 'node:path';
import { Child } from './child';
import type { N8nInstall } from './install';
import { freePorts, LOOPBACK } from './loopback';
import { pathWith } from './programs';

export type Env = Record<string, string>;

/** Keeps n8n on loopback and stops it from calling home. */
const QUIET: Env = {
	N8N_LISTEN_ADDRESS: LOOPBACK,
	N8N_RUNNERS_BROKER_LISTEN_ADDRESS: LOOPBACK,
	N8N_WORKER_SERVER_ADDRESS: LOOPBACK,
	N8N_SECURE_COOKIE: 'false',
	N8N_DISABLED_MODULES: 'mcp-registry',
	N8N_DIAGNOSTICS_ENABLED: 'false',
	N8N_VERSION_NOTIFICATIONS_ENABLED: 'false',
	N8N_TEMPLATES_ENABLED: 'false',
	N8N_PERSONALIZATION_ENABLED: 'false',
	N8N_VERIFIED_PACKAGES_ENABLED: 'false',
	N8N_DYNAMIC_BANNERS_ENABLED: 'false',
	N8N_LICENSE_AUTO_RENEW_ENABLED: 'false',
	N8N_HIRING_BANNER_ENABLED: 'false',
	NO_COLOR: '1',
};

/** Inherited, these could point n8n at someone's real database, or make it think it is under test. */
const NOT_INHERITED =
	/^(N8N_|DB_|QUEUE_|EXECUTIONS_|WEBHOOK_URL$|NODE_(ENV|OPTIONS|PATH)$|JEST_|(HTTPS?|ALL)_PROXY$)/i;

async function answers(url: string): Promise<boolean> {
	try {
		const response = await fetch(url, { signal: AbortSignal.timeout(5000) });
		await response.json();
		return response.ok;
	} catch {
		return false;
	}
}

/** Starts one n8n process, the main one or a worker, and waits until it serves on `port`. */
export async function launch(
	install: N8nInstall,
	command: 'start' | 'worker',
	port: number,
	settings: Env,
	onOutput?: (text: string) => void,
): Promise<Child> {
	const brokerPort = (await freePorts(2)).find((free) => free !== port);
	const inherited = Object.entries(process.env).filter(([name]) => !NOT_INHERITED.test(name));
	const env = {
		...Object.fromEntries(inherited),
		...QUIET,
		// The task runner is started as plain `node`.
		PATH: pathWith(install.node),
		NODE_COMPILE_CACHE: join(install.folder, 'compiled'),
		N8N_RUNNERS_BROKER_PORT: String(brokerPort),
		...(command === 'worker' && {
			QUEUE_HEALTH_CHECK_ACTIVE: 'true',
			QUEUE_HEALTH_CHECK_PORT: String(port),
		}),
		...settings,
	};
	const options = { env, cwd: settings.N8N_USER_FOLDER, onOutput };
	const child = new Child(`n8n ${command}`, install.node, [install.bin, command], options);
	const url = `http://${LOOPBACK}:${port}`;
	// Older versions say they are ready before the REST API is.
	return await child.until(
		async () =>
			(await answers(`${url}/healthz/readiness`)) &&
			(command === 'worker' || (await answers(`${url}/rest/settings`))),
	);
}
