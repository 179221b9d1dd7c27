import {
	NodeOperationError,
	type FunctionsBase,
	type IDataObject,
	type INode,
	type INodeExecutionData,
} from 'n8n-workflow';

import { attempt, type Outcome, type Refusal } from '../values/refusal';
import type { Result } from './types';

/** A refusal, with where it happened and what that means for the money. */
export interface Failure {
	refusal: Refusal;
	index?: number;
	outcome?: Outcome;
	uniqueReference?: string;
	/** Says whether money moved. */
	moneyNote?: string;
	/** Whom the row pays and how much, as far as it could be read. */
	about?: IDataObject;
	/** Where a batch stopped: n8n drops the output, so this is the only account of it. */
	batch?: { sent: string[]; unknown: string[]; linked: string[] };
}

const REFERENCES_IN_MESSAGE = 10;

function messageOf({ refusal, index }: Failure): string {
	return index === undefined ? refusal.message : `${refusal.message} [item ${index}]`;
}

function listed(label: string, references: string[] = [], most = Infinity): string {
	const more = references.length > most ? ` and ${references.length - most} more` : '';
	return references.length > 0 ? `${label}: ${references.slice(0, most).join(', ')}${more}.` : '';
}

function sentences(...parts: Array<string | undefined>): string {
	return parts.filter(Boolean).join(' ');
}

function descriptionOf({ refusal, moneyNote, batch }: Failure): string {
	const { bankCode, httpStatus, interactionId } = refusal.facts;
	const trace = [
		bankCode && `bank code ${bankCode}`,
		httpStatus && `HTTP ${httpStatus}`,
		interactionId && `interaction ID ${interactionId}`,
	].filter(Boolean);
	return sentences(
		moneyNote,
		refusal.advice,
		listed('Already sent', batch?.sent),
		listed('Not known whether sent', batch?.unknown),
		listed('Links made so far, which running it again gives back', batch?.linked),
		batch && 'No other item was sent by this run.',
		trace.length > 0 ? `Details: ${trace.join(', ')}.` : '',
	);
}

/** n8n gives a node's tool form its own type, and newer versions run it like any other node. */
export function isTool(node: INode): boolean {
	return node.type.endsWith('Tool');
}

export function toNodeError(node: INode, failure: Failure): NodeOperationError {
	const { refusal, index, outcome, uniqueReference, batch } = failure;
	// The editor shows a description as HTML, and references are users' text.
	const description = descriptionOf(failure).replace(/</g, '&lt;');
	const error = new NodeOperationError(node, refusal.message, { description, itemIndex: index });
	// Set afterwards, as n8n replaces any message that happens to contain "EPERM" or the like.
	const tail = sentences(
		listed('Already sent', batch?.sent, REFERENCES_IN_MESSAGE),
		listed('Not known whether sent', batch?.unknown, REFERENCES_IN_MESSAGE),
	);
	error.message = tail ? `${messageOf(failure)}. ${tail}` : messageOf(failure);
	// An AI agent is shown the message alone, and must not be left to guess whether money moved.
	if (isTool(node)) error.message = `${messageOf(failure)}. ${descriptionOf(failure)}`;
	if (outcome) Object.assign(error.context, { outcome, uniqueReference, ...batch });
	return error;
}

/** n8n sends an item to the error output only if it has no keys but these three. */
export function toErrorItem(failure: Failure): IDataObject {
	const { outcome, uniqueReference, refusal } = failure;
	const { bankCode, httpStatus, interactionId } = refusal.facts;
	const details = {
		outcome,
		uniqueReference,
		...failure.about,
		reason: refusal.kind,
		bankCode,
		httpStatus,
		interactionId,
	};
	return {
		error: messageOf(failure),
		message: descriptionOf(failure),
		details: Object.fromEntries(Object.entries(details).filter(([, value]) => value !== undefined)),
	};
}

/** n8n's log, and what tells its reader where a line comes from. */
export type Logging = Pick<FunctionsBase, 'logger' | 'getNode' | 'getWorkflow'>;

/** For lists and triggers, which have no items: turns a refusal into what n8n shows. */
export async function explained<T>(context: Logging, work: () => Promise<T>): Promise<T> {
	const tried = await attempt(work);
	if (tried.ok) return tried.value;
	logBugs(context, [tried.refusal]);
	throw toNodeError(context.getNode(), { refusal: tried.refusal });
}

/** No execution is saved for a call that starts nothing, so n8n's log is the only trace. */
export function logRefusal(context: Logging, { message, advice, facts }: Refusal): void {
	const line = `${context.getNode().name}: ${message}. ${advice}`;
	const meta = { workflowId: context.getWorkflow().id };
	if (facts.frames) context.logger.error([line, ...facts.frames].join('\n    '), meta);
	else context.logger.warn(line, meta);
}

/** Logs those that are faults in the package, each once however many items met it. */
export function logBugs(context: Logging, refusals: Refusal[]): void {
	const bugs = refusals.filter(({ kind }) => kind === 'bug');
	const byPlace = new Map(bugs.map((one) => [one.facts.frames?.[0], one]));
	for (const one of byPlace.values()) logRefusal(context, one);
}

/**
 * Older versions of n8n send an item with `details` to the success output. All of them route on
 * `item.error`, which must be hidden from their copy of the item, or it replaces the item's fields.
 */
export function errorItem(node: INode, failure: Failure, item: number): INodeExecutionData {
	const data = { json: toErrorItem(failure), pairedItem: { item } };
	if (node.onError !== 'continueErrorOutput') return data;
	return Object.defineProperty(data, 'error', { value: toNodeError(node, failure) });
}

export interface Success {
	results: Result[];
	/** The input items that the results come from, where that is more than this one. */
	sources?: number[];
	/** It cannot be had again, so the node must not throw, which would drop it. */
	mustBeOutput?: boolean;
}

/** What came of one input item. Undefined where the run stopped before it. */
export type ItemEnd = Success | { failure: Failure } | undefined;
