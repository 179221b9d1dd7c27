import { stepsOf } from '../contract/steps';
import { bill, COPY, DAY_MS, linesOf, useBusiness } from '../faults/support';
import { booked, CARRY_ON, listed } from '../register/support';
import sample from './register-0.3.0.json';
import { useSample } from './sampleRegister';

/*
 * The sample is a register of format 2, with its holds, runs, payees and statement lines, and the marks
 * of its workflows. `listed` is what Get Many gave. Never make it again: add a sample beside it.
 */

const business = useBusiness();
const { office, pay, file, request, follow, get, advise, switchRegister } = business;
const [eft, payments] = ['nedbankEft', 'nedbankPayments'].map((node) => stepsOf(office, node));
useSample(business, sample, { practice: true });

const outcomesOf = ({ items }) => items.map((item) => item.outcome ?? item.details.outcome);

test('every row is listed as it was, and looking changes none', async () => {
	const now = new Map(
		(await listed(office, { simplify: false })).map((row) => [row.uniqueReference, row]),
	);
	// Words for people may change, and the claims of runs that stopped have lapsed since.
	for (const row of sample.listed) {
		const hasLapsed = ['LINK-STOPPED', bill('HELD 1').reference].includes(row.uniqueReference);
		expect(now.get(row.uniqueReference)).toMatchObject(
			hasLapsed ? { outcome: 'notSent' } : { ...row, summary: expect.any(String) },
		);
	}
	expect(office.tables.rows).toEqual(sample.rows);
});

test('two days later, another workflow sends what was free and nothing else', async () => {
	office.later(2 * DAY_MS);
	const FREE = ['FREED 1', 'HELD 1', 'REFUSED 1'];
	const OUTCOMES = {
		'SENT 1': 'sent',
		'SEEN 1': 'sent',
		'BOOKED 1': 'sent',
		'MISMATCH 1': 'sent',
		'FILED 1': 'filed',
		'FILED 2': 'sent',
		'LOST 1': 'unknown',
		'STOPPED 1': 'unknown',
	};
	const settings = { ...COPY, ...CARRY_ON };
	const taken = Object.keys(OUTCOMES);
	expect(
		outcomesOf(
			await pay(
				taken.map((one) => bill(one)),
				settings,
			),
		),
	).toEqual(Object.values(OUTCOMES));
	await pay(
		taken.map((one) => bill(one, '10012345679')),
		settings,
	);
	await pay(
		FREE.map((one) => bill(one)),
		settings,
	);
	expect(booked(office)).toEqual(FREE.map((one) => bill(one).reference));
	expect((await advise(bill('MISMATCH 1').reference)).error).toBeDefined();
	expect(await get('LINK-PAID')).toMatchObject([{ paid: true, refunded: 100 }]);
});

test('its runs go on from where they were, and its payee is known', async () => {
	for (const runId of [sample.runs.stopped, sample.runs.approved, sample.runs.returned])
		await eft.run('paymentRun.pay', { runId, method: 'transfer' });
	expect(office.bank.ledger).toMatchObject([{ amount: 31_000 }, { amount: 41_000 }]);
	const again = await eft.run('paymentRun.pay', { runId: sample.runs.filed, method: 'importFile' });
	expect(linesOf(again)).toEqual([]);

	const payee = {
		payeeName: 'Bay Tyres',
		payeeBranchCode: '051001',
		payeeAccountNumber: '10055555555',
	};
	const items = Object.entries({ 'B-11': 100, 'CN-13': -30, 'B-21': 210, 'B-31': 310 }).map(
		([invoiceNumber, amount]) => ({ ...payee, invoiceNumber, amount }),
	);
	const from = { fromAccountNumber: '1009000675', fromAccountHolder: 'Sample Traders' };
	expect(
		await eft.one('paymentRun.prepare', { ...from, preparedBy: 'thandi@example.com' }, { items }),
	).toMatchObject({
		payments: [
			{ amount: 210, payeeCheck: 'same', bills: [{ invoiceNumber: 'B-21', returned: true }] },
		],
	});
});

test('its pages ask for what was still owed, and a recorded line counts once', async () => {
	const trigger = await office.listen();
	const record = async (uniqueReference: string) =>
		await payments.run('paymentPage.recordReceipt', { uniqueReference, ...sample.receipt });
	expect((await record('PAGE-PART')).items).toMatchObject([{ repeat: true, outstanding: 1000 }]);
	expect((await record('PAGE-OPEN')).error).toBeDefined();
	for (const id of Object.values(sample.pages))
		await follow({ items: [{ pageUrl: `${trigger.url}?page=${id}` }] });
	await follow(await request('link', { uniqueReference: 'LINK-PAID' }));
	expect(office.bank.ledger).toMatchObject([
		{ reference: 'PAGE-OPEN', amount: 125_050 },
		{ reference: 'PAGE-CORRECTED', amount: 99_900 },
		{ reference: 'PAGE-PART', amount: 100_000 },
	]);
});

test.each([true, false])("a workflow's own marks still count (register: %s)", async (isOn) => {
	switchRegister(isOn);
	office.later(2 * DAY_MS);
	const alone = { workflowId: 'alone', ...CARRY_ON };
	const sheet = ['OWN SENT', 'OWN FILED', 'OWN LOST'].map((invoice) => bill(invoice));
	expect(outcomesOf(await pay(sheet, alone))).toEqual(['sent', 'filed', 'unknown']);
	expect([linesOf(await file(sheet, alone)), booked(office)]).toEqual([[], []]);
});
