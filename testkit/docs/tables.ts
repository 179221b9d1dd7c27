import type { INodeProperties, INodeTypeDescription } from 'n8n-workflow';

import { conditionsOf, formOf, operationsOf, type DescribedOperation } from './operations';
import { newestVersionOf } from './versions';

/** So many operations have these that the manual describes them once, and not in every row. */
export const DESCRIBED_ONCE = [
	'Simplify',
	'Return All',
	'Limit',
	'Items at a Time',
	'Timeout (Seconds)',
	'Output Fields',
	'Dry Run',
	'Send When Run From Editor',
	'Maximum per Payment',
	'Maximum per Run',
	'Let AI Agent Send Without Approval',
	'Approval',
	'Wait for Approval (Seconds)',
	'Send Result to Trigger',
];

function isListed({ displayName }: INodeProperties): boolean {
	return !DESCRIBED_ONCE.includes(displayName);
}

function cell(text: string): string {
	return text.replace(/[|<*_]/g, '\\$&');
}

function table(headings: string[], rows: string[][]): string {
	const line = (cells: string[]): string => `| ${cells.join(' | ')} |`;
	return [line(headings), `|${'---|'.repeat(headings.length)}`, ...rows.map(line)].join('\n');
}

/** Whether the field is there before any choice on the form has been changed. */
function showsAtFirst(field: INodeProperties, form: INodeProperties[]): boolean {
	const conditions = conditionsOf(field);
	if ('showAll' in conditions) return false;
	return Object.entries(conditions).every(([name, values]) => {
		const choice = form.find((one) => one.name === name);
		return !choice || values.includes(choice.default);
	});
}

/** What must be filled in, and then in italics what may be. */
function fieldLabels({ fields, options }: DescribedOperation): string {
	const isNeeded = (field: INodeProperties): boolean =>
		fields.includes(field) && (field.required === true || field.type === 'options');
	const shown = [...fields, ...options].filter(
		(field) => isListed(field) && showsAtFirst(field, fields),
	);
	const labels = (some: INodeProperties[]): string =>
		some.map(({ displayName }) => cell(displayName)).join(', ');
	const optional = labels(shown.filter((field) => !isNeeded(field)));
	return [labels(shown.filter(isNeeded)), optional && `*${optional}*`].filter(Boolean).join(', ');
}

function laterFields(operations: DescribedOperation[]): string {
	const later = operations.flatMap(({ fields, options }) =>
		[...fields, ...options].filter((field) => !showsAtFirst(field, fields)),
	);
	// Options such as "Risk: Purpose Code" are named once for their group.
	const labels = later
		.filter(isListed)
		.map(({ displayName }) => cell(displayName.replace(/: .*/, '')));
	return labels.length > 0
		? `Some choices bring more fields: ${[...new Set(labels)].join(', ')}.`
		: '';
}

function operationTable(operations: DescribedOperation[]): string {
	const rows = operations.map((one) => [
		`${one.resource.name} → ${one.operation.name}`,
		cell(one.operation.description ?? ''),
		fieldLabels(one),
	]);
	const headings = ['Operation', 'What it does', 'Fields, *optional ones*'];
	return `${table(headings, rows)}\n\n${laterFields(operations)}`.trimEnd();
}

function triggerTable({ properties }: INodeTypeDescription): string {
	const { fields, options } = formOf(properties);
	// The editor hides 'Authentication', and sets it from the credential that is chosen.
	const rows = [...fields, ...options]
		.filter((field) => field.name !== 'authentication' && isListed(field))
		.map(({ displayName, description = '' }) => [displayName, description].map(cell));
	return table(
		['Field', 'What it does'],
		[...new Map(rows.map((row) => [row.join(), row])).values()],
	);
}

/** The table of a node's newest version: its operations, or a trigger's fields. */
export function tablesFor(name: string, nodes: INodeTypeDescription[]): string {
	const found = nodes.find((one) => one.name === name);
	if (!found) throw new Error(`The manual asks for the tables of "${name}", which is no node`);
	const node = newestVersionOf(found);
	const operations = operationsOf(node);
	return operations.length > 0 ? operationTable(operations) : triggerTable(node);
}
