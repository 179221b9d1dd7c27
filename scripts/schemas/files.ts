import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import type { IDataObject, INodePropertyOptions, INodeTypeDescription } from 'n8n-workflow';
import { createEngine } from '../../testkit/engine';
import { PROJECT_ROOT } from '../../testkit/engine/package-copy';
import { realOutputs, type Output } from './outputs';
import { shapeOf } from './shape';

/** The content of each file, by its path from the project's root. */
export type Files = Record<string, object>;

function versionsOf(node: INodeTypeDescription): number[] {
	return [node.version].flat();
}

function operationsOf({ properties }: INodeTypeDescription): Array<[string, string]> {
	return properties
		.filter(({ name }) => name === 'operation')
		.flatMap(({ displayOptions, options }) => {
			const resource = String(displayOptions?.show?.resource?.[0]);
			const choices = options as INodePropertyOptions[];
			return choices.map(({ value }): [string, string] => [resource, String(value)]);
		});
}

/** The editor asks for the node's exact version, in three parts, and falls back on no other. */
function versionFolder(version: number): string {
	const [major, minor = '0'] = String(version).split('.');
	return `v${major}.${minor}.0`;
}

function filesOfNode(node: INodeTypeDescription, outputs: Output[], unsampled: string[]): Files {
	const folder = `nodes/${node.name[0].toUpperCase()}${node.name.slice(1)}/__schema__`;
	const files: Files = {};
	const fields: Record<string, string[]> = {};
	for (const [resource, operation] of operationsOf(node)) {
		const runs = outputs.filter(
			(one) => one.node === node.name && one.resource === resource && one.operation === operation,
		);
		const seen: IDataObject[] = [];
		for (const version of versionsOf(node)) {
			const items = runs.filter((one) => one.version === version).flatMap((one) => one.items);
			if (items.length === 0) {
				unsampled.push(`${node.name} ${version} ${resource}.${operation}`);
				continue;
			}
			files[`${folder}/${versionFolder(version)}/${resource}/${operation}.json`] = shapeOf(items);
			seen.push(...items);
		}
		fields[`${resource}.${operation}`] = Object.keys(shapeOf(seen).properties ?? {});
	}
	return { ...files, [`${folder}/fields.json`]: fields };
}

/** The previews that the package, as it is built now, should have. n8n shows none for a trigger. */
export async function freshFiles(): Promise<{ files: Files; unsampled: string[] }> {
	const { descriptions } = await createEngine();
	const nodes = Object.values(descriptions.nodes).filter(({ group }) => !group.includes('trigger'));
	const outputs = await realOutputs([...new Set(nodes.flatMap(versionsOf))]);
	const unsampled: string[] = [];
	const files = Object.assign({}, ...nodes.map((node) => filesOfNode(node, outputs, unsampled)));
	return { files, unsampled };
}

/** The previews that stand in the source. */
export function storedFiles(): Files {
	const paths = readdirSync(join(PROJECT_ROOT, 'nodes'), { recursive: true, encoding: 'utf8' })
		.map((path) => `nodes/${path.replaceAll(sep, '/')}`)
		.filter((path) => path.includes('/__schema__/') && path.endsWith('.json'));
	const read = (path: string): object => JSON.parse(readFileSync(join(PROJECT_ROOT, path), 'utf8'));
	return Object.fromEntries(paths.map((path) => [path, read(path)]));
}
