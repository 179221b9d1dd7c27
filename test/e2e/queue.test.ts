import { SAMPLE } from '../../practice-bank';
import { waitFor } from '../../testkit/n8n/child';
import { type QueueMode, startQueueMode } from '../../testkit/n8n/queue';
import { payLongSheetTwice } from './register/longSheet';
import { raceAndKill } from './register/race';
import { refusedConnections } from './support/loopbackN8n';
import { outputOfSuccess, PATIENCE_MS, Stage, visit } from './support/stage';
import { startStandIn } from './support/standIn';
import { ALL_BALANCES, builtIn, added, paySheet } from '../../testkit/n8n/workflows';

const stage = new Stage<QueueMode>();

// With five places on each worker, ten executions at once must use both.
beforeAll(async () => await stage.open(startQueueMode, { N8N_CONCURRENCY_PRODUCTION_LIMIT: '5' }));
afterEach(() => expect(refusedConnections(stage.n8n)).toEqual([]));
afterAll(async () => await stage.close());

const webhook = (path: string) => builtIn('Webhook', 'webhook', { path, options: {} }, 2);
const call = async (path: string) =>
	expect((await visit(`${stage.n8n.url}/webhook/${path}`)).status).toBe(200);

/** A step that holds executions until `count` of them have reached it. */
async function startGate(count: number) {
	const held: Array<(answer: object) => void> = [];
	const { url, close } = await startStandIn(
		async () =>
			await new Promise<object>((release) => {
				if (held.push(release) === count) held.forEach((each) => each({}));
			}),
	);
	return { step: builtIn('Gate', 'httpRequest', { url, options: {} }, 4.2), close };
}

/** Runs the steps `count` times at the same moment, and checks that both workers took part. */
async function atOnce(path: string, count: number, steps: Parameters<Stage['publish']>) {
	const gate = await startGate(count);
	const id = await stage.publish(webhook(path), gate.step, ...steps);
	await Promise.all(Array.from({ length: count }, async () => await call(path)));
	const executions = await stage.api.waitForExecutions(id, count).finally(gate.close);
	expect(new Set(executions.map(({ id }) => stage.n8n.workerOf(id)))).toEqual(new Set([0, 1]));
	return executions;
}

const sheetOf = (prefix: string) =>
	[1, 2, 3, 4, 5, 6].map((row): [string, string] => [`${prefix}-${row}`, `${row}00`]);

test('a link made on a worker is paid through the main process', async () => {
	const made = await stage.run(stage.linkStep('QUEUE-LINK'));
	expect(stage.n8n.workerOf(made.id)).toBeDefined();
	expect(await stage.approve(outputOfSuccess(made, 'Payments')[0].approvalUrl)).toBe('Paid');
	expect(await stage.allEventsFor('QUEUE-LINK')).toMatchObject([{ paid: true, amount: 1250.5 }]);
	expect(stage.booked('QUEUE-LINK')).toEqual([125_050]);
});

test('ten executions on both workers with an expired token cause one refresh', async () => {
	const customer = await stage.newCustomer('accounts');
	stage.bank.expireTokens();
	// A slow refresh gives the other nine time to want one too.
	stage.bank.fault({ match: { bodyIncludes: 'grant_type=refresh_token' }, stallMs: 2000 });
	const executions = await atOnce('balances', 10, [added('Accounts', customer, ALL_BALANCES)]);

	for (const execution of executions) {
		expect(outputOfSuccess(execution, 'Accounts')).toContainEqual(
			expect.objectContaining({ amount: SAMPLE.accounts.savings.balance / 100 }),
		);
	}
	expect(stage.refreshes().map(({ status }) => status)).toEqual([200]);
});

// n8n does not lock the workflow's record across workers, so some rows may come out as unknown.
test('one sheet started ten times at once pays no row twice, and calls no unpaid row sent', async () => {
	const sheet = sheetOf('RACE');
	const steps = paySheet(stage.app, sheet);
	steps.at(-1).onError = 'continueRegularOutput';
	const runs = (await atOnce('race', 10, steps)).map((run) => outputOfSuccess(run, 'Eft'));

	const rows = sheet.map(([reference], row) => ({
		reference,
		bookings: stage.booked(reference).length,
		calledSent: runs.some((items) => items[row].outcome === 'sent'),
	}));
	expect(rows.filter(({ bookings }) => bookings > 1)).toEqual([]);
	expect(rows.filter(({ bookings, calledSent }) => calledSent && bookings === 0)).toEqual([]);
	expect(rows.some(({ calledSent }) => calledSent)).toBe(true);
});

test('a long sheet leaves one row for each payment, and another workflow gets its answers', async () => {
	await payLongSheetTwice(stage);
});

test('a batch whose worker is killed, and which is run again, pays each row once', async () => {
	const { api, bank, n8n } = stage;
	const sheet = sheetOf('KILL');
	const eachOnce = [[10_000], [20_000], [30_000], [40_000], [50_000], [60_000]];
	const booked = () => sheet.map(([reference]) => stage.booked(reference));
	const id = await stage.publish(webhook('suppliers'), ...paySheet(stage.app, sheet));
	// The bank books the third row and keeps its answer back.
	bank.fault({ match: { bodyIncludes: 'KILL-3' }, afterBooking: true, stallMs: 600_000 });
	await call('suppliers');
	await waitFor('the third booking', () => stage.booked('KILL-3').length > 0, PATIENCE_MS);
	const [first] = await api.listExecutions(id);
	const victim = await waitFor("the worker's log", () => n8n.workerOf(first.id));
	await n8n.killWorker(victim);

	expect(['error', 'crashed']).toContain((await api.waitForExecution(first.id, 240_000)).status);
	expect(booked()).toEqual([...eachOnce.slice(0, 3), [], [], []]);
	expect(await api.listExecutions(id)).toHaveLength(1);

	await call('suppliers');
	const [, second] = await api.waitForExecutions(id, 2);
	expect(n8n.workerOf(second.id)).toBe(1 - victim);
	expect(outputOfSuccess(second, 'Eft')).toMatchObject([
		{ status: 'AlreadyDone', repeat: true },
		{ status: 'AlreadyDone', repeat: true },
		{ paymentId: bank.ledger.find(({ reference }) => reference === 'KILL-3').id, repeat: true },
		...Array(3).fill({ outcome: 'sent', repeat: false }),
	]);
	expect(booked()).toEqual(eachOnce);
	const asked = sheet.map(([name]) => bank.requests.filter(({ body }) => body.includes(name)));
	expect(asked.map(({ length }) => length)).toEqual([1, 1, 2, 1, 1, 1]);
});

test('with a register, four workflows pay the same 200 rows while a worker is killed, and none is booked twice', async () => {
	const { n8n } = stage;
	// The test before this one kills a worker.
	if (n8n.workers.some((worker) => !worker.running)) await n8n.startWorker();
	const interrupted = await raceAndKill(stage, async (executionId) => {
		await n8n.killWorker(await waitFor("the worker's log", () => n8n.workerOf(executionId)));
	});
	expect(new Set(interrupted.map(({ id }) => n8n.workerOf(id))).size).toBe(2);
});
