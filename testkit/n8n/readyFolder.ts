import { cpSync, existsSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { N8nInstall } from './install';
import { launch } from './launch';
import { freePorts } from './loopback';

/**
 * A user folder that n8n has started in once: its database has every table, and no owner yet.
 * Making those tables is over a third of a first start.
 */
export async function ensureReadyFolder(install: N8nInstall): Promise<string> {
	const ready = join(install.folder, 'ready');
	if (existsSync(ready)) return ready;
	const draft = mkdtempSync(`${ready}-`);
	try {
		const [port] = await freePorts(1);
		const n8n = await launch(install, 'start', port, {
			N8N_USER_FOLDER: draft,
			N8N_PORT: String(port),
		});
		await n8n.stop();
		// Another run may have been quicker.
		if (!existsSync(ready)) renameSync(join(draft, '.n8n'), ready);
	} finally {
		rmSync(draft, { recursive: true, force: true });
	}
	return ready;
}

export async function copyReadyFolder(install: N8nInstall, userFolder: string): Promise<void> {
	cpSync(await ensureReadyFolder(install), join(userFolder, '.n8n'), { recursive: true });
}
