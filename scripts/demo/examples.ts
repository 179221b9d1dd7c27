import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { INode } from 'n8n-workflow';
import type { PracticeBank } from '../../practice-bank';
import { PROJECT_ROOT } from '../../testkit/engine/package-copy';
import type { WorkflowDraft } from '../../testkit/n8n/api';
import type { N8nServer } from '../../testkit/n8n/server';
import {
	createCredentials,
	type Credentials,
	PAYMENTS_PATH,
	SHOP_PATH,
	withCredential,
} from './credentials';

export const EXAMPLES_FOLDER = join(PROJECT_ROOT, 'examples');

export const EXAMPLE_FILES = {
	report: '01-daily-balance-report.json',
	invoice: '02-invoice-payment-link.json',
	suppliers: '03-supplier-run.json',
	lowBalance: '04-low-balance-alert.json',
	matching: '05-match-incoming-payments.json',
	vouchers: '06-cash-vouchers.json',
	wallet: '07-wallet-transfer.json',
	rewards: '08-rewards-redemption.json',
	reminders: '09-overdue-reminders.json',
	monthEnd: '10-month-end.json',
	reconcile: '11-reconcile-payments.json',
	groupReport: '12-group-report.json',
	payees: '13-confirm-payees.json',
	shop: '14-shop.json',
};

export type ExampleName = keyof typeof EXAMPLE_FILES;

export interface Example {
	id: string;
	name: string;
	/** Where the example starts with a form. */
	formUrl?: string;
}

/** A running n8n that holds every example, and the practice bank that they call. */
export interface Demo {
	n8n: N8nServer;
	bank: PracticeBank;
	examples: Record<ExampleName, Example>;
	credentials: Credentials;
}

export function readExample(file: string): WorkflowDraft & { nodes: INode[] } {
	return JSON.parse(readFileSync(join(EXAMPLES_FOLDER, file), 'utf8'));
}

function formUrlOf(url: string, nodes: INode[]): string | undefined {
	const form = nodes.find(({ type }) => type === 'n8n-nodes-base.formTrigger');
	return form && `${url}/form/${(form.parameters.options as { path: string }).path}`;
}

/** Imports and publishes an example. Nothing in it changes but the choice of credentials. */
export async function publishExample(
	{ n8n, credentials }: Pick<Demo, 'n8n' | 'credentials'>,
	draft: ReturnType<typeof readExample>,
): Promise<Example> {
	const isShop = draft.nodes.some(
		({ parameters }) => `/webhook/${String(parameters?.path)}` === SHOP_PATH,
	);
	const chosen = isShop ? { ...credentials, app: credentials.shop } : credentials;
	const nodes = draft.nodes.map((node) => withCredential(node as INode, chosen));
	const { id, name } = await n8n.api.createWorkflow({ ...draft, nodes });
	await n8n.api.activateWorkflow(id);
	return { id, name, formUrl: formUrlOf(n8n.url, nodes) };
}

export async function loadExamples(n8n: N8nServer, bank: PracticeBank): Promise<Demo> {
	const credentials = await createCredentials(n8n, bank);
	bank.settings.webhookUrl = n8n.url + PAYMENTS_PATH;
	const examples = {} as Demo['examples'];
	for (const [key, file] of Object.entries(EXAMPLE_FILES))
		examples[key as ExampleName] = await publishExample({ n8n, credentials }, readExample(file));
	return { n8n, bank, examples, credentials };
}
