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
import { productSearches } from './actions/products';
import { listLoaders } from './actions/referenceData';
import { resources } from './actions';

export class NedbankWallet implements INodeType {
	description: INodeTypeDescription = {
		displayName: 'Nedbank Wallet',
		name: 'nedbankWallet',
		icon: { light: 'file:../../icons/bank.svg', dark: 'file:../../icons/bank.dark.svg' },
		group: ['transform'],
		version: 1,
		subtitle: OPERATION_SUBTITLE,
		description: 'Open MobiMoney wallets, pay from them and buy airtime',
		defaults: { name: 'Nedbank Wallet' },
		usableAsTool: true,
		inputs: [NodeConnectionTypes.Main],
		outputs: [NodeConnectionTypes.Main],
		...actionNode(
			'wallet',
			['MobiMoney', 'EFT', 'airtime', 'prepaid', 'voucher', 'QR', 'ATM'],
			resources,
		),
	};

	methods = {
		credentialTest: { nedbankApiTest },
		listSearch: { searchBanks, ...productSearches },
		loadOptions: listLoaders,
	};

	async execute(this: IExecuteFunctions): Promise<INodeExecutionData[][]> {
		return await runOperation(this, resources);
	}
}
