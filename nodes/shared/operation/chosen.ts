import { NodeOperationError, type IExecuteFunctions } from 'n8n-workflow';

import type { Described } from './types';

/** The operation that the node's 'Resource' and 'Operation' name. */
export function chosenOperation<Kind extends Described>(
	context: IExecuteFunctions,
	resources: Array<{ value: string; operations: Kind[] }>,
): Kind {
	const chosen = (name: string): unknown => context.getNodeParameter(name, 0, '');
	const operation = resources
		.find(({ value }) => value === chosen('resource'))
		?.operations.find(({ value }) => value === chosen('operation'));
	if (operation) return operation;
	throw new NodeOperationError(context.getNode(), "This 'Resource' has no such 'Operation'", {
		description: 'Choose both again from their lists.',
	});
}
