import { execFileSync } from 'node:child_process';
import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { copyPackage, PROJECT_ROOT } from '../../scripts/engine/package-copy';

/** Tests run what users install, so dist/ is built first. SKIP_BUILD=1 keeps the dist/ at hand. */
export default function buildPackage(): void {
	if (process.env.SKIP_BUILD !== '1' && existsSync(join(PROJECT_ROOT, 'gulpfile.js'))) {
		const gulp = join(PROJECT_ROOT, 'node_modules/gulp/bin/gulp.js');
		execFileSync(process.execPath, [gulp, 'build', '-L'], { cwd: PROJECT_ROOT, stdio: 'inherit' });
	}
	if (!existsSync(join(PROJECT_ROOT, 'dist'))) return;
	// Engines load a snapshot, so a build in another terminal cannot disturb this run.
	const snapshot = copyPackage(PROJECT_ROOT);
	process.env.ENGINE_PACKAGE_ROOT = snapshot;
	process.once('exit', () => rmSync(snapshot, { recursive: true, force: true }));
}
