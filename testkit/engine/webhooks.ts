import { HookContext } from 'n8n-core';
import {
	type IWebhookData,
	type IWebhookDescription,
	type IWorkflowExecuteAdditionalData,
	NodeHelpers,
	type WebhookSetupMethodNames,
} from 'n8n-workflow';
import type { PlacedNode } from './workflow';

/** A field of a webhook description, which may be an expression over the node's parameters. */
export function webhookField(
	{ workflow, node }: PlacedNode,
	description: IWebhookDescription,
	field: string,
): unknown {
	const value = description[field] as string | boolean | undefined;
	return workflow.expression.getSimpleParameterValue(node, value, 'internal', {});
}

/** The method and path pairs that n8n registers for the node. */
export function webhooksOf(
	placed: PlacedNode,
	workflowExecuteAdditionalData: IWorkflowExecuteAdditionalData,
): IWebhookData[] {
	const { workflow, node, type } = placed;
	return (type.description.webhooks ?? []).flatMap((webhookDescription) => {
		const field = (name: string): unknown => webhookField(placed, webhookDescription, name);
		const ownPath = String(field('path'))
			.trim()
			.replace(/^\/|\/$/g, '');
		const isFullPath = field('isFullPath') === true;
		return String(field('httpMethod') ?? 'GET')
			.split(',')
			.map((method) => ({
				httpMethod: method.trim() as IWebhookData['httpMethod'],
				node: node.name,
				path: NodeHelpers.getNodeWebhookPath(workflow.id, node, ownPath, isFullPath),
				webhookDescription,
				workflowId: workflow.id,
				workflowExecuteAdditionalData,
			}));
	});
}

export async function runWebhookMethod(
	{ workflow, node, type }: PlacedNode,
	webhook: IWebhookData,
	method: WebhookSetupMethodNames,
): Promise<boolean | undefined> {
	const [mode, activation] = webhook.isTest
		? (['manual', 'manual'] as const)
		: (['trigger', 'activate'] as const);
	const data = webhook.workflowExecuteAdditionalData;
	const context = new HookContext(workflow, node, data, mode, activation, webhook);
	return await type.webhookMethods?.[webhook.webhookDescription.name]?.[method].call(context);
}
