import { SAMPLE } from '../../../practice-bank';
import { outputOf } from '../../../testkit/n8n/api';
import { waitFor } from '../../../testkit/n8n/child';
import { outputOfSuccess, PATIENCE_MS, type Stage, visit } from '../support/stage';
import { builtIn, added, picked, START } from '../../../testkit/n8n/workflows';

const { operating, collections } = SAMPLE.businessAccounts;

export function products(stage: Stage) {
	test('a cash voucher is sent once, and can be looked up', async () => {
		const { bank, api, app } = stage;
		const voucher = {
			resource: 'voucher',
			fromAccountNumber: operating.number,
			amount: '250',
			recipientName: 'Thandi',
			mobileNumber: '082 123 4567',
			uniqueReference: 'CASH-1',
		};
		const id = await stage.save(
			START,
			added('Eft', app, { ...voucher, operation: 'send' }),
			added('Eft', app, { ...voucher, operation: 'get' }, { name: 'Look up' }),
		);
		const before = bank.balanceOf(operating.id);
		const [first, second] = [await api.runWorkflow(id), await api.runWorkflow(id)];

		const [sent] = outputOfSuccess(first, 'Eft');
		expect(sent).toMatchObject({ outcome: 'sent', repeat: false, amount: 250 });
		expect(outputOfSuccess(second, 'Eft')).toMatchObject([{ repeat: true }]);
		const [found] = outputOf(first, 'Look up');
		expect(found).toMatchObject({ orderId: sent.orderId, amount: 250 });
		expect(Object.keys(found).join()).not.toMatch(/pin/i);
		expect(bank.ledger.filter(({ kind }) => kind === 'cashout')).toMatchObject([
			{ id: sent.orderId, amount: 25_000 },
		]);
		expect(bank.balanceOf(operating.id)).toBe(before - 25_000);
	});

	test('a wallet is created, and then pays, each across a Wait node', async () => {
		const { bank, api, app } = stage;
		const approved = (name: string, parameters: object) => [
			added(
				'Wallet',
				app,
				{
					...parameters,
					approval: 'request',
					options: { returnUrl: '={{ $execution.resumeUrl }}' },
				},
				{ name },
			),
			builtIn(`${name} waits`, 'wait', { resume: 'webhook', options: {} }, 1.1),
			added(
				'Wallet',
				app,
				{
					resource: 'approval',
					operation: 'complete',
					ticket: `={{ $('${name}').item.json.ticket }}`,
				},
				{ name: `${name} done` },
			),
		];
		const workflowId = await stage.save(
			START,
			...approved('Open', {
				resource: 'wallet',
				operation: 'create',
				firstName: 'Pieter',
				lastName: 'Voorbeeld',
				idNumber: '8001015009087',
				mobileNumber: '082 111 2222',
				incomeType: '1058',
				industry: '1007',
				occupation: '1404',
				uniqueReference: 'OWNER-1',
			}),
			...approved('Pay', {
				resource: 'payment',
				operation: 'transfer',
				walletId: '={{ $json.walletId }}',
				mobileNumber: SAMPLE.wallets.other.mobile,
				amount: '45,50',
				uniqueReference: 'WALLET-1',
			}),
		);
		const id = await api.startWorkflow(workflowId);
		const waitingAfter = async (name: string) => {
			const look = async () => {
				const execution = await api.getExecution(id);
				if (execution.error) throw new Error(execution.error.message);
				if (execution.status !== 'waiting') return false;
				return name in execution.data.resultData.runData && execution;
			};
			return await waitFor(`the wait after ${name}`, look, PATIENCE_MS);
		};
		const approve = async ([{ approvalUrl }]: Array<Record<string, unknown>>) =>
			expect((await visit(await bank.approve(String(approvalUrl)))).status).toBe(200);

		await approve(outputOf(await waitingAfter('Open'), 'Open'));
		const asked = await waitingAfter('Pay');
		const walletId = String(outputOf(asked, 'Open done')[0].walletId);
		const spent = () => bank.ledger.filter(({ from }) => from === walletId);
		bank.setBalance(walletId, 10_000);
		expect(spent()).toEqual([]);
		await approve(outputOf(asked, 'Pay'));

		expect(outputOfSuccess(await api.waitForExecution(id), 'Pay done')).toMatchObject([
			{ paid: true, amount: 45.5, uniqueReference: 'WALLET-1' },
		]);
		expect(spent()).toMatchObject([{ kind: 'wallet-transfer', amount: 4550 }]);
		expect(bank.balanceOf(walletId)).toBe(5450);
	});

	test('business transactions come whole over several pages', async () => {
		const { bank, app } = stage;
		bank.setTransactions(collections.id, []);
		const deposits = Array.from({ length: 95 }, (_, at) =>
			bank.receiveMoney(collections.id, 1001 + at, `DEPOSIT-${at}`),
		);
		const before = bank.requests.length;
		bank.settings.transactionPageSize = 20;
		const rows = await stage
			.output(
				added('Accounts', app, {
					authentication: 'business',
					resource: 'transaction',
					operation: 'getAll',
					accountId: picked(collections.id),
					returnAll: true,
				}),
			)
			.finally(() => (bank.settings.transactionPageSize = 0));

		expect(rows.map(({ reference, amount }) => `${reference} ${amount}`).sort()).toEqual(
			deposits.map(({ reference, amount }) => `${reference} ${amount / 100}`).sort(),
		);
		const pages = bank.requests.slice(before).filter(({ path }) => path.endsWith('/transactions'));
		expect(pages).toHaveLength(5);
	});
}
