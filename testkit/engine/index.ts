import { randomUUID } from 'node:crypto';
import type {
	INodeCredentialTestResult,
	INodeListSearchResult,
	INodePropertyOptions,
} from 'n8n-workflow';
import { Listener, type ListenOptions } from './listen';
import {
	loadOptions,
	type MethodOptions,
	search,
	type SearchOptions,
	testCredential,
} from './methods';
import { type Descriptions, loadPackage } from './package';
import { PROJECT_ROOT } from './package-copy';
import { Poller, type PollerOptions } from './poller';
import type { ProcessedRows } from './processed-data';
import { runAsTool, runNode, type RunOptions, type RunResult, type ToolOptions } from './run';
import { installServices } from './services';
import {
	currentEngine,
	type EngineState,
	type LogEntry,
	storedCopy,
	type StoredCredentials,
} from './state';

export { locator } from './workflow';
export type { Listener, LogEntry, Poller, RunOptions, RunResult, StoredCredentials, ToolOptions };

export interface EngineOptions {
	/** By credential type. The engine keeps its own copy, in `engine.credentials`. */
	credentials?: Record<string, object>;
	/** Defaults to n8n's own default, New York, so that nothing passes by assuming South Africa. */
	timezone?: string;
	/** A folder with package.json and dist/. Defaults to ENGINE_PACKAGE_ROOT, or this project. */
	packageRoot?: string;
}

/** Runs the built package in n8n's real workflow engine, with no n8n server. */
export class Engine {
	constructor(
		private readonly state: EngineState,
		private readonly packageRoot: string,
	) {}

	/** Changes apply from the next read on, and a refreshed OAuth2 token shows up here. */
	get credentials(): StoredCredentials {
		return this.state.credentials;
	}

	set credentials(credentials: StoredCredentials) {
		this.state.credentials = credentials;
	}

	/** Everything that the nodes and n8n-core logged, at every level. */
	get logs(): LogEntry[] {
		return this.state.logs;
	}

	get descriptions(): Descriptions {
		return this.state.package.descriptions;
	}

	async run(options: RunOptions): Promise<RunResult> {
		return await this.call(runNode, options);
	}

	async runAsTool(options: ToolOptions): Promise<RunResult> {
		return await this.call(runAsTool, options);
	}

	async listen(options: ListenOptions): Promise<Listener> {
		return await new Listener(this.state, options).open();
	}

	poller(options: PollerOptions): Poller {
		return new Poller(this.state, options);
	}

	async search(options: SearchOptions): Promise<INodeListSearchResult> {
		return await this.call(search, options);
	}

	async loadOptions(options: MethodOptions): Promise<INodePropertyOptions[]> {
		return await this.call(loadOptions, options);
	}

	async testCredential(type: string): Promise<INodeCredentialTestResult> {
		return await this.call(testCredential, type);
	}

	/** The deduplication store's rows, for tests that fill it or make it fail. */
	get processed(): ProcessedRows {
		return this.state.processed;
	}

	/** Empties the deduplication store. */
	clearProcessed(): void {
		this.state.processed.clear();
	}

	/** Loads the code afresh. What n8n keeps in its database stays, and listeners stay open. */
	async restart(): Promise<void> {
		this.state.package = await loadPackage(this.packageRoot);
	}

	private async call<Input, Output>(
		action: (state: EngineState, input: Input) => Promise<Output>,
		input: Input,
	): Promise<Output> {
		return await currentEngine.run(this.state, action, this.state, input);
	}
}

/** Every engine has its own copy of the package's code, and so its own token caches. */
export async function createEngine(options: EngineOptions = {}): Promise<Engine> {
	const packageRoot = options.packageRoot ?? process.env.ENGINE_PACKAGE_ROOT ?? PROJECT_ROOT;
	await installServices();
	const state: EngineState = {
		id: randomUUID(),
		timezone: options.timezone ?? 'America/New_York',
		package: await loadPackage(packageRoot),
		credentials: storedCopy(options.credentials ?? {}) as StoredCredentials,
		processed: new Map(),
		logs: [],
		executionCount: 0,
	};
	return new Engine(state, packageRoot);
}
