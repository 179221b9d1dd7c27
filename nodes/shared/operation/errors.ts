import { NodeOperationError, type FunctionsBase, type IDataObject, type INode } from 'n8n-workflow';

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

/** For lists and triggers, which have no items: turns a refusal into what n8n shows. */
export async function explained<T>(node: INode, work: () => Promise<T>): Promise<T> {
	const tried = await attempt(work);
	if (tried.ok) return tried.value;
	throw toNodeError(node, { refusal: tried.refusal });
}

/** No execution is saved for a call that starts nothing, so n8n's log is the only trace. */
export function logRefusal(
	context: Pick<FunctionsBase, 'logger' | 'getNode' | 'getWorkflow'>,
	{ message, advice }: Refusal,
): void {
	context.logger.warn(`${context.getNode().name}: ${message}. ${advice}`, {
		workflowId: context.getWorkflow().id,
	});
}

/** What came of one input item. Undefined where the run stopped before it. */
export type ItemEnd = { results: Result[] } | { failure: Failure } | undefined;
