import { setTimeout as sleep } from 'node:timers/promises';
import { SAMPLE } from '../../practice-bank';
import { locator } from '../../testkit/engine/workflow';
import { customerCredential } from '../../testkit/credentials';
import { expectDone, inTurns, medianOf, type Figure } from './figures';
import { probe, type Rig, type Run, type Step } from './rig';

const READS = 500;
const WIDTH = 32;
const ALLOWED = 50;
const ACCOUNT = SAMPLE.accounts.current.id;

export interface Customer {
	token: string;
	credentials: Step['credentials'];
}

export async function signIn(rig: Rig): Promise<Customer> {
	const connected = await rig.control<{ oauthTokenData: { access_token: string } }>('connect', {
		product: 'accounts',
	});
	const { id, name } = await rig.n8n.api.createCredential('nedbankOAuth2Api', {
		...customerCredential(rig.bank, 'accounts'),
		...connected,
	});
	return {
		token: connected.oauthTokenData.access_token,
		credentials: { nedbankOAuth2Api: { id, name } },
	};
}

export function accountsStep({ credentials }: Customer, parameters: object): Step {
	return {
		type: 'n8n-nodes-nedbank.nedbankAccounts',
		credentials,
		parameters: { accountId: locator(ACCOUNT), ...parameters },
	};
}

type Rivals = Record<'wide' | 'usual' | 'httpNode' | 'bare', () => Promise<Run>>;

async function rivals(rig: Rig): Promise<Rivals> {
	const customer = await signIn(rig);
	const { baseUrl, clientId, clientSecret } = rig.bank;
	const url = `${baseUrl}/open-banking/v3.1/aisp/accounts/${ACCOUNT}/balances`;
	const headers = {
		'x-ibm-client-id': clientId,
		'x-ibm-client-secret': clientSecret,
		'x-fapi-financial-id': 'OB/2017/001',
	};
	const reading = async (step: Step): Promise<() => Promise<Run>> =>
		await rig.workflow(
			probe('rows', { count: READS }),
			{ ...step, onError: 'continueRegularOutput' },
			probe('tally'),
		);
	const added = (options: object): Step =>
		accountsStep(customer, { resource: 'balance', operation: 'get', options });
	return {
		wide: await reading(added({ concurrency: WIDTH })),
		usual: await reading(added({})),
		httpNode: await reading({
			type: 'n8n-nodes-base.httpRequest',
			typeVersion: 4.2,
			credentials: customer.credentials,
			parameters: {
				url,
				authentication: 'predefinedCredentialType',
				nodeCredentialType: 'nedbankOAuth2Api',
				sendHeaders: true,
				headerParameters: {
					parameters: Object.entries(headers).map(([name, value]) => ({ name, value })),
				},
			},
		}),
		bare: await reading(
			probe('pool', {
				url,
				width: WIDTH,
				headers: { ...headers, authorization: `Bearer ${customer.token}` },
			}),
		),
	};
}

async function unlimited(all: Rivals): Promise<Figure[]> {
	const runs = await inTurns(all);
	expectDone(Object.values(runs).flat(), READS);
	const [wide, usual, httpNode, bare] = [runs.wide, runs.usual, runs.httpNode, runs.bare].map(
		(some) => medianOf(some, (run) => run.seconds),
	);
	const against = (added: number): string =>
		`${(httpNode / added).toFixed(2)}× as fast as the HTTP Request node (${added.toFixed(2)} s against ${httpNode.toFixed(2)} s)`;
	return [
		{
			work: `${READS} balance reads at 50 ms, ${WIDTH} at a time`,
			measured: against(wide),
			target: 'At least 3×',
			met: httpNode / wide >= 3,
		},
		{
			work: 'The same, against a bare pool of that width',
			measured: `${(wide / bare).toFixed(2)}× its time (${bare.toFixed(2)} s)`,
			target: 'At most 1.3×',
			met: wide / bare <= 1.3,
		},
		{
			work: 'The same at default settings',
			measured: against(usual),
			target: 'At least 4×',
			met: httpNode / usual >= 4,
		},
	];
}

function underLimit(label: string, runs: Run[]): Figure {
	const lost = Math.max(...runs.map((run) => READS - run.good));
	const share = medianOf(runs, (run) => READS / run.seconds / ALLOWED);
	const extra = medianOf(runs, (run) => run.counts.total / READS - 1);
	return {
		work: `${READS} reads against a limit of ${ALLOWED} a second, ${label}`,
		measured: `${lost} lost in the worst run; ${(share * 100).toFixed(0)}% of the allowed rate; ${(extra * 100).toFixed(1)}% extra requests`,
		target: 'None lost; at least 85%; under 10%',
		met: lost === 0 && share >= 0.85 && extra < 0.1,
	};
}

async function limited(rig: Rig, { wide, usual, httpNode }: Rivals): Promise<Figure[]> {
	await rig.control('settings', { rateLimitPerSecond: ALLOWED });
	// Each run starts with its allowance whole.
	const rested = (run: () => Promise<Run>) => async (): Promise<Run> => await sleep(1100).then(run);
	const runs = await inTurns(
		{ usual: rested(usual), wide: rested(wide), httpNode: rested(httpNode) },
		0,
	);
	await rig.control('settings', { rateLimitPerSecond: 0 });
	return [
		underLimit('default settings', runs.usual),
		underLimit(`${WIDTH} at a time`, runs.wide),
		{
			work: 'The same with the HTTP Request node',
			measured: `${medianOf(runs.httpNode, (run) => READS - run.good)} of ${READS} lost`,
		},
	];
}

export async function benchReads(rig: Rig): Promise<Figure[]> {
	await rig.control('settings', { latencyMs: 50 });
	const all = await rivals(rig);
	return [...(await unlimited(all)), ...(await limited(rig, all))];
}
