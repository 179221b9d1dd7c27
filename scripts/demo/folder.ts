import {
	cpSync,
	existsSync,
	mkdirSync,
	mkdtempSync,
	readdirSync,
	readFileSync,
	rmSync,
	writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Demo } from './examples';

const FILE = 'demo.json';

/** What a later start needs beside n8n's own data. Credentials and links hold these ports. */
export interface Kept extends Pick<Demo, 'examples' | 'credentials'> {
	ports: { n8n: number; bank: number; business: number };
	starts: number;
}

export function readKept(folder: string): Kept | undefined {
	const file = join(folder, FILE);
	return existsSync(file) ? (JSON.parse(readFileSync(file, 'utf8')) as Kept) : undefined;
}

export function writeKept(folder: string, demo: Demo, starts: number): void {
	const { n8n, bank, examples, credentials } = demo;
	const portOf = (url: string): number => Number(new URL(url).port);
	const ports = {
		n8n: portOf(n8n.url),
		bank: portOf(bank.baseUrl),
		business: portOf(bank.businessBaseUrl),
	};
	const kept: Kept = { ports, starts, examples, credentials };
	writeFileSync(join(folder, FILE), JSON.stringify(kept, null, '\t'));
}

/** Refuses a folder that holds anything else, such as the data of the user's own n8n. */
export function checkFolder(folder: string): void {
	if (!existsSync(folder) || readdirSync(folder).length === 0 || readKept(folder)) return;
	throw new Error(
		`${folder} is not empty and holds no demo. Delete it, or name another with --folder.`,
	);
}

/** Removed when this process ends. */
export function temporaryFolder(): string {
	const folder = mkdtempSync(join(tmpdir(), 'n8n-demo-'));
	process.once('exit', () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
	return folder;
}

/** n8n must have stopped. The folder is private, as it holds the owner's password. */
export function keepCopy(from: string, to: string): void {
	checkFolder(to);
	if (readKept(to)) throw new Error(`${to} already holds a demo, which was left as it is.`);
	mkdirSync(to, { recursive: true, mode: 0o700 });
	cpSync(from, to, { recursive: true, verbatimSymlinks: true });
}
