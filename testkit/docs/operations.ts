import type { INodeProperties, INodePropertyOptions, INodeTypeDescription } from 'n8n-workflow';

/** One operation as a node's description shows it. */
export interface DescribedOperation {
	resource: INodePropertyOptions;
	operation: INodePropertyOptions;
	fields: INodeProperties[];
	options: INodeProperties[];
}

export function choicesOf(field: INodeProperties | undefined): INodePropertyOptions[] {
	return (field?.options ?? []) as INodePropertyOptions[];
}

/** The values that other fields must have for this one to show, by their names. */
export function conditionsOf(field: INodeProperties): Record<string, unknown[]> {
	const shown = Object.entries(field.displayOptions?.show ?? {});
	return Object.fromEntries(shown.map(([name, values]) => [name.replace(/^\//, ''), values ?? []]));
}

/** Splits what is filled in on the form from what is folded under 'Options'. */
export function formOf(all: INodeProperties[]): Pick<DescribedOperation, 'fields' | 'options'> {
	const fillable = (field: INodeProperties): boolean => !['notice', 'hidden'].includes(field.type);
	const folded = all.filter(({ type }) => type === 'collection');
	return {
		fields: all.filter((field) => fillable(field) && !folded.includes(field)),
		options: folded.flatMap(({ options }) => options as INodeProperties[]).filter(fillable),
	};
}

/** Empty for a trigger. */
export function operationsOf({ properties }: INodeTypeDescription): DescribedOperation[] {
	const under = (
		name: string,
		{ value }: INodePropertyOptions,
		all: INodeProperties[],
	): INodeProperties[] => all.filter((field) => conditionsOf(field)[name]?.includes(value));
	return choicesOf(properties.find(({ name }) => name === 'resource')).flatMap((resource) => {
		const own = under('resource', resource, properties);
		return choicesOf(own.find(({ name }) => name === 'operation')).map((operation) => ({
			resource,
			operation,
			...formOf(under('operation', operation, own)),
		}));
	});
}
