import { WorkflowExecute } from 'n8n-core';
import type {
	IExecutionContext,
	IRunExecutionData,
	IWorkflowExecuteAdditionalData,
	WorkflowExecuteMode,
} from 'n8n-workflow';

/** Where an execution comes from, as far as n8n's server lets a node see it. */
export interface Origin {
	/** For the mode `retry`: the mode of the run that failed. */
	retryOf?: WorkflowExecuteMode;
	/** For the mode `integrated`: the mode in which the calling execution first started. */
	caller?: WorkflowExecuteMode;
	/** Execute Sub-workflow passes this down. The Call n8n Workflow Tool does not. */
	rootMode?: WorkflowExecuteMode;
	/** n8n's Assistant runs the draft, under the mode that its trigger has when published. */
	byAssistant?: boolean;
}

function contextOf(source: WorkflowExecuteMode): IExecutionContext {
	return { version: 1, establishedAt: Date.now(), source };
}

function mark(data: IRunExecutionData, { retryOf, caller, byAssistant }: Origin): void {
	if (retryOf) data.executionData!.runtimeData = contextOf(retryOf);
	if (byAssistant) data.manualData = { userId: 'user-1', source: 'instance_ai' };
	if (!caller) return;
	const executionContext = contextOf(caller);
	data.parentExecution = { executionId: 'caller', workflowId: 'caller', executionContext };
	data.executionData!.nodeExecutionStack[0].metadata = { parentExecution: data.parentExecution };
}

interface Executor {
	additionalData: IWorkflowExecuteAdditionalData;
	runExecutionData: IRunExecutionData;
}

/** Every execution that starts during `work` has this origin. */
export async function startedFrom<T>(origin: Origin, work: () => Promise<T>): Promise<T> {
	const { prototype } = WorkflowExecute;
	const { processRunExecutionData: start } = prototype;
	// `run` makes the execution's data and starts it in one go, so this is the only place between.
	prototype.processRunExecutionData = function (workflow) {
		const { additionalData, runExecutionData } = this as unknown as Executor;
		additionalData.rootExecutionMode = origin.rootMode;
		if (origin.retryOf || origin.byAssistant) additionalData.userId = 'user-1';
		mark(runExecutionData, origin);
		return start.call(this, workflow);
	};
	try {
		return await work();
	} finally {
		prototype.processRunExecutionData = start;
	}
}
