import { createEngine } from '../../testkit/engine';
import { waitFor } from '../../testkit/n8n/child';
import { RECIPIENT, VOUCHER } from '../eft/samples';
import {
	createLink,
	firstItem,
	pay,
	posts,
	refund,
	REFUND,
	titleOf,
	tryLink,
} from '../payments/support';
import { ask, listed, MINUTE_MS, useRegister } from '../register/support';
import { REDEMPTION } from '../rewards/samples';

const office = useRegister();
const ORDER = { uniqueReference: 'ORDER-1', amount: '1200' };
const REPLACE = { options: { replaceUnpaid: true } };

const get = async (uniqueReference: string) =>
	(await ask(office, 'get', { uniqueReference })).items[0];
const amounts = (kind: string) =>
	office.bank.ledger.filter((one) => one.kind.includes(kind)).map(({ amount }) => amount);
const follow = async (url: unknown) => titleOf((await office.approve(url)).html);
const poll = async () =>
	(await office.engine
		.poller({ node: 'nedbankPollingTrigger', parameters: { event: 'followUp' } })
		.poll()) ?? [];
const step = async (node: string, name: string, fields: object) => {
	const [resource, operation] = name.split('.');
	return await office.engine.run({ node, parameters: { resource, operation, ...fields } });
};

beforeEach(async () => void (await office.listen()));

describe('a cart that changes', () => {
	test('gets a new link in place of the unpaid one, even one that the payer has approved', async () => {
		const first = await createLink(office, { ...ORDER, amount: '900', ...REPLACE });
		const approved = await office.bank.approve(String(first.approvalUrl));
		const second = await createLink(office, { ...ORDER, ...REPLACE });
		expect(await createLink(office, { ...ORDER, ...REPLACE })).toMatchObject({
			approvalUrl: second.approvalUrl,
		});
		expect(titleOf(await (await fetch(approved)).text())).toBe('This link has been replaced');
		expect(await follow(second.approvalUrl)).toBe('Paid');
		expect(amounts('domestic')).toEqual([120_000]);
	});

	test('gets no new link if the old one is paid while the step stands still', async () => {
		const first = await createLink(office, { ...ORDER, amount: '900' });
		const approved = await office.bank.approve(String(first.approvalUrl));
		let page = '';
		const until = async () => {
			office.later(MINUTE_MS);
			page = await (await fetch(approved)).text();
		};
		office.tables.fault({ on: 'update', skip: 1, until });
		const { error } = await tryLink(office, { ...ORDER, ...REPLACE });
		expect([titleOf(page), amounts('domestic')]).toEqual(['Paid', [90_000]]);
		expect([error.message, error.context.outcome]).toEqual([
			expect.stringContaining('already used with other details'),
			'sent',
		]);
	});

	test('gets no new link that the register could not record', async () => {
		await createLink(office, { ...ORDER, amount: '900' });
		office.tables.fault({ on: 'update', skip: 1, status: 500, times: 3 });
		expect((await tryLink(office, { ...ORDER, ...REPLACE })).items).toEqual([]);
		office.later(MINUTE_MS);
		const { approvalUrl } = await createLink(office, { ...ORDER, ...REPLACE });
		expect([await follow(approvalUrl), amounts('domestic')]).toEqual(['Paid', [120_000]]);
	});

	test('is refused without the option, which the message names, and once it is paid', async () => {
		const { approvalUrl } = await createLink(office, { ...ORDER, amount: '900' });
		expect((await tryLink(office, ORDER)).error.description).toContain("'Replace Unpaid Link'");
		await follow(approvalUrl);
		expect((await tryLink(office, { ...ORDER, ...REPLACE })).error.context).toMatchObject({
			outcome: 'sent',
		});
	});
});

describe('refunds', () => {
	const give = async (uniqueReference: string, amount: string, fixture = office) =>
		await refund(fixture, 'order-1', { uniqueReference, amount });
	beforeEach(async () => void (await pay(office, ORDER)));

	test('find the order by its reference, and it shows what was refunded and what is left', async () => {
		expect(firstItem(await give('RF-1', '300'))).toMatchObject({
			paymentReference: 'ORDER-1',
			payeeName: expect.any(String),
		});
		await give('RF-2', '200');
		expect(await get('ORDER-1')).toMatchObject({
			paid: true,
			status: 'PartlyRefunded',
			refunded: 500,
			summary: expect.stringContaining('R700.00 is left'),
			refunds: [{ uniqueReference: 'RF-1', outcome: 'sent' }, { amount: 200 }],
		});
		expect(await get('RF-1')).toMatchObject({ paymentReference: 'ORDER-1' });
		const advice = await ask(office, 'getAdvice', { ...ORDER, senderName: 'Shop' });
		expect(advice.items[0].text).toMatch(/Refunded since: R500\.00\nLeft after refunds: R700\.00/);
	});

	test('above what is left are refused before the bank is asked, and unknown ones count', async () => {
		office.bank.fault({ match: REFUND, status: 200, body: { Notice: 'Maintenance' } });
		await give('RF-1', '1000');
		office.bank.clearRequests();
		const { error } = await give('RF-2', '300');
		expect([error.message, error.context.outcome]).toEqual([
			expect.stringContaining('only R200.00 is left'),
			'notSent',
		]);
		expect(posts(office, 'initiate-refund')).toEqual([]);
		await ask(office, 'resolve', { uniqueReference: 'RF-1', resolution: 'notBooked' });
		await give('RF-2', '1200');
		expect(await get('ORDER-1')).toMatchObject({ status: 'Refunded', refunded: 1200 });
	});

	test('from three workers at once never reach the bank with more than was paid', async () => {
		const { credentials } = office.engine;
		const workers = await Promise.all([1, 2, 3].map(() => createEngine({ credentials })));
		await Promise.all(workers.map((engine, at) => give(`RF-${at}`, '500', { ...office, engine })));
		expect(posts(office, 'initiate-refund')).toHaveLength(2);
		expect(await get('ORDER-1')).toMatchObject({ refunded: 1000 });
	});

	test('of an order whose row was edited by hand wait for a Resolve, and then count again', async () => {
		await give('RF-1', '1000');
		const row = office.tables.rows.find(({ uniqueReference }) => uniqueReference === 'ORDER-1');
		Object.assign(row, { outcome: 'notSent', stage: 'free', paid: false });
		office.bank.clearRequests();
		const again = { uniqueReference: 'RF-2', amount: '300' };
		for (const named of ['ORDER-1', String(row.paymentId)]) {
			const { error } = await refund(office, named, again);
			expect([error.message, error.context.outcome]).toEqual([
				expect.stringContaining('row for "ORDER-1" was edited by hand'),
				'notSent',
			]);
		}
		await ask(office, 'resolve', { uniqueReference: 'ORDER-1', resolution: 'booked' });
		const { error } = await refund(office, String(row.paymentId), again);
		expect(error.message).toContain('only R200.00 is left');
		expect(posts(office, 'initiate-refund')).toEqual([]);
	});

	test('name an order that has not been paid', async () => {
		await createLink(office, { uniqueReference: 'ORDER-2' });
		expect((await refund(office, 'ORDER-2')).error.description).toContain(
			'has not been paid so far',
		);
	});
});

describe('points', () => {
	const link = async () => await step('nedbankRewards', 'redemption.createLink', REDEMPTION);

	test('that are reversed by their reference read as reversed', async () => {
		await follow(firstItem(await link()).approvalUrl);
		const reversal = { redemptionId: 'GIFT-1', reason: 'Cancelled', uniqueReference: 'BACK-1' };
		expect(firstItem(await step('nedbankRewards', 'redemption.reverse', reversal))).toMatchObject({
			status: 'Reversed',
		});
		expect(await get('GIFT-1')).toMatchObject({
			status: 'Reversed',
			summary: expect.stringMatching(/^Reversed/),
		});
	});

	test('whose link was declined read as declined, and can have a new link', async () => {
		await fetch(await office.bank.decline(String(firstItem(await link()).approvalUrl)));
		await office.engine.restart();
		expect(await get('GIFT-1')).toMatchObject({ status: 'Declined', outcome: 'notSent' });
		expect(await follow(firstItem(await link()).approvalUrl)).toBe('Points redeemed');
		expect(amounts('redemption')).toEqual([1500]);
	});
});

test.each([
	['scheduled', 'InitiationFailed'],
	['standingOrder', 'Cancelled'],
])('a %s payment that becomes %s weeks later is reported once', async (kind, status) => {
	const id = await pay(office, { ...ORDER, kind });
	await waitFor("the trigger's last write", () => office.tables.rows[0].reported !== null);
	office.later(10 * 24 * 60 * MINUTE_MS);
	expect(await poll()).toEqual([]);
	await office.bank.setPaymentStatus(id, status, { notify: false });
	office.later(70 * 24 * 60 * MINUTE_MS);
	expect(await poll()).toMatchObject([{ event: 'payment.failed', status, needsAttention: true }]);
	expect(await listed(office)).toMatchObject([{ outcome: 'notSent', status }]);
});

test('a voucher that went to a wrong number and was refunded can go to the right one, once', async () => {
	const voucher = async (name: string, fields = {}) =>
		await step('nedbankEft', `voucher.${name}`, { ...VOUCHER, ...fields });
	await voucher('send');
	const { voucherCode } = firstItem(await voucher('get'));
	firstItem(await voucher('refund', { ...RECIPIENT, voucherCode, uniqueReference: 'BACK-1' }));
	expect(await get('WAGES-1')).toMatchObject({
		status: 'Refunded',
		outcome: 'notSent',
		refunded: 250,
	});

	// The sheet as it was must not send it to the wrong number again.
	expect((await voucher('send')).error.context).toMatchObject({ outcome: 'notSent' });
	const right = { mobileNumber: '0829876543' };
	expect(firstItem(await voucher('send', right))).toMatchObject({ outcome: 'sent', repeat: false });
	expect(firstItem(await voucher('send', right))).toMatchObject({ repeat: true });
	expect(firstItem(await voucher('get')).voucherCode).not.toBe(voucherCode);
	expect(office.bank.ledger).toHaveLength(3);
});
