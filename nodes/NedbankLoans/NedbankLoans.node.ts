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
import { runOperation } from '../shared/router';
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
		credentials: appCredentialOnly,
		properties: propertiesOf(resources),
	};

	methods = { credentialTest: { nedbankApiTest } };

	async execute(this: IExecuteFunctions): Promise<INodeExecutionData[][]> {
		return await runOperation(this, resources);
	}
}
