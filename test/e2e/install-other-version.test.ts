import { outputOf } from '../../testkit/n8n/api';
import { waitFor } from '../../testkit/n8n/child';
import { type N8nOptions, startN8n } from '../../testkit/n8n/server';
import { expectBalanceReport } from './installed';
import { PATIENCE_MS, Stage } from './support/stage';
import { ALL_BALANCES, item, added, START, TRANSFER } from '../../testkit/n8n/workflows';

/* What the package needs of n8n, for trying a version other than the pinned one. */

const version = process.env.N8N_VERSION;

/** 1.x refuses to disable a module that it lacks, and its REST API wants fuller bodies. */
async function start1x(options: N8nOptions) {
	const n8n = await startN8n({ ...options, env: { ...options.env, N8N_DISABLED_MODULES: '' } });
	const request = n8n.api.request.bind(n8n.api);
	n8n.api.request = (method, path, body) =>
		request(method, path, path === '/workflows' && body ? { ...body, active: false } : body);
	n8n.api.startWorkflow = async (id) => {
		const workflowData = await n8n.api.getWorkflow(id);
		const { name } = workflowData.nodes.find(({ type }) => type === START.type);
		const run = { workflowData, triggerToStartFrom: { name } };
		return (await n8n.api.request<any>('POST', `/workflows/${id}/run`, run)).executionId;
	};
	return n8n;
}

(version ? describe : describe.skip)(`n8n ${version ?? '(needs N8N_VERSION)'}`, () => {
	const stage = new Stage();
	beforeAll(async () => await stage.open(version.startsWith('1.') ? start1x : startN8n));
	afterAll(async () => await stage.close());

	const transfer = (uniqueReference, changes = {}, more = {}) =>
		added('Eft', stage.app, { ...TRANSFER, amount: '12.50', uniqueReference, ...changes }, more);

	test('runs the balance report', async () => {
		await expectBalanceReport(stage.api, stage.bank);
		stage.bank.setBalance('1000000001', 10_000_000);
	});

	test('refreshes an OAuth2 token, and keeps the new one', async () => {
		const read = added('Accounts', await stage.newCustomer('accounts'), ALL_BALANCES);
		for (const refreshes of [1, 2]) {
			stage.bank.expireTokens();
			expect(await stage.output(read)).toHaveLength(3);
			expect(stage.refreshes().map(({ status }) => status)).toEqual(Array(refreshes).fill(200));
		}
	});

	test('turns an approved link into a payment and an event', async () => {
		expect(await stage.pay('LINK-1')).toMatchObject({ event: 'payment.submitted', paid: true });
		expect(stage.booked('LINK-1')).toEqual([125_050]);
	});

	test('passes on a status webhook', async () => {
		stage.bank.settings.paymentStatus = 'Pending';
		const { paymentId } = await stage.pay('LINK-2');
		const paid = 'AcceptedSettlementCompleted';
		expect(await stage.bank.setPaymentStatus(String(paymentId), paid)).toBe(200);
		stage.bank.settings.paymentStatus = paid;
		const update = async () => (await stage.allEventsFor('LINK-2')).find((one) => one.paid);
		expect(await waitFor('the update', update, PATIENCE_MS)).toMatchObject({
			event: 'payment.status.updated',
			paymentId,
		});
	});

	test('remembers a transfer in its deduplication store', async () => {
		const workflow = await stage.save(START, transfer('ONCE-1'));
		const run = async () => outputOf(await stage.api.runWorkflow(workflow), 'Eft');
		expect(await run()).toMatchObject([{ outcome: 'sent', repeat: false }]);
		await stage.n8n.restart();
		stage.bank.clearRequests();
		expect(await run()).toMatchObject([{ outcome: 'sent', repeat: true }]);
		expect(stage.bank.requests).toEqual([]);
		expect(stage.booked('ONCE-1')).toEqual([1250]);
	});

	test('sends a refused row to the error output', async () => {
		const step = transfer('BAD-1', { amount: '1.234' }, { onError: 'continueErrorOutput' });
		const execution = await stage.run(item({ row: 7 }), step);
		expect(outputOf(execution, 'Eft', 0)).toEqual([]);
		expect(outputOf(execution, 'Eft', 1)).toMatchObject([
			{ row: 7, details: { outcome: 'notSent' } },
		]);
	});

	test('shows the client certificate, without which the bank refuses', async () => {
		const business = { ...ALL_BALANCES, authentication: 'business' };
		expect(await stage.output(added('Accounts', stage.app, business))).toHaveLength(2);
		const without = await stage.newApp({ certificateType: 'none' });
		expect((await stage.run(added('Accounts', without, business))).status).toBe('error');
	});
});
