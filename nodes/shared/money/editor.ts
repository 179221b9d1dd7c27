import type { IExecuteFunctions, WorkflowExecuteMode } from 'n8n-workflow';

import { toggle } from '../descriptions/fields';
import type { MoneyOperation } from './instruction';

const FROM_EDITOR: Array<WorkflowExecuteMode | undefined> = ['manual', 'evaluation'];

export const sendInEditorField = toggle({
	label: 'Send When Run From Editor',
	name: 'sendInEditor',
	description:
		'Whether to really send when you run this, or any step after it, from the editor. While this is off, such a run is a dry run. A published workflow always sends.',
	noDataExpression: true,
	displayOptions: { show: { '@version': [{ _cnd: { gt: 1 } }] } },
});

/** A sub-workflow's own mode is always `integrated`, and n8n has no public call for its caller's. */
function rootMode(context: IExecuteFunctions): WorkflowExecuteMode | undefined {
	const { additionalData } = context as {
		additionalData?: { rootExecutionMode?: WorkflowExecuteMode };
	};
	return additionalData?.rootExecutionMode;
}

/** Building a workflow must not pay: Execute Step also runs the nodes before the chosen one. */
export function isHeldInEditor(context: IExecuteFunctions, operation: MoneyOperation): boolean {
	const { typeVersion, parameters } = context.getNode();
	if (operation.approvedByPerson || typeVersion === 1 || parameters.sendInEditor === true)
		return false;
	return FROM_EDITOR.includes(context.getMode()) || FROM_EDITOR.includes(rootMode(context));
}

export const HELD_IN_EDITOR =
	"Nothing was sent: a run from the editor is a dry run. To send, publish the workflow, or turn on 'Send When Run From Editor'.";
