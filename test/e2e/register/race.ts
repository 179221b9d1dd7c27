import { SAMPLE } from '../../../practice-bank';
import { registerFields } from '../../../testkit/dataTables/apiKey';
import type { Credential } from '../../../testkit/n8n/api';
import { waitFor } from '../../../testkit/n8n/child';
import { outputOfSuccess, type Stage, visit } from '../support/stage';
import { added, builtIn, item, picked } from '../../../testkit/n8n/workflows';

const ROWS = 200;
const PATIENCE_MS = 500_000;

/** Airtime from the business account: the bank would book a repeat as new. */
export function buying(app: Credential, references: string[]) {
	const parameters = {
		resource: 'prepaid',
		operation: 'buyAirtime',
		productId: picked(SAMPLE.products.airtime.id),
		mobileNumber: '0821234567',
		amount: '20',
		sendInEditor: true,
		uniqueReference: '={{ $json.references }}',
	};
	return [
		item({ references }),
		builtIn('Rows', 'splitOut', { fieldToSplitOut: 'references', options: {} }),
		added('Wallet', app, parameters, { typeVersion: 1.1, onError: 'continueRegularOutput' }),
	];
}

export function asking(app: Credential, operation: string, fields = {}) {
	return added(
		'Payments',
		app,
		{ resource: 'register', operation, ...fields },
		{ typeVersion: 1.1 },
	);
}

/**
 * Four workflows pay the same rows at once, with a register that is not made yet. While the bank
 * keeps back its answer to one row, `kill` ends the process of the execution that claimed it.
 */
export async function raceAndKill(stage: Stage, kill: (executionId: string) => Promise<void>) {
	const { api, bank, n8n } = stage;
	const app = await stage.newApp(await registerFields(api));
	const list = async (fields = {}) =>
		await stage.output(asking(app, 'getAll', { returnAll: true, simplify: false, ...fields }));
	const references = Array.from({ length: ROWS }, (_row, at) => `SHARED-${100 + at}`);
	const stalled = references[120];
	bank.fault({ match: { bodyIncludes: stalled }, afterBooking: true, stallMs: PATIENCE_MS });

	const paths = ['north', 'south', 'east', 'west'];
	const workflows: string[] = [];
	for (const path of paths) {
		const webhook = builtIn('Webhook', 'webhook', { path, options: {} }, 2);
		workflows.push(await stage.publish(webhook, ...buying(app, references)));
	}
	const callAll = async () =>
		await Promise.all(paths.map(async (path) => await visit(`${n8n.url}/webhook/${path}`)));
	const ended = async (count: number) =>
		await Promise.all(
			workflows.map(async (id) => (await api.waitForExecutions(id, count, PATIENCE_MS)).at(-1)),
		);

	await callAll();
	await waitFor('the stalled booking', () => stage.booked(stalled).length > 0, PATIENCE_MS);
	const claim = (await list({ outcome: 'unknown' })).find((row) => row.uniqueReference === stalled);
	await kill(String(claim.executionId));
	const interrupted = await ended(1);
	await callAll();
	const runs = await ended(2);

	const rows = await list();
	const unknown = (await list({ outcome: 'unknown' })).map((row) => row.uniqueReference);
	expect(rows.map((row) => row.uniqueReference).sort()).toEqual(references);
	expect(unknown).toContain(stalled);
	// Each of the four had at most one row under way.
	expect(unknown.length).toBeLessThanOrEqual(4);
	expect(references.filter((one) => stage.booked(one).length > 1)).toEqual([]);
	const sent = references.filter((one) => !unknown.includes(one));
	expect(sent.filter((one) => stage.booked(one).length === 0)).toEqual([]);
	for (const run of runs) {
		const items = outputOfSuccess(run, 'Wallet').filter(({ outcome }) => outcome === 'sent');
		expect(items.map(({ uniqueReference }) => uniqueReference)).toEqual(sent);
	}
	return interrupted;
}
