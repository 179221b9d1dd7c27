import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { PackageDirectoryLoader } from 'n8n-core';
import {
	type ICredentialType,
	type INodeType,
	type INodeTypeDescription,
	NodeHelpers,
} from 'n8n-workflow';
import { copyPackage } from './package-copy';

export interface Descriptions {
	nodes: Record<string, INodeTypeDescription>;
	credentials: Record<string, ICredentialType>;
	/** Files that package.json lists and dist/ lacks. n8n would refuse the whole package. */
	missing: string[];
}

export interface LoadedPackage {
	name: string;
	descriptions: Descriptions;
	nodeType(name: string, version?: number): INodeType;
}

/** Leaves unbuilt files out, so that one node can be tested while another does not build. */
function dropMissingFiles(loader: PackageDirectoryLoader): string[] {
	const listed = loader.packageJson.n8n ?? {};
	const isBuilt = (file: string): boolean => existsSync(join(loader.directory, file));
	const all = [...(listed.nodes ?? []), ...(listed.credentials ?? [])];
	listed.nodes = listed.nodes?.filter(isBuilt);
	listed.credentials = listed.credentials?.filter(isBuilt);
	return all.filter((file) => !isBuilt(file));
}

function describeLoaded(loader: PackageDirectoryLoader, missing: string[]): LoadedPackage {
	const nodeType = (name: string, version?: number): INodeType => {
		if (!(name in loader.nodeTypes)) {
			const unbuilt = missing.length > 0 ? ` Not built: ${missing.join(', ')}` : '';
			throw new Error(`${loader.packageName} has no node "${name}".${unbuilt}`);
		}
		return NodeHelpers.getVersionedNodeType(loader.nodeTypes[name].type, version);
	};
	const nodes = Object.keys(loader.nodeTypes).map((name) => [name, nodeType(name).description]);
	const credentials = Object.entries(loader.credentialTypes).map(([name, { type }]) => [
		name,
		type,
	]);
	return {
		name: loader.packageName,
		nodeType,
		descriptions: {
			nodes: Object.fromEntries(nodes),
			credentials: Object.fromEntries(credentials),
			missing,
		},
	};
}

/**
 * Loads the built package with n8n's own loader. Modules are cached by path, by Node and by jest
 * alike, so loading from a new copy gives code whose module-level caches are empty.
 */
export async function loadPackage(root: string): Promise<LoadedPackage> {
	if (!existsSync(join(root, 'dist'))) throw new Error(`${root} has no dist/: run npm run build`);
	const copy = copyPackage(root);
	try {
		const loader = new PackageDirectoryLoader(copy);
		const missing = dropMissingFiles(loader);
		await loader.loadAll();
		return describeLoaded(loader, missing);
	} finally {
		rmSync(copy, { recursive: true });
	}
}
