import { waitFor } from './child';
import { type RestClient, RestError } from './rest';

interface Publication {
	status: string;
	triggers: Array<{ status: string; errorMessage: string | null }>;
}

/** n8n answers an activation at once, and starts or stops the triggers a moment later. */
export async function waitForTriggers(client: RestClient, workflowId: string): Promise<void> {
	const settled = async (): Promise<Publication['triggers'] | false> => {
		try {
			const path = `/workflows/${workflowId}/publication-status`;
			const { status, triggers } = await client.request<Publication>('GET', path);
			return status !== 'in_progress' && triggers;
		} catch (error) {
			// Versions without this address do the work before they answer.
			if (error instanceof RestError && error.status === 404) return [];
			throw error;
		}
	};
	const triggers = await waitFor(`the triggers of workflow ${workflowId}`, settled);
	const failed = triggers.find(({ status }) => status === 'failed');
	if (failed) throw new Error(`A trigger of workflow ${workflowId} failed: ${failed.errorMessage}`);
}
