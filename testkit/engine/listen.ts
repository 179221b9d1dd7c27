import { createServer } from 'node:http';
import { setImmediate } from 'node:timers/promises';
import express, { type Request, type Response } from 'express';
import { getHtmlSandboxCSP, WebhookContext } from 'n8n-core';
import type {
	IDataObject,
	INodeExecutionData,
	IWebhookData,
	IWebhookFunctions,
	IWebhookResponseData,
} from 'n8n-workflow';
import { listenOnLoopback, LOOPBACK } from '../n8n/loopback';
import { jsonOf } from './run';
import { currentEngine, type EngineState } from './state';
import { parseBody } from './webhook-body';
import { runWebhookMethod, webhookField, webhooksOf } from './webhooks';
import {
	additionalDataFor,
	type NodeSpec,
	type PlacedNode,
	placeNode,
	staticDataToSave,
} from './workflow';

export interface ListenOptions extends NodeSpec {
	/** `manual` is the editor's test URL, though it stays open after the first call. */
	mode?: 'webhook' | 'manual';
	staticData?: IDataObject;
}

/** A published workflow that starts with a webhook trigger. */
export class Listener {
	url = '';
	/** The JSON of every item emitted, on any output. */
	readonly events: IDataObject[] = [];
	/** One entry for each execution started: its items by output. */
	readonly runs: INodeExecutionData[][][] = [];
	/** What `webhook()` threw. */
	readonly errors: Error[] = [];
	/** The node's static data, as saved. */
	staticData: IDataObject;
	/** n8n dies after the node has done its work, and before the execution is saved. Restart it next. */
	stopBeforeSaving = false;
	/** Replace it to have n8n's database be slow, or throw. */
	beforeSaving = async (): Promise<unknown> => await setImmediate();

	private origin = '';
	private readonly mode: 'webhook' | 'manual';
	private readonly prefix: string;
	private readonly calls = new Set<Promise<void>>();
	private readonly server = createServer(
		express()
			.set('query parser', 'extended')
			.use((request, response) => {
				const call = currentEngine
					.run(this.state, async () => await this.answer(request, response))
					.catch((error: Error) => this.fail(error, response))
					.finally(() => this.calls.delete(call));
				this.calls.add(call);
			}),
	);

	constructor(
		private readonly state: EngineState,
		private readonly options: ListenOptions,
	) {
		this.staticData = options.staticData ?? {};
		this.mode = options.mode ?? 'webhook';
		this.prefix = this.mode === 'manual' ? '/webhook-test/' : '/webhook/';
	}

	async open(): Promise<this> {
		// On a busy machine, closing an idle connection can cross a caller's next request.
		this.server.keepAliveTimeout = 0;
		this.origin = `http://${LOOPBACK}:${await listenOnLoopback(this.server)}`;
		try {
			await this.forEachWebhook(async (placed, webhook) => {
				this.url ||= this.origin + this.prefix + webhook.path;
				if (await runWebhookMethod(placed, webhook, 'checkExists')) return;
				await runWebhookMethod(placed, webhook, 'create');
			});
		} catch (error) {
			this.server.close();
			throw error;
		}
		return this;
	}

	/** Waits for calls in progress, as a node may answer before it emits. */
	async settled(): Promise<void> {
		await Promise.all(this.calls);
	}

	/** Unpublishes the workflow, which runs the node's `delete` methods. */
	async close(): Promise<void> {
		if (!this.server.listening) return;
		this.server.close().closeAllConnections();
		await this.settled();
		await this.forEachWebhook(async (placed, webhook) => {
			await runWebhookMethod(placed, webhook, 'delete');
		});
	}

	/** n8n reads the workflow anew for every call, so overlapping calls see the same static data. */
	private load(): [PlacedNode, IWebhookData[]] {
		const placed = placeNode(this.state, this.options, { staticData: this.staticData });
		const webhooks = webhooksOf(placed, additionalDataFor(this.state, this.mode, this.origin));
		return [placed, webhooks.map((webhook) => ({ ...webhook, isTest: this.mode === 'manual' }))];
	}

	private save(placed: PlacedNode): void {
		if (this.mode === 'webhook') this.staticData = staticDataToSave(placed) ?? this.staticData;
	}

	private async forEachWebhook(
		action: (placed: PlacedNode, webhook: IWebhookData) => Promise<void>,
	): Promise<void> {
		await currentEngine.run(this.state, async () => {
			const [placed, webhooks] = this.load();
			for (const webhook of webhooks) await action(placed, webhook);
			this.save(placed);
		});
	}

	private fail(error: Error, response: Response): void {
		this.errors.push(error);
		if (response.headersSent) return;
		const message = 'Workflow Webhook Error: Workflow could not be started!';
		response.status(500).json({ code: 0, message });
	}

	private async answer(request: Request, response: Response): Promise<void> {
		const [placed, webhooks] = this.load();
		const { workflow, node, type } = placed;
		const path = request.path.replace(/\/$/, '');
		const webhook = webhooks.find(
			(each) => each.httpMethod === request.method && this.prefix + each.path === path,
		);
		if (!webhook) {
			response.status(404).json({ code: 404, message: 'The requested webhook is not registered.' });
			return;
		}
		try {
			await parseBody(request, node.typeVersion);
		} catch {
			response.status(422).json({ code: 422, message: 'Failed to parse request body' });
			return;
		}
		const data = webhook.workflowExecuteAdditionalData;
		Object.assign(data, { httpRequest: request, httpResponse: response, executionId: undefined });
		const context = new WebhookContext(workflow, node, data, this.mode, webhook, [], null);
		const handle = type.webhook as (this: IWebhookFunctions) => Promise<IWebhookResponseData>;
		const result = await handle.call(context);
		const { workflowData, noWebhookResponse } = result;
		if (noWebhookResponse) this.save(placed);
		if (workflowData && this.stopBeforeSaving) return void response.destroy();
		if (workflowData) {
			// Saving an execution takes time, in which other calls go on.
			await this.beforeSaving();
			this.runs.push(workflowData);
			this.events.push(...jsonOf(workflowData.flat()));
			// On the way n8n wraps the same static data anew, and so forgets that it was changed.
			workflow.staticData.__dataChanged = false;
		}
		if (noWebhookResponse) return;
		const field = (name: string): unknown => webhookField(placed, webhook.webhookDescription, name);
		const message = workflowData ? 'Workflow was started' : 'Webhook call received';
		// When a workflow starts, `responseData` wins, and left undefined it is sent as this very word.
		const fixed = workflowData && (field('responseData') ?? 'firstEntryJson');
		const body = fixed === 'noData' ? undefined : fixed || (result.webhookResponse ?? { message });
		this.save(placed);
		response.setHeader('Content-Security-Policy', getHtmlSandboxCSP());
		response.status(Number(field('responseCode') ?? 200)).send(body);
	}
}
