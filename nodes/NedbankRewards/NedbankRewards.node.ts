import {
	NodeConnectionTypes,
	type IExecuteFunctions,
	type INodeExecutionData,
	type INodeType,
	type INodeTypeDescription,
} from 'n8n-workflow';

import { propertiesOf, OPERATION_SUBTITLE } from '../shared/actionNode';
import { nedbankApiTest } from '../shared/methods/credentialTest';
import { runOperation } from '../shared/router';
import { resources } from './actions';
import { searchRewardsAccounts } from './points';

export class NedbankRewards implements INodeType {
	description: INodeTypeDescription = {
		displayName: 'Nedbank Rewards',
		name: 'nedbankRewards',
		icon: { light: 'file:../../icons/bank.svg', dark: 'file:../../icons/bank.dark.svg' },
		group: ['transform'],
		version: [1, 1.1],
		// Naming it keeps n8n from adding "Custom API Call", which would lack the bank's headers.
		defaultVersion: 1.1,
		subtitle: OPERATION_SUBTITLE,
		description: 'Read and redeem Greenbacks and other rewards points',
		defaults: { name: 'Nedbank Rewards' },
		usableAsTool: true,
		inputs: [NodeConnectionTypes.Main],
		outputs: [NodeConnectionTypes.Main],
		properties: propertiesOf(resources),
		// Points are read with the customer's sign-in, and redeemed by the app.
		credentials: [
			{
				name: 'nedbankOAuth2Api',
				required: true,
				displayOptions: { hide: { resource: ['redemption'] } },
			},
			{
				name: 'nedbankApi',
				required: true,
				testedBy: 'nedbankApiTest',
				displayOptions: { show: { resource: ['redemption'] } },
			},
		],
	};

	methods = { credentialTest: { nedbankApiTest }, listSearch: { searchRewardsAccounts } };

	async execute(this: IExecuteFunctions): Promise<INodeExecutionData[][]> {
		return await runOperation(
			this,
			resources,
			this.getNode().parameters.resource === 'redemption' ? 'nedbankApi' : 'nedbankOAuth2Api',
		);
	}
}
