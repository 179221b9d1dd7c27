import type { IWebhookFunctions, IWebhookResponseData } from 'n8n-workflow';

import type { Start } from './Start';

const POLICY = 'Content-Security-Policy';

type Response = ReturnType<IWebhookFunctions['getResponseObject']>;

/** What the caller gets, and the execution, if any, that n8n must have saved first. */
export interface Reply {
	httpStatus: number;
	headers: Record<string, string>;
	body: string;
	start?: Start;
}

/** n8n replaces the policy of an answer that it sends. A browser obeys both when it gets two. */
function addPolicy(response: Response, policy: string): void {
	const { writeHead } = response;
	response.writeHead = ((...head: Parameters<typeof writeHead>) => {
		response.appendHeader(POLICY, policy);
		return writeHead.apply(response, head);
	}) as typeof writeHead;
}

/** An answer that starts the workflow is left to n8n, which sends it once the execution is saved. */
export function respond(context: IWebhookFunctions, reply: Reply): IWebhookResponseData {
	const { httpStatus, headers, body, start } = reply;
	const response = context.getResponseObject();
	if (!start) {
		response.writeHead(httpStatus, headers).end(body);
		return { noWebhookResponse: true };
	}
	for (const [name, value] of Object.entries(headers)) {
		if (name === POLICY) addPolicy(response, value);
		else response.setHeader(name, value);
	}
	return {
		workflowData: [[{ json: start.item }]],
		// n8n saves the execution, reads this, saves static data, and answers. Reading it is the only
		// sign that a node gets of the first, and n8n drops what was put in static data before it.
		get webhookResponse() {
			start.markSaved();
			return body;
		},
	};
}
