import { bookings, requestsTo, stepsOf } from '../contract/steps';
import { useFixture } from '../support/fixture';
import { RECIPIENT, VOUCHER } from './samples';

const fixture = useFixture();
const { run, all, one, refused } = stepsOf(fixture, 'nedbankEft');
/** Looks that count towards an order's ration, which one that finds no order does not. */
const looks = () =>
	requestsTo(fixture, '/orders/references/').filter(({ status }) => status !== 404);
const ORDER = { method: 'POST', path: '/orders' };

/** Makes the 2 seconds between look-ups pass in a fifth of one. */
function hurryClock() {
	const now = performance.now.bind(performance);
	const start = now();
	jest.spyOn(performance, 'now').mockImplementation(() => start + (now() - start) * 20);
}
afterEach(() => jest.restoreAllMocks());

async function sentVoucher() {
	await one('voucher.send', VOUCHER);
	const { voucherCode, orderId, pin } = await one('voucher.getAll', {
		...RECIPIENT,
		options: { includePin: true },
	});
	return { fields: { ...VOUCHER, voucherCode }, orderId: String(orderId), pin };
}

describe('sending', () => {
	test('a voucher is booked for the recipient, and is not paid until it is drawn', async () => {
		const sent = await one('voucher.send', VOUCHER);
		expect(sent).toMatchObject({ paid: false, status: 'REDEEMABLE', amount: 250, outcome: 'sent' });
		expect(fixture.bank.ledger).toMatchObject([
			{ id: sent.orderId, amount: 25_000, to: '0821234567', reference: 'WAGES-1' },
		]);
		await fixture.bank.setPaymentStatus(String(sent.orderId), 'REDEEMED');
		expect(await one('voucher.get', VOUCHER)).toMatchObject({
			paid: true,
			status: 'REDEEMED',
			redeemedAt: expect.stringMatching(/\+02:00$/),
			uniqueReference: 'WAGES-1',
		});
	});

	test('only multiples of R10 up to R5000 reach the bank', async () => {
		const amounts = [10, 'R5 000', 5, 255, '10.50', 5010, 0, -10];
		const { items, errorItems } = await run(
			'voucher.send',
			{ ...VOUCHER, amount: '={{ $json.amount }}', uniqueReference: '=V-{{ $itemIndex }}' },
			{ items: amounts.map((amount) => ({ amount })), onError: 'continueErrorOutput' },
		);
		expect(items.map(({ amount }) => amount)).toEqual([10, 5000]);
		expect(errorItems.map(({ error }) => error)).toEqual([
			...Array(4).fill(expect.stringMatching(/'Amount' .* multiple of R10 up to R5000/)),
			...Array(2).fill(expect.stringContaining("'Amount'")),
		]);
		expect(requestsTo(fixture, '/orders', 'POST')).toHaveLength(2);
	});

	test('a name of more than 30 characters is refused, not cut', async () => {
		const error = await refused('voucher.send', { ...VOUCHER, recipientName: 'N'.repeat(31) });
		expect(error.message).toMatch(/'Recipient Name'.*30/);
		expect(fixture.bank.requests).toEqual([]);
	});

	test("the bank's own guard gives the earlier order when n8n has forgotten it", async () => {
		const first = await one('voucher.send', VOUCHER);
		fixture.engine.clearProcessed();
		await fixture.engine.restart();
		expect((await one('voucher.send', VOUCHER)).orderId).toBe(first.orderId);
		expect(bookings(fixture)).toEqual([['cashout', 25_000]]);
	});

	test('an order that the bank calls failed was not sent', async () => {
		fixture.bank.fault({ match: ORDER, body: { Data: { OrderId: '1', OrderStatus: 'FAILED' } } });
		const error = await refused('voucher.send', VOUCHER);
		expect(error.message).toContain("needs a new 'Unique Reference'");
		expect(error.context.outcome).toBe('notSent');
	});
});

describe('the PIN', () => {
	describe.each([true, false])('with Simplify %s', (simplify) => {
		test.each(['voucher.get', 'voucher.getAll'])('%s gives it only when asked', async (name) => {
			hurryClock();
			const { fields, pin } = await sentVoucher();
			expect(pin).toMatch(/^\d{6}$/);
			const plain = JSON.stringify(await one(name, { ...fields, simplify }));
			const asked = JSON.stringify(
				await one(name, { ...fields, simplify, options: { includePin: true } }),
			);
			expect(plain).toContain(fields.voucherCode);
			expect(plain).not.toContain(`"${pin}"`);
			expect(asked).toContain(`"${pin}"`);
		});

		test.each(['voucher.send', 'voucher.refund', 'voucher.getByCode'])(
			'%s drops one that the bank volunteers',
			async (name) => {
				const Voucher = { Code: '7700', Status: 'REDEEMABLE', Pin: 'PIN-SECRET' };
				fixture.bank.fault({ match: { method: 'POST' }, body: { Data: { Voucher } } });
				const item = JSON.stringify(await one(name, { ...VOUCHER, voucherCode: '7700', simplify }));
				expect(item).toContain('REDEEMABLE');
				expect(item).not.toContain('PIN-SECRET');
			},
		);
	});
});

describe("the bank's ration on look-ups", () => {
	const waiting = { ...VOUCHER, options: { waitUntilReady: true } };

	test('look-ups of one order are 2 seconds apart, even from runs side by side', async () => {
		await one('voucher.send', VOUCHER);
		const times = [];
		fixture.bank.onRequest(() => times.push(performance.now()));
		await Promise.all([one('voucher.get', VOUCHER), one('voucher.get', VOUCHER)]);
		expect(times[1] - times[0]).toBeGreaterThanOrEqual(1990);
	});

	test('Wait Until Ready stops looking once the voucher is made', async () => {
		hurryClock();
		await one('voucher.send', VOUCHER);
		fixture.bank.fault({
			body: { Data: { Transactions: { Voucher: { Status: 'PENDING' } } } },
			times: 2,
		});
		const { items, hints } = await run('voucher.get', waiting);
		expect([items[0].status, looks().length, hints]).toEqual(['REDEEMABLE', 3, []]);
	});

	test('Wait Until Ready gives up after 10 looks, and says so', async () => {
		hurryClock();
		const { orderId } = await one('voucher.send', VOUCHER);
		await fixture.bank.setPaymentStatus(String(orderId), 'PROCESSING');
		const { items, hints } = await run('voucher.get', waiting);
		expect(items).toMatchObject([{ status: 'PROCESSING', paid: false }]);
		expect(looks()).toHaveLength(10);
		expect(hints).toMatchObject([{ message: expect.stringContaining('still being made') }]);
	});

	test('a spent ration is not retried, and the message names another way', async () => {
		await one('voucher.send', VOUCHER);
		fixture.bank.settings.cashOutPollLimit = 0;
		expect((await refused('voucher.get', VOUCHER)).description).toContain(
			'Cash Voucher → Get Many',
		);
		expect(looks()).toHaveLength(1);
	});

	test('a fault at the bank costs one look-up', async () => {
		fixture.bank.fault({ status: 503 });
		await refused('voucher.get', VOUCHER);
		expect(looks()).toHaveLength(1);
	});
});

describe('history', () => {
	const sendMany = async (count: number) =>
		await all(
			'voucher.send',
			{
				...VOUCHER,
				amount: 10,
				uniqueReference: '=V-{{ $itemIndex }}',
				options: { concurrency: 10 },
			},
			{ items: Array(count).fill({}) },
		);

	test.each([0, 1, 50, 51, 101])('lists each of %i vouchers once', async (count) => {
		if (count > 0) await sendMany(count);
		const listed = await all('voucher.getAll', { ...RECIPIENT, returnAll: true });
		expect(listed).toHaveLength(count);
		expect(listed.map(({ orderId }) => orderId)).toEqual(fixture.bank.ledger.map(({ id }) => id));
	});

	test('a limit above the page size reads only the pages it needs', async () => {
		await sendMany(101);
		expect(await all('voucher.getAll', { ...RECIPIENT, limit: 60 })).toHaveLength(60);
		expect(requestsTo(fixture, '/history').map(({ query }) => query.page)).toEqual(['1', '2']);
	});

	test("follows the bank's count of pages when they are shorter than asked", async () => {
		fixture.bank.setFaultPolicy(({ query }) => ({
			body: { Data: [{ OrderId: query.page }], Meta: { TotalPages: 3 } },
		}));
		const listed = await all('voucher.getAll', { ...RECIPIENT, returnAll: true });
		expect(listed.map(({ orderId }) => orderId)).toEqual(['1', '2', '3']);
	});

	test('filters by status and by period', async () => {
		const [drawn] = await sendMany(2);
		await fixture.bank.setPaymentStatus(String(drawn.orderId), 'REDEEMED');
		expect(
			await all('voucher.getAll', { ...RECIPIENT, options: { status: 'REDEEMED' } }),
		).toMatchObject([{ orderId: drawn.orderId }]);
		expect(await all('voucher.getAll', { ...RECIPIENT, period: 'last7Days' })).toHaveLength(2);
		expect(
			await all('voucher.getAll', { ...RECIPIENT, period: 'custom', to: '2021-01-01' }),
		).toEqual([]);
	});
});

describe('refunds', () => {
	const THERE_AND_BACK = [
		['cashout', 25_000],
		['cashout-refund', 25_000],
	];

	test('the money comes back, and Get by Code shows it', async () => {
		const { fields } = await sentVoucher();
		expect(await one('voucher.refund', fields)).toMatchObject({
			status: 'REFUNDED',
			paid: false,
			outcome: 'sent',
		});
		expect(bookings(fixture)).toEqual(THERE_AND_BACK);
		expect(await one('voucher.getByCode', fields)).toMatchObject({
			status: 'REFUNDED',
			amount: 250,
			refundedAt: expect.any(String),
		});
	});

	test('a drawn voucher is not refunded', async () => {
		const { fields, orderId } = await sentVoucher();
		await fixture.bank.setPaymentStatus(orderId, 'REDEEMED');
		const error = await refused('voucher.refund', fields);
		expect([error.message, error.context.outcome]).toEqual([
			expect.stringContaining('REDEEMED'),
			'notSent',
		]);
		expect(fixture.bank.ledger).toHaveLength(1);
	});

	test('a dropped reply is settled by looking at the voucher', async () => {
		const { fields } = await sentVoucher();
		fixture.bank.fault({ match: { path: '/refunds' }, drop: 'after' });
		expect(await one('voucher.refund', fields)).toMatchObject({
			status: 'AlreadyDone',
			outcome: 'sent',
		});
		expect(bookings(fixture)).toEqual(THERE_AND_BACK);
	});

	test('a refund that the bank calls failed in a 200 was not sent', async () => {
		const { fields } = await sentVoucher();
		fixture.bank.fault({ match: { path: '/refunds' }, body: { Data: { Status: 'FAILED' } } });
		expect((await refused('voucher.refund', fields)).context.outcome).toBe('notSent');
	});
});
