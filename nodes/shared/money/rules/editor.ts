import type { IExecuteFunctions, IExecutionContext, IRunExecutionData } from 'n8n-workflow';

import { toggle } from '../../descriptions/fields';
import type { MoneyOperation } from '../instruction';

/** The ways in which a published workflow runs. Any other, known today or not, is a dry run. */
const PUBLISHED = ['trigger', 'webhook', 'cli', 'error', 'integrated', 'retry'];

export const sendInEditorField = toggle({
	label: 'Send When Run From Editor',
	name: 'sendInEditor',
	description:
		'Whether to really send when you run this, or any step after it, from the editor. While this is off, such a run is a dry run. A published workflow always sends.',
	noDataExpression: true,
	displayOptions: { show: { '@version': [{ _cnd: { gt: 1 } }] } },
});

/** What n8n knows of how a run began. It has no public call for any of this. */
interface Internals {
	additionalData?: { rootExecutionMode?: string };
	runExecutionData?: Pick<IRunExecutionData, 'manualData' | 'parentExecution'>;
}

/**
 * A retry and a sub-workflow each have a mode of their own, so the modes that they began in count too.
 * n8n's Assistant runs a draft in a published mode, but gives it data as the editor does.
 */
export function isPublishedRun(context: IExecuteFunctions): boolean {
	const { additionalData, runExecutionData } = context as Internals;
	const own: IExecutionContext | undefined = context.getExecutionContext?.();
	const modes = [
		context.getMode(),
		own?.source,
		additionalData?.rootExecutionMode,
		runExecutionData?.parentExecution?.executionContext?.source,
	];
	if (modes.some((mode) => mode !== undefined && !PUBLISHED.includes(mode))) return false;
	// Two tools deep, nothing is left of the first run but its trigger.
	const isFromButton = own?.parentExecutionId && own.triggerNode?.type.endsWith('.manualTrigger');
	const isFromCommand = modes.includes('cli');
	return !runExecutionData?.manualData && (!isFromButton || isFromCommand);
}

/** Building a workflow must not pay: Execute Step also runs the nodes before the chosen one. */
export function isHeldInEditor(context: IExecuteFunctions, operation: MoneyOperation): boolean {
	const { typeVersion, parameters } = context.getNode();
	if (operation.approvedByPerson || typeVersion === 1 || parameters.sendInEditor === true)
		return false;
	return !isPublishedRun(context);
}

export const HELD_IN_EDITOR =
	"Nothing was sent: a run from the editor is a dry run. To send, publish the workflow, or turn on 'Send When Run From Editor'.";
