import type { IDisplayOptions, INodeProperties, INodePropertyOptions } from 'n8n-workflow';

/* The few shapes that nearly every field has. */

/** A field's words. Anything else that n8n knows of a field, such as `hint`, can be set beside them. */
export interface Field extends Partial<Omit<INodeProperties, 'displayName'>> {
	/** What the editor shows. */
	label: string;
	/** Saved in users' workflows. */
	name: string;
	description: string;
}

type TextField = Field & { example: string };

/** A text field that may stay empty. Amounts are text too, so that "R1 250,50" can be typed. */
export function optionalText({ label, example, ...rest }: TextField): INodeProperties {
	return {
		displayName: label,
		type: 'string',
		default: '',
		placeholder: `e.g. ${example}`,
		...rest,
	};
}

export function text(field: TextField): INodeProperties {
	return optionalText({ required: true, ...field });
}

export function toggle({ label, ...rest }: Field): INodeProperties {
	return { displayName: label, type: 'boolean', default: false, ...rest };
}

export function date({ label, ...rest }: Field): INodeProperties {
	const typeOptions = { dateOnly: true };
	return { displayName: label, type: 'dateTime', default: '', typeOptions, ...rest };
}

export function count({
	label,
	min,
	max,
	...rest
}: Field & { min: number; default: number; max: number }): INodeProperties {
	const typeOptions = { minValue: min, maxValue: max };
	return { displayName: label, type: 'number', typeOptions, ...rest };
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
export function dropdown({
	label,
	choices: labels,
	...rest
}: Field & { choices: Record<string, string> }): INodeProperties {
	const options = choices(labels);
	return { displayName: label, type: 'options', options, default: options[0].value, ...rest };
}

export function notice(name: string, words: string): INodeProperties {
	return { displayName: words, name, type: 'notice', default: '' };
}

/** A searchable list, with typing as the alternative for when the list cannot be loaded. */
export function picker({
	label,
	searchMethod,
	typedLabel,
	example,
	...rest
}: TextField & { searchMethod: string; typedLabel: string }): INodeProperties {
	const fromList = { searchListMethod: searchMethod, searchable: true };
	return {
		displayName: label,
		type: 'resourceLocator',
		default: { mode: 'list', value: '' },
		required: true,
		modes: [
			{ displayName: 'From List', name: 'list', type: 'list', typeOptions: fromList },
			{ displayName: typedLabel, name: 'id', type: 'string', placeholder: `e.g. ${example}` },
		],
		...rest,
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
