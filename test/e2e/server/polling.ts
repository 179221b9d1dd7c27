import { SAMPLE } from '../../../practice-bank';
import { waitFor } from '../../../testkit/n8n/child';
import { PATIENCE_MS, type Stage } from '../support/stage';
import { builtIn, added, picked } from '../../../testkit/n8n/workflows';

/** n8n takes no poll time shorter than a minute, but takes several: these make one every 3 s. */
export const POLL_TIMES = {
	item: Array.from({ length: 20 }, (_, at) => ({
		mode: 'custom',
		cronExpression: `${at * 3} * * * * *`,
	})),
};

export function polling(stage: Stage) {
	let workflowId: string;
	afterEach(async () => await stage.api.deactivateWorkflow(workflowId));

	async function watch(accountId: string, parameters: object) {
		const settings = { pollTimes: POLL_TIMES, accountId: picked(accountId), ...parameters };
		workflowId = await stage.publish(
			added('PollingTrigger', await stage.newCustomer('accounts'), settings),
			builtIn('Alert', 'noOp'),
		);
	}

	/** Waits until the bank has answered this many more polls. */
	async function polls(count: number, pathEnd: string) {
		const before = stage.bank.requests.length;
		const answered = () =>
			stage.bank.requests
				.slice(before)
				.filter(({ path, status }) => path.endsWith(pathEnd) && status === 200);
		await waitFor(`${count} polls`, () => answered().length >= count, PATIENCE_MS);
	}

	/** A poll that only saves its place is an execution in which no further node runs. */
	async function alerts() {
		const all = await stage.api.listExecutions(workflowId);
		const ended = await stage.api.waitForExecutions(workflowId, all.length);
		return ended.flatMap(({ data }) =>
			(data.resultData.runData.Alert?.[0].data.main[0] ?? []).map(({ json }) => json),
		);
	}

	const alertNumber = async (count: number) =>
		await waitFor(`alert ${count}`, async () => (await alerts()).length >= count, PATIENCE_MS);

	test('a new transaction starts the workflow once, and history never', async () => {
		const { id } = SAMPLE.accounts.current;
		await watch(id, { event: 'newTransaction' });
		stage.bank.receiveMoney(id, 75_025, 'POLLED-1');
		await alertNumber(1);
		await polls(2, '/transactions');
		expect(await alerts()).toMatchObject([
			{ event: 'transaction.created', reference: 'POLLED-1', amount: 750.25 },
		]);
	});

	test('published again for another account, it watches that one', async () => {
		const { id } = SAMPLE.accounts.savings;
		await watch(SAMPLE.accounts.current.id, { event: 'newTransaction' });
		const { nodes } = await stage.api.getWorkflow(workflowId);
		nodes[0].parameters.accountId = picked(id);
		await stage.api.updateWorkflow(workflowId, { nodes });
		await stage.api.activateWorkflow(workflowId);
		await polls(1, `${id}/transactions`);
		stage.bank.receiveMoney(id, 10_000, 'POLLED-2');
		await polls(3, `${id}/transactions`);
		expect(await alerts()).toMatchObject([{ reference: 'POLLED-2' }]);
	});

	test('a balance that falls, rises and falls again gives two alerts', async () => {
		const { id } = SAMPLE.accounts.overdrawn;
		await watch(id, { event: 'balanceCrossed', crossing: 'below', threshold: '-5000' });
		for (const cents of [-600_000, -650_000, 100_000, -700_000]) {
			stage.bank.setBalance(id, cents);
			await polls(1, '/balances');
		}
		await alertNumber(2);
		await polls(1, '/balances');
		const found = await alerts();
		expect(found).toMatchObject([{ amount: -6000 }, { amount: -7000 }]);
		expect(found[0].eventId).not.toBe(found[1].eventId);
	});
}
