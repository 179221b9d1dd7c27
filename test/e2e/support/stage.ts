import type { IDataObject } from 'n8n-workflow';
import { type PracticeBank, startPracticeBank } from '../../../practice-bank';
import { type Credential, type Execution, outputOf } from '../../../testkit/n8n/api';
import { waitFor } from '../../../testkit/n8n/child';
import type { N8nOptions, N8nServer } from '../../../testkit/n8n/server';
import {
	appCredential,
	customerCredential,
	type CustomerProduct,
} from '../../../testkit/credentials';
import { loopbackOnly } from './loopbackN8n';
import { builtIn, chain, added, PAYEE, START, type Step } from '../../../testkit/n8n/workflows';

export const PATIENCE_MS = 120_000;

/** A real n8n and a practice bank, with a credential and a published Nedbank Trigger between them. */
export class Stage<Server extends N8nServer = N8nServer> {
	bank: PracticeBank;
	n8n: Server;
	app: Credential;
	triggerUrl: string;
	/** What tests put into credentials, beside what the bank issued. */
	readonly secrets: string[] = [];
	private triggerId: string;
	private readonly received = new Map<string, IDataObject[]>();
	private markers = 0;

	async open(start: (options: N8nOptions) => Promise<Server>, env = {}) {
		this.bank = await startPracticeBank({ mutualTls: true });
		this.n8n = await start({ env: { ...loopbackOnly(), ...env } });
		this.triggerUrl = `${this.n8n.url}/webhook/nedbank`;
		this.bank.settings.webhookUrl = this.triggerUrl;
		this.app = await this.newApp();
		this.triggerId = await this.publish(
			{ ...added('Trigger', this.app, { path: 'nedbank' }), typeVersion: 1.1 },
			builtIn('Received', 'noOp'),
		);
	}

	async close() {
		await this.n8n?.stop();
		await this.bank?.close();
	}

	get api() {
		return this.n8n.api;
	}

	/** A Nedbank API credential with the bank's .pfx file, unless `changes` say otherwise. */
	async newApp(changes = {}, title?: string) {
		const { pfxBase64: pfx, passphrase, ca: caCertificate } = this.bank.certificates;
		const certificate = { certificateType: 'pfx', pfx, passphrase, caCertificate };
		const data = { ...appCredential(this.bank, this.triggerUrl), ...certificate, ...changes };
		for (const name of ['clientSecret', 'pfx', 'passphrase', 'clientKey', 'signingKey'])
			if (data[name]) this.secrets.push(data[name]);
		return await this.api.createCredential('nedbankApi', data, title);
	}

	/** A Nedbank OAuth2 API credential that is connected, unless `state` says otherwise. */
	async newCustomer(product: CustomerProduct, state: object = this.bank.connect(product)) {
		const data = { ...customerCredential(this.bank, product), ...state };
		return await this.api.createCredential('nedbankOAuth2Api', data);
	}

	async save(...steps: Step[]) {
		return (await this.api.createWorkflow(chain(...steps))).id;
	}

	async publish(...steps: Step[]) {
		const id = await this.save(...steps);
		await this.api.activateWorkflow(id);
		return id;
	}

	async run(...steps: Step[]): Promise<Execution> {
		return await this.api.runWorkflow(await this.save(START, ...steps));
	}

	/** The last step's output, from a run that must succeed. */
	async output(...steps: Step[]) {
		return outputOfSuccess(await this.run(...steps), steps.at(-1).name);
	}

	linkStep(uniqueReference: string, changes = {}, app = this.app) {
		const usual = { resource: 'payment', operation: 'createLink', amount: 'R1 250,50', ...PAYEE };
		return added('Payments', app, { ...usual, uniqueReference, ...changes });
	}

	async link(...parts: Parameters<Stage['linkStep']>) {
		const [{ approvalUrl }] = await this.output(this.linkStep(...parts));
		return String(approvalUrl);
	}

	/** Approves at the bank and follows the way back. Gives the heading of the page. */
	async approve(approvalUrl: unknown) {
		const page = await visit(await this.bank.approve(String(approvalUrl)));
		return /<h1>(.*?)</.exec(await page.text())?.[1];
	}

	/** Makes a link, approves it, and gives the event. */
	async pay(reference: string) {
		await this.approve(await this.link(reference));
		return await this.eventFor(reference);
	}

	async eventFor(reference: string) {
		const find = async () => (await this.events()).find((one) => one.uniqueReference === reference);
		return await waitFor(`the event of ${reference}`, find, PATIENCE_MS);
	}

	/**
	 * Every event for a reference. The trigger answers before n8n starts the workflow, so a later
	 * event is sent after them: once that is in, no earlier one is still on its way.
	 */
	async allEventsFor(reference: string) {
		const marker = `MARKER-${++this.markers}`;
		await visit(await this.bank.decline(await this.link(marker)));
		await this.eventFor(marker);
		return (await this.events()).filter((one) => one.uniqueReference === reference);
	}

	/** The amounts in cents that the bank has booked under a reference. */
	booked(reference: string) {
		return this.bank.ledger.filter((one) => one.reference === reference).map((one) => one.amount);
	}

	/** n8n's own try lacks `redirect_uri`, and the bank refuses it without spending the token. */
	refreshes() {
		return this.bank.requests.filter(
			({ body }) => body.includes('grant_type=refresh_token') && body.includes('redirect_uri='),
		);
	}

	private async events() {
		for (const { id } of await this.api.listExecutions(this.triggerId)) {
			if (this.received.has(id)) continue;
			this.received.set(id, outputOfSuccess(await this.api.waitForExecution(id), 'Received'));
		}
		return [...this.received.values()].flat();
	}
}

export function outputOfSuccess(execution: Execution, nodeName: string) {
	const { status, error } = execution;
	if (status === 'success') return outputOf(execution, nodeName);
	throw new Error(`The run ended as ${status}: ${error?.message}. ${error?.description}`);
}

/** A kept connection would be dead after a restart. */
export async function visit(url: string, body?: string, type = 'application/json') {
	const headers = { connection: 'close', 'content-type': type };
	return await fetch(url, { method: body === undefined ? 'GET' : 'POST', headers, body });
}
