import type { IDataObject, IPollFunctions } from 'n8n-workflow';

import { isDurablyScheduled } from './budget';

/* Where a published trigger keeps its place between polls. */

interface Place extends IDataObject {
	version: number;
	/** The event and the account. With others, the trigger starts afresh. */
	watching: string;
	cursor?: object;
}

/**
 * n8n files a node's data under the node's name, so a renamed trigger would start afresh and miss
 * what came meanwhile. A copy under the node's ID, in the workflow's data, carries the place over.
 */
function keyOfCopy(context: IPollFunctions): string {
	return `nedbankPollingTrigger ${context.getNode().id}`;
}

export function storedCursor(context: IPollFunctions, watching: string): object | undefined {
	const copy = context.getWorkflowStaticData('global')[keyOfCopy(context)] as Place | undefined;
	const isRenamed = copy !== undefined && copy.nodeName !== context.getNode().name;
	const place = isRenamed ? copy : (context.getWorkflowStaticData('node') as Place);
	return place.watching === watching ? place.cursor : undefined;
}

/** Says whether n8n would forget a change by the next poll, unless it is made to save. */
export function storeCursor(context: IPollFunctions, watching: string, cursor?: object): boolean {
	const mustSave =
		isDurablyScheduled(context) &&
		JSON.stringify(cursor) !== JSON.stringify(storedCursor(context, watching));
	const place: Place = { version: 2, watching, cursor };
	Object.assign(context.getWorkflowStaticData('node'), place);
	const copy = { ...place, nodeName: context.getNode().name };
	context.getWorkflowStaticData('global')[keyOfCopy(context)] = copy;
	return mustSave;
}

/** The nodes that are polling now, for each published workflow, which its data stands for. */
const polling = new WeakMap<object, Set<string>>();
/** Under the durable scheduler each poll has data of its own, so the IDs tell them apart. */
const pollingDurably = new Set<string>();

/**
 * n8n starts the next poll while a slow one still runs, and both would emit the same news. The
 * later one is left out and not queued, as a slow bank would make the queue grow for ever.
 */
export async function unlessPolling<T>(
	context: IPollFunctions,
	poll: () => Promise<T>,
): Promise<T | null> {
	const workflow = context.getWorkflowStaticData('global');
	const nodes = isDurablyScheduled(context)
		? pollingDurably
		: (polling.get(workflow) ?? new Set<string>());
	const name = `${context.getWorkflow().id} ${context.getNode().id}`;
	if (nodes.has(name)) return null;
	polling.set(workflow, nodes.add(name));
	try {
		return await poll();
	} finally {
		nodes.delete(name);
	}
}
