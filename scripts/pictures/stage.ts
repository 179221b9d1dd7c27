import type { IDataObject } from 'n8n-workflow';
import type { Page } from 'playwright-core';
import type { PracticeBank } from '../../practice-bank';
import { added, chain, START, type Step } from '../../testkit/n8n/workflows';
import { appCredential } from '../../testkit/credentials';
import { registerFields } from '../../testkit/dataTables/apiKey';
import { type Credential, outputOf } from '../../testkit/n8n/api';
import type { N8nServer } from '../../testkit/n8n/server';

/** A real n8n with the practice bank, and a browser page that is signed in to the editor. */
export interface Stage {
	n8n: N8nServer;
	bank: PracticeBank;
	page: Page;
	/** A Nedbank API credential with the register turned on. */
	app: Credential;
}

export const TRIGGER_PATH = 'nedbank';

export async function createApp(n8n: N8nServer, bank: PracticeBank): Promise<Credential> {
	const app = appCredential(bank, `${n8n.url}/webhook/${TRIGGER_PATH}`);
	const register = await registerFields(n8n.api);
	return await n8n.api.createCredential('nedbankApi', { ...app, ...register }, 'Practice bank');
}

/** One of this package's nodes, in the version that the editor adds. */
export function step(name: string, type: string, credential: Credential, parameters: object): Step {
	return added(type, credential, parameters, { name, typeVersion: 1.1 });
}

/** Runs one step, and gives its items. */
export async function run({ n8n }: Stage, only: Step): Promise<IDataObject[]> {
	const { id } = await n8n.api.createWorkflow(chain(START, only));
	const execution = await n8n.api.runWorkflow(id);
	if (execution.error) throw new Error(`"${only.name}" stopped: ${execution.error.message}`);
	return outputOf(execution, only.name);
}

/** Opens the last of the steps in the editor, and presses Execute step. */
export async function executeInEditor({ n8n, page }: Stage, ...steps: Step[]): Promise<void> {
	const { id } = await n8n.api.createWorkflow(chain(START, ...steps));
	await page.goto(`${n8n.url}/workflow/${id}`);
	const { name } = steps[steps.length - 1];
	await page.locator(`[data-test-id="canvas-node"][data-node-name="${name}"]`).dblclick();
	await page.getByTestId('node-execute-button').first().click();
}
