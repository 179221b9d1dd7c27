import {
	NodeConnectionTypes,
	type IExecuteFunctions,
	type INodeExecutionData,
	type INodeType,
	type INodeTypeDescription,
} from 'n8n-workflow';

import { nedbankApiTest } from '../shared/bank/credentialTest';
import { OPERATION_SUBTITLE } from '../shared/execution/describe';
import { actionNode } from '../shared/execution/node';
import { runOperation } from '../shared/execution/run';
import { resources } from './actions';

export class NedbankLoans implements INodeType {
	description: INodeTypeDescription = {
		displayName: 'Nedbank Loans',
		name: 'nedbankLoans',
		icon: { light: 'file:../../icons/bank.svg', dark: 'file:../../icons/bank.dark.svg' },
		group: ['transform'],
		version: 1,
		subtitle: OPERATION_SUBTITLE,
		description: 'Start personal loan applications and follow them',
		defaults: { name: 'Nedbank Loans' },
		usableAsTool: true,
		inputs: [NodeConnectionTypes.Main],
		outputs: [NodeConnectionTypes.Main],
		...actionNode('loans', ['personal loan', 'credit', 'finance'], resources),
	};

	methods = { credentialTest: { nedbankApiTest } };

	async execute(this: IExecuteFunctions): Promise<INodeExecutionData[][]> {
		return await runOperation(this, resources);
	}
}
