import type { ReadOperation } from '../../../shared/operation/types';
import {
	actInEditorField,
	checkApprover,
	checkOpen,
	isOnlyTrying,
	parsePerson,
	parseRunId,
	personField,
	refuseAgent,
	runIdField,
} from './common';
import { runItem } from './items';
import { digestOf, isSamePerson, signed, whyNotApproved, type Run } from './run';
import { Runs } from './Runs';
import { isUnfinished } from './standing';

export const approveRun: ReadOperation = {
	value: 'approve',
	name: 'Approve',
	action: 'Approve payment run',
	description: 'Record that a second person has approved a run, exactly as it is now',
	fields: [runIdField, personField('Approved By', 'approvedBy'), actInEditorField('Approve')],
	async read(input, { app }) {
		refuseAgent(input.context, 'approve a payment run');
		const runs = new Runs(input.context, app);
		const [runId, by] = [input.get('runId', parseRunId), input.get('approvedBy', parsePerson)];
		const dryRun = isOnlyTrying(input.context);
		const found = await runs.get(runId);
		// Its first approval stands. On a form, the only way to Pay leads through this step.
		if (await isUnfinished(runs, found)) {
			checkApprover(app, found, by);
			return await runItem(found, input);
		}
		const approved = (run: Run): Run | undefined => {
			checkOpen(run);
			checkApprover(app, run, by);
			const isDone = !whyNotApproved(run) && isSamePerson(String(run.approval?.by), by);
			return isDone ? undefined : { ...run, approval: { ...signed(by), digest: digestOf(run) } };
		};
		if (!dryRun) return await runItem(await runs.change(runId, approved), input);
		approved(found);
		return await runItem(found, input, { dryRun });
	},
};
