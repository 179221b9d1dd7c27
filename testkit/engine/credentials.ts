import { getAdditionalKeys } from 'n8n-core';
import {
	type ICredentialDataDecryptedObject as Data,
	type ICredentials,
	ICredentialsHelper,
	type ICredentialType,
	type IDataObject,
	type IHttpRequestHelper,
	type IHttpRequestOptions,
	type INode,
	type INodeCredentialsDetails,
	type INodeParameters,
	type INodeProperties,
	type IWorkflowDataProxyAdditionalKeys,
	type IWorkflowExecuteAdditionalData,
	NodeHelpers,
	Workflow,
} from 'n8n-workflow';
import { nodeTypesOf, sourceNode } from './node-types';
import { oAuth2Api, PINNED_WHEN_HIDDEN } from './oauth2-base';
import { type EngineState, storedCopy } from './state';

/** Serves the engine's credentials to n8n-core as the n8n server serves them from its database. */
export class CredentialsHelper extends ICredentialsHelper {
	constructor(private readonly state: EngineState) {
		super();
	}

	private typeOf(name: string): ICredentialType {
		const type = { oAuth2Api, ...this.state.package.descriptions.credentials }[name];
		if (!type) throw new Error(`Unknown credential type "${name}"`);
		return type;
	}

	private stored(type: string): Data {
		const data = this.state.credentials[type];
		if (!data) throw new Error(`The engine was given no "${type}" credential`);
		return storedCopy(data);
	}

	private evaluate<T>(value: T, keys: IWorkflowDataProxyAdditionalKeys, self?: Data): T {
		const node = sourceNode();
		const { expression } = new Workflow({
			nodes: [node],
			connections: {},
			active: false,
			nodeTypes: nodeTypesOf(this.state.package),
		});
		return expression.getComplexParameterValue(
			node,
			value as INodeParameters,
			'internal',
			keys,
			undefined,
			undefined,
			self,
		) as T;
	}

	/** The credential as a node sees it: defaults in, fields not on show out, `$self` resolved. */
	resolve(type: string, around?: IWorkflowExecuteAdditionalData): Data {
		const stored = this.stored(type);
		const properties = this.getCredentialsProperties(type);
		for (const { name, type: fieldType } of properties) {
			if (fieldType === 'hidden' && PINNED_WHEN_HIDDEN.includes(name)) delete stored[name];
		}
		const values = stored as INodeParameters;
		const data = NodeHelpers.getNodeParameters(properties, values, true, false, null, null) as Data;
		for (const name of ['oauthTokenData', 'allowedHttpRequestDomains', 'allowedDomains']) {
			if (name in stored) data[name] = stored[name];
		}
		const keys = around && getAdditionalKeys(around, 'internal', null);
		return this.evaluate(data, keys ?? {}, data);
	}

	getParentTypes(name: string): string[] {
		const parents = this.typeOf(name).extends ?? [];
		return parents.flatMap((parent) => [parent, ...this.getParentTypes(parent)]);
	}

	isCredentialUsableByNode(credentialType: string, nodeType: string): boolean {
		const { restrictToSupportedNodes, supportedNodes = [] } = this.typeOf(credentialType);
		const isThisNode = (name: string): boolean => nodeType.endsWith(`.${name}`);
		return !restrictToSupportedNodes || supportedNodes.some(isThisNode);
	}

	getCredentialsProperties(name: string): INodeProperties[] {
		const type = this.typeOf(name);
		const merged: INodeProperties[] = [];
		for (const parent of type.extends ?? []) {
			NodeHelpers.mergeNodeProperties(merged, this.getCredentialsProperties(parent));
		}
		NodeHelpers.mergeNodeProperties(merged, type.properties);
		return merged;
	}

	async getDecrypted(...args: Parameters<ICredentialsHelper['getDecrypted']>): Promise<Data> {
		const [around, , type, , , raw] = args;
		return raw ? this.stored(type) : this.resolve(type, around);
	}

	async getCredentials(details: INodeCredentialsDetails, type: string): Promise<ICredentials> {
		const getData = async (): Promise<Data> => this.stored(type);
		return { ...details, type, getData } as unknown as ICredentials;
	}

	async updateCredentials(_: unknown, type: string, data: Data): Promise<void> {
		this.state.credentials[type] = storedCopy(data);
	}

	async updateCredentialsOauthTokenData(_: unknown, type: string, data: Data): Promise<void> {
		this.state.credentials[type].oauthTokenData = storedCopy(data.oauthTokenData);
	}

	async authenticate(data: Data, type: string, options: object): Promise<IHttpRequestOptions> {
		const { authenticate } = this.typeOf(type);
		const request = options as IHttpRequestOptions & Record<string, IDataObject>;
		if (typeof authenticate === 'function') return await authenticate(data, request);
		const additions = this.evaluate(authenticate?.properties ?? {}, { $credentials: data });
		for (const [part, values] of Object.entries(additions)) {
			request[part] = { ...request[part], ...(values as IDataObject) };
		}
		return request;
	}

	async runPreAuthentication(
		helpers: IHttpRequestHelper,
		data: Data,
		type: string,
	): Promise<Data | undefined> {
		const output = await this.typeOf(type).preAuthentication?.call(helpers, data);
		return output && ({ ...data, ...output } as Data);
	}

	async preAuthentication(
		helpers: IHttpRequestHelper,
		data: Data,
		type: string,
		_node: INode,
		expired: boolean,
	): Promise<Data | undefined> {
		const { properties, preAuthentication } = this.typeOf(type);
		const token = properties.find(
			(field) => field.type === 'hidden' && field.typeOptions?.expirable,
		);
		if (!token || (data[token.name] !== '' && !expired)) return undefined;
		const output = await preAuthentication?.call(helpers, data);
		if (output?.[token.name] === undefined) return undefined;
		Object.assign(this.state.credentials[type], storedCopy(output));
		return Object.assign(data, output);
	}
}
