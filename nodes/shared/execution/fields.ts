import type { IDisplayOptions, INodeProperties, INodePropertyOptions } from 'n8n-workflow';

/* The few shapes that nearly every field has. */

type Extra = Partial<INodeProperties>;

/** A text field that may stay empty. Amounts are text too, so that "R1 250,50" can be typed. */
export function optionalText(
	displayName: string,
	name: string,
	example: string,
	description: string,
	extra: Extra = {},
): INodeProperties {
	const placeholder = `e.g. ${example}`;
	return { displayName, name, type: 'string', default: '', placeholder, description, ...extra };
}

export function text(...parts: Parameters<typeof optionalText>): INodeProperties {
	return { required: true, ...optionalText(...parts) };
}

export function toggle(
	displayName: string,
	name: string,
	description: string,
	extra: Extra = {},
): INodeProperties {
	return { displayName, name, type: 'boolean', default: false, description, ...extra };
}

export function date(
	displayName: string,
	name: string,
	description: string,
	extra: Extra = {},
): INodeProperties {
	const typeOptions = { dateOnly: true };
	return { displayName, name, type: 'dateTime', default: '', typeOptions, description, ...extra };
}

export function count(
	displayName: string,
	name: string,
	[minValue, usual, maxValue]: [least: number, usual: number, most: number],
	description: string,
): INodeProperties {
	const typeOptions = { minValue, maxValue };
	return { displayName, name, type: 'number', default: usual, typeOptions, description };
}

/** Choices as `value: label`, in the order shown. */
export function choices(labels: Record<string, string>): INodePropertyOptions[] {
	return Object.entries(labels).map(([value, name]) => ({ name, value }));
}

/** Choices for codes of the standard, labelled by spacing their words: "Bill Payment". */
export function codes(...values: string[]): Record<string, string> {
	return Object.fromEntries(
		values.map((code) => [code, code.replace(/(?<=[a-z])(?=[A-Z])/g, ' ')]),
	);
}

/** The first choice is the default. */
export function dropdown(
	displayName: string,
	name: string,
	labels: Record<string, string>,
	description: string,
	extra: Extra = {},
): INodeProperties {
	const options = choices(labels);
	const first = options[0].value;
	return { displayName, name, type: 'options', options, default: first, description, ...extra };
}

export function notice(name: string, words: string): INodeProperties {
	return { displayName: words, name, type: 'notice', default: '' };
}

/** A searchable list, with typing as the alternative for when the list cannot be loaded. */
export function picker(
	displayName: string,
	name: string,
	searchListMethod: string,
	[typed, example]: [label: string, example: string],
	description: string,
): INodeProperties {
	const fromList = { searchListMethod, searchable: true };
	return {
		displayName,
		name,
		type: 'resourceLocator',
		default: { mode: 'list', value: '' },
		required: true,
		description,
		modes: [
			{ displayName: 'From List', name: 'list', type: 'list', typeOptions: fromList },
			{ displayName: typed, name: 'id', type: 'string', placeholder: `e.g. ${example}` },
		],
	};
}

/** Adds conditions to those a field already has. */
export function shownWhen(
	show: NonNullable<IDisplayOptions['show']>,
	...fields: INodeProperties[]
): INodeProperties[] {
	return fields.map((field) => ({
		...field,
		displayOptions: { ...field.displayOptions, show: { ...show, ...field.displayOptions?.show } },
	}));
}

export function optionsField(options: INodeProperties[]): INodeProperties {
	return {
		displayName: 'Options',
		name: 'options',
		type: 'collection',
		placeholder: 'Add option',
		default: {},
		options: [...options].sort((a, b) => a.displayName.localeCompare(b.displayName)),
	};
}
