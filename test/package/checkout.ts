import { cpSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { PROJECT_ROOT } from '../../testkit/engine/package-copy';

const SOURCES = ['credentials', 'docs', 'examples', 'icons', 'nodes', 'practice-bank'];
const ROOT_FILES = [
	'package.json',
	'gulpfile.js',
	'tsconfig.json',
	'index.js',
	'LICENSE',
	'.gitignore',
];

/** Copies what the package is built from into `folder`, and gives the copy. */
export function checkoutIn(folder: string): string {
	const checkout = join(folder, 'checkout');
	for (const entry of [...SOURCES, ...ROOT_FILES])
		cpSync(join(PROJECT_ROOT, entry), join(checkout, entry), { recursive: true });
	for (const place of [folder, checkout])
		symlinkSync(join(PROJECT_ROOT, 'node_modules'), join(place, 'node_modules'), 'junction');
	return checkout;
}
