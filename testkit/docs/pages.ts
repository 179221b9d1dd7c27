import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import type { INodeTypeDescription } from 'n8n-workflow';

import { PROJECT_ROOT } from '../engine/package-copy';
import { tablesFor } from './tables';

const GENERATED = /(<!-- npm run docs: (\w+) -->)[\s\S]*?(<!-- end -->)/g;

/** Paths from the project's root, of the pages in subfolders too. */
export function docPages(): string[] {
	return readdirSync(join(PROJECT_ROOT, 'docs'), { recursive: true, encoding: 'utf8' })
		.filter((name) => name.endsWith('.md'))
		.map((name) => `docs/${name.replaceAll(sep, '/')}`);
}

export function readPage(page: string): string {
	return readFileSync(join(PROJECT_ROOT, page), 'utf8').replaceAll('\r\n', '\n');
}

/** The page with whatever stands between its markers written afresh. */
export function withTables(text: string, nodes: INodeTypeDescription[]): string {
	return text.replace(
		GENERATED,
		(_all, start: string, name: string, end: string) =>
			`${start}\n\n${tablesFor(name, nodes)}\n\n${end}`,
	);
}
