import { NodeOperationError, type IExecuteFunctions, type INodeExecutionData } from 'n8n-workflow';

import { toErrorItem, toNodeError, type Failure } from '../shared/operation/errors';
import { fieldIndex, ItemInput } from '../shared/operation/input';
import { shaped } from '../shared/operation/output';
import { inPool } from '../shared/operation/pool';
import { LIMITS } from '../shared/values/limits';
import { attempt, attemptNow } from '../shared/values/refusal';
import { wholeNumber } from '../shared/values/text';
import { fileOf } from './file';
import {
	fieldsOf,
	FILES_AT_A_TIME,
	type BooksOperation,
	type BooksResource,
	type FileOperation,
	type ListOperation,
} from './operation';

const MOST_HINTS = 10;

function inputMaker(
	context: IExecuteFunctions,
	operation: BooksOperation,
): (index: number) => ItemInput {
	const fields = fieldIndex(fieldsOf(operation));
	const shown = new Set<string>();
	const warn = (warning: string) => {
		if (shown.size >= MOST_HINTS || shown.has(warning)) return;
		shown.add(warning);
		// The editor shows a hint as HTML, and warnings quote the file.
		const message = warning.replaceAll('<', '&lt;');
		context.addExecutionHints({ message, type: 'warning', location: 'outputPane' });
	};
	return (index) => new ItemInput(context, index, fields, warn);
}

/** Throws, unless the node is set to continue. */
function refusedItem(context: IExecuteFunctions, failure: Failure): INodeExecutionData {
	const node = context.getNode();
	const error = toNodeError(node, failure);
	if (!context.continueOnFail()) throw error;
	const data = { json: toErrorItem(failure), pairedItem: { item: failure.index ?? 0 } };
	if (node.onError !== 'continueErrorOutput') return data;
	return Object.defineProperty(data, 'error', { value: error });
}

async function readFiles(
	context: IExecuteFunctions,
	operation: FileOperation,
): Promise<INodeExecutionData[]> {
	const inputAt = inputMaker(context, operation);
	const asked = attemptNow(() =>
		inputAt(0).optional('options.concurrency', wholeNumber(1, LIMITS.concurrency)),
	);
	if (!asked.ok) return [refusedItem(context, { refusal: asked.refusal })];
	const width = asked.value ?? FILES_AT_A_TIME;
	const { length } = context.getInputData();
	const attempts = await inPool(length, width, !context.continueOnFail(), async (item) => {
		const input = inputAt(item);
		const simplify = input.isOn('simplify');
		const results = await operation.read(await fileOf(context, input, item), input);
		return results.map((result) => ({ json: shaped(result, simplify), pairedItem: { item } }));
	});
	return attempts.flatMap((tried, index): INodeExecutionData[] => {
		if (!tried) return [];
		return tried.ok ? tried.value : [refusedItem(context, { refusal: tried.refusal, index })];
	});
}

async function runList(
	context: IExecuteFunctions,
	operation: ListOperation,
): Promise<INodeExecutionData[][]> {
	const { inputs = [''], outputs = [''] } = operation;
	// n8n throws for an input that nothing reached.
	const reached = inputs.map((_, at) => attemptNow(() => context.getInputData(at)));
	const items = reached.map((one) => (one.ok ? one.value : []));
	const input = inputMaker(context, operation)(0);
	const tried = await attempt(async () => await operation.run(items, input));
	if (tried.ok) return tried.value;
	// On the last output, as the first would say that something was matched.
	const refused = refusedItem(context, { refusal: tried.refusal });
	return outputs.map((_, at) => (at === outputs.length - 1 ? [refused] : []));
}

export async function runOperation(
	context: IExecuteFunctions,
	resources: BooksResource[],
): Promise<INodeExecutionData[][]> {
	const chosen = (name: string) => context.getNodeParameter(name, 0, '');
	const operation = resources
		.find(({ value }) => value === chosen('resource'))
		?.operations.find(({ value }) => value === chosen('operation'));
	if (!operation) {
		throw new NodeOperationError(context.getNode(), "This 'Resource' has no such 'Operation'", {
			description: 'Choose both again from their lists.',
		});
	}
	if ('run' in operation) return await runList(context, operation);
	return [await readFiles(context, operation)];
}
