import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PROJECT_ROOT } from '../engine/package-copy';

/** The first release with a register. */
export const RELEASE_0_2_0 = '35a4a6e';

/** A shallow clone, or a download of the source, has no earlier commits. */
export function isInHistory(commit: string): boolean {
	return (
		spawnSync('git', ['cat-file', '-e', `${commit}^{commit}`], { cwd: PROJECT_ROOT }).status === 0
	);
}

/** Builds an earlier commit with today's tools, in a temporary folder that the caller removes. */
export function buildCommit(commit: string): string {
	const folder = mkdtempSync(join(tmpdir(), 'n8n-release-'));
	const archive = join(folder, 'source.tar');
	execFileSync('git', ['archive', '--output', archive, commit], { cwd: PROJECT_ROOT });
	execFileSync('tar', ['-xf', archive], { cwd: folder });
	const modules = join(PROJECT_ROOT, 'node_modules');
	symlinkSync(modules, join(folder, 'node_modules'), 'junction');
	execFileSync(process.execPath, [join(modules, 'gulp/bin/gulp.js'), 'build', '-L'], {
		cwd: folder,
	});
	return folder;
}
