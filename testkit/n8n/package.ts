import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { PROJECT_ROOT } from '../engine/package-copy';
import { npm } from './programs';

/** Builds dist/. SKIP_BUILD=1 keeps the dist/ at hand. */
export function buildPackage(root: string = PROJECT_ROOT): void {
	if (process.env.SKIP_BUILD === '1' || !existsSync(join(root, 'gulpfile.js'))) return;
	const gulp = join(root, 'node_modules/gulp/bin/gulp.js');
	execFileSync(process.execPath, [gulp, 'build', '-L'], { cwd: root, stdio: 'inherit' });
}

/** Builds and packs the package. Returns the tarball, which lasts as long as this process. */
export async function packPackage(root: string = PROJECT_ROOT): Promise<string> {
	buildPackage(root);
	const folder = mkdtempSync(join(tmpdir(), 'n8n-tarball-'));
	process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
	await npm(['pack', '--ignore-scripts', '--pack-destination', folder], { cwd: root });
	return join(folder, readdirSync(folder)[0]);
}

/** Installs a community package by hand: `npm install` in the `.n8n/nodes` folder. */
export async function installPackage(userFolder: string, tarballOrGitUrl: string): Promise<void> {
	const cwd = join(userFolder, '.n8n', 'nodes');
	mkdirSync(cwd, { recursive: true });
	const manifest = join(cwd, 'package.json');
	if (!existsSync(manifest)) {
		writeFileSync(
			manifest,
			JSON.stringify({ name: 'installed-nodes', private: true, dependencies: {} }),
		);
	}
	const source = existsSync(tarballOrGitUrl) ? resolve(tarballOrGitUrl) : tarballOrGitUrl;
	// n8n's own installer leaves peers out too, so that nodes share n8n's copy of n8n-workflow.
	await npm(['install', source, '--legacy-peer-deps', '--no-package-lock'], { cwd });
}
