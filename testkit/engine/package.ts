import { existsSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { PackageDirectoryLoader } from 'n8n-core';
import { type ICredentialType, type INodeType, type INodeTypeDescription } from 'n8n-workflow';
import { copyPackage } from './package-copy';

export interface Descriptions {
	nodes: Record<string, INodeTypeDescription>;
	credentials: Record<string, ICredentialType>;
}

export interface LoadedPackage {
	name: string;
	descriptions: Descriptions;
	nodeType(name: string): INodeType;
}

type Classes = Record<string, new () => object>;

/** A built package, as n8n's own loader describes it. */
interface Build {
	code: string;
	loader: PackageDirectoryLoader;
	/** Runs the bundle anew. */
	evaluate(): Classes;
}

const builds = new Map<string, Build>();

/** Modules are cached by path, by Node and by jest alike, so a build that can change is loaded from a copy. */
async function loadBuild(root: string, file: string, code: string): Promise<Build> {
	const copy = root === process.env.ENGINE_PACKAGE_ROOT ? undefined : copyPackage(root);
	const loader = new PackageDirectoryLoader(copy ?? root);
	await loader.loadAll().finally(() => copy && rmSync(copy, { recursive: true }));
	const bundle = new Function('module', 'exports', 'require', `${code}\n//# sourceURL=${file}`);
	const evaluate = (): Classes => {
		const module = { exports: {} };
		bundle(module, module.exports, createRequire(__filename));
		return module.exports;
	};
	return { code, loader, evaluate };
}

function mapValues<From, To>(
	all: Record<string, From>,
	change: (one: From) => To,
): Record<string, To> {
	return Object.fromEntries(Object.entries(all).map(([name, one]) => [name, change(one)]));
}

/** Gives code whose module-level caches are empty, as after a restart. Only the first call is slow. */
export async function loadPackage(root: string): Promise<LoadedPackage> {
	const file = join(root, 'dist/bundle.js');
	if (!existsSync(file)) throw new Error(`${root} has no dist/: run npm run build`);
	const code = readFileSync(file, 'utf8');
	if (builds.get(root)?.code !== code) builds.set(root, await loadBuild(root, file, code));
	const { loader, evaluate } = builds.get(root) as Build;

	const classes = evaluate();
	const anew = (loaded: object): object => new classes[loaded.constructor.name]();
	const nodes = mapValues(
		loader.nodeTypes,
		({ type }) => Object.assign(anew(type), { description: type.description }) as INodeType,
	);
	// What the loader added stays, and every method is the new copy's.
	const credentials = mapValues(loader.credentialTypes, ({ type }) => {
		const fresh = anew(type);
		return Object.assign(fresh, { ...type, ...fresh }) as ICredentialType;
	});
	return {
		name: loader.packageName,
		descriptions: { nodes: mapValues(nodes, ({ description }) => description), credentials },
		nodeType(name) {
			if (name in nodes) return nodes[name];
			throw new Error(`${loader.packageName} has no node "${name}"`);
		},
	};
}
