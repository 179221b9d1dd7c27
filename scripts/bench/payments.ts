import { setTimeout as sleep } from 'node:timers/promises';
import { locator } from '../engine/workflow';
import { appCredential } from '../practice/credentials';
import { expectDone, medianOf, ROUNDS, type Figure } from './figures';
import { postJson, probe, type Rig, type Run, type Step } from './rig';

const LINKS = 1000;
const EVENTS = 200;
const AT_A_TIME = 20;
const PAID = 'AcceptedSettlementCompleted';

interface Answers {
	answered: number;
	slowest: number;
}

async function sideBySide<T, R>(values: T[], work: (value: T) => Promise<R>): Promise<R[]> {
	const results: R[] = [];
	const queue = [...values];
	const lane = async (): Promise<void> => {
		for (let value = queue.shift(); value !== undefined; value = queue.shift())
			results.push(await work(value));
	};
	await Promise.all(Array.from({ length: AT_A_TIME }, lane));
	return results;
}

async function untilIdle({ n8n }: Rig, workflowId: string): Promise<void> {
	const isBusy = async (): Promise<boolean> =>
		(await n8n.api.listExecutions(workflowId)).some(({ status }) =>
			['new', 'running'].includes(status),
		);
	do await sleep(1000);
	while (await isBusy());
}

/** Approves links while the bank keeps payments pending, then settles them without telling n8n. */
async function settledPayments(rig: Rig, links: string[]): Promise<string[]> {
	return await sideBySide(links, async (url) => {
		const { redirectUrl } = await rig.control<{ redirectUrl: string }>('approve', { url });
		const id = /number<\/dt><dd>(\w+)</.exec(await (await fetch(redirectUrl)).text())?.[1];
		if (!id) throw new Error("A payer's return showed no payment");
		await rig.control('payment-status', { id, status: PAID, notify: false });
		return id;
	});
}

async function postEvents(url: string, ids: string[]): Promise<Answers> {
	const answers = await sideBySide(ids, async (resourceId) => {
		const started = performance.now();
		const response = await postJson(url, {
			eventId: resourceId,
			eventType: 'payment.status.updated',
			resourceId,
			data: { status: PAID },
		});
		await response.text();
		return { ok: response.ok, seconds: (performance.now() - started) / 1000 };
	});
	// The slowest of all, which bounds the slowest 1%.
	return {
		answered: answers.filter(({ ok }) => ok).length,
		slowest: Math.max(...answers.map(({ seconds }) => seconds)),
	};
}

/** The same load on n8n's Webhook node, which reads no credential and asks no bank. */
async function postToPlainWebhook(rig: Rig, path: string, ids: string[]): Promise<Answers> {
	const workflowId = await rig.publish([
		{ type: 'n8n-nodes-base.webhook', typeVersion: 2, parameters: { path, httpMethod: 'POST' } },
		{ type: 'n8n-nodes-base.noOp' },
	]);
	const answers = await postEvents(`${rig.n8n.url}/webhook/${path}`, ids);
	await untilIdle(rig, workflowId);
	return answers;
}

async function round(
	rig: Rig,
	number: number,
): Promise<{ links: Run; ours: Answers; plain: Answers }> {
	const path = `bench-${number}`;
	const url = `${rig.n8n.url}/webhook/${path}`;
	// Another spelling of the address is another app to the token cache, so each round starts cold.
	const app = { ...appCredential(rig.bank, url), baseUrl: rig.bank.baseUrl + '/'.repeat(number) };
	const { id, name } = await rig.n8n.api.createCredential('nedbankApi', app);
	const step = (node: string, parameters: Step['parameters']): Step => ({
		type: `n8n-nodes-nedbank.${node}`,
		credentials: { nedbankApi: { id, name } },
		parameters,
	});

	await rig.control('settings', { latencyMs: 0, paymentStatus: 'Pending' });
	const link = {
		amount: '10',
		payeeName: 'Sample Traders',
		payeeBranchCode: locator('198765'),
		payeeAccountNumber: '1009427726',
		uniqueReference: `=R${number}-{{ $json.row }}`,
	};
	const links = await (
		await rig.workflow(
			probe('rows', { count: LINKS }),
			step('nedbankPayments', link),
			probe('tally', { keep: 'approvalUrl' }),
		)
	)();

	const trigger = await rig.publish([
		step('nedbankTrigger', { path }),
		{ type: 'n8n-nodes-base.noOp' },
	]);
	const ids = await settledPayments(rig, links.kept.slice(0, EVENTS));
	await untilIdle(rig, trigger);
	await rig.control('settings', { latencyMs: 50 });
	const ours = await postEvents(url, ids);
	await untilIdle(rig, trigger);
	return { links, ours, plain: await postToPlainWebhook(rig, `plain-${number}`, ids) };
}

function overAll(runs: Answers[]): Answers {
	return {
		answered: Math.min(...runs.map(({ answered }) => answered)),
		slowest: medianOf(runs, ({ slowest }) => slowest),
	};
}

function inWords({ answered, slowest }: Answers): string {
	return `${answered} answered in the worst run; the slowest took ${slowest.toFixed(2)} s`;
}

export async function benchPayments(rig: Rig): Promise<Figure[]> {
	const rounds = [];
	for (let number = 0; number < ROUNDS; number++) rounds.push(await round(rig, number));
	const runs = rounds.map(({ links }) => links);
	expectDone(runs, LINKS);
	const tokensOf = ({ counts }: Run): number =>
		Object.entries(counts.byRoute).find(([route]) => route.endsWith('/token'))?.[1] ?? 0;
	const [tokens, others] = [
		runs.map(tokensOf),
		runs.map((run) => run.counts.total - tokensOf(run)),
	].map((counts) => Math.max(...counts));
	const ours = overAll(rounds.map((one) => one.ours));
	const plain = overAll(rounds.map((one) => one.plain));
	return [
		{
			work: '1,000 payment links, one at a time',
			measured: `${tokens} token request and ${others} further calls; ${medianOf(runs, (run) => run.seconds).toFixed(1)} s`,
			target: '1 and 1000',
			met: tokens === 1 && others === LINKS,
		},
		{
			work: `${EVENTS} status webhooks, ${AT_A_TIME} at a time, bank at 50 ms`,
			measured: inWords(ours),
			target: 'All; the slowest 1% under 1 s',
			met: ours.answered === EVENTS && ours.slowest < 1,
		},
		{ work: "The same on n8n's Webhook node, which asks no bank", measured: inWords(plain) },
	];
}
