import type {
	EngineRequest,
	EngineResponse,
	IDataObject,
	IExecuteFunctions,
	INode,
	INodeExecutionData,
	INodeType,
	INodeTypeDescription,
	INodeTypes,
} from 'n8n-workflow';
import type { LoadedPackage } from './package';

/** How an agent calls a tool: AI Agent 3 asks the engine to, earlier versions do it themselves. */
export type ToolPath = 'engineRequest' | 'supplyData';

export interface ToolCall {
	path: ToolPath;
	nodeName: string;
	/** The model's arguments for each call, in order. */
	calls: IDataObject[];
}

interface AgentTool {
	invoke(args: IDataObject): Promise<string>;
}

function description(name: string, inputs: INodeTypeDescription['inputs']): INodeTypeDescription {
	const texts = { name, displayName: name, description: name, defaults: {} };
	return { ...texts, inputs, outputs: ['main'], group: [], version: 1, properties: [] };
}

const source: INodeType = {
	description: { ...description('source', []), outputs: ['main', 'main', 'main'] },
	async execute(this: IExecuteFunctions): Promise<INodeExecutionData[][]> {
		return [0, 1, 2].map((at) => this.getInputData(at));
	},
};

/** An agent without a model: it makes the tool calls that its parameter describes. */
const agent: INodeType = {
	description: {
		...description('agent', [{ type: 'main' }, { type: 'ai_tool' }]),
		properties: [{ displayName: 'Call', name: 'call', type: 'string', default: '' }],
	},
	async execute(
		this: IExecuteFunctions,
		response?: EngineResponse,
	): Promise<INodeExecutionData[][] | EngineRequest> {
		const { path, nodeName, calls } = JSON.parse(
			this.getNodeParameter('call', 0) as string,
		) as ToolCall;
		if (path === 'supplyData') {
			const [tool] = (await this.getInputConnectionData('ai_tool', 0)) as AgentTool[];
			let answer = '';
			for (const args of calls) answer = await tool.invoke(args);
			return [[{ json: { response: answer } }]];
		}
		if (response?.actionResponses.length) return [[{ json: {} }]];
		return {
			actions: calls.map((input, at) => ({
				nodeName,
				input,
				id: `call-${at + 1}`,
				metadata: { itemIndex: 0 },
				actionType: 'ExecutionNodeAction',
				type: 'ai_tool',
			})),
			metadata: {},
		};
	},
};

const OWN_TYPES: Record<string, INodeType> = { 'engine.source': source, 'engine.agent': agent };

function ownNode(name: string, type: string, parameters: INode['parameters']): INode {
	return { id: name, name, type, typeVersion: 1, position: [0, 0], parameters };
}

/** The node that hands out the input items; expressions reach it as `$('Input')`. */
export function sourceNode(): INode {
	return ownNode('Input', 'engine.source', {});
}

export function agentNode(call: ToolCall): INode {
	return ownNode('Agent', 'engine.agent', { call: JSON.stringify(call) });
}

/** The variant that n8n derives from a node marked `usableAsTool`. */
function asTool(type: INodeType): INodeType {
	const { usableAsTool, ...base } = type.description;
	if (!usableAsTool) throw new Error(`Node "${base.name}" cannot be used as a tool`);
	const value: INodeTypeDescription = {
		...base,
		name: `${base.name}Tool`,
		displayName: `${base.displayName} Tool`,
		inputs: [],
		outputs: ['ai_tool'],
		properties: [
			{ displayName: 'Tool Description', name: 'descriptionType', type: 'string', default: 'auto' },
			...base.properties,
		],
	};
	return Object.create(type, { description: { value } }) as INodeType;
}

export function nodeTypesOf(loaded: LoadedPackage): INodeTypes {
	const find = (fullName: string): INodeType => {
		if (fullName in OWN_TYPES) return OWN_TYPES[fullName];
		const name = fullName.slice(loaded.name.length + 1);
		if (!name.endsWith('Tool')) return loaded.nodeType(name);
		return asTool(loaded.nodeType(name.slice(0, -'Tool'.length)));
	};
	return { getByName: find, getByNameAndVersion: find, getKnownTypes: () => ({}) };
}
