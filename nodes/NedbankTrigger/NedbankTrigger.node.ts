import {
	NodeConnectionTypes,
	type IHookFunctions,
	type INodeType,
	type INodeTypeDescription,
	type IWebhookFunctions,
	type IWebhookResponseData,
} from 'n8n-workflow';

import { simplifyField } from '../shared/descriptions/commonFields';
import { notice, optionsField, text } from '../shared/descriptions/fields';
import { nedbankApiTest } from '../shared/methods/credentialTest';
import { explainMismatch, mismatchHere } from './addressCheck';
import { eventsField, kindsOption, statusesField } from './events';
import { handleNotification } from './notifications';
import { handlePaymentPage } from './paymentPages';
import { respond } from './respond';
import { handleReturn } from './returns';
import { handleSave } from './saveNow';
import { address } from './webhooks';

export class NedbankTrigger implements INodeType {
	description: INodeTypeDescription = {
		displayName: 'Nedbank Trigger',
		name: 'nedbankTrigger',
		icon: { light: 'file:../../icons/bank.svg', dark: 'file:../../icons/bank.dark.svg' },
		group: ['trigger'],
		// For any node at version 1, n8n starts its expression sandbox on every call. From 1.2, a status
		// that the follow-up has reported is not passed on again.
		version: [1, 1.1, 1.2],
		subtitle: '=/{{ $parameter.path }}',
		description:
			'Shows payment pages, completes approved payments, and starts the workflow with what the bank says',
		eventTriggerDescription:
			"Waiting for someone to approve a link made with 'Return to Test URL' on",
		activationMessage: 'Payments go through when payers return to the Production URL.',
		defaults: { name: 'Nedbank Trigger' },
		inputs: [],
		outputs: [NodeConnectionTypes.Main],
		credentials: [{ name: 'nedbankApi', required: true, testedBy: 'nedbankApiTest' }],
		webhooks: [
			{ name: 'default', httpMethod: 'GET', ...address },
			{ name: 'setup', httpMethod: 'POST', ...address },
		],
		properties: [
			notice(
				'addressNotice',
				"Copy the Production URL from Webhook URLs above. Put it in the credential's 'Redirect URL', and register it at Nedbank as your app's redirect and webhook address. After publishing, open it in a browser: the page says whether the two match.",
			),
			text({
				label: 'Path',
				name: 'path',
				example: 'nedbank',
				description: 'The end of the address. Links already sent stop working if you change it.',
				default: 'nedbank',
			}),
			eventsField,
			statusesField,
			notice(
				'testNotice',
				"To try it here, make a link with 'Return to Test URL' on, start listening, and approve the link. Nedbank's public pages do not confirm that it sends status changes; Payment → Get always tells you the status.",
			),
			simplifyField,
			optionsField([kindsOption]),
		],
	};

	methods = { credentialTest: { nedbankApiTest } };

	// The bank has no call for registering an address, so all there is to do is to check it.
	webhookMethods = {
		default: {
			async checkExists(this: IHookFunctions): Promise<boolean> {
				return (await mismatchHere(this)) === undefined;
			},
			async create(this: IHookFunctions): Promise<boolean> {
				await explainMismatch(this);
				return true;
			},
			async delete(this: IHookFunctions): Promise<boolean> {
				return true;
			},
		},
	};

	async webhook(this: IWebhookFunctions): Promise<IWebhookResponseData> {
		const handleOther =
			this.getRequestObject().method === 'POST' ? handleNotification : handleReturn;
		const reply = handleSave(this) ?? (await handlePaymentPage(this)) ?? (await handleOther(this));
		return respond(this, reply);
	}
}
