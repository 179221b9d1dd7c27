import type { IExecuteFunctions, INodeProperties } from 'n8n-workflow';

import { text } from '../../../shared/descriptions/fields';
import { isPublishedRun, sendInEditorField } from '../../../shared/money/rules/editor';
import {
	checkPaymentMaximum,
	checkRunMaximum,
	guardRailOptions,
} from '../../../shared/money/rules/guardRails';
import { isTool } from '../../../shared/operation/errors';
import { showHint } from '../../../shared/operation/hints';
import type { ItemInput } from '../../../shared/operation/input';
import type { App } from '../../../shared/transport/app';
import { attemptNow, badValue } from '../../../shared/values/refusal';
import { parseLine, textOfAtMost } from '../../../shared/values/text';
import { hasExpired, isPreparer, isSamePerson, type Run } from './run';

export const runIdField = text({
	label: 'Run ID',
	name: 'runId',
	example: 'PR7K2M9QX4',
	description: 'The runId that Prepare gave',
});

export const parseRunId = (value: unknown): string => parseLine(value).toUpperCase();
export const parsePerson = textOfAtMost(200);

export function personField(label: string, name: string): INodeProperties {
	return text({
		label,
		name,
		example: 'thandi@example.com',
		description:
			"It is kept in the register. Take it from a form that asks for n8n's login, not from what someone types.",
	});
}

export function actInEditorField(verb: string): INodeProperties {
	return {
		...sendInEditorField,
		displayName: `${verb} When Run From Editor`,
		description: `Whether to really ${verb.toLowerCase()} when you run this, or any step after it, from the editor. While this is off, such a run is a dry run.`,
		displayOptions: undefined,
	};
}

export function refuseAgent(context: IExecuteFunctions, what: string): void {
	if (!isTool(context.getNode())) return;
	throw badValue(`An AI agent may not ${what}`, 'A person must do that, in an ordinary node.');
}

/** Says so in the editor, too. */
export function isOnlyTrying(context: IExecuteFunctions): boolean {
	if (context.getNode().parameters.sendInEditor === true || isPublishedRun(context)) return false;
	showHint(context, 'Nothing was recorded or sent: a run from the editor is a dry run.');
	return true;
}

export function checkOpen(run: Run): void {
	const name = `Run ${run.runId}`;
	const again = 'Prepare a new run from your list.';
	if (run.state === 'paid')
		throw badValue(`${name} has gone to be paid already`, 'Payment Run → Get shows how it stands.');
	if (run.state === 'cancelled') throw badValue(`${name} was cancelled`, again);
	if (hasExpired(run)) throw badValue(`${name} is too old: its pay date was ${run.payDate}`, again);
	if (run.payments.length === 0)
		throw badValue(`${name} has nothing to pay`, `Deal with its held bills. ${again}`);
}

/** The rules are the credential's, which a workflow's author need not be able to edit. */
export function checkApprover(app: App, run: Run, name: string): void {
	if (isPreparer(run, name) && !app.isOn('soleOwner'))
		throw badValue(
			`${name} prepared this run, and so may not approve it`,
			"Ask another person. If you run the business alone, turn on 'Sole Owner' in the credential.",
		);
	const approvers = app
		.setting('approvers')
		.split(/[,;\n]/)
		.filter((one) => one.trim());
	if (approvers.length > 0 && !approvers.some((one) => isSamePerson(one, name)))
		throw badValue(
			`${name} may not approve payment runs`,
			"Ask one of the credential's 'Approvers'.",
		);
}

export function guardRails(...names: string[]): INodeProperties[] {
	return guardRailOptions({}).filter(({ name }) => names.includes(name));
}

export function checkMaximums(input: ItemInput, { payments }: Run): void {
	const amounts = payments.map(({ payeeName, to, cents, bills }) => ({
		id: `${payeeName} ${to.number} ${bills[0].number}`,
		amount: cents / 100,
	}));
	amounts.forEach((one, at) => {
		const checked = attemptNow(() => checkPaymentMaximum(input.context, input, one));
		if (checked.ok) return;
		throw badValue(`${payments[at].payeeName}: ${checked.refusal.message}`, checked.refusal.advice);
	});
	checkRunMaximum(input.context, input, amounts);
}
