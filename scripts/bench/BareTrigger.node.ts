import type { INodeType, INodeTypeDescription, IWebhookResponseData } from 'n8n-workflow';

/** The least that any trigger but n8n's own Webhook node can cost: it only starts its workflow. */
export class BareTrigger implements INodeType {
	description: INodeTypeDescription = {
		displayName: 'Bare Trigger',
		name: 'bareTrigger',
		group: ['trigger'],
		version: 1.1,
		description: 'Starts the workflow on every call',
		defaults: { name: 'Bare Trigger' },
		inputs: [],
		outputs: ['main'],
		webhooks: [{ name: 'default', httpMethod: 'POST', path: 'bare', isFullPath: true }],
		properties: [],
	};

	async webhook(): Promise<IWebhookResponseData> {
		return { workflowData: [[{ json: {} }]] };
	}
}
