import { listFields } from '../../../shared/descriptions/commonFields';
import type { ReadOperation } from '../../../shared/operation/types';
import { badValue } from '../../../shared/values/refusal';
import { parseRunId, runIdField } from './common';
import { outlineOf, runItem } from './items';
import { isOpen, type Run } from './run';
import { Runs } from './Runs';
import { isUnfinished } from './standing';

async function newestOpen(runs: Runs): Promise<Run> {
	const run = (await runs.list()).find(({ payments }) => payments.length > 0);
	if (run && (isOpen(run) || (await isUnfinished(runs, run)))) return run;
	throw badValue(
		run ? `The newest run, ${run.runId}, is no longer open` : 'No run has been prepared',
		"Prepare a run, or enter the 'Run ID' of the one that you mean.",
	);
}

export const getRun: ReadOperation = {
	value: 'get',
	name: 'Get',
	action: 'Get payment run',
	description: "Get a run with the approver's page and workbook",
	fields: [
		{
			...runIdField,
			required: false,
			description: 'The runId that Prepare gave. The newest run if it is empty.',
		},
	],
	async read(input, { app }) {
		const runs = new Runs(input.context, app);
		const runId = input.optional('runId', parseRunId);
		return await runItem(runId ? await runs.get(runId) : await newestOpen(runs), input);
	},
};

export const getAllRuns: ReadOperation = {
	value: 'getAll',
	name: 'Get Many',
	action: 'Get many payment runs',
	description: 'List runs with their status and total, newest first',
	fields: listFields,
	async read(input, { app }) {
		const runs = await new Runs(input.context, app).list(input.limit);
		return runs.map(outlineOf).map((simple) => ({ simple, raw: simple }));
	},
};
