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

export class NedbankEft implements INodeType {
	description: INodeTypeDescription = {
		displayName: 'Nedbank EFT',
		name: 'nedbankEft',
		icon: { light: 'file:../../icons/bank.svg', dark: 'file:../../icons/bank.dark.svg' },
		group: ['transform'],
		version: 1,
		subtitle: OPERATION_SUBTITLE,
		description: 'Send transfers and cash vouchers, and verify bank accounts',
		defaults: { name: 'Nedbank EFT' },
		usableAsTool: true,
		inputs: [NodeConnectionTypes.Main],
		outputs: [NodeConnectionTypes.Main],
		...actionNode(
			'eft',
			['EFT', 'pay', 'supplier', 'CashOut', 'cash voucher', 'verify account', 'branch code'],
			resources,
		),
	};

	methods = { credentialTest: { nedbankApiTest }, listSearch: { searchBanks } };

	async execute(this: IExecuteFunctions): Promise<INodeExecutionData[][]> {
		return await runOperation(this, resources);
	}
}
