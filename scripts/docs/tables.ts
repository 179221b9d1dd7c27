import type { INodeProperties, INodeTypeDescription } from 'n8n-workflow';

import { conditionsOf, formOf, operationsOf, type DescribedOperation } from './operations';

/** Every list has these, so naming them in each row would only hide the rest. */
const LIST_FIELDS = ['simplify', 'returnAll', 'limit'];

function cell(text: string): string {
	return text.replace(/[|<*_]/g, '\\$&');
}

function table(headings: string[], rows: string[][]): string {
	const line = (cells: string[]): string => `| ${cells.join(' | ')} |`;
	return [line(headings), `|${'---|'.repeat(headings.length)}`, ...rows.map(line)].join('\n');
}

/** Whether the field is there before any choice on the form has been changed. */
function showsAtFirst(field: INodeProperties, form: INodeProperties[]): boolean {
	return Object.entries(conditionsOf(field)).every(([name, values]) => {
		const choice = form.find((one) => one.name === name);
		return !choice || values.includes(choice.default);
	});
}

function labels(fields: INodeProperties[], form: INodeProperties[]): string {
	// Options such as "Risk: Purpose Code" are named once for their group.
	const labelOf = ({ displayName }: INodeProperties): string =>
		cell(displayName.replace(/: .*/, ': …'));
	const first = new Set(fields.filter((field) => showsAtFirst(field, form)).map(labelOf));
	const later = [...new Set(fields.map(labelOf))].filter((label) => !first.has(label));
	return [...first, ...later.map((label) => `*${label}*`)].join(', ');
}

function meanings(heading: string, fields: INodeProperties[]): string {
	const rows = fields.map(({ displayName, description = '' }) => [displayName, description]);
	const distinct = new Map(rows.map((row) => [row.join(), row.map(cell)]));
	return table([heading, 'What it does'], [...distinct.values()]);
}

/** The options that every read has, then those that every operation that moves money has. */
function sharedOptions(nodes: INodeTypeDescription[]): INodeProperties[] {
	const all = nodes.flatMap(operationsOf);
	const movesMoney = ({ options }: DescribedOperation): boolean =>
		options.some(({ name }) => name === 'dryRun');
	const inAll = (some: DescribedOperation[]): INodeProperties[] =>
		some[0].options.filter(({ name }) =>
			some.every(({ options }) => options.some((one) => one.name === name)),
		);
	return [...inAll(all.filter((one) => !movesMoney(one))), ...inAll(all.filter(movesMoney))];
}

function operationTables(operations: DescribedOperation[], shared: INodeProperties[]): string {
	const isOwn = ({ name }: INodeProperties): boolean =>
		!LIST_FIELDS.includes(name) && !shared.some((one) => one.name === name);
	const isNeeded = ({ required, type }: INodeProperties): boolean =>
		required === true || type === 'options';
	const rows = operations.map(({ resource, operation, fields, options }) => [
		`${resource.name} → ${operation.name}`,
		cell(operation.description ?? ''),
		labels(fields.filter(isNeeded), fields),
		labels([...fields.filter((field) => !isNeeded(field)), ...options].filter(isOwn), fields),
	]);
	const hasItalics = rows.some((row) => /(^|, )\*/.test(row.slice(2).join(', ')));
	return [
		table(['Operation', 'What it does', 'Required', 'Optional'], rows),
		`${hasItalics ? 'Fields in *italics* appear only after you change a choice. ' : ''}See also the [options that all nodes share](spreadsheets.md#options-that-all-nodes-share).`,
	].join('\n\n');
}

/** The tables of a node, by its name, or with `shared` the options that all nodes have. */
export function tablesFor(name: string, nodes: INodeTypeDescription[]): string {
	const shared = sharedOptions(nodes);
	if (name === 'shared') return meanings('Option', shared);
	const node = nodes.find((one) => one.name === name);
	if (!node) throw new Error(`The manual asks for the tables of "${name}", which is no node`);
	const operations = operationsOf(node);
	if (operations.length > 0) return operationTables(operations, shared);
	const { fields, options } = formOf(node.properties);
	// The editor hides 'Authentication', and sets it from the credential that is chosen.
	const shown = [...fields, ...options].filter((field) => field.name !== 'authentication');
	return meanings('Field', shown);
}
