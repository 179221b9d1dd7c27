import { randomUUID } from 'node:crypto';
import type { IPollFunctions } from 'n8n-workflow';

import type { Register } from '../shared/money/records';
import type { Result } from '../shared/operation/types';
import { attempt, type Refusal } from '../shared/values/refusal';

/*
 * The follow-up's reports are put in the register before their payments are marked as reported. n8n
 * saves static data when a poll's items go out, so a batch that it does not name never went out.
 */

export interface Report {
	result: Result;
	/** Marks it as reported. False if another poll or run changed the payment first. */
	mark(): Promise<boolean>;
}

/** A stored format, one for each trigger. */
interface Batch {
	id: string;
	results: Result[];
}

function eventIdOf({ added }: Result): unknown {
	return added?.eventId;
}

/** Gives what is to go out: what an earlier poll lost, and the reports that this one could mark. */
export async function giveOut(
	context: IPollFunctions,
	register: Register,
	reports: Report[],
): Promise<{ results: Result[]; refusal?: Refusal }> {
	const stored = context.getWorkflowStaticData('node');
	const name = `${context.getWorkflow().id} ${context.getNode().id}`;
	const outbox = register.entries<Batch>('outbox', null);
	// A trigger with no past cannot tell what went out.
	const last = stored.lastBatch === undefined ? undefined : (await outbox.read(name))?.data;
	const lost = last && last.id !== stored.lastBatch ? last.results : [];
	const id = randomUUID();
	const beside = (some: Report[]): Result[] => {
		const all = [...lost, ...some.map(({ result }) => result)];
		return [...new Map(all.map((result) => [eventIdOf(result), result])).values()];
	};
	const keep = async (some: Report[]): Promise<unknown> =>
		await outbox.write(name, () => ({ id, results: beside(some) }));
	if (reports.length === 0) {
		stored.lastBatch = last?.id ?? stored.lastBatch ?? '';
		return { results: lost };
	}

	await keep(reports);
	const marked: Report[] = [];
	const tried = await attempt(async () => {
		for (const report of reports) if (await report.mark()) marked.push(report);
		if (marked.length < reports.length) await keep(marked);
	});
	// What has been marked as reported must go out, whatever came after it.
	stored.lastBatch = id;
	return { results: beside(marked), refusal: tried.ok ? undefined : tried.refusal };
}
