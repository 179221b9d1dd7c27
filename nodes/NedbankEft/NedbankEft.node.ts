import {
	NodeConnectionTypes,
	type IExecuteFunctions,
	type INodeExecutionData,
	type INodeType,
	type INodeTypeDescription,
} from 'n8n-workflow';

import { propertiesOf, OPERATION_SUBTITLE } from '../shared/actionNode';
import { appCredentialOnly } from '../shared/descriptions/credentials';
import { nedbankApiTest } from '../shared/methods/credentialTest';
import { searchBanks } from '../shared/methods/search';
import { runOperation } from '../shared/router';
import { resources } from './actions';

export class NedbankEft implements INodeType {
	description: INodeTypeDescription = {
		displayName: 'Nedbank EFT',
		name: 'nedbankEft',
		icon: { light: 'file:../../icons/bank.svg', dark: 'file:../../icons/bank.dark.svg' },
		group: ['transform'],
		version: [1, 1.1, 1.2],
		subtitle: OPERATION_SUBTITLE,
		description: 'Pay suppliers by import file or transfer, send cash vouchers and verify accounts',
		defaults: { name: 'Nedbank EFT' },
		usableAsTool: true,
		inputs: [NodeConnectionTypes.Main],
		outputs: [NodeConnectionTypes.Main],
		credentials: appCredentialOnly,
		properties: propertiesOf(resources),
	};

	methods = { credentialTest: { nedbankApiTest }, listSearch: { searchBanks } };

	async execute(this: IExecuteFunctions): Promise<INodeExecutionData[][]> {
		return await runOperation(this, resources);
	}
}
