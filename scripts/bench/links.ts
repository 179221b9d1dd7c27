import { locator } from '../../testkit/engine/workflow';
import { appCredential } from '../../testkit/credentials';
import { expectDone, medianOf, ROUNDS, type Figure } from './figures';
import { probe, type Rig, type Run, type Step } from './rig';

const LINKS = 1000;

/** A new credential, with the address of its trigger, and the way to put it on a node. */
export interface App {
	path: string;
	url: string;
	step(node: string, parameters: Step['parameters']): Step;
}

let apps = 0;

export async function newApp(rig: Rig, fields: object = {}): Promise<App> {
	const path = `bench-${++apps}`;
	const url = `${rig.n8n.url}/webhook/${path}`;
	// Another spelling of the address is another app to the token cache, so each one starts cold.
	const data = {
		...appCredential(rig.bank, url),
		...fields,
		baseUrl: rig.bank.baseUrl + '/'.repeat(apps),
	};
	const { id, name } = await rig.n8n.api.createCredential('nedbankApi', data);
	const step: App['step'] = (node, parameters) => ({
		type: `n8n-nodes-nedbank.${node}`,
		credentials: { nedbankApi: { id, name } },
		parameters,
	});
	return { path, url, step };
}

/** The run keeps the links. */
export async function makeLinks(rig: Rig, app: App, count: number): Promise<Run> {
	await rig.control('settings', { latencyMs: 0 });
	const run = await rig.workflow(
		probe('rows', { count }),
		app.step('nedbankPayments', {
			amount: '10',
			payeeName: 'Sample Traders',
			payeeBranchCode: locator('198765'),
			payeeAccountNumber: '1009427726',
			uniqueReference: `=${app.path}-{{ $json.row }}`,
		}),
		probe('tally', { keep: 'approvalUrl' }),
	);
	return await run();
}

export async function benchLinks(rig: Rig): Promise<Figure[]> {
	const runs: Run[] = [];
	while (runs.length < ROUNDS) runs.push(await makeLinks(rig, await newApp(rig), LINKS));
	expectDone(runs, LINKS);
	const tokensOf = ({ counts }: Run): number =>
		Object.entries(counts.byRoute).find(([route]) => route.endsWith('/token'))?.[1] ?? 0;
	const [tokens, others] = [
		runs.map(tokensOf),
		runs.map((run) => run.counts.total - tokensOf(run)),
	].map((counts) => Math.max(...counts));
	return [
		{
			work: '1,000 payment links, one at a time',
			measured: `${tokens} token request and ${others} further calls; ${medianOf(runs, (run) => run.seconds).toFixed(1)} s`,
			target: '1 and 1000',
			met: tokens === 1 && others === LINKS,
		},
	];
}
