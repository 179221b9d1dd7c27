import {
	NodeConnectionTypes,
	type INodeExecutionData,
	type INodeProperties,
	type INodeType,
	type INodeTypeDescription,
	type IPollFunctions,
} from 'n8n-workflow';

import { accountField, authenticationField, searchAccounts } from '../shared/accounts/access';
import { simplifyField } from '../shared/descriptions/commonFields';
import { dropdown, notice, optionsField, shownWhen } from '../shared/descriptions/fields';
import { nedbankApiTest } from '../shared/methods/credentialTest';
import { explained } from '../shared/operation/errors';
import { balanceFields } from './balance';
import { directionField } from './filter';
import { FOLLOW_UP, followUpFields, statementAccessField, triggerCredentials } from './followUp';
import { unlessPolling } from './place';
import { poll } from './poll';
import { transactionOptions } from './transactions';

const ACCOUNT_EVENTS = ['newTransaction', 'balanceCrossed'];

const accountFields: INodeProperties[] = [
	authenticationField,
	accountField,
	notice(
		'testNotice',
		'A test here shows the latest transaction, or the balance now. Once published, only what happens from then on starts the workflow.',
	),
];

const fields: INodeProperties[] = [
	dropdown({
		label: 'Trigger On',
		name: 'event',
		choices: {
			newTransaction: 'New Transaction',
			balanceCrossed: 'Balance Crosses a Threshold',
			[FOLLOW_UP]: 'Payment Settles or Needs Attention',
		},
		description: 'What to watch for',
		noDataExpression: true,
	}),
	...shownWhen({ event: ACCOUNT_EVENTS }, ...accountFields),
	...shownWhen({ event: ['newTransaction'] }, directionField),
	...shownWhen({ event: ['balanceCrossed'] }, ...balanceFields),
	...shownWhen({ event: [FOLLOW_UP] }, statementAccessField, ...followUpFields),
	simplifyField,
	...shownWhen({ event: ['newTransaction'] }, optionsField(transactionOptions)),
];

export class NedbankPollingTrigger implements INodeType {
	description: INodeTypeDescription = {
		displayName: 'Nedbank Polling Trigger',
		name: 'nedbankPollingTrigger',
		icon: { light: 'file:../../icons/bank.svg', dark: 'file:../../icons/bank.dark.svg' },
		group: ['trigger'],
		version: [1, 1.1],
		subtitle:
			'={{ $parameter.event === "balanceCrossed" ? "balance crosses " + $parameter.threshold : $parameter.event === "followUp" ? "payment follow-up" : "new transaction" }}',
		description:
			'Starts the workflow when money comes in or goes out, a balance crosses a threshold, or a payment settles',
		defaults: { name: 'Nedbank Polling Trigger' },
		polling: true,
		inputs: [],
		outputs: [NodeConnectionTypes.Main],
		credentials: triggerCredentials,
		// n8n adds its 'Poll Times' to this list.
		properties: [...fields],
	};

	methods = { credentialTest: { nedbankApiTest }, listSearch: { searchAccounts } };

	async poll(this: IPollFunctions): Promise<INodeExecutionData[][] | null> {
		return await unlessPolling(
			this,
			async () => await explained(this, async () => await poll(this, fields)),
		);
	}
}
