import type { IExecuteFunctions, INodeExecutionData } from 'n8n-workflow';

import { chosenOperation } from '../shared/operation/chosen';
import { errorItem, logBugs, toNodeError, type Failure } from '../shared/operation/errors';
import { warner } from '../shared/operation/hints';
import { fieldIndex, ItemInput } from '../shared/operation/input';
import { filesOf } from '../shared/operation/itemFiles';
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
	type Read,
	type SourceOperation,
} from './operation';

function inputMaker(
	context: IExecuteFunctions,
	operation: BooksOperation,
): (index: number) => ItemInput {
	const fields = fieldIndex(fieldsOf(operation));
	const warn = warner(context);
	return (index) => new ItemInput(context, index, fields, warn);
}

/** Throws, unless the node is set to continue. */
function refusedItem(context: IExecuteFunctions, failure: Failure): INodeExecutionData {
	logBugs(context, [failure.refusal]);
	if (!context.continueOnFail()) throw toNodeError(context.getNode(), failure);
	return errorItem(context.getNode(), failure, failure.index ?? 0);
}

/** The items of a node such as Xero or Google Sheets. */
function areRecords(items: INodeExecutionData[]): boolean {
	return (
		items.every((item) => Object.keys(filesOf(item)).length === 0) &&
		items.some(({ json }) => Object.keys(json).length > 2)
	);
}

async function readFiles(
	context: IExecuteFunctions,
	operation: FileOperation | SourceOperation,
): Promise<INodeExecutionData[]> {
	const inputAt = inputMaker(context, operation);
	const asked = attemptNow(() =>
		inputAt(0).optional('options.concurrency', wholeNumber(1, LIMITS.concurrency)),
	);
	if (!asked.ok) return [refusedItem(context, { refusal: asked.refusal })];
	const width = asked.value ?? FILES_AT_A_TIME;
	const items = context.getInputData();
	const isOneList = 'readItems' in operation && inputAt(0).version >= 1.1 && areRecords(items);
	const read = async (item: number, input: ItemInput): Promise<Read[]> => {
		if ('read' in operation) return await operation.read(await fileOf(context, input, item), input);
		return await (isOneList ? operation.readItems(items, input) : operation.readItem(item, input));
	};
	const count = isOneList ? 1 : items.length;
	const attempts = await inPool(count, width, !context.continueOnFail(), async (item) => {
		const input = inputAt(item);
		const simplify = input.isOn('simplify');
		return (await read(item, input)).map((result) => ({
			json: shaped(result, simplify),
			pairedItem: { item: result.item ?? item },
		}));
	});
	return attempts.flatMap((tried, index): INodeExecutionData[] => {
		if (!tried) return [];
		return tried.ok
			? tried.value
			: [refusedItem(context, { refusal: tried.refusal, index: isOneList ? undefined : index })];
	});
}

async function runList(
	context: IExecuteFunctions,
	operation: ListOperation,
): Promise<INodeExecutionData[][]> {
	const { outputs = [''], extraInput } = operation;
	const inputs = [...(operation.inputs ?? ['']), ...(extraInput ? [extraInput.name] : [])];
	// n8n throws for an input that nothing reached.
	const reached = inputs.map((_, at) => attemptNow(() => context.getInputData(at)));
	const items = reached.map((one) => (one.ok ? one.value : []));
	const input = inputMaker(context, operation)(0);
	const tried = await attempt(async () => await operation.run(items, input));
	if (tried.ok) return tried.value;
	// On the last output, as the first would say that something was matched.
	const { refusal } = tried;
	const refused = refusedItem(context, { refusal, about: operation.aboutRefusal?.(refusal) });
	return outputs.map((_, at) => (at === outputs.length - 1 ? [refused] : []));
}

export async function runOperation(
	context: IExecuteFunctions,
	resources: BooksResource[],
): Promise<INodeExecutionData[][]> {
	const operation = chosenOperation(context, resources);
	if ('run' in operation) return await runList(context, operation);
	return [await readFiles(context, operation)];
}
