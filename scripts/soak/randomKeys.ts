import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const DERIVATION = /function stableId\([^)]*\) ?\{/;

/** Breaks a copy of the built package, to show that the campaign notices. */
export function makeKeysRandom(copy: string): void {
	const file = join(copy, 'dist/bundle.js');
	const code = readFileSync(file, 'utf8');
	if (!DERIVATION.test(code)) throw new Error('The bundle has no stableId() to make random');
	writeFileSync(file, code.replace(DERIVATION, '$& return require("node:crypto").randomUUID();'));
}
