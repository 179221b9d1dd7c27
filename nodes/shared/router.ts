import type { IExecuteFunctions, INodeExecutionData } from 'n8n-workflow';

import {
	fieldsOf,
	usualConcurrency,
	WIDEST_READING,
	type Operation,
	type Resource,
} from './actionNode';
import { sendBatch } from './money/batch';
import { fileBatch } from './money/filing';
import { failureOfRun } from './money/outcomes';
import { chosenOperation } from './operation/chosen';
import { resultsOf } from './operation/cutList';
import { errorItem, logBugs, toNodeError, type Failure, type ItemEnd } from './operation/errors';
import { warner } from './operation/hints';
import { fieldIndex, ItemInput } from './operation/input';
import { shaped } from './operation/output';
import { OutputKeys, wantedFields } from './operation/outputFields';
import { inPool, mapWithPauses } from './operation/pool';
import { APP_CREDENTIAL, connect, type CredentialName } from './transport/connect';
import { LIMITS } from './values/limits';
import { attempt, runStopped, type Refusal } from './values/refusal';
import { wholeNumber } from './values/text';

/** How one item's results are to be output. */
interface Shape {
	simplify: boolean;
	names: string[];
}

interface Settings {
	width: number;
	/** What reading may grow to, where the user has not set 'Items at a Time'. */
	widest?: number;
	timeoutSeconds?: number;
	shapes: Shape[];
}

interface Run {
	context: IExecuteFunctions;
	operation: Operation;
	inputs: ItemInput[];
}

/** Read before anything is sent: a slip in one of these must not cost the account of a payment. */
async function settingsOf({ operation, inputs }: Run): Promise<Settings> {
	const [first] = inputs;
	const chosen = first.optional('options.concurrency', wholeNumber(1, LIMITS.concurrency));
	return {
		width: chosen ?? usualConcurrency(operation),
		widest: chosen ?? WIDEST_READING,
		timeoutSeconds: first.optional('options.timeout', wholeNumber(1, 600)),
		shapes: await mapWithPauses('whole' in operation ? [first] : inputs, (input) => ({
			simplify: input.isOn('simplify'),
			names: 'read' in operation ? wantedFields(input) : [],
		})),
	};
}

async function work(run: Run, credential: CredentialName): Promise<[ItemEnd[], Shape[]]> {
	const { context, operation, inputs } = run;
	const read = await attempt(async () => await settingsOf(run));
	if (!read.ok && !('plan' in operation)) throw read.refusal;
	const { width, widest, timeoutSeconds, shapes }: Settings = read.ok
		? read.value
		: { width: 1, shapes: [] };
	const signal = context.getExecutionCancelSignal();
	const bank = await connect(context, credential, { signal, timeoutSeconds });

	if ('whole' in operation) {
		const ends = await operation.whole({ context, bank, inputs, width });
		return [ends, ends.map(() => shapes[0])];
	}
	if ('plan' in operation) {
		// Even a run that cannot start must say what earlier runs sent.
		const batch = { context, bank, inputs, width, refusal: read.ok ? undefined : read.refusal };
		const ends = 'write' in operation ? fileBatch(batch, operation) : sendBatch(batch, operation);
		return [await ends, shapes];
	}
	const attempts = await inPool(
		inputs.length,
		width,
		!context.continueOnFail(),
		async (index) => await resultsOf(operation, inputs[index], bank),
		widest,
	);
	const ends = attempts.map(
		(tried, index) =>
			tried &&
			(tried.ok ? { results: tried.value } : { failure: { refusal: tried.refusal, index } }),
	);
	return [ends, shapes];
}

/** Only the items can show which keys there are: the bank decides that of its own records. */
function outputKeysOf({ operation }: Run, ends: ItemEnd[], shapes: Shape[]): OutputKeys {
	const keys = new Set<string>();
	ends.forEach((end, item) => {
		if (!end || 'failure' in end || shapes[item].names.length === 0) return;
		const { simplify } = shapes[item];
		for (const result of end.results)
			for (const key of Object.keys(shaped(result, simplify))) keys.add(key);
		if (simplify) for (const key of operation.outputKeys ?? []) keys.add(key);
	});
	return new OutputKeys(keys);
}

function withNamesChecked(run: Run, ends: ItemEnd[], shapes: Shape[], keys: OutputKeys): ItemEnd[] {
	return ends.map((end, index) => {
		if (!end || 'failure' in end || end.results.length === 0) return end;
		const refusal = keys.refusalOf(shapes[index].names);
		if (!refusal) return end;
		const input = run.inputs[index];
		if (shapes[index].simplify || input.version > 1) return { failure: { refusal, index } };
		// A saved node may name a field that the bank sends only now and then.
		input.warn(`${refusal.message}. ${refusal.advice}`);
		return end;
	});
}

/** The item loop of every action node. */
export async function runOperation(
	context: IExecuteFunctions,
	resources: Resource[],
	credential: CredentialName = APP_CREDENTIAL,
): Promise<INodeExecutionData[][]> {
	const operation = chosenOperation(context, resources);
	const [fields, warn] = [fieldIndex(fieldsOf(operation)), warner(context)];
	const inputs = context
		.getInputData()
		.map((_item, at) => new ItemInput(context, at, fields, (warning) => warn(warning, at)));
	if (inputs.length === 0) return [[]];

	const run = { context, operation, inputs };
	const worked = await attempt(async () => await work(run, credential));
	const failed = (refusal: Refusal): Failure =>
		'plan' in operation ? failureOfRun(refusal) : { refusal };
	const refused = 'whole' in operation ? inputs.slice(0, 1) : inputs;
	const [unchecked, shapes] = worked.ok
		? worked.value
		: [refused.map(() => ({ failure: failed(worked.refusal) })), []];
	const keys = outputKeysOf(run, unchecked, shapes);
	const ends = withNamesChecked(run, unchecked, shapes, keys);

	const node = context.getNode();
	const failures = ends.flatMap((end) => (end && 'failure' in end ? [end.failure] : []));
	logBugs(
		context,
		failures.map(({ refusal }) => refusal),
	);
	const mustOutput = ends.some((end) => end && 'results' in end && end.mustBeOutput);
	// Throwing while set to continue would make n8n pass the input on as if all were well.
	const mayThrow = !context.continueOnFail() && !mustOutput;
	if (mayThrow && failures.length > 0) throw toNodeError(node, failures[0]);

	// An error on the first item would set off Retry On Fail, which drops this try's output.
	const first: INodeExecutionData[] = [];
	const rest: INodeExecutionData[] = [];
	ends.forEach((end, item) => {
		if (!end || 'failure' in end) {
			rest.push(errorItem(node, end?.failure ?? failed(runStopped()), end?.failure.index ?? item));
			return;
		}
		const { simplify, names } = shapes[item];
		const pairedItem = end.sources?.map((source) => ({ item: source })) ?? { item };
		for (const result of end.results) {
			const json = keys.only(shaped(result, simplify), result.isNotice ? [] : names);
			const data = { json, ...(result.binary && { binary: result.binary }), pairedItem };
			(end.mustBeOutput ? first : rest).push(data);
		}
	});
	return [first.concat(rest)];
}
