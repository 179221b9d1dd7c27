import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { PROJECT_ROOT } from '../../testkit/engine/package-copy';
import { packPackage } from '../../testkit/n8n/package';
import { unpack } from './unpack';

interface Scanner {
	SOURCE_FILE_PATTERNS: string[];
	analyzePackage(
		folder: string,
		patterns: string[],
	): Promise<{ passed: boolean; message?: string; details?: string }>;
}

/** The scanner's command fetches a published package. This module is its offline half. */
const SCANNER = '@n8n/scan-community-package/scanner/scanner.mjs';
/** What `analyzePackageByName` scans in a tarball. It does not export them. */
const TARBALL_PATTERNS = ['**/*.js', 'package.json'];

/** Scans the package in `root` as n8n does before it verifies one: the source, then the tarball. */
async function scan(root: string): Promise<boolean> {
	const { analyzePackage, SOURCE_FILE_PATTERNS } = (await import(SCANNER)) as Scanner;
	const unpacked = unpack(await packPackage(root));
	// The scanner passes a tarball that has no code in it.
	if (!existsSync(join(unpacked, 'dist'))) throw new Error('The tarball has no dist/');
	const parts: Array<[string, string, string[]]> = [
		['Source', root, SOURCE_FILE_PATTERNS],
		['Tarball', unpacked, TARBALL_PATTERNS],
	];
	let allPassed = true;
	for (const [name, folder, patterns] of parts) {
		const { passed, message, details } = await analyzePackage(folder, patterns);
		console.log(passed ? `${name}: passed` : `${name}: failed. ${message}\n${details ?? ''}`);
		allPassed &&= passed;
	}
	return allPassed;
}

void scan(resolve(process.argv[2] ?? PROJECT_ROOT)).then((passed) => {
	process.exitCode = passed ? 0 : 1;
});
