import {
	NodeConnectionTypes,
	type IExecuteFunctions,
	type INodeExecutionData,
	type INodeType,
	type INodeTypeDescription,
} from 'n8n-workflow';

import {
	accountCredentials,
	authenticationField,
	credentialFor,
	searchAccounts,
} from '../shared/accounts/access';
import { OPERATION_SUBTITLE, propertiesOf } from '../shared/actionNode';
import { nedbankApiTest } from '../shared/methods/credentialTest';
import { runOperation } from '../shared/router';
import { resources } from './actions';

export class NedbankAccounts implements INodeType {
	description: INodeTypeDescription = {
		displayName: 'Nedbank Accounts',
		name: 'nedbankAccounts',
		icon: { light: 'file:../../icons/bank.svg', dark: 'file:../../icons/bank.dark.svg' },
		group: ['transform'],
		version: [1, 1.1, 1.2],
		// Naming it keeps n8n from adding "Custom API Call", which would lack the bank's headers.
		defaultVersion: 1.2,
		subtitle: OPERATION_SUBTITLE,
		description: 'Read balances, transactions, statements and customer details',
		defaults: { name: 'Nedbank Accounts' },
		usableAsTool: true,
		inputs: [NodeConnectionTypes.Main],
		outputs: [NodeConnectionTypes.Main],
		credentials: accountCredentials,
		properties: [authenticationField, ...propertiesOf(resources)],
	};

	methods = { credentialTest: { nedbankApiTest }, listSearch: { searchAccounts } };

	async execute(this: IExecuteFunctions): Promise<INodeExecutionData[][]> {
		return await runOperation(
			this,
			resources,
			credentialFor(this.getNode().parameters.authentication),
		);
	}
}
