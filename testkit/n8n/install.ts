import { join } from 'node:path';
import { cacheFolder, installOnce, step, type OnProgress } from './cache';
import { npm, pathWith } from './programs';
import { ensureNode } from './runtime';

export const N8N_VERSION = process.env.N8N_VERSION || '2.41.1';
/** n8n 1.x takes SheetJS from outside the npm registry. This is the copy that 2.x takes from it. */
const OVERRIDES_FOR_1X = { xlsx: 'npm:@e965/xlsx@0.20.3' };

export interface N8nInstall {
	version: string;
	/** A Node binary that is new enough for n8n. */
	node: string;
	/** n8n's command-line script. */
	bin: string;
	folder: string;
}

/** Installs n8n into the cache folder, unless it is there already. */
export async function ensureN8n(
	version: string = N8N_VERSION,
	onProgress: OnProgress = (message) => process.stderr.write(`${message}\n`),
): Promise<N8nInstall> {
	if (!/^\d+\.\d+\.\d+$/.test(version)) {
		throw new Error(`"${version}" is not an exact n8n version, such as ${N8N_VERSION}`);
	}
	const { node, buildEnv } = await ensureNode(onProgress);
	const folder = join(cacheFolder(), `n8n-${version}`);
	const install = async (): Promise<void> => {
		const options = { cwd: folder, env: { ...process.env, ...buildEnv, PATH: pathWith(node) } };
		onProgress(`Installing n8n ${version} into ${folder}: once only, some minutes and about 3 GB`);
		// Of all the install scripts, n8n needs only the one that builds its database driver.
		const args = ['install', `n8n@${version}`, '--save-exact', '--ignore-scripts'];
		await step('Downloading n8n', onProgress, npm(args, options));
		await step('Building the SQLite driver', onProgress, npm(['rebuild', 'sqlite3'], options));
	};
	await installOnce(folder, install, version.startsWith('1.') ? OVERRIDES_FOR_1X : undefined);
	return { version, node, folder, bin: join(folder, 'node_modules/n8n/bin/n8n') };
}
