import { DAY_MS } from '../../nodes/shared/values/day';
import { CARRY_ON, TRANSFERS } from '../register/support';
import { BAY, bill, BILLS, FROM, KAROO, useBusiness } from './support';

const business = useBusiness();
const { office, eft, prepare, preparing, approve, approved, pay, set, reconcile } = business;
const ONCE = { '62000000001': 12_025, '10012345678': 900 };
const MOVED = { ...KAROO, payeeAccountNumber: '62999999999' };

const confirming = (payee, confirmedBy) =>
	['payee.confirm', { ...business.accountFields(payee), confirmedBy }] as const;
const results = (items) => items.map(({ result, repeat }) => `${result}${repeat ? ' before' : ''}`);

describe.each(['singly', 'oneSum'] as const)('with files only, and a file debited %s', (debit) => {
	test('a month goes from bills to cleared payments, and a return is paid again once', async () => {
		set({ access: 'files', clientId: '', clientSecret: '', baseUrl: '' });
		const run = await prepare(BILLS, { options: { balance: '100' } });
		expect(run).toMatchObject({ count: 2, total: 129.25, covered: false, shortfall: 29.25 });
		expect(run.payments[0]).toMatchObject({ amount: 120.25, payeeCheck: 'new' });
		await approve(run.runId);
		const { file, items } = await pay(run.runId);
		expect(items).toMatchObject([{ outcome: 'filed', paid: false, count: 2, total: 129.25 }]);
		expect(results(await reconcile())).toEqual(['notSeen', 'notSeen']);

		const [karoo] = office.bank.importFile(file, { debit });
		expect(results(await reconcile())).toEqual(['cleared', 'cleared']);
		expect(await prepare()).toMatchObject({ runId: null, count: 0, leftOut: { length: 4 } });
		office.bank.returnPayment(karoo.id);
		expect(results(await reconcile()).sort()).toEqual(['cleared before', 'returned']);
		expect((await business.alone('importFile.create', BILLS[0])).error).toBeDefined();

		const next = await prepare();
		expect(next.payments).toMatchObject([
			{ amount: 120.25, payeeCheck: 'same', bills: Array(3).fill({ returned: true }) },
		]);
		await approve(next.runId);
		office.bank.importFile((await pay(next.runId)).file, { debit });
		const again = results(await reconcile()).sort();
		expect(again).toEqual(['cleared', 'cleared before', 'returned before']);
		expect([(await prepare()).count, business.received()]).toEqual([0, ONCE]);
		expect(office.bank.requests).toEqual([]);
	});
});

describe('approval', () => {
	test.each([
		['the preparer', {}, ' THANDI@example.com', 'prepared this run'],
		['someone who is not listed', { approvers: 'a@x.test, b@x.test' }, 'c@x.test', 'may not'],
		['a listed person', { approvers: 'a@x.test, b@x.test' }, 'B@x.test', undefined],
		['a sole owner', { soleOwner: true }, 'thandi@example.com', undefined],
	])('by %s', async (_name, settings, approvedBy, words) => {
		set(settings);
		const { runId } = await prepare();
		const { error } = await eft.run('paymentRun.approve', { runId, approvedBy });
		expect(error?.message).toEqual(words && expect.stringContaining(words));
		expect((await pay(runId)).error?.message).toEqual(words && expect.stringMatching(/not been/));
	});

	test('the same Prepare gives the same run, and whoever ran it is a preparer too', async () => {
		const runId = await approved();
		const again = await prepare([...BILLS].reverse(), { preparedBy: 'Sipho@example.com' });
		expect(again.runId).toBe(runId);
		expect((await pay(runId)).error.message).toContain('prepared this run');
	});

	test('it lapses, and does not cover a run from which a payment was taken', async () => {
		const runId = await approved();
		await eft.one('paymentRun.removePayment', { runId, payment: 'bay tyres' });
		expect((await pay(runId)).error.message).toContain('has changed since it was approved');
		await approve(runId);
		office.later(8 * DAY_MS);
		expect((await pay(runId)).error.message).toContain('too long ago');
		await approve(runId);
		expect((await pay(runId)).items).toMatchObject([{ count: 1, total: 120.25 }]);
		expect(await prepare()).toMatchObject({ count: 1, total: 9 });
	});

	test('from the editor nothing is approved, confirmed or paid, and an agent is refused', async () => {
		const { runId } = await prepare();
		const steps = [
			['paymentRun.approve', { runId, approvedBy: 'sipho' }],
			confirming(KAROO, 'sipho'),
			['paymentRun.pay', { runId, method: 'importFile' }],
			['paymentRun.pay', { runId, method: 'transfer' }],
		] as const;
		for (const [name, fields] of steps) {
			if (name === 'paymentRun.pay') await approve(runId);
			const { items, output } = await eft.run(name, fields, { mode: 'manual' });
			expect([items[0].dryRun, output[0].binary?.data]).toEqual([true, undefined]);
			const [resource, operation] = name.split('.');
			const parameters = { resource, operation, ...fields };
			const asTool = await office.engine.runAsTool({ node: 'nedbankEft', parameters });
			expect(JSON.stringify([asTool.items, asTool.error?.message])).toContain(
				'An AI agent may not',
			);
		}
		expect(await prepare()).toMatchObject({
			runId,
			status: 'Approved',
			payments: [{ payeeCheck: 'new' }, {}],
		});
		expect(office.bank.ledger).toEqual([]);
	});

	test("with 'Pay Only Through Runs', only a run pays", async () => {
		set({ runsOnly: true });
		for (const operation of ['transfer.create', 'importFile.create'])
			expect((await business.alone(operation, BILLS[0])).error.message).toContain('Only Through');
		await pay(await approved(), 'transfer');
		expect(business.received()).toEqual(ONCE);
	});
});

describe('paying once', () => {
	test.each(['importFile', 'transfer'])(
		'by %s, from two workers at once and then again',
		async (method) => {
			const runId = await approved();
			const tries = await Promise.all([pay(runId, method), pay(runId, method)]);
			tries.push(await pay(runId, method));
			for (const { file } of tries) if (file) office.bank.importFile(file);
			expect(business.received()).toEqual(ONCE);
			if (method === 'importFile') expect(tries[2].error.context.outcome).toBe('filed');
			else expect(tries[2].items).toMatchObject(Array(2).fill({ outcome: 'sent', repeat: true }));
		},
	);

	test('of two runs with one bill, the second pays nothing and blocks nothing', async () => {
		const [first, second] = [await approved([BILLS[0]]), await approved()];
		await pay(first, 'transfer');
		expect((await pay(second, 'transfer')).error.message).toContain('changed since');
		await pay(await approved(), 'transfer');
		expect(business.received()).toEqual(ONCE);
	});

	test('a bill paid on its own is left out of a run, and one paid in a run is not paid on its own', async () => {
		await business.alone('transfer.create', BILLS[0]);
		const run = await prepare();
		expect(run.leftOut).toMatchObject([{ invoiceNumber: 'INV-1' }]);
		await approve(run.runId);
		await pay(run.runId, 'transfer');
		expect((await business.alone('transfer.create', BILLS[1])).items).toMatchObject([
			{ repeat: true },
		]);
		const moved = await business.alone('transfer.create', bill('INV-2', 50.25, MOVED));
		expect(moved.error.message).toContain('may be paid already');
		const bare = await business.alone('transfer.create', BILLS[1], BILLS[1].invoiceNumber);
		expect(bare.error.message).toContain(`is in the payment run ${run.runId}`);
		expect(business.received()).toEqual(ONCE);
	});

	test('transfers that stopped half way resume, or are cancelled so that their bills are open', async () => {
		const runId = await approved();
		office.bank.fault({ match: { ...TRANSFERS, bodyIncludes: 'Bay' }, status: 403, times: 2 });
		const { items } = await pay(runId, 'transfer', CARRY_ON);
		expect(items).toMatchObject([{ outcome: 'sent', runId }, { details: { outcome: 'notSent' } }]);
		expect((await prepare()).held).toMatchObject([{ reason: expect.stringContaining(runId) }]);
		office.bank.clearFaults();
		await eft.one('paymentRun.cancel', { runId });
		await pay(await approved(), 'transfer');
		await pay(runId, 'transfer', CARRY_ON);
		expect(business.received()).toEqual(ONCE);
	});

	test('a payment that a person has freed is not sent again by its old run', async () => {
		const runId = await approved([BILLS[3]]);
		office.bank.fault({ match: TRANSFERS, drop: 'before', times: 99 });
		await pay(runId, 'transfer');
		office.bank.clearFaults();
		const resolution = { uniqueReference: `${runId}-1`, resolution: 'notBooked' };
		await business.payments.one('register.resolve', resolution);
		await pay(await approved(), 'transfer');
		expect((await pay(runId, 'transfer')).error).toBeDefined();
		expect(business.received()).toEqual(ONCE);
	});

	test('a lost file is had again, and a refused one opens all its bills', async () => {
		const runId = await approved();
		const { file, items } = await pay(runId);
		const { output } = await eft.run('importFile.get', { fileId: items[0].fileId });
		expect(Buffer.from(output[0].binary.data.data, 'base64').toString()).toBe(file);
		expect((await eft.refused('paymentRun.cancel', { runId })).message).toContain(
			'may have been paid',
		);
		expect(await eft.one('paymentRun.cancel', { runId, wasRefused: true })).toMatchObject({
			status: 'Refused',
		});

		const next = await approved();
		office.bank.importFile((await pay(next)).file);
		await reconcile();
		const late = await eft.refused('paymentRun.cancel', { runId: next, wasRefused: true });
		expect([late.message, business.received()]).toEqual([
			expect.stringMatching(/did not refuse/),
			ONCE,
		]);
		expect(await eft.all('paymentRun.getAll')).toMatchObject([
			{ runId: next, status: 'Filed' },
			{ runId },
		]);
	});

	test.each([
		['a maximum for one payment', { maxPerPayment: '100' }, {}, 'Karoo Feeds'],
		['a maximum for the run', { maxPerRun: '125' }, {}, 'Maximum per Run'],
		['a maximum for the day', {}, { maxPerDay: '125' }, 'Maximum per Day'],
	])('%s stops all of it', async (_name, options, settings, words) => {
		const runId = await approved();
		set(settings);
		const { error } = await pay(runId, 'importFile', {}, { options });
		expect([error.message, error.context.outcome]).toEqual([
			expect.stringContaining(words),
			'notSent',
		]);
		set({ maxPerDay: '' });
		expect((await pay(runId)).items).toMatchObject([{ count: 2 }]);
	});

	test.each([0, 1, 2, 3, 4, 5])(
		'a Pay that is cut off after write %i has filed all of its run or none',
		async (skip) => {
			const runId = await approved();
			const on = ['insert', 'update', 'delete'] as const;
			office.tables.fault({ on: [...on], skip, afterWriting: true, status: 403 });
			office.tables.fault({ on: [...on], skip, times: 99, status: 403 });
			const first = await pay(runId);
			office.tables.clearFaults();
			office.later(60_000);

			const { count } = await prepare();
			expect([0, 2]).toContain(count);
			if (first.error?.context.outcome === 'notSent') expect(count).toBe(2);
			const second = await pay(runId);
			expect(Boolean(second.file)).toBe(count === 2);
			const { output } = await eft.run('importFile.get');
			office.bank.importFile(Buffer.from(output[0].binary.data.data, 'base64').toString());
			expect([(await prepare()).count, business.received()]).toEqual([0, ONCE]);
		},
	);

	test('transfers wait for the pay date', async () => {
		const payDate = new Date(Date.now() + 14 * DAY_MS).toISOString().slice(0, 10);
		const runId = await approved(BILLS, { payDate });
		expect((await pay(runId, 'transfer')).error.message).toContain('is to be paid on');
		office.later(14 * DAY_MS);
		await pay(runId, 'transfer');
		expect(business.received()).toEqual(ONCE);
	});
});

test('a changed account is held until someone other than the preparer confirms it', async () => {
	await pay(await approved());
	const bills = [bill('INV-3', 48_300, MOVED), bill('78', 8, BAY)];
	expect(await prepare(bills)).toMatchObject({ total: 8, held: [{ invoiceNumber: 'INV-3' }] });
	expect((await eft.refused(...confirming(MOVED, 'Thandi@example.com'))).message).toContain(
		'may not',
	);
	const { note } = await eft.one(...confirming(MOVED, 'sipho@example.com'));
	expect(note).toContain('replaces account 62000000001');
	expect(await prepare(bills, { preparedBy: 'sipho@example.com' })).toMatchObject({ total: 8 });
	const { payments } = await prepare([{ ...bills[0], payeeAccountNumber: null }]);
	expect(payments).toMatchObject([
		{ ...MOVED, marks: [expect.stringMatching(/^Changed/), expect.stringMatching(/^Far/)] },
	]);
});

test('a returned payment goes to the new account once that is confirmed, and never to both', async () => {
	await pay(await approved(), 'transfer');
	office.bank.returnPayment(office.bank.ledger[0].id);
	await reconcile();
	const bills = BILLS.slice(0, 3).map((one) => ({ ...one, ...MOVED }));
	expect((await prepare(bills)).count).toBe(0);
	const stale = await approved();
	await eft.one(...confirming(MOVED, 'sipho@example.com'));
	expect((await pay(stale, 'transfer')).error.message).toContain('changed since');
	await pay(await approved(bills), 'transfer');
	expect([(await prepare()).count, (await prepare(bills)).count]).toEqual([0, 0]);
	expect(business.received()).toEqual({ ...ONCE, '62000000001': 0, '62999999999': 12_025 });
});

test('salaries are paid once for a period, however it is written', async () => {
	const staff = [KAROO, BAY].map((payee) => ({ ...payee, amount: 5000 }));
	expect((await eft.refused(...preparing(staff))).description).toContain("'Period'");
	const options = { period: 'March 2027', batchName: 'Salaries & wages of the whole farm' };
	const { file } = await pay(await approved(staff, { options }));
	expect(file).toMatch(/,PR\w{8}-1 Salaries and wage,.*,Sample Traders 2027-03,5000.00/);
	expect((await prepare(staff, { options: { period: '2027/03' } })).count).toBe(0);
	expect((await prepare(staff, { options: { period: 'April 2027' } })).count).toBe(2);
});

test('one bad item stops Prepare, and is named', async () => {
	const { message } = await eft.refused(...preparing([BILLS[0], bill('CN-2', '-1,250' as never)]));
	expect(message).toMatch(/'amount' .*could mean.*\[item 1\]/);
});

test("suppliers get advices and the books get bills, in which users' text stays text", async () => {
	const name = '<b>{{ 1 }}</b>';
	const bills = BILLS.slice(0, 3).map((one) => ({
		...one,
		payeeName: name,
		payeeEmail: 'a@x.test',
	}));
	const { runId, summaryHtml } = await prepare(bills);
	expect((await eft.refused('paymentRun.getBills', { runId })).message).toContain('not been paid');
	await approve(runId);
	await pay(runId);
	const advice = await eft.one('paymentRun.getRemittances', { runId });
	expect(advice).toMatchObject({ payeeEmail: 'a@x.test', amount: 120.25, paid: false });
	expect(advice.text).toMatch(
		/INV-1: R100.00\n.*INV-2: R50.25\nLess credit note CN-1: -R30.00\nTotal: R120.25/,
	);
	expect(`${advice.html}${summaryHtml}`).not.toContain('<b>');
	expect(summaryHtml).not.toContain('{{');
	expect(await eft.all('paymentRun.getBills', { runId })).toMatchObject(
		bills.map(({ invoiceNumber, amount }) => ({ invoiceNumber, amount, outcome: 'filed' })),
	);
});

test('Reconcile names a file imported twice, a doubt, and a run that the register has lost', async () => {
	const { file } = await pay(await approved());
	const [karoo] = file.split('\r\n');
	for (const text of [karoo, karoo]) office.bank.importFile(text);
	office.bank.addTransaction(FROM, { amount: -900, reference: 'PAYMENT' });
	expect(await reconcile()).toMatchObject([
		{ result: 'cleared', needsAttention: false },
		{ result: 'notSeen', needsAttention: true, candidates: [{ description: 'PAYMENT' }] },
		{ result: 'debitedTwice', payeeName: 'Karoo Feeds' },
	]);
	set({ registerName: 'Restored' });
	expect(await reconcile({ options: { asSummary: true } })).toMatchObject([
		{ title: '2 not in the register', needsAttention: true },
	]);
});

test.each(['Wk 02, 2027', '2027-W2'])(
	'wages of "Week 2 2027" are not paid again as "%s"',
	async (period) => {
		const staff = [{ ...KAROO, amount: 500 }];
		await pay(await approved(staff, { options: { period: 'Week 2 2027' } }));
		expect((await prepare(staff, { options: { period } })).count).toBe(0);
	},
);

test('a rehearsal leaves no bill out of the real run', async () => {
	await pay(await approved());
	await business.alone('transfer.create', bill('INV-9', 5));
	set({ practice: false });
	expect(await prepare([...BILLS, bill('INV-9', 5)])).toMatchObject({ total: 134.25, leftOut: [] });
});

test("bills that went to the sandbox without 'Practice' are marked, and do not go there twice", async () => {
	set({ practice: false });
	await pay(await approved(), 'transfer');
	const { payments } = await prepare([...BILLS.slice(0, 3), bill('78', 5, BAY)]);
	const marked = payments.filter(({ marks }) => marks.join().includes('only to a test bank'));
	expect(marked).toMatchObject([{ payeeName: KAROO.payeeName }]);
	expect((await pay(await approved(), 'transfer')).error.description).toContain('paid nothing');
	expect(business.received()).toEqual(ONCE);
});

test('a run that stopped half way gets past Get and Approve again, until it is finished', async () => {
	const runId = await approved();
	office.bank.fault({ match: TRANSFERS, drop: 'after', times: 99 });
	await pay(runId, 'transfer', CARRY_ON);
	office.bank.clearFaults();
	const approving = (approvedBy) => ['paymentRun.approve', { runId, approvedBy }] as const;
	expect(await eft.one('paymentRun.get', {})).toMatchObject({ runId, status: 'Released' });
	expect((await eft.refused(...approving('thandi@example.com'))).message).toContain('prepared');
	expect(await eft.one(...approving('c@x.test'))).toMatchObject({
		approvedBy: 'sipho@example.com',
	});
	await pay(runId, 'transfer');
	expect(business.received()).toEqual(ONCE);
	expect((await eft.refused(...approving('c@x.test'))).message).toContain('to be paid already');
	expect((await eft.refused('paymentRun.get', {})).message).toContain('no longer open');
});

test('a transfer that the bank rejected does not keep the rest of its run from being finished', async () => {
	const runId = await approved();
	office.bank.fault({ match: TRANSFERS, status: 200, body: { Data: { Status: 'Rejected' } } });
	await pay(runId, 'transfer');
	expect((await pay(runId, 'transfer')).error.message).toMatch(
		/no longer part of its payment run.*Already sent/,
	);
	await pay(await approved(), 'transfer');
	expect(business.received()).toEqual(ONCE);
});

test.each(['singly', 'oneSum'] as const)(
	'a file called refused and debited %s is named by Reconcile',
	async (debit) => {
		const runId = await approved();
		office.bank.importFile((await pay(runId)).file, { debit });
		await eft.one('paymentRun.cancel', { runId, wasRefused: true });
		expect(await reconcile()).toMatchObject(
			Array(2).fill({ result: 'debitedAfterAll', needsAttention: true }),
		);
		for (const at of [1, 2])
			await business.payments.one('register.resolve', {
				uniqueReference: `${runId}-${at}`,
				resolution: 'booked',
			});
		expect((await prepare()).count).toBe(0);
	},
);

test('a return that a person recorded first lets the rest of its file clear', async () => {
	const runId = await approved();
	office.bank.importFile((await pay(runId)).file, { debit: 'oneSum' });
	await business.payments.one('register.resolve', {
		uniqueReference: `${runId}-1`,
		resolution: 'returned',
	});
	expect(results(await reconcile())).toEqual(['cleared']);
});

test('a return that a person recorded is not taken for a return of the next try', async () => {
	await business.alone('transfer.create', BILLS[0]);
	office.bank.returnPayment(office.bank.ledger[0].id);
	await business.payments.one('register.resolve', {
		uniqueReference: 'INV-1',
		resolution: 'returned',
	});
	await business.alone('transfer.create', BILLS[0]);
	expect(results(await reconcile())).not.toContain('returned');
	expect((await prepare([BILLS[0]])).count).toBe(0);
});
