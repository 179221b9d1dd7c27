import type { INodeProperties, INodeTypeDescription } from 'n8n-workflow';

import { formOf, operationsOf, type DescribedOperation } from './operations';
import { newestVersionOf } from './versions';

/** So many operations have these that the manual describes them once, in its text. */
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

/** The fields are left out: the editor shows them, with their descriptions. */
function operationTable(operations: DescribedOperation[]): string {
	const rows = operations.map((one) => [
		`${one.resource.name} → ${one.operation.name}`,
		cell(one.operation.description ?? ''),
	]);
	return table(['Operation', 'What it does'], rows);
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
