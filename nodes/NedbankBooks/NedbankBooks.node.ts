import type {
	IExecuteFunctions,
	INodeExecutionData,
	INodeType,
	INodeTypeDescription,
} from 'n8n-workflow';

import { OPERATION_SUBTITLE, propertiesWith } from '../shared/actionNode';
import { resources } from './actions';
import { connectionsOf, fieldsOf } from './operation';
import { runOperation } from './router';

export class NedbankBooks implements INodeType {
	description: INodeTypeDescription = {
		displayName: 'Nedbank Books',
		name: 'nedbankBooks',
		icon: { light: 'file:../../icons/bank.svg', dark: 'file:../../icons/bank.dark.svg' },
		group: ['transform'],
		version: [1, 1.1],
		subtitle: OPERATION_SUBTITLE,
		description:
			'Read payment lists and statements, export them, and match payments to invoices. Needs no access to the bank.',
		defaults: { name: 'Nedbank Books' },
		// An AI agent can hand a tool neither a file nor two lists.
		usableAsTool: undefined,
		inputs: connectionsOf(resources, 'inputs'),
		outputs: connectionsOf(resources, 'outputs'),
		properties: propertiesWith(resources, fieldsOf),
	};

	async execute(this: IExecuteFunctions): Promise<INodeExecutionData[][]> {
		return await runOperation(this, resources);
	}
}
