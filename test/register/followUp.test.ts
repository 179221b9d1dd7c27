import { TWO_DAYS_MS } from '../../testkit/clock';
import { waitFor } from '../../testkit/n8n/child';
import { VOUCHER } from '../eft/samples';
import { PAID, pay, refund } from '../payments/support';
import { SAMPLE } from '../support/fixture';
import {
	booked,
	leaveUnknown,
	listed,
	MINUTE_MS,
	transfer,
	TRANSFERS,
	useRegister,
} from './support';

const office = useRegister();
const HOUR_MS = 60 * MINUTE_MS;
const PENDING = 'AcceptedSettlementInProcess';

const follower = (parameters = {}) =>
	office.engine.poller({
		node: 'nedbankPollingTrigger',
		parameters: { event: 'followUp', ...parameters },
	});
const poll = async (parameters = {}) => (await follower(parameters).poll()) ?? [];
const settle = async (id: string, status: string) =>
	await office.bank.setPaymentStatus(id, status, { notify: false });

async function payPending(): Promise<string> {
	office.bank.settings.paymentStatus = PENDING;
	await office.listen();
	const paymentId = await pay(office);
	await waitFor("the trigger's last write", () => office.tables.rows[0].reported !== null);
	return paymentId;
}

test("a payment that settles after the payer's return is reported once, to one of two polls", async () => {
	const paymentId = await payPending();
	expect(await poll()).toEqual([]);
	await settle(paymentId, PAID);
	expect(await follower().poll({ manual: true })).toMatchObject([{ event: 'payment.paid' }]);
	expect((await Promise.all([poll(), poll()])).flat()).toMatchObject([
		{ event: 'payment.paid', paid: true, uniqueReference: 'INV-1', paymentId },
	]);
	await office.engine.restart();
	expect(await poll()).toEqual([]);
	expect(await listed(office, { outcome: 'paid' })).toHaveLength(1);
});

test('one that stays pending draws one warning, and is still reported when it is turned down', async () => {
	const paymentId = await payPending();
	office.later(2 * TWO_DAYS_MS);
	expect(await poll()).toMatchObject([{ event: 'payment.pending', needsAttention: true }]);
	expect(await poll()).toEqual([]);
	await settle(paymentId, 'Rejected');
	expect(await poll()).toMatchObject([{ event: 'payment.failed', outcome: 'notSent' }]);
});

test('a look-up that fails loses nothing, and an answer for another sum is not paid', async () => {
	await settle(await payPending(), PAID);
	const match = { method: 'GET', path: '/domestic-payments/' };
	office.bank.fault({ match, status: 503, headers: { 'Retry-After': '0' }, times: 9 });
	await expect(poll()).rejects.toThrow();
	office.bank.clearFaults();
	// One payment that the bank will not talk about must not keep the trigger from being published.
	office.bank.fault({ match, status: 400 });
	expect(await poll()).toEqual([]);
	office.bank.fault({ match, rewrite: (body) => body.replace(/1250\.50?/, '12.50') });
	expect(await poll()).toMatchObject([{ event: 'payment.mismatch', paid: false }]);
});

test('a refund is followed by its own ID', async () => {
	await office.listen();
	const [{ refundId }] = (await refund(office, await pay(office))).items;
	await settle(String(refundId), PAID);
	expect(await poll()).toMatchObject([{ event: 'payment.paid', uniqueReference: 'RF-1' }]);
});

test('a refund that the bank turns down later is not called sent when it is run again', async () => {
	await office.listen();
	const paymentId = await pay(office);
	await settle(String((await refund(office, paymentId)).items[0].refundId), 'Rejected');
	expect(await poll()).toMatchObject([{ event: 'payment.failed', uniqueReference: 'RF-1' }]);
	const { items } = await refund(office, paymentId, { options: { dryRun: true } });
	expect(items).toMatchObject([{ outcome: 'notSent', wouldSend: true }]);
});

test('a payment that stays unknown is reported once, when its time is up', async () => {
	await leaveUnknown(office, 'A', 'after');
	expect(await poll()).toEqual([]);
	office.later(31 * MINUTE_MS);
	expect(await poll()).toMatchObject([
		{ event: 'payment.unknown', uniqueReference: 'A', needsAttention: true },
	]);
	expect(await poll()).toEqual([]);
});

describe('a transfer', () => {
	async function loseAnswer(reference: string, afterBooking: boolean, parameters = {}) {
		const busy = { status: 503, headers: { 'Retry-After': '0' }, afterBooking, times: 9 };
		office.bank.fault({ match: TRANSFERS, ...busy });
		await transfer(office, [reference], { parameters });
		office.bank.clearFaults();
	}

	test('that is unknown comes with its debit, and stays unknown', async () => {
		await loseAnswer('INV-10', true);
		await loseAnswer('INV-1', false);
		office.later(HOUR_MS);
		const unknown = { event: 'payment.unknown', outcome: 'unknown', paid: false };
		expect(await poll()).toMatchObject([
			{
				...unknown,
				evidence: expect.stringContaining('with this reference on'),
				debits: [{ amount: -1250.5, reference: 'INV-10' }],
			},
			{ ...unknown, evidence: expect.stringContaining('but not with this reference') },
		]);
		expect(await listed(office, { outcome: 'unknown' })).toHaveLength(2);
		expect(booked(office)).toEqual(['INV-10']);
	});

	test("is looked for with a customer's sign-in too, and its debit does not make it paid", async () => {
		const fromAccountNumber = SAMPLE.accounts.savings.number;
		await transfer(office, ['INV-1'], { parameters: { fromAccountNumber } });
		expect(await poll()).toEqual([]);
		expect(await poll({ authentication: 'appAndOAuth2' })).toMatchObject([
			{ event: 'payment.onStatement', outcome: 'sent', paid: false },
		]);
		expect(await listed(office)).toMatchObject([{ paid: false }]);
	});

	test('is reported as unknown even where the statement cannot be read', async () => {
		await loseAnswer('INV-1', true);
		office.later(HOUR_MS);
		office.bank.fault({ match: { path: '/account-enquiries/' }, status: 403, times: 9 });
		expect(await poll()).toMatchObject([
			{ event: 'payment.unknown', evidence: expect.stringContaining('was not read') },
		]);
	});
});

test("a voucher is reported when it is drawn, within the bank's ration of look-ups", async () => {
	const parameters = { resource: 'voucher', operation: 'send', ...VOUCHER };
	const [{ orderId }] = (await office.engine.run({ node: 'nedbankEft', parameters })).items;
	const looks = () => office.bank.requests.filter(({ path }) => path.includes('/references/'));
	office.bank.clearRequests();
	await follower().poll({ manual: true });
	expect(looks()).toEqual([]);
	for (let polls = 0; polls < 16; polls++) {
		expect(await poll()).toEqual([]);
		office.later(2 * MINUTE_MS);
	}
	expect(looks()).toHaveLength(1);
	await settle(String(orderId), 'REDEEMED');
	office.later(TWO_DAYS_MS);
	await office.engine.restart();
	expect(await poll()).toMatchObject([{ event: 'payment.paid', uniqueReference: 'WAGES-1' }]);
	expect(looks()).toHaveLength(2);
});
