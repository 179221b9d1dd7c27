import { rmSync } from 'node:fs';
import { TWO_DAYS_MS } from '../../testkit/clock';
import { buildCommit, isInHistory, RELEASE_0_2_0 } from '../../testkit/compatibility/release';
import { createEngine } from '../../testkit/engine';
import { pressPay } from '../../testkit/paymentPages';
import { stepsOf } from '../contract/steps';
import { bill, COPY, linesOf, useBusiness } from '../faults/support';
import { buy, CARRY_ON } from '../register/support';

/* While a queue's workers are upgraded one by one, the older ones meet rows that they cannot read. */

const describeWithHistory = isInHistory(RELEASE_0_2_0) ? describe : describe.skip;

describeWithHistory('a worker of release 0.2.0 (needs the git history)', () => {
	const { office, credential, pay, file, request, follow, loseAnswer, resolve } = useBusiness();
	const INV_44 = bill('INV 44');
	let packageRoot: string;
	beforeAll(() => void (packageRoot = buildCommit(RELEASE_0_2_0)), 300_000);
	afterAll(() => rmSync(packageRoot, { recursive: true, force: true }));

	const olderWorker = async () =>
		await createEngine({ packageRoot, credentials: { nedbankApi: credential() } });
	const STORIES = {
		sent: async () => await pay([INV_44]),
		unknown: async () => await loseAnswer(INV_44, true),
		filed: async () => await file([INV_44]),
		"filed with 'Files Only'": async () => {
			credential().access = 'files';
			await file([INV_44]);
			credential().access = 'api';
		},
		'filed as real money': async () => {
			credential().practice = false;
			await file([INV_44]);
		},
		'paid in a run': async () => {
			const eft = stepsOf(office, 'nedbankEft');
			const { name: payeeName, account: payeeAccountNumber, amount } = INV_44;
			const items = [
				{
					invoiceNumber: 'INV 44',
					payeeName,
					payeeBranchCode: '051001',
					payeeAccountNumber,
					amount,
				},
			];
			const from = { fromAccountNumber: '1009000675', fromAccountHolder: 'Sample Traders' };
			const { runId } = await eft.one(
				'paymentRun.prepare',
				{ ...from, preparedBy: 'Thandi' },
				{ items },
			);
			await eft.one('paymentRun.approve', { runId, approvedBy: 'Sipho' });
			await eft.one('paymentRun.pay', { runId, method: 'transfer' });
		},
		'resolved as booked': async () => {
			await loseAnswer(INV_44, true);
			await resolve(INV_44.reference, 'booked');
		},
	};

	test.each(Object.keys(STORIES))('stops at a bill that is %s', async (story) => {
		await STORIES[story]();
		office.later(TWO_DAYS_MS);
		office.bank.clearRequests();
		const rows = structuredClone(office.tables.rows);
		const engine = await olderWorker();

		const { error } = await pay([INV_44], { engine, ...COPY });
		expect(error?.message).toContain('later version');
		await pay([INV_44], { engine, ...COPY, ...CARRY_ON });
		const options = { fileAgain: true };
		expect(linesOf(await file([INV_44], { engine, ...COPY, parameters: { options } }))).toEqual([]);
		expect([office.bank.requests, office.tables.rows]).toEqual([[], rows]);
	});

	test('buys nothing a second time', async () => {
		await buy(office, ['A']);
		const { error } = await buy({ ...office, engine: await olderWorker() }, ['A'], COPY);
		expect([error?.message, office.bank.ledger.length]).toEqual([
			expect.stringContaining('later version'),
			1,
		]);
	});

	test('hands in no approval of a page that is paid, and gives no link for it', async () => {
		const trigger = await office.listen();
		const page = await request('page');
		const late = await office.bank.approve((await pressPay(page.items[0].pageUrl)).approvalUrl);
		await follow(page);

		office.engine = await olderWorker();
		const older = await office.engine.listen({
			node: 'nedbankTrigger',
			parameters: { path: 'nedbank' },
		});
		await (await fetch(late.replace(trigger.url, older.url))).text();
		await older.close();
		expect((await request('link')).error?.message).toContain('later version');
		expect(office.bank.ledger).toHaveLength(1);
	});
});
