import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

const DONE_MARKER = '.installed';
const PROGRESS_EVERY_MS = 15_000;

export type OnProgress = (message: string) => void;

export function cacheFolder(): string {
	const { N8N_NEDBANK_CACHE, XDG_CACHE_HOME } = process.env;
	const caches = XDG_CACHE_HOME || join(homedir(), '.cache');
	return resolve(N8N_NEDBANK_CACHE || join(caches, 'n8n-nodes-nedbank'));
}

export async function step(
	label: string,
	onProgress: OnProgress,
	work: Promise<unknown>,
): Promise<void> {
	const started = Date.now();
	const elapsed = (): string => `${Math.round((Date.now() - started) / 1000)} s`;
	onProgress(`${label}...`);
	const timer = setInterval(() => onProgress(`${label}: ${elapsed()} so far`), PROGRESS_EVERY_MS);
	await work.finally(() => clearInterval(timer));
	onProgress(`${label}: done in ${elapsed()}`);
}

/** The marker is written last, so an install that was interrupted starts again from nothing. */
export async function installOnce(
	folder: string,
	install: () => Promise<void>,
	overrides?: object,
): Promise<void> {
	if (existsSync(join(folder, DONE_MARKER))) return;
	rmSync(folder, { recursive: true, force: true });
	mkdirSync(folder, { recursive: true });
	writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, overrides }));
	await install();
	writeFileSync(join(folder, DONE_MARKER), '');
}
