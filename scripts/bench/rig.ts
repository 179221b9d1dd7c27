import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';
import type { INode } from 'n8n-workflow';
import type { PracticeBank } from '../../practice-bank';
import { PROJECT_ROOT } from '../../testkit/engine/package-copy';
import { Child, waitFor } from '../../testkit/n8n/child';
import type { Env } from '../../testkit/n8n/launch';
import { startN8n, type N8nServer } from '../../testkit/n8n/server';

type BankAddress = Pick<
	PracticeBank,
	'baseUrl' | 'businessBaseUrl' | 'homeUrl' | 'clientId' | 'clientSecret'
>;
export type Step = Pick<INode, 'type'> & Partial<INode>;

/** One run of a workflow: its wall time, what its last node counted, and what the bank saw. */
export interface Run {
	seconds: number;
	good: number;
	kept: string[];
	heap: number;
	counts: ReturnType<PracticeBank['requestCounts']>;
}

export function probe(job: string, settings: object = {}): Step {
	return { type: 'CUSTOM.probe', parameters: { settings: JSON.stringify({ job, ...settings }) } };
}

export async function postJson(url: string, body: object): Promise<Response> {
	return await fetch(url, {
		method: 'POST',
		headers: { 'content-type': 'application/json' },
		body: JSON.stringify(body),
	});
}

/** A real n8n, and the practice bank in a process of its own. */
export class Rig {
	constructor(
		readonly n8n: N8nServer,
		readonly bank: BankAddress,
	) {}

	/** Calls one of the bank's `/practice/` routes: a GET, or with a body a POST. */
	async control<T>(name: string, body?: object): Promise<T> {
		const url = `${this.bank.homeUrl}practice/${name}`;
		const response = await (body ? postJson(url, body) : fetch(url));
		if (!response.ok) throw new Error(`The bank refused ${name}: ${await response.text()}`);
		return (await response.json()) as T;
	}

	async publish(steps: Step[], settings: object = {}): Promise<string> {
		const nodes = steps.map((step, at) => ({ name: `Step ${at}`, ...step }));
		const links = nodes
			.slice(1)
			.map(({ name }, at) => [
				nodes[at].name,
				{ main: [[{ node: name, type: 'main', index: 0 }]] },
			]);
		const { id } = await this.n8n.api.createWorkflow({
			name: 'Benchmark',
			nodes,
			connections: Object.fromEntries(links),
			settings,
		});
		await this.n8n.api.activateWorkflow(id);
		return id;
	}

	/** Publishes the steps behind a webhook, and gives the way to time one whole run of them. */
	async workflow(...steps: Step[]): Promise<() => Promise<Run>> {
		const path = randomUUID();
		const start = {
			type: 'n8n-nodes-base.webhook',
			typeVersion: 2,
			parameters: { path, responseMode: 'lastNode' },
		};
		// Saving an execution costs the same whichever node made its items.
		await this.publish([start, ...steps], { saveDataSuccessExecution: 'none' });
		return async () => {
			await this.control('reset-counts', {});
			const started = performance.now();
			const response = await fetch(`${this.n8n.url}/webhook/${path}`);
			const text = await response.text();
			const seconds = (performance.now() - started) / 1000;
			if (!response.ok)
				throw new Error(`A workflow failed: ${text}\n${this.n8n.logs().slice(-2000)}`);
			return { ...(JSON.parse(text) as Run), seconds, counts: await this.control('counts') };
		};
	}
}

export async function withRig<T>(
	tarball: string,
	work: (rig: Rig) => Promise<T>,
	settings: Env = {},
): Promise<T> {
	const custom = mkdtempSync(join(tmpdir(), 'n8n-bench-'));
	const flags = ['--json', '--port', '0', '--business-port', '0'];
	const bank = new Child(
		'The practice bank',
		process.execPath,
		['--import', 'tsx', 'practice-bank/main.ts', ...flags],
		{ cwd: PROJECT_ROOT },
	);
	let n8n: N8nServer | undefined;
	try {
		await build({
			entryPoints: ['Probe.node.ts', 'BareTrigger.node.ts'].map((file) => join(__dirname, file)),
			outdir: custom,
			format: 'cjs',
			logLevel: 'silent',
		});
		const env = { N8N_CUSTOM_EXTENSIONS: custom, NODE_OPTIONS: '--expose-gc', ...settings };
		n8n = await startN8n({ packageSource: tarball, env, onProgress: console.error });
		const line = await waitFor('the practice bank', () => /^\{.*\}$/m.exec(bank.output)?.[0]);
		const rig = new Rig(n8n, JSON.parse(line) as BankAddress);
		await rig.control('settings', { logRequests: false });
		return await work(rig);
	} finally {
		await Promise.all([n8n?.stop(), bank.stop()]);
		rmSync(custom, { recursive: true, force: true });
	}
}
