import { cpSync, mkdtempSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

export const PROJECT_ROOT = resolve(__dirname, '../..');

/** Copies a built package to a new temporary folder, from where it finds our n8n-workflow. */
export function copyPackage(root: string): string {
	const copy = mkdtempSync(join(tmpdir(), 'n8n-package-'));
	for (const entry of ['package.json', 'dist']) {
		cpSync(join(root, entry), join(copy, entry), { recursive: true });
	}
	symlinkSync(join(PROJECT_ROOT, 'node_modules'), join(copy, 'node_modules'), 'junction');
	return copy;
}
