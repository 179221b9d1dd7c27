import { parse } from 'flatted';
import type {
	ExecutionError,
	ExecutionStatus,
	IDataObject,
	INodeExecutionData,
	IRunExecutionData,
	WorkflowExecuteMode,
} from 'n8n-workflow';

export interface ExecutionSummary {
	id: string;
	workflowId: string;
	status: ExecutionStatus;
	mode: WorkflowExecuteMode;
	startedAt: string;
	stoppedAt: string | null;
}

export interface Execution extends ExecutionSummary {
	data: IRunExecutionData;
	/** What stopped the execution, if anything did. */
	error?: ExecutionError;
}

export type StoredExecution = ExecutionSummary & { data: string };

export function parseExecution(stored: StoredExecution): Execution {
	const data = parse(stored.data) as IRunExecutionData;
	return { ...stored, data, error: data?.resultData?.error };
}

export function hasEnded({ status }: ExecutionSummary): boolean {
	return !['new', 'running', 'waiting'].includes(status);
}

/** The whole items on one output of a node, over all its runs. Throws if the node never ran. */
export function itemsOf(execution: Execution, nodeName: string, output = 0): INodeExecutionData[] {
	const { runData } = execution.data.resultData;
	if (!runData[nodeName]) {
		const cause = execution.error ? ` It stopped with: ${execution.error.message}` : '';
		const ran = Object.keys(runData).join(', ');
		throw new Error(`Execution ${execution.id} did not run "${nodeName}", only: ${ran}.${cause}`);
	}
	return runData[nodeName].flatMap((task) => task.data?.main?.[output] ?? []);
}

/** The JSON of those items. */
export function outputOf(execution: Execution, nodeName: string, output = 0): IDataObject[] {
	return itemsOf(execution, nodeName, output).map((item) => item.json);
}
