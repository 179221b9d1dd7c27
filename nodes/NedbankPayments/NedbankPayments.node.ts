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
import { searchBanks } from '../shared/execution/search';
import { resources } from './actions';

export class NedbankPayments implements INodeType {
	description: INodeTypeDescription = {
		displayName: 'Nedbank Payments',
		name: 'nedbankPayments',
		icon: { light: 'file:../../icons/bank.svg', dark: 'file:../../icons/bank.dark.svg' },
		group: ['transform'],
		version: 1,
		subtitle: OPERATION_SUBTITLE,
		description: 'Get paid by link, check payments and give refunds',
		defaults: { name: 'Nedbank Payments' },
		usableAsTool: true,
		inputs: [NodeConnectionTypes.Main],
		outputs: [NodeConnectionTypes.Main],
		...actionNode(
			'payments',
			['EFT', 'pay by bank', 'invoice', 'standing order', 'refund'],
			resources,
		),
	};

	methods = { credentialTest: { nedbankApiTest }, listSearch: { searchBanks } };

	async execute(this: IExecuteFunctions): Promise<INodeExecutionData[][]> {
		return await runOperation(this, resources);
	}
}
