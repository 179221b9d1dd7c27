import { WorkflowExecute, WorkflowHasIssuesError } from 'n8n-core';
import type {
	ExecutionError,
	IConnections,
	IDataObject,
	INodeExecutionData,
	IRun,
	ITaskData,
	NodeConnectionType,
	NodeExecutionHint,
	Workflow,
	WorkflowExecuteMode,
} from 'n8n-workflow';
import { agentNode, sourceNode, type ToolPath } from './node-types';
import type { EngineState } from './state';
import {
	additionalDataFor,
	nodeNameOf,
	type NodeSpec,
	placeNode,
	type Surroundings,
} from './workflow';

export type RunOptions = NodeSpec &
	Surroundings['settings'] & {
		/** Plain objects, or whole items (`{ json, binary }`). Defaults to one empty item. */
		items?: object[];
		/** For the node's further inputs. */
		secondItems?: object[];
		thirdItems?: object[];
		/** Defaults to `trigger`, a published run. `manual` is a run from the editor. */
		mode?: WorkflowExecuteMode;
		/** Aborting it is pressing Stop. */
		signal?: AbortSignal;
	};

export type ToolOptions = RunOptions & {
	/** What the model answers for the parameters' `$fromAI('name')` expressions. */
	args?: IDataObject;
	/** The arguments of calls that the agent makes before that one, in the same execution. */
	earlierCalls?: IDataObject[];
	/** Defaults to `engineRequest`. */
	path?: ToolPath;
};

export interface RunResult {
	items: IDataObject[];
	output: INodeExecutionData[];
	/** The items of every output, for a node that has several. */
	outputs: IDataObject[][];
	errorItems: IDataObject[];
	errorOutput: INodeExecutionData[];
	error?: ExecutionError;
	hints: NodeExecutionHint[];
	run: IRun;
}

export function jsonOf(items: INodeExecutionData[]): IDataObject[] {
	return items.map((item) => item.json);
}

function toItem(value: object): INodeExecutionData {
	const isWhole =
		'json' in value && Object.keys(value).every((key) => /^(json|binary|pairedItem)$/.test(key));
	return (isWhole ? { ...value } : { json: value }) as INodeExecutionData;
}

function settingsOf(options: RunOptions): Surroundings['settings'] {
	const { retryOnFail, maxTries, onError } = options;
	// n8n reads a wait of 0 as a whole second, so one millisecond is the shortest there is.
	return { retryOnFail, maxTries, onError, waitBetweenTries: options.waitBetweenTries || 1 };
}

function connect(from: string, to: string, type: NodeConnectionType = 'main'): IConnections {
	return { [from]: { [type]: [[{ node: to, type, index: 0 }]] } };
}

async function execute(state: EngineState, workflow: Workflow, options: RunOptions): Promise<IRun> {
	const { items = [{}], secondItems = [], thirdItems = [], mode = 'trigger', signal } = options;
	signal?.throwIfAborted();
	const executor = new WorkflowExecute(additionalDataFor(state, mode), mode);
	const startNode = workflow.nodes[sourceNode().name];
	const data = {
		data: { main: [items, secondItems, thirdItems].map((list) => list.map(toItem)) },
	} as unknown as ITaskData;
	let running: ReturnType<WorkflowExecute['run']> | undefined;
	const stop = (): void => running?.cancel();
	signal?.addEventListener('abort', stop);
	try {
		running = executor.run({
			workflow,
			startNode,
			triggerToStartFrom: { name: startNode.name, data },
		});
		return await running;
	} catch (error) {
		// With a required field left empty, n8n records a failed execution and runs no node.
		if (!(error instanceof WorkflowHasIssuesError)) throw error;
		const run = executor.getFullRunData(new Date());
		run.data.resultData.error = error;
		return { ...run, status: 'error' };
	} finally {
		signal?.removeEventListener('abort', stop);
	}
}

function resultOf(run: IRun, nodeName: string, connection: NodeConnectionType): RunResult {
	const task = run.data.resultData.runData[nodeName]?.at(-1);
	const output = task?.data?.[connection]?.[0] ?? [];
	const errorOutput = task?.data?.[connection]?.[1] ?? [];
	return {
		items: jsonOf(output),
		output,
		outputs: (task?.data?.[connection] ?? []).map((items) => jsonOf(items ?? [])),
		errorItems: jsonOf(errorOutput),
		errorOutput,
		error: task?.error ?? run.data.resultData.error,
		hints: task?.hints ?? [],
		run,
	};
}

export async function runNode(state: EngineState, options: RunOptions): Promise<RunResult> {
	const [source, name] = [sourceNode(), nodeNameOf(state, options)];
	const connections = connect(source.name, name);
	for (const [at, items] of [options.secondItems, options.thirdItems].entries())
		connections[source.name].main.push(items ? [{ node: name, type: 'main', index: at + 1 }] : []);
	const { workflow, node } = placeNode(state, options, {
		settings: settingsOf(options),
		otherNodes: [source],
		connections,
	});
	return resultOf(await execute(state, workflow, options), node.name, 'main');
}

/** `items` of the options go to the agent; `items` of the result are what the agent gets back. */
export async function runAsTool(state: EngineState, options: ToolOptions): Promise<RunResult> {
	const { args = {}, earlierCalls = [], path = 'engineRequest' } = options;
	const nodeName = nodeNameOf(state, options);
	const [source, agent] = [
		sourceNode(),
		agentNode({ path, nodeName, calls: [...earlierCalls, args] }),
	];
	const { workflow } = placeNode(state, options, {
		asTool: true,
		settings: settingsOf(options),
		otherNodes: [source, agent],
		connections: {
			...connect(source.name, agent.name),
			...connect(nodeName, agent.name, 'ai_tool'),
		},
	});
	const result = resultOf(await execute(state, workflow, options), nodeName, 'ai_tool');
	if (path === 'engineRequest') return result;
	// On this path n8n records all of the node's items inside one.
	const response = result.items[0]?.response;
	return { ...result, items: Array.isArray(response) ? (response as IDataObject[]) : [] };
}
