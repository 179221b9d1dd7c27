import { randomUUID } from 'node:crypto';
import type { IBinaryData, INode, INodeCredentialTestResult } from 'n8n-workflow';
import { waitFor } from './child';
import {
	type Execution,
	type ExecutionSummary,
	hasEnded,
	parseExecution,
	type StoredExecution,
} from './execution';
import { waitForTriggers } from './publication';
import { RestClient } from './rest';

export { type Execution, type ExecutionSummary, itemsOf, outputOf } from './execution';

export interface Credential {
	id: string;
	name: string;
	type: string;
}

/** A workflow file will do. Nodes may leave out their ID, position, version and parameters. */
export interface WorkflowDraft {
	name: string;
	nodes: Array<Pick<INode, 'name' | 'type'> & Partial<INode>>;
	connections: object;
	settings?: object;
	pinData?: object;
}

export interface SavedWorkflow extends WorkflowDraft {
	id: string;
	versionId: string;
	active: boolean;
	nodes: INode[];
}

const EXECUTION_TIMEOUT_MS = 120_000;
const LARGEST_PAGE = 100;

function completeNodes(nodes: WorkflowDraft['nodes']): INode[] {
	return nodes.map((node, index) => ({
		id: randomUUID(),
		typeVersion: 1,
		position: [index * 240, 0],
		parameters: {},
		// Without one, n8n puts the workflow's ID and the node's name in front of a webhook's path.
		webhookId: randomUUID(),
		...node,
	}));
}

/** Does through n8n's REST API what a user does in the editor. */
export class N8nApi extends RestClient {
	async createCredential(type: string, data: object, name: string = type): Promise<Credential> {
		const { id } = await this.request<Credential>('POST', '/credentials', { name, type, data });
		return { id, name, type };
	}

	/** Changes the given fields and keeps the others. */
	async updateCredential(id: string, changes: object): Promise<void> {
		const { name, type, data } = await this.readCredential(id);
		await this.request('PATCH', `/credentials/${id}`, {
			name,
			type,
			data: { ...data, ...changes },
		});
	}

	async testCredential(id: string): Promise<INodeCredentialTestResult> {
		const { name, type, data } = await this.readCredential(id);
		return await this.request('POST', '/credentials/test', {
			credentials: { id, name, type, data },
		});
	}

	/** Presses Connect. `approve` signs in at the URL and returns where it is sent back to. */
	async connectOAuth2(id: string, approve: (url: string) => Promise<string>): Promise<void> {
		const returnUrl = await approve(await this.request('GET', `/oauth2-credential/auth?id=${id}`));
		const { pathname, search } = new URL(returnUrl);
		const page = await (await this.send('GET', pathname + search)).text();
		// n8n answers 200 either way; only the message that the page posts to the editor differs.
		if (/postMessage\(['"]success/.test(page)) return;
		const text = page.replace(/<(style|script)[^]*?<\/\1>|<[^>]*>/g, ' ').replace(/\s+/g, ' ');
		throw new Error(`n8n did not connect the credential: ${text.trim()}`);
	}

	async createWorkflow(draft: WorkflowDraft): Promise<SavedWorkflow> {
		const { name, connections, pinData = {} } = draft;
		const settings = { executionOrder: 'v1', ...draft.settings };
		const nodes = completeNodes(draft.nodes);
		return await this.request('POST', '/workflows', {
			name,
			nodes,
			connections,
			settings,
			pinData,
		});
	}

	async getWorkflow(id: string): Promise<SavedWorkflow> {
		return await this.request('GET', `/workflows/${id}`);
	}

	/** Saves a new version. A published workflow runs the old one until it is activated again. */
	async updateWorkflow(id: string, changes: Partial<WorkflowDraft>): Promise<SavedWorkflow> {
		const { versionId } = await this.getWorkflow(id);
		const nodes = changes.nodes && completeNodes(changes.nodes);
		return await this.request('PATCH', `/workflows/${id}`, { ...changes, nodes, versionId });
	}

	/** Returns once the triggers are live; throws if one could not start. */
	async activateWorkflow(id: string): Promise<void> {
		const { versionId } = await this.getWorkflow(id);
		await this.request('POST', `/workflows/${id}/activate`, { versionId });
		await waitForTriggers(this, id);
	}

	async deactivateWorkflow(id: string): Promise<void> {
		await this.request('POST', `/workflows/${id}/deactivate`, {});
		await waitForTriggers(this, id);
	}

	/** Presses Execute Workflow and returns the execution's ID. The default is the manual trigger. */
	async startWorkflow(id: string, trigger?: string): Promise<string> {
		const isManual = (node: INode): boolean => node.type === 'n8n-nodes-base.manualTrigger';
		const name = trigger ?? (await this.getWorkflow(id)).nodes.find(isManual)?.name;
		if (!name) throw new Error(`Workflow ${id} has no manual trigger: name the one to start from`);
		const executionId = await this.runFrom(id, name);
		if (!executionId) throw new Error(`"${name}" is waiting for a call to its test URL`);
		return executionId;
	}

	/** Presses Listen For Test Event on a webhook trigger. */
	async listenForTestEvent(id: string, trigger: string): Promise<void> {
		if (await this.runFrom(id, trigger)) throw new Error(`"${trigger}" ran without waiting`);
	}

	async runWorkflow(id: string, trigger?: string, timeoutMs?: number): Promise<Execution> {
		return await this.waitForExecution(await this.startWorkflow(id, trigger), timeoutMs);
	}

	/** Oldest first. */
	async listExecutions(workflowId?: string): Promise<ExecutionSummary[]> {
		type Page = { results: ExecutionSummary[]; nextCursor?: string | null };
		const filter = JSON.stringify({ workflowId });
		const query = new URLSearchParams({ filter, limit: String(LARGEST_PAGE) });
		const found = new Map<string, ExecutionSummary>();
		for (;;) {
			const { results, nextCursor } = await this.request<Page>('GET', `/executions?${query}`);
			for (const summary of results) found.set(summary.id, summary);
			if (!nextCursor) return [...found.values()].sort((a, b) => Number(a.id) - Number(b.id));
			query.set('cursor', nextCursor);
		}
	}

	async getExecution(id: string): Promise<Execution> {
		return parseExecution(await this.request<StoredExecution>('GET', `/executions/${id}`));
	}

	/** Waits until it has ended, well or badly. */
	async waitForExecution(id: string, timeoutMs: number = EXECUTION_TIMEOUT_MS): Promise<Execution> {
		const ended = async (): Promise<Execution | false> => {
			const execution = await this.getExecution(id);
			return hasEnded(execution) && execution;
		};
		return await waitFor(`execution ${id} to end`, ended, timeoutMs);
	}

	/** Waits until at least `count` executions of the workflow have ended; returns all that have. */
	async waitForExecutions(
		workflowId: string,
		count = 1,
		timeoutMs: number = EXECUTION_TIMEOUT_MS,
	): Promise<Execution[]> {
		const enough = async (): Promise<ExecutionSummary[] | false> => {
			const ended = (await this.listExecutions(workflowId)).filter(hasEnded);
			return ended.length >= count && ended;
		};
		const ended = await waitFor(`${count} executions of ${workflowId}`, enough, timeoutMs);
		return await Promise.all(ended.map(async ({ id }) => await this.getExecution(id)));
	}

	async stopExecution(id: string): Promise<void> {
		await this.request('POST', `/executions/${id}/stop`, {});
	}

	/** Retries from the node that failed. `loadWorkflow` uses the workflow as it is saved now. */
	async retryExecution(id: string, { loadWorkflow = false } = {}): Promise<Execution> {
		const path = `/executions/${id}/retry`;
		const retry = await this.request<{ id: string }>('POST', path, { loadWorkflow });
		return await this.waitForExecution(retry.id);
	}

	async binaryData({ id, data }: IBinaryData): Promise<Buffer> {
		if (!id) return Buffer.from(data, 'base64');
		const query = new URLSearchParams({ id, action: 'download' });
		return Buffer.from(await (await this.send('GET', `/rest/binary-data?${query}`)).arrayBuffer());
	}

	/** Gives no ID if the trigger waits for a call. */
	private async runFrom(id: string, name: string): Promise<string | undefined> {
		const body = { triggerToStartFrom: { name } };
		const path = `/workflows/${id}/run`;
		return (await this.request<{ executionId?: string }>('POST', path, body)).executionId;
	}

	/** Secrets come back as placeholders, which n8n swaps for the stored values when they return. */
	private async readCredential(id: string): Promise<Credential & { data: object }> {
		return await this.request('GET', `/credentials/${id}?includeData=true`);
	}
}
