import { oddAnswer, type Oddity } from '../../practice-bank/products/odd-answers';
import { INSTANT_TRANSFER, VOUCHER } from '../eft/samples';
import { useFixture } from '../support/fixture';
import { AIRTIME, HOLD, PAYMENTS, SHOP_VOUCHER, TRANSFER } from '../wallet/samples';
import { pay } from '../payments/support';
import { REDEMPTION } from '../rewards/samples';
import { stepsOf } from './steps';

const fixture = useFixture({ autoApproveWallet: true });

const wallet = () => stepsOf(fixture, 'nedbankWallet');

async function sentVoucher() {
	const { one } = stepsOf(fixture, 'nedbankEft');
	await one('voucher.send', VOUCHER);
	return { ...VOUCHER, voucherCode: (await one('voucher.getAll', VOUCHER)).voucherCode };
}

async function paidPayment() {
	await fixture.listen();
	return { paymentId: await pay(fixture), amount: '100' };
}

async function redemption() {
	const trigger = await fixture.listen();
	const link = await stepsOf(fixture, 'nedbankRewards').one('redemption.createLink', REDEMPTION);
	await fixture.approve(link.approvalUrl);
	return { redemptionId: trigger.events[0].redemptionId, reason: 'Order cancelled' };
}

async function walletPayment() {
	const { transactionId } = await wallet().one('payment.transfer', TRANSFER);
	return { ...HOLD, transactionId };
}

/** Every operation that books by itself: its node, its name, and its fields or the way to them. */
const OPERATIONS: Array<[string, string, object | (() => Promise<object>)]> = [
	['Eft', 'transfer.create', INSTANT_TRANSFER],
	['Eft', 'voucher.send', VOUCHER],
	['Eft', 'voucher.refund', sentVoucher],
	['Payments', 'refund.create', paidPayment],
	['Rewards', 'redemption.reverse', redemption],
	...PAYMENTS.map(([name, fields]): [string, string, object] => ['Wallet', name, fields]),
	['Wallet', 'payment.reverse', walletPayment],
	['Wallet', 'reservation.create', HOLD],
	['Wallet', 'prepaid.buyAirtime', AIRTIME],
	['Wallet', 'prepaid.buyVoucher', SHOP_VOUCHER],
];

async function meet(oddity: Oddity, node: string, name: string, fields: object) {
	fixture.bank.setFaultPolicy((request) => oddAnswer(request, oddity));
	return await stepsOf(fixture, `nedbank${node}`).run(name, { ...fields, uniqueReference: oddity });
}

test.each(OPERATIONS)('%s %s says what the odd answers mean', async (node, name, given) => {
	const fields = typeof given === 'function' ? await given() : given;
	const outcomes = [];
	for (const oddity of ['cancelled', 'initiationFailed', 'maintenance'] as const)
		outcomes.push((await meet(oddity, node, name, fields)).error?.context.outcome);
	expect(outcomes).toEqual(['notSent', 'notSent', 'unknown']);

	// A reversal names no sum.
	if (name.endsWith('.reverse')) return;
	for (const [oddity, named] of [
		['otherAmount', '987654.32'],
		['otherCurrency', 'USD'],
	] as const) {
		const { items, hints } = await meet(oddity, node, name, fields);
		expect(items).toMatchObject([{ paid: false, mismatch: expect.stringContaining(named) }]);
		expect(hints.map(({ message }) => message).join()).toContain('does not count as paid');
	}
});

test.each([
	[200, {}, 'unknown'],
	[200, '', 'unknown'],
	[200, { status: 'success', message: 'Down for maintenance' }, 'unknown'],
	[200, { TransactionId: '1', Status: 'Error' }, 'unknown'],
	[202, { message: 'Service unavailable' }, 'unknown'],
	[200, { TransactionId: '1', Status: 'CANCELED' }, 'notSent'],
	[200, { Status: 'Processing' }, 'sent'],
	[200, { TransactionId: '1' }, 'sent'],
	[201, {}, 'sent'],
	[202, '', 'sent'],
	[204, '', 'sent'],
])('a transfer answered %s with %j is %s', async (status, body, outcome) => {
	fixture.bank.fault({ match: { path: '/transfer' }, status, body });
	const { items, error } = await stepsOf(fixture, 'nedbankEft').run(
		'transfer.create',
		INSTANT_TRANSFER,
	);
	expect(error?.context.outcome ?? items[0].outcome).toBe(outcome);
});

test("a wallet's possible duplicate is not called sent, and a later try books once", async () => {
	for (let tries = 0; tries < 2; tries++) {
		const { error } = await meet('possibleDuplicate', 'Wallet', 'payment.transfer', TRANSFER);
		expect(error.message).toContain('possible duplicate');
		expect(error.context.outcome).toBe('unknown');
	}
	fixture.bank.clearFaults();
	const again = { ...TRANSFER, uniqueReference: 'possibleDuplicate' };
	expect(await wallet().one('payment.transfer', again)).toMatchObject({ paid: true });
	expect(fixture.bank.ledger).toHaveLength(1);
});
