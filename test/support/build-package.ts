import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';

/** Tests run what users install, so dist/ is built first. SKIP_BUILD=1 keeps the dist/ at hand. */
export default function buildPackage(): void {
	const root = resolve(__dirname, '../..');
	if (process.env.SKIP_BUILD === '1' || !existsSync(join(root, 'gulpfile.js'))) return;
	const gulp = join(root, 'node_modules/gulp/bin/gulp.js');
	execFileSync(process.execPath, [gulp, 'build', '-L'], { cwd: root, stdio: 'inherit' });
}
