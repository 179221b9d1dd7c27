import type { INodeProperties } from 'n8n-workflow';

import { simplifyField } from './descriptions/commonFields';
import { count, optionsField, shownWhen } from './descriptions/fields';
import { sendInEditorField } from './money/rules/editor';
import { fileAgainOption } from './money/filing';
import { guardRailOptions } from './money/rules/guardRails';
import type { FileOperation, MoneyOperation } from './money/instruction';
import type { Batch } from './money/rows';
import type { ItemEnd } from './operation/errors';
import { outputFieldsOptions } from './operation/outputFields';
import type { Described, ReadOperation } from './operation/types';
import { DEFAULT_TIMEOUT_SECONDS } from './transport/Bank';
import { LIMITS } from './values/limits';

/** An operation that takes all its items at once, such as the bills of one payment run. */
export interface WholeOperation extends Described {
	/** It may give more or fewer ends than there are items. Each names its items, or is the one in its place. */
	whole(batch: Batch): Promise<ItemEnd[]>;
}

export type Operation = ReadOperation | MoneyOperation | FileOperation | WholeOperation;

export interface Resource<Kind extends Described = Operation> {
	value: string;
	name: string;
	/** The first is the default. */
	operations: Kind[];
}

export const OPERATION_SUBTITLE =
	'={{ ($parameter.operation.replace("getAll", "getMany") + ": " + $parameter.resource).replace(/[A-Z]/g, " $&").toLowerCase() }}';

/** Money goes one payment at a time unless the user asks for more. */
export function usualConcurrency(operation: Operation): number {
	return 'read' in operation ? 10 : 1;
}

/** Left alone, 'Items at a Time' for reading starts as usual and grows to this. */
export const WIDEST_READING = 32;

/** Gives each operation the output keys listed for it under `resource.operation`. */
export function withOutputKeys(resources: Resource[], keys: Record<string, string[]>): Resource[] {
	return resources.map((resource) => ({
		...resource,
		operations: resource.operations.map((operation) => ({
			...operation,
			outputKeys: keys[`${resource.value}.${operation.value}`],
		})),
	}));
}

function sendsAlone(operation: Operation): boolean {
	return 'plan' in operation && !('write' in operation) && !operation.approvedByPerson;
}

function commonOptions(operation: Operation): INodeProperties[] {
	if ('whole' in operation) return [];
	if ('write' in operation)
		return [...guardRailOptions({ approvedByPerson: true }), fileAgainOption];
	return [
		count({
			label: 'Items at a Time',
			name: 'concurrency',
			min: 1,
			default: usualConcurrency(operation),
			max: LIMITS.concurrency,
			description:
				'How many input items to work on side by side. The output keeps the order of the input.',
		}),
		count({
			label: 'Timeout (Seconds)',
			name: 'timeout',
			min: 1,
			default: DEFAULT_TIMEOUT_SECONDS,
			max: 600,
			description: 'How long to wait for each answer from the bank',
		}),
		...('plan' in operation ? guardRailOptions(operation) : outputFieldsOptions(operation)),
	];
}

/** An operation's own fields, then those that all operations have. */
export function fieldsOf(operation: Operation): INodeProperties[] {
	return [
		...(operation.fields ?? []),
		...(sendsAlone(operation) ? [sendInEditorField] : []),
		simplifyField,
		optionsField([...(operation.options ?? []), ...commonOptions(operation)]),
	];
}

function selector(
	displayName: string,
	name: string,
	options: Array<{ name: string; value: string }>,
): INodeProperties {
	const first = options[0].value;
	const sorted = [...options].sort((a, b) => a.name.localeCompare(b.name));
	return {
		displayName,
		name,
		type: 'options',
		noDataExpression: true,
		options: sorted,
		default: first,
	};
}

/** All the fields of an action node. The first resource is the default. */
export function propertiesOf(resources: Resource[]): INodeProperties[] {
	return propertiesWith(resources, fieldsOf);
}

/** The same, for a node whose operations have other fields in common. */
export function propertiesWith<Kind extends Described>(
	resources: Array<Resource<Kind>>,
	fieldsFor: (operation: Kind) => INodeProperties[],
): INodeProperties[] {
	return [
		selector(
			'Resource',
			'resource',
			resources.map(({ name, value }) => ({ name, value })),
		),
		...resources.flatMap(({ value: resource, operations }) => {
			const listed = operations.map(({ name, value, action, description }) => ({
				name,
				value,
				action,
				description,
			}));
			return shownWhen(
				{ resource: [resource] },
				selector('Operation', 'operation', listed),
				...operations.flatMap((one) => shownWhen({ operation: [one.value] }, ...fieldsFor(one))),
			);
		}),
	];
}
