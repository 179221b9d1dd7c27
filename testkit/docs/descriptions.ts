import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import type { ICredentialType, INodeType, INodeTypeDescription } from 'n8n-workflow';

import { PROJECT_ROOT } from '../engine/package-copy';

export interface BuiltPackage {
	nodes: INodeTypeDescription[];
	credentials: ICredentialType[];
}

/** Reads the built package without n8n-core, which takes seconds to load. */
export function builtPackage(root = process.env.ENGINE_PACKAGE_ROOT ?? PROJECT_ROOT): BuiltPackage {
	const manifest = join(root, 'package.json');
	const { n8n } = JSON.parse(readFileSync(manifest, 'utf8')) as {
		n8n: Record<keyof BuiltPackage, string[]>;
	};
	const create = <T>(file: string): T => {
		const classes = createRequire(manifest)(`./${file}`) as Record<string, new () => T>;
		return new classes[basename(file).split('.')[0]]();
	};
	const describe = (file: string): INodeTypeDescription => ({
		...create<INodeType>(file).description,
		codex: JSON.parse(readFileSync(join(root, file.replace(/js$/, 'json')), 'utf8')),
	});
	return {
		nodes: n8n.nodes.map(describe),
		credentials: n8n.credentials.map(create<ICredentialType>),
	};
}
