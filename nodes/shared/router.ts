import { NodeOperationError, type IExecuteFunctions, type INodeExecutionData } from 'n8n-workflow';

import { fieldsOf, usualConcurrency, type Operation, type Resource } from './actionNode';
import { NOTHING_SENT, sendBatch } from './money/batch';
import { toErrorItem, toNodeError, type Failure, type ItemEnd } from './operation/errors';
import { fieldIndex, ItemInput } from './operation/input';
import { onlyFields, shaped } from './operation/output';
import { inPool } from './operation/pool';
import type { Result } from './operation/types';
import { APP_CREDENTIAL, connect, type CredentialName } from './transport/connect';
import { LIMITS } from './values/limits';
import { attempt, runStopped } from './values/refusal';
import { parseLine, wholeNumber } from './values/text';

const MOST_HINTS = 5;

function chosenOperation(context: IExecuteFunctions, resources: Resource[]): Operation {
	const [resource, value] = ['resource', 'operation'].map((name) =>
		context.getNodeParameter(name, 0, ''),
	);
	const operation = resources
		.find((one) => one.value === resource)
		?.operations.find((one) => one.value === value);
	if (operation) return operation;
	throw new NodeOperationError(context.getNode(), "This 'Resource' has no such 'Operation'", {
		description: 'Choose both again from their lists.',
	});
}

/** Each different warning is shown once, for the first item that draws it. */
function inputsFor(context: IExecuteFunctions, operation: Operation): ItemInput[] {
	const fields = fieldIndex(fieldsOf(operation));
	const shown = new Set<string>();
	return context.getInputData().map(
		(_item, index) =>
			new ItemInput(context, index, fields, (warning) => {
				if (shown.has(warning) || shown.add(warning).size > MOST_HINTS) return;
				const message = `${warning} [item ${index}]`;
				context.addExecutionHints({ message, type: 'warning', location: 'outputPane' });
			}),
	);
}

async function work(
	context: IExecuteFunctions,
	operation: Operation,
	inputs: ItemInput[],
	credential: CredentialName,
): Promise<ItemEnd[]> {
	const width =
		inputs[0].optional('options.concurrency', wholeNumber(1, LIMITS.concurrency)) ??
		usualConcurrency(operation);
	const bank = await connect(context, credential, {
		signal: context.getExecutionCancelSignal(),
		timeoutSeconds: inputs[0].optional('options.timeout', wholeNumber(1, 600)),
	});
	if ('plan' in operation) return await sendBatch({ context, bank, operation, inputs, width });

	const attempts = await inPool(inputs.length, width, !context.continueOnFail(), async (index) =>
		[await operation.read(inputs[index], bank)].flat(),
	);
	return attempts.map(
		(tried, index) =>
			tried &&
			(tried.ok ? { results: tried.value } : { failure: { refusal: tried.refusal, index } }),
	);
}

/** Read before anything is sent: a slip in one of these must not cost the account of a payment. */
function shaperFor(input: ItemInput): (result: Result) => INodeExecutionData {
	const simplify = input.isOn('simplify');
	const names = input.optional('options.outputFields', parseLine)?.split(/\s*,\s*/);
	return (result) => ({
		json: onlyFields(shaped(result, simplify), names),
		...(result.binary && { binary: result.binary }),
	});
}

/**
 * Older versions of n8n send an item with `details` to the success output. All of them route on
 * `item.error`, which must be hidden from their copy of the item, or it replaces the item's fields.
 */
function errorItem(context: IExecuteFunctions, failure: Failure, item: number): INodeExecutionData {
	const node = context.getNode();
	const data = { json: toErrorItem(failure), pairedItem: { item } };
	if (node.onError !== 'continueErrorOutput') return data;
	return Object.defineProperty(data, 'error', { value: toNodeError(node, failure) });
}

/** The item loop of every action node. */
export async function runOperation(
	context: IExecuteFunctions,
	resources: Resource[],
	credential: CredentialName = APP_CREDENTIAL,
): Promise<INodeExecutionData[][]> {
	const operation = chosenOperation(context, resources);
	const inputs = inputsFor(context, operation);
	if (inputs.length === 0) return [[]];

	let shapers: Array<ReturnType<typeof shaperFor>> = [];
	const run = await attempt(async () => {
		shapers = inputs.map(shaperFor);
		return await work(context, operation, inputs, credential);
	});
	const unstarted = 'plan' in operation ? NOTHING_SENT : {};

	const output: INodeExecutionData[] = [];
	inputs.forEach((_input, item) => {
		const end = (run.ok && run.value[item]) || undefined;
		if (end && 'results' in end) {
			for (const result of end.results)
				output.push({ ...shapers[item](result), pairedItem: { item } });
			return;
		}
		const failure = end?.failure ?? { refusal: run.ok ? runStopped() : run.refusal, ...unstarted };
		// Throwing while set to continue would make n8n pass the input on as if all were well.
		if (context.continueOnFail()) output.push(errorItem(context, failure, item));
		else if (end || !run.ok) throw toNodeError(context.getNode(), failure);
	});
	return [output];
}
