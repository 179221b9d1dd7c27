import type { INodeConnections, INodeParameterResourceLocator } from 'n8n-workflow';
import { SAMPLE } from '../../practice-bank';
import type { Credential, WorkflowDraft } from './api';

export type Step = WorkflowDraft['nodes'][number];

export function builtIn(name: string, type: string, parameters = {}, typeVersion = 1): Step {
	return { name, type: `n8n-nodes-base.${type}`, typeVersion, parameters };
}

/** One of this package's nodes. `type` is what follows "nedbank", and names the node too. */
export function added(type: string, credential: Credential, parameters = {}, more = {}): Step {
	return {
		name: type,
		type: `n8n-nodes-nedbank.nedbank${type}`,
		parameters,
		credentials: { [credential.type]: { id: credential.id, name: credential.name } },
		...more,
	};
}

export function books(name: string, resource: string, operation: string, more = {}): Step {
	const parameters = { resource, operation, ...more };
	return { name, type: 'n8n-nodes-nedbank.nedbankBooks', typeVersion: 1.1, parameters };
}

export function picked(value: string): INodeParameterResourceLocator {
	return { __rl: true, mode: 'id', value };
}

export const START = builtIn('Start', 'manualTrigger');

/** Connects a node's first output to these inputs of other nodes. */
export function to(...targets: Array<[node: string, input: number]>): INodeConnections {
	return { main: [targets.map(([node, index]) => ({ node, type: 'main', index }))] };
}

/** A workflow in which each node feeds the next. */
export function chain(...nodes: Step[]): WorkflowDraft {
	const connections = nodes.slice(1).map(({ name }, at) => [nodes[at].name, to([name, 0])]);
	const name = nodes.map((node) => node.name).join(', ');
	return { name: name.slice(0, 100), nodes, connections: Object.fromEntries(connections) };
}

export function item(json: object): Step {
	return builtIn('Item', 'set', { mode: 'raw', jsonOutput: JSON.stringify(json) }, 3.4);
}

export function file(fileName: string, text: string): Step[] {
	const parameters = { operation: 'toText', sourceProperty: 'text', options: { fileName } };
	return [item({ text }), builtIn('File', 'convertToFile', parameters, 1.1)];
}

export const PAYEE = {
	payeeName: 'Karoo Farm Supplies',
	payeeBranchCode: picked('051001'),
	payeeAccountNumber: '10012345678',
};

export const TRANSFER = {
	resource: 'transfer',
	operation: 'create',
	fromAccountNumber: SAMPLE.businessAccounts.operating.number,
	fromAccountHolder: 'Sample Traders',
	...PAYEE,
};

export const ALL_BALANCES = { resource: 'balance', operation: 'getAll' };

/** Reads a CSV file of references and amounts, and pays each row. */
export function paySheet(app: Credential, rows: Array<[string, string]>): Step[] {
	const lines = rows.map(([reference, amount]) => `${reference},"${amount}"`);
	return [
		...file('suppliers.csv', ['Reference,Amount', ...lines].join('\n')),
		builtIn('Rows', 'extractFromFile', { operation: 'csv', options: {} }),
		added('Eft', app, {
			...TRANSFER,
			amount: '={{ $json.Amount }}',
			uniqueReference: '={{ $json.Reference }}',
		}),
	];
}
