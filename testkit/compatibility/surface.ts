import { createRequire } from 'node:module';
import { join } from 'node:path';
import {
	type INodeProperties,
	type INodePropertyCollection,
	type INodePropertyOptions,
	type INodeTypeDescription,
	NodeHelpers,
} from 'n8n-workflow';
import { main, scripts } from '../../package.json';
import type { Descriptions } from '../engine/package';
import { PROJECT_ROOT } from '../engine/package-copy';
import { type Facts, note } from './record';

const PART_OF_THE_NAME = ['resource', 'operation', '@version'];

/** n8n drops the saved value of a hidden field, so when a field shows is part of the promise. */
function conditionsOf({ displayOptions }: INodeProperties): string[] {
	const conditions = (['show', 'hide'] as const).flatMap((effect) =>
		Object.entries(displayOptions?.[effect] ?? {})
			.filter(([name]) => !PART_OF_THE_NAME.includes(name))
			.flatMap(([name, values]) =>
				(values ?? []).map((value) => `${effect}:${name}=${JSON.stringify(value)}`),
			),
	);
	return conditions.length > 0 ? conditions : ['always'];
}

function noteField(facts: Facts, prefix: string, field: INodeProperties): void {
	// Neither is saved with a workflow or a credential.
	if (field.type === 'notice' || field.type === 'hidden') return;
	// n8n adds this one, and decides what is in it.
	if (field.name === 'pollTimes') return;
	const name = prefix + field.name;
	note(facts, name, field.type, `default=${JSON.stringify(field.default)}`, ...conditionsOf(field));
	if (!field.required) note(facts, name, 'optional');
	for (const mode of field.modes ?? []) note(facts, name, `mode=${mode.name}`);
	for (const option of field.options ?? []) {
		if ('type' in option) noteField(facts, `${name}.`, option);
		else if ('values' in option) noteGroup(facts, name, option);
		else note(facts, name, `choice=${option.value}`);
	}
}

function noteGroup(facts: Facts, name: string, group: INodePropertyCollection): void {
	for (const field of group.values) noteField(facts, `${name}.${group.name}.`, field);
}

/** The "resource.operation" names under which a field shows. */
function placesOf({ displayOptions }: INodeProperties): string[] {
	const { resource, operation } = displayOptions?.show ?? {};
	if (!resource) return [''];
	return resource.flatMap((one) => operation?.map((other) => `${one}.${other} `) ?? [`${one} `]);
}

function isInVersion(field: INodeProperties, typeVersion: number): boolean {
	const only = (effect: 'show' | 'hide'): object | undefined => {
		const versions = field.displayOptions?.[effect]?.['@version'];
		return versions && { [effect]: { '@version': versions } };
	};
	const displayOptions = { ...only('show'), ...only('hide') };
	return NodeHelpers.displayParameter({}, { ...field, displayOptions }, { typeVersion }, null);
}

/** Being hidden for some of a trigger's events is being shown for the others. */
function asShown(field: INodeProperties, { properties }: INodeTypeDescription): INodeProperties {
	const hiddenFor = field.displayOptions?.hide?.event;
	if (!hiddenFor) return field;
	const events = properties.find(({ name }) => name === 'event')?.options as INodePropertyOptions[];
	const event = events.map(({ value }) => value).filter((value) => !hiddenFor.includes(value));
	return { ...field, displayOptions: { show: { event } } };
}

function noteNode(facts: Facts, node: INodeTypeDescription): void {
	const name = `node ${node.name}`;
	note(
		facts,
		name,
		`outputs=${Array.isArray(node.outputs) ? node.outputs.length : 'by operation'}`,
	);
	if (node.usableAsTool) note(facts, name, 'tool');
	if (node.polling) note(facts, name, 'polling');
	for (const credential of node.credentials ?? [])
		note(facts, name, `credential=${credential.name}`);
	for (const { httpMethod, path, isFullPath } of node.webhooks ?? [])
		note(facts, name, `webhook=${httpMethod} ${isFullPath ? '' : '<id>/'}${path}`);
	for (const version of [node.version].flat()) {
		note(facts, name, `version=${version}`);
		for (const field of node.properties.filter((one) => isInVersion(one, version)))
			for (const place of placesOf(field))
				noteField(facts, `field ${node.name}@${version} ${place}`, asShown(field, node));
	}
}

/** Every name that a saved workflow, a credential or a script can depend on. */
export function surfaceOf({ nodes, credentials }: Descriptions): Facts {
	const facts: Facts = new Map();
	for (const node of Object.values(nodes)) noteNode(facts, node);
	for (const { name, properties, extends: parents = [] } of Object.values(credentials)) {
		note(facts, `credential ${name}`, ...parents.map((parent) => `extends=${parent}`));
		for (const field of properties) noteField(facts, `field ${name} `, field);
	}
	const exported = createRequire(__filename)(join(PROJECT_ROOT, main)) as object;
	note(facts, 'exports', ...Object.keys(exported));
	note(facts, 'npm run', ...Object.keys(scripts));
	return facts;
}

/** Every operation and trigger event, as "node resource.operation" or "node event". */
export function thingsToRun({ nodes }: Descriptions): string[] {
	return Object.values(nodes).flatMap(({ name, properties }) =>
		properties
			.filter((field) => ['operation', 'event', 'events'].includes(field.name))
			.flatMap((field) => {
				const resource = field.name === 'operation' ? `${placesOf(field)[0].trim()}.` : '';
				const choices = field.options as INodePropertyOptions[];
				return choices.map(({ value }) => `${name} ${resource}${value}`);
			}),
	);
}
