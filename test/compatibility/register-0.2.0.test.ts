import { bill, COPY, DAY_MS, linesOf, useBusiness, wordsOf } from '../faults/support';
import { booked, buy, CARRY_ON, listed } from '../register/support';
import { visit } from '../trigger/support';
import sample from './register-0.2.0.json';
import { useSample } from './sampleRegister';

/*
 * The sample is a register with a row in every stage, and the marks of its workflows, as release 0.2.0
 * wrote them. `listed` is what its Get Many gave. Never make it again: add a sample beside it.
 */

const { office, credential, pay, file, request, follow, resolve, ...business } = useBusiness();
const { get, advise, followUp, switchRegister, goLive } = business;
const MOVED = '10012345679';

useSample({ office, credential, switchRegister }, sample);

test('every row is listed as it was, and looking changes none', async () => {
	const now = new Map(
		(await listed(office, { simplify: false })).map((row) => [row.uniqueReference, row]),
	);
	// Words for people may change.
	for (const row of sample.listed) {
		// The run that was making this link has long stopped, which used to lock the reference.
		const status = row.status === 'MakingLink' ? 'NotSent' : row.status;
		expect(now.get(row.uniqueReference)).toMatchObject({
			...row,
			status,
			summary: expect.any(String),
		});
	}
	expect(office.tables.rows).toEqual(sample.rows);
});

test('two days later, any workflow sends what was free and nothing else', async () => {
	office.later(2 * DAY_MS);
	const OUTCOMES = {
		'SENT 1': 'sent',
		'SEEN 1': 'sent',
		'BOOKED 1': 'sent',
		'MISMATCH 1': 'sent',
		'FILED 1': 'filed',
		'FILED 2': 'sent',
		'LOST 1': 'unknown',
		'STOPPED 1': 'unknown',
		'FREED 1': 'sent',
		'REFUSED 1': 'sent',
	};
	const sheet = Object.keys(OUTCOMES).map((invoice) => bill(invoice));
	for (const settings of [{}, COPY]) {
		const { items } = await pay(sheet, { ...CARRY_ON, ...settings });
		expect(items.map((item) => item.outcome ?? item.details.outcome)).toEqual(
			Object.values(OUTCOMES),
		);
		expect(linesOf(await file(sheet, { ...CARRY_ON, ...settings }))).toEqual([]);
	}
	expect((await buy(office, ['AIRTIME-1'], COPY)).items).toMatchObject([
		{ repeat: true, status: 'SUCCESS' },
	]);
	expect(booked(office)).toEqual(['FREED 1', 'REFUSED 1'].map((one) => bill(one).reference));
});

test('its bills are held when another workflow has another account for them', async () => {
	const held = ['SENT 1', 'LOST 1', 'FILED 1', 'MADE UP 1'].map((invoice) => bill(invoice, MOVED));
	await pay([...held, bill('FREED 1', MOVED)], { ...COPY, ...CARRY_ON });
	expect(booked(office)).toEqual([bill('FREED 1', MOVED).reference]);
});

test.each([true, false])(
	'what was filed under a made-up client ID is held (live: %s)',
	async (isLive) => {
		if (isLive) goLive();
		const sheet = [bill('MADE UP 1'), { ...bill(''), reference: 'MADE UP RENT' }, bill('FILED 1')];
		const second = await file([...sheet, bill('NEW 1')], { ...COPY, ...CARRY_ON });
		expect(linesOf(second)).toEqual([expect.stringContaining('NEW 1')]);
		for (const { reference } of sheet) expect(wordsOf(second)).toContain(reference);
		await pay(sheet, { ...COPY, ...CARRY_ON });
		expect(office.bank.requests).toEqual([]);

		expect((await resolve('MADE UP RENT', 'notBooked')).error?.message).toBeUndefined();
		expect(linesOf(await file([sheet[1]], COPY))).toHaveLength(1);
	},
);

test('a mismatch stays one, and a doubt can be resolved', async () => {
	for (const reference of [bill('MISMATCH 1').reference, 'LINK-MISMATCH']) {
		expect(await get(reference)).toMatchObject([
			{ paid: false, summary: expect.stringContaining('12.50') },
		]);
		expect((await advise(reference)).error).toBeDefined();
	}
	await resolve(bill('LOST 1').reference, 'notBooked');
	await pay([bill('LOST 1')]);
	expect(booked(office)).toEqual([bill('LOST 1').reference]);
});

test('the follow-up goes on where it was', async () => {
	office.later(4 * DAY_MS);
	const reports = (await followUp()).map(({ uniqueReference, event }) => [
		String(uniqueReference).split('/')[0],
		event,
	]);
	expect(Object.fromEntries(reports)).toEqual({
		'SENT 1': 'payment.pending',
		'LOST 1': 'payment.unknown',
		'STOPPED 1': 'payment.unknown',
		'MISMATCH 1': 'payment.mismatch',
		'LINK-MISMATCH': 'payment.mismatch',
		'LINK-PENDING': 'payment.pending',
		'PAGE-UNKNOWN': 'payment.unknown',
	});
	expect(await followUp()).toEqual([]);
});

test('its pages open, and only those that were open can be paid, once', async () => {
	const trigger = await office.listen();
	const titles = {};
	for (const [reference, id] of Object.entries(sample.pages)) {
		const pageUrl = `${trigger.url}?page=${id}`;
		titles[reference] = (await visit(trigger, pageUrl)).title;
		for (let time = 0; time < 2; time++) await follow({ items: [{ pageUrl }] });
	}
	expect(titles).toEqual({
		'PAGE-OPEN': 'Pay Karoo Farm Supplies',
		'PAGE-PAID': 'Paid',
		'PAGE-CANCELLED': 'Cancelled',
		'PAGE-CORRECTED': 'Pay Karoo Farm Supplies',
		'PAGE-UNKNOWN': 'Being confirmed',
	});
	expect(office.bank.ledger).toMatchObject([
		{ reference: 'PAGE-OPEN', amount: 125_050 },
		{ reference: 'PAGE-CORRECTED', amount: 99_900 },
	]);
});

test('a link that was paid is not given again, and one that n8n never finished can be', async () => {
	await office.listen();
	office.later(2 * DAY_MS);
	for (const uniqueReference of ['LINK-PAID', 'LINK-PENDING', 'LINK-MISMATCH'])
		await follow(await request('link', { uniqueReference }));
	await follow(await request('redemption', { uniqueReference: 'POINTS-PAID' }));
	expect(booked(office)).toEqual([]);

	await resolve('LINK-STOPPED', 'notBooked');
	await follow(await request('link', { uniqueReference: 'LINK-STOPPED' }));
	expect(booked(office)).toEqual(['LINK-STOPPED']);
});

test.each([true, false])("a workflow's own marks still count (register: %s)", async (isOn) => {
	switchRegister(isOn);
	office.later(2 * DAY_MS);
	const alone = { workflowId: 'alone', ...CARRY_ON };
	const invoices = ['OWN SENT', 'OWN FILED', 'OWN LOST'];
	const sheet = invoices.map((invoice) => bill(invoice));
	const { items } = await pay(sheet, alone);
	expect(items.map((item) => item.outcome ?? item.details.outcome)).toEqual([
		'sent',
		'filed',
		'unknown',
	]);
	await pay(
		invoices.map((invoice) => bill(invoice, MOVED)),
		alone,
	);
	expect([linesOf(await file(sheet, alone)), booked(office)]).toEqual([[], []]);
});
