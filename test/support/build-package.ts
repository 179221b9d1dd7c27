import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { copyPackage, PROJECT_ROOT } from '../../testkit/engine/package-copy';
import { buildPackage } from '../../testkit/n8n/package';

/** Tests run what users install, so dist/ is built first. */
export default function setUp(): void {
	buildPackage();
	if (!existsSync(join(PROJECT_ROOT, 'dist'))) return;
	// Engines load a snapshot, so a build in another terminal cannot disturb this run.
	const snapshot = copyPackage(PROJECT_ROOT);
	process.env.ENGINE_PACKAGE_ROOT = snapshot;
	process.once('exit', () => rmSync(snapshot, { recursive: true, force: true }));
}
