import type { IDataObject, IExecuteFunctions, INodeProperties } from 'n8n-workflow';

import { optionalText, shownWhen, toggle } from '../../descriptions/fields';
import { isTool } from '../../operation/errors';
import type { Input } from '../../operation/input';
import type { App } from '../../transport/app';
import { parseRand, sum } from '../../values/amount';
import { badValue } from '../../values/refusal';
import type { Identity, Instruction, MoneyOperation } from '../instruction';
import { TRANSFER } from '../payment';

type Guarded = Pick<MoneyOperation, 'approvedByPerson' | 'hasNoAmount'>;
type Amounted = Pick<Instruction, 'amount' | 'id'>;

export function guardRailOptions({ approvedByPerson, hasNoAmount }: Guarded): INodeProperties[] {
	const allowAgent = toggle({
		label: 'Let AI Agent Send Without Approval',
		name: 'allowAgent',
		description:
			"Whether an AI agent that uses this node as a tool may move money with no person's approval. It also needs a maximum.",
		noDataExpression: true,
	});
	const dryRun = toggle({
		label: 'Dry Run',
		name: 'dryRun',
		description:
			'Whether to check every item and output what would be sent, without sending anything',
		default: true,
	});
	const stopAtBadRow = toggle({
		label: 'Stop All at a Bad Row',
		name: 'stopAtBadRow',
		description:
			"Whether one row that fails its checks keeps all the others from being sent, even while 'On Error' is set to continue. Each row then comes out as an item that says so.",
	});
	const limits = [
		optionalText({
			label: 'Maximum per Payment',
			name: 'maxPerPayment',
			example: '10000',
			description: 'Refuse any item with a larger amount',
		}),
		optionalText({
			label: 'Maximum per Run',
			name: 'maxPerRun',
			example: '250000',
			description: "Send nothing if this node's amounts in one execution would add up to more",
		}),
		...(approvedByPerson ? [] : [allowAgent]),
	];
	// With no amount they can only refuse. Nodes saved with one keep it.
	return [
		dryRun,
		stopAtBadRow,
		...(hasNoAmount ? shownWhen({ '@version': [1] }, ...limits) : limits),
	];
}

function optionsAsSaved(context: IExecuteFunctions): IDataObject {
	return (context.getNode().parameters.options ?? {}) as IDataObject;
}

/** A maximum that was added must hold a number: an expression that gives nothing is no licence. */
function maximum(context: IExecuteFunctions, input: Input, name: string): number | undefined {
	const saved = optionsAsSaved(context)[name];
	return saved === undefined || saved === ''
		? undefined
		: input.get(`options.${name}`, parseRand).value;
}

function amountToCheck({ amount }: Amounted): number {
	if (amount !== undefined) return amount;
	throw badValue(
		'This item names no amount to hold against the maximum',
		"Remove the maximum from 'Options', or, for a payment file, add its 'Control Sum'.",
	);
}

export function checkPaymentMaximum(
	context: IExecuteFunctions,
	input: Input,
	instruction: Amounted,
): void {
	const most = maximum(context, input, 'maxPerPayment');
	if (most !== undefined && amountToCheck(instruction) > most) {
		throw badValue(
			`'Amount' is ${instruction.amount}, above the 'Maximum per Payment' of ${most}`,
			"Check the amount, or raise the maximum under 'Options'.",
		);
	}
}

/**
 * Counts across the whole execution, by reference, so that neither a loop nor an agent's many
 * calls get round the maximum, and Retry On Fail counts nothing twice.
 */
export function checkRunMaximum(
	context: IExecuteFunctions,
	input: Input,
	instructions: Amounted[],
): void {
	const most = maximum(context, input, 'maxPerRun');
	if (most === undefined) return;
	const memory = context.getContext('node');
	const amounts = { ...(memory.amounts as Record<string, number> | undefined) };
	for (const one of instructions) amounts[one.id] = amountToCheck(one);
	const total = sum(Object.values(amounts));
	if (total > most) {
		throw badValue(
			`The amounts add up to ${total}, above the 'Maximum per Run' of ${most}`,
			"Check the items, or raise the maximum under 'Options'.",
		);
	}
	memory.amounts = amounts;
}

export function checkAgent(context: IExecuteFunctions, operation: Guarded): void {
	if (operation.approvedByPerson || !isTool(context.getNode())) return;
	const { allowAgent, maxPerPayment, maxPerRun } = optionsAsSaved(context);
	// The agent can fill in any expression, so only a typed figure counts.
	const isTyped = (value: unknown): boolean => Boolean(value) && !String(value).startsWith('=');
	const refusal = "An AI agent may not move money without a person's approval";
	if (operation.hasNoAmount)
		throw badValue(
			refusal,
			'No maximum can hold for this operation, so use it in an ordinary node.',
		);
	if (allowAgent === true && [maxPerPayment, maxPerRun].some(isTyped)) return;
	throw badValue(
		refusal,
		"The workflow's author can allow it under 'Options': turn on 'Let AI Agent Send Without Approval', and type a 'Maximum per Payment' or 'Maximum per Run'.",
	);
}

/** The rule is the credential's, which a workflow's author need not be able to edit. */
export function checkRunsOnly(
	{ app, runId }: { app: App; runId?: string },
	{ operation }: Identity,
): void {
	if (runId || operation !== TRANSFER || !app.isOn('runsOnly')) return;
	throw badValue(
		"The credential has 'Pay Only Through Runs' on, and this is not part of a payment run",
		'Use Payment Run → Prepare, Approve and Pay in the Nedbank EFT node.',
	);
}
