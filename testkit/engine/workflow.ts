import { ExecutionLifecycleHooks } from 'n8n-core';
import {
	type IConnections,
	type IDataObject,
	type INode,
	type INodeParameterResourceLocator,
	type INodeParameters,
	type INodeType,
	type IWorkflowBase,
	type IWorkflowExecuteAdditionalData,
	NodeHelpers,
	Workflow,
	type WorkflowExecuteMode,
} from 'n8n-workflow';
import { CredentialsHelper } from './credentials';
import { nodeTypesOf } from './node-types';
import { type EngineState, storedCopy } from './state';

export interface NodeSpec {
	/** The node's type without the package name, e.g. `nedbankEft`. */
	node: string;
	parameters?: Record<string, unknown>;
	/** Defaults to the newest. */
	typeVersion?: number;
	/** Also decides the node's ID, and so its share of the deduplication store. */
	nodeName?: string;
	workflowId?: string;
}

export interface Surroundings {
	settings?: Pick<INode, 'retryOnFail' | 'maxTries' | 'waitBetweenTries' | 'onError'>;
	asTool?: boolean;
	otherNodes?: INode[];
	connections?: IConnections;
	/** The node's own static data, as saved earlier. */
	staticData?: IDataObject;
}

export interface PlacedNode {
	workflow: Workflow;
	node: INode;
	type: INodeType;
}

/** The value of a resource locator field. */
export function locator(value: string, mode = 'id'): INodeParameterResourceLocator {
	return { __rl: true, mode, value };
}

export function nodeNameOf(state: EngineState, spec: NodeSpec): string {
	return spec.nodeName ?? state.package.nodeType(spec.node).description.displayName;
}

/** Selects the credentials that the editor would ask for, given the node's parameters. */
function attachCredentials(state: EngineState, node: INode, { description }: INodeType): void {
	for (const wanted of description.credentials ?? []) {
		const isShown = NodeHelpers.displayParameter(node.parameters, wanted, node, description);
		if (!isShown || !state.credentials[wanted.name]) continue;
		node.credentials ??= {};
		node.credentials[wanted.name] = { id: `${state.id}-${wanted.name}`, name: wanted.name };
	}
}

/** Puts the node in a workflow, whose constructor fills in the parameter defaults. */
export function placeNode(
	state: EngineState,
	spec: NodeSpec,
	around: Surroundings = {},
): PlacedNode {
	const type = state.package.nodeType(spec.node);
	const name = nodeNameOf(state, spec);
	const node: INode = {
		...around.settings,
		id: `id-of-${name}`,
		name,
		type: `${state.package.name}.${spec.node}${around.asTool ? 'Tool' : ''}`,
		typeVersion: spec.typeVersion ?? Math.max(...[type.description.version].flat()),
		position: [0, 0],
		parameters: storedCopy(spec.parameters ?? {}) as INodeParameters,
		...(type.description.webhooks && { webhookId: '6f1c0a52-7d43-4b8e-9a15-3c2e8d7b4f60' }),
	};
	const workflow = new Workflow({
		id: spec.workflowId ?? 'workflow-1',
		name: 'Workflow',
		nodes: [...(around.otherNodes ?? []), node],
		connections: around.connections ?? {},
		active: false,
		nodeTypes: nodeTypesOf(state.package),
		staticData: around.staticData && { [`node:${name}`]: storedCopy(around.staticData) },
		settings: { executionOrder: 'v1', timezone: state.timezone },
	});
	attachCredentials(state, workflow.nodes[name], type);
	return { workflow, node: workflow.nodes[name], type };
}

/** The node's static data as n8n would save it now: only a change that n8n noticed is saved. */
export function staticDataToSave({ workflow, node }: PlacedNode): IDataObject | undefined {
	if (workflow.staticData.__dataChanged !== true) return undefined;
	return storedCopy(workflow.getStaticData('node', node));
}

/** What the n8n server hands to n8n-core for one execution. */
export function additionalDataFor(
	state: EngineState,
	mode: WorkflowExecuteMode,
	origin = 'http://127.0.0.1:5678',
): IWorkflowExecuteAdditionalData {
	const executionId = String(++state.executionCount);
	const data: Partial<IWorkflowExecuteAdditionalData> = {
		executionId,
		credentialsHelper: new CredentialsHelper(state),
		hooks: new ExecutionLifecycleHooks(mode, executionId, {} as IWorkflowBase),
		currentNodeExecutionIndex: 0,
		instanceBaseUrl: `${origin}/`,
		restApiUrl: `${origin}/rest`,
		webhookBaseUrl: `${origin}/webhook`,
		webhookTestBaseUrl: `${origin}/webhook-test`,
		webhookWaitingBaseUrl: `${origin}/webhook-waiting`,
		formWaitingBaseUrl: `${origin}/form-waiting`,
		variables: {},
		logAiEvent: () => undefined,
	};
	return data as IWorkflowExecuteAdditionalData;
}
