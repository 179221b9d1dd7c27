import { setTimeout as sleep } from 'node:timers/promises';
import { expectDone, inTurns, medianOf, type Figure } from './figures';
import { makeLinks, newApp } from './links';
import { postJson, type Rig, type Step } from './rig';

const EVENTS = 200;
const AT_A_TIME = 20;
const NO_OP = { type: 'n8n-nodes-base.noOp' };
const WEBHOOK_NODE = {
	type: 'n8n-nodes-base.webhook',
	typeVersion: 2,
	parameters: { path: 'plain', httpMethod: 'POST' },
};
const BARE_TRIGGER = { type: 'CUSTOM.bareTrigger', typeVersion: 1.1 };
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

async function postToTrigger(rig: Rig): Promise<Answers> {
	const app = await newApp(rig);
	await rig.control('settings', { paymentStatus: 'Pending' });
	const links = await makeLinks(rig, app, EVENTS);
	expectDone([links], EVENTS);
	const trigger = { ...app.step('nedbankTrigger', { path: app.path }), typeVersion: 1.1 };
	const workflowId = await rig.publish([trigger, NO_OP]);
	const ids = await settledPayments(rig, links.kept);
	await untilIdle(rig, workflowId);
	await rig.control('settings', { latencyMs: 50 });
	const answers = await postEvents(app.url, ids);
	await untilIdle(rig, workflowId);
	return answers;
}

/** The same load on a trigger that reads no credential and asks no bank. */
async function postToRival(rig: Rig, trigger: Step, path: string): Promise<Answers> {
	const workflowId = await rig.publish([trigger, NO_OP]);
	const ids = Array.from({ length: EVENTS }, (_id, at) => String(at));
	const answers = await postEvents(`${rig.n8n.url}/webhook/${path}`, ids);
	await untilIdle(rig, workflowId);
	await rig.n8n.api.deactivateWorkflow(workflowId);
	return answers;
}

function overAll(runs: Answers[]): Answers {
	return {
		answered: Math.min(...runs.map(({ answered }) => answered)),
		slowest: medianOf(runs, ({ slowest }) => slowest),
	};
}

export async function benchWebhooks(rig: Rig, settings: string): Promise<Figure[]> {
	const runs = await inTurns(
		{
			added: async () => await postToTrigger(rig),
			plain: async () => await postToRival(rig, WEBHOOK_NODE, 'plain'),
			bare: async () => await postToRival(rig, BARE_TRIGGER, 'bare'),
		},
		0,
	);
	const [added, plain, bare] = [runs.added, runs.plain, runs.bare].map(overAll);
	const ratio = added.slowest / plain.slowest;
	return [
		{
			work: `The slowest of ${EVENTS} status webhooks, ${AT_A_TIME} at a time, bank at 50 ms, ${settings}`,
			measured: `${ratio.toFixed(1)}× n8n's Webhook node (${added.slowest.toFixed(2)} s against ${plain.slowest.toFixed(2)} s); ${added.answered} answered in the worst run`,
			target: 'At most 1.5×; all',
			met: added.answered === EVENTS && ratio <= 1.5,
		},
		{
			work: "The same, against a trigger that does nothing, which is n8n's floor for a package",
			measured: `${(added.slowest / bare.slowest).toFixed(2)}× (${bare.slowest.toFixed(2)} s)`,
			target: 'At most 1.25×',
			met: added.slowest / bare.slowest <= 1.25,
		},
	];
}
