import { dropdown, shownWhen } from '../../../shared/descriptions/fields';
import type { WholeOperation } from '../../../shared/actionNode';
import type { Failure, ItemEnd } from '../../../shared/operation/errors';
import { attempt, type Refusal } from '../../../shared/values/refusal';
import { walletIdField } from '../../../shared/wallet/fields';
import { actInEditorField, guardRails, parseRunId, refuseAgent, runIdField } from './common';
import { METHODS } from './pay/methods';
import { Paying } from './pay/Paying';

/** The run settles these options of the methods' own operations. */
const SETTLED = ['statementReference', 'description', 'returnUrl', 'useCallback'];

function failureOf(refusal: Refusal, paying: Paying | undefined): Failure {
	const moneyNote = 'This step paid nothing.';
	if (paying?.mayHaveLeft === false) return { refusal, outcome: 'notSent', moneyNote };
	if (!paying || refusal.kind === 'input') return { refusal, moneyNote };
	return {
		refusal,
		outcome: 'unknown',
		moneyNote:
			'It is unknown whether the run has gone to be paid. Running this step again is safe, and says how it stands.',
	};
}

export const payRun: WholeOperation = {
	value: 'pay',
	name: 'Pay',
	action: 'Pay approved payment run',
	description: 'Pay a run exactly as it was approved, once',
	fields: [
		runIdField,
		dropdown({
			label: 'Method',
			name: 'method',
			choices: Object.fromEntries(
				Object.entries(METHODS).map(([name, { label }]) => [name, label]),
			),
			description:
				"A person imports a file in NetBank Business. The other methods need the bank's API, and send at once.",
		}),
		...shownWhen(
			{ method: ['wallet'] },
			{
				...walletIdField,
				description: 'Your own wallet, which pays. Its owner approves each payment.',
			},
		),
		actInEditorField('Pay'),
	],
	options: [
		...guardRails('dryRun', 'maxPerPayment', 'maxPerRun'),
		...Object.entries(METHODS).flatMap(([method, { operation }]) =>
			shownWhen(
				{ '/method': [method] },
				...(operation.options ?? []).filter(({ name }) => !SETTLED.includes(name)),
			),
		),
	],
	async whole(batch) {
		refuseAgent(batch.context, 'pay a payment run');
		const ends: ItemEnd[] = [];
		const done = new Set<string>();
		for (const [index, input] of batch.inputs.entries()) {
			let paying: Paying | undefined;
			const paid = await attempt(async () => {
				const runId = input.get('runId', parseRunId);
				if (done.has(runId)) return [];
				done.add(runId);
				paying = new Paying(batch, input);
				return await paying.pay(runId);
			});
			if (!paid.ok) ends.push({ failure: { ...failureOf(paid.refusal, paying), index } });
			for (const end of paid.ok ? paid.value : []) {
				if (end && 'failure' in end) ends.push({ failure: { ...end.failure, index } });
				else if (end) ends.push({ ...end, sources: [index] });
			}
			if (!batch.context.continueOnFail() && ends.some((end) => end && 'failure' in end)) break;
		}
		return ends;
	},
};
