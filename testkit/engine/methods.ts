import { CredentialTestContext, LoadOptionsContext } from 'n8n-core';
import type {
	INodeCredentialTestResult,
	INodeListSearchResult,
	INodePropertyOptions,
} from 'n8n-workflow';
import { CredentialsHelper } from './credentials';
import type { EngineState } from './state';
import { additionalDataFor, type NodeSpec, placeNode } from './workflow';

export interface MethodOptions extends NodeSpec {
	method: string;
}

export interface SearchOptions extends MethodOptions {
	filter?: string;
	paginationToken?: string;
}

function editorContext(state: EngineState, options: NodeSpec): LoadOptionsContext {
	const { workflow, node } = placeNode(state, options);
	const data = { ...additionalDataFor(state, 'internal'), currentNodeParameters: node.parameters };
	return new LoadOptionsContext(workflow, node, data, 'parameters');
}

function pick<T>(methods: Record<string, T> | undefined, { node, method }: MethodOptions): T {
	if (!methods?.[method]) throw new Error(`Node "${node}" has no such method "${method}"`);
	return methods[method];
}

export async function search(
	state: EngineState,
	options: SearchOptions,
): Promise<INodeListSearchResult> {
	const method = pick(state.package.nodeType(options.node).methods?.listSearch, options);
	return await method.call(editorContext(state, options), options.filter, options.paginationToken);
}

export async function loadOptions(
	state: EngineState,
	options: MethodOptions,
): Promise<INodePropertyOptions[]> {
	const method = pick(state.package.nodeType(options.node).methods?.loadOptions, options);
	return await method.call(editorContext(state, options));
}

/** Runs the `testedBy` method of the first node that names one for the credential, as n8n does. */
export async function testCredential(
	state: EngineState,
	type: string,
): Promise<INodeCredentialTestResult> {
	for (const [node, { credentials }] of Object.entries(state.package.descriptions.nodes)) {
		const method = credentials?.find(({ name }) => name === type)?.testedBy;
		if (typeof method !== 'string') continue;
		const test = pick(state.package.nodeType(node).methods?.credentialTest, { node, method });
		const context = new CredentialTestContext(additionalDataFor(state, 'internal'));
		const data = new CredentialsHelper(state).resolve(type);
		return await test.call(context, { id: type, name: type, type, data });
	}
	throw new Error(`No node has a testedBy method for the credential "${type}"`);
}
