import { NodeHelpers, type INodeProperties, type INodeTypeDescription } from 'n8n-workflow';

function inVersion(version: number, fields: INodeProperties[]): INodeProperties[] {
	const isShown = ({ displayOptions }: INodeProperties): boolean => {
		const versions = displayOptions?.show?.['@version'];
		return !versions || NodeHelpers.checkConditions(versions, [version]);
	};
	const withOwnOptions = (field: INodeProperties): INodeProperties =>
		field.type === 'collection'
			? { ...field, options: inVersion(version, field.options as INodeProperties[]) }
			: field;
	return fields.filter(isShown).map(withOwnOptions);
}

/** The node as the editor adds it, without the fields that only its earlier versions have. */
export function newestVersionOf(node: INodeTypeDescription): INodeTypeDescription {
	const version = Math.max(...[node.version].flat());
	return { ...node, version, properties: inVersion(version, node.properties) };
}
