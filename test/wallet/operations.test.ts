import { setTimeout as sleep } from 'node:timers/promises';
import { bookings, requestsTo, stepsOf } from '../contract/steps';
import { SAMPLE, useFixture } from '../support/fixture';
import { AIRTIME, APPLICANT, HOLD, PAY, PAYMENTS, SHOP_VOUCHER, TRANSFER, WALLET } from './samples';

const fixture = useFixture({ autoApproveWallet: true, webhookRetryMs: 20 });
const node = 'nedbankWallet';
const { all, one, refused } = stepsOf(fixture, node);

describe('a repeated ExternalUniqueId is already done', () => {
	test.each([...PAYMENTS, ['reservation.create', HOLD, '']])('%s (%#)', async (name, fields) => {
		await one(name, fields);
		const before = bookings(fixture);
		fixture.engine.clearProcessed();
		expect(await one(name, fields)).toMatchObject({
			status: 'AlreadyDone',
			repeat: true,
			outcome: 'sent',
			paid: false,
		});
		expect(fixture.bank.requests.at(-1).responseBody).toContain('DUPLICATE');
		expect(bookings(fixture)).toEqual(before);
	});

	test('wallet.create gives the wallet that the first request opened', async () => {
		const { walletId } = await one('wallet.create', APPLICANT);
		expect(walletId).toMatch(/\d+/);
		expect(await one('wallet.create', APPLICANT)).toMatchObject({ walletId, repeat: true });
	});

	test('a repeat that n8n remembers does not prompt the owner again', async () => {
		await one('payment.transfer', TRANSFER);
		fixture.bank.clearRequests();
		expect(await one('payment.transfer', TRANSFER)).toMatchObject({ repeat: true });
		expect(fixture.bank.requests).toEqual([]);
	});
});

describe('payments', () => {
	test("the wallet's 500 for too little money is a refusal, and is not retried", async () => {
		fixture.bank.setBalance('55', 100);
		const error = await refused('payment.transfer', TRANSFER);
		expect([error.message, error.context.outcome]).toEqual([
			expect.stringContaining('Insufficient funds'),
			'notSent',
		]);
		expect(requestsTo(fixture, '/p2p-transfers')).toHaveLength(1);
	});

	test("a refusal that names a consent does not send the user to the credential's Connect button", async () => {
		const body = { code: 'CONSENT', type: 'BUSINESS', description: 'The consent was revoked' };
		fixture.bank.fault({ match: { path: '/p2p-transfers' }, status: 403, body });
		expect((await refused('payment.transfer', TRANSFER)).description).toContain(
			'Ask for approval again',
		);
	});

	test('an ATM withdrawal gives its PIN, and is not called paid as nobody has drawn it', async () => {
		const item = await one('payment.withdraw', PAY);
		const { AtmOtp } = JSON.parse(requestsTo(fixture, '/atm-withdrawals')[0].responseBody);
		expect(item).toMatchObject({ pin: AtmOtp, paid: false, status: 'PinIssued' });
	});

	test('an answer with no booking in it is not called paid', async () => {
		fixture.bank.fault({ match: { path: '/p2p-transfers' }, status: 204 });
		expect(await one('payment.transfer', TRANSFER)).toMatchObject({
			paid: false,
			status: 'Accepted',
			outcome: 'sent',
		});
	});

	test('a QR code is read, and is not paid with another amount', async () => {
		const code = { ...PAY, qrCode: SAMPLE.qrCode };
		expect(await one('payment.getQrCode', code)).toMatchObject({
			merchantName: 'Sample Café',
			amount: 45.5,
			reference: 'TILL-4550',
		});
		expect((await refused('payment.payQrCode', { ...code, amount: 50 })).message).toContain(
			'asks for 45.50',
		);
		expect(requestsTo(fixture, '/customer/approve')).toEqual([]);
	});

	test.each([
		['reservation.create', { ...HOLD, holdUntil: '2020-01-01' }, "'Hold Until'"],
		['wallet.create', { ...APPLICANT, firstName: 'N'.repeat(33) }, '39 characters together'],
		['wallet.get', { walletId: '../55' }, "'Wallet ID'"],
		['payment.reverse', { ...PAY, transactionId: 'a/b' }, "'Transaction ID'"],
		['reservation.delete', { ...WALLET, reservationId: 'a?b' }, "'Reservation ID'"],
	])('%s refuses bad input before it calls the bank', async (name, fields, message) => {
		expect((await refused(name, fields)).message).toContain(message);
		expect(fixture.bank.requests).toEqual([]);
	});
});

describe.each([
	['wallet.changePin', '/pin-changes'],
	['wallet.removeConsent', '/consent-removals'],
])('%s', (name, path) => {
	const owner = { ...WALLET, idNumber: SAMPLE.wallets.main.identityNumber };

	test("prompts the owner, and Get Result gives the owner's answer", async () => {
		const { callbackId, status } = await one(name, owner);
		expect(status).toBe('Pending');
		expect(await one('approval.getResult', { callbackId })).toMatchObject({
			status: 'Approved',
			paid: false,
		});
	});

	test('is not retried, as that would prompt twice', async () => {
		fixture.bank.fault({ match: { path }, drop: 'after' });
		await refused(name, owner);
		expect(requestsTo(fixture, path)).toHaveLength(1);
	});
});

describe('callbacks at the trigger', () => {
	const post = async (url: string, body: object) =>
		(
			await fetch(url, {
				method: 'POST',
				headers: { 'content-type': 'application/json' },
				body: JSON.stringify(body),
			})
		).status;

	async function withCallback(name: string, fields: object, simplify = true) {
		const trigger = await fixture.listen({ simplify });
		const sent = await one(name, { ...fields, options: { useCallback: true } });
		for (let looks = 0; looks < 3000 && trigger.events.length === 0; looks++) await sleep(10);
		expect(trigger.events).toHaveLength(1);
		await trigger.settled();
		return { trigger, sent };
	}

	test('the step goes on unpaid, and the trigger gives what the bank confirms, once', async () => {
		const { trigger, sent } = await withCallback('payment.transfer', TRANSFER);
		expect(sent).toMatchObject({ paid: false, status: 'Pending' });
		expect(requestsTo(fixture, `/callbacks/${sent.callbackId}`)).toHaveLength(1);
		expect(await post(trigger.url, { CallbackId: sent.callbackId, DebitTransactionId: '1' })).toBe(
			200,
		);
		await trigger.settled();
		expect(trigger.events).toMatchObject([
			{
				event: 'wallet.result',
				paid: true,
				callbackId: sent.callbackId,
				transactionId: fixture.bank.ledger[0].id,
			},
		]);
	});

	test('made-up callbacks start nothing', async () => {
		const trigger = await fixture.listen();
		fixture.bank.settings.autoApproveWallet = false;
		const asked = await one('payment.transfer', {
			...TRANSFER,
			approval: 'request',
			simplify: false,
		});
		const statuses = [];
		for (const CallbackId of ['made-up', '../isup', asked.CallbackId])
			statuses.push(await post(trigger.url, { CallbackId, DebitTransactionId: '1' }));
		await trigger.settled();
		expect([statuses, trigger.events]).toEqual([[404, 400, 503], []]);
	});

	describe.each([true, false])('with Simplify %s', (simplify) => {
		test.each([
			['payment.withdraw', PAY],
			['payment.purchase', SHOP_VOUCHER],
		])('the PIN of %s shows only in Get Result, and only when asked', async (name, fields) => {
			const { trigger, sent } = await withCallback(name, fields, simplify);
			const { AtmOtp, VoucherId } = JSON.parse(requestsTo(fixture, '/callbacks/')[0].responseBody);
			const pin = AtmOtp ?? VoucherId;
			const result = { callbackId: sent.callbackId, simplify };
			expect(
				JSON.stringify([
					sent,
					trigger.events,
					trigger.staticData,
					await one('approval.getResult', result),
				]),
			).not.toContain(pin);
			expect(
				JSON.stringify(
					await one('approval.getResult', { ...result, options: { includePin: true } }),
				),
			).toContain(pin);
		});
	});
});

describe('reference data', () => {
	test.each([
		['incomeTypes', 'incomeType', 'Salary', '1058'],
		['industryTypes', 'industry', 'Retail and wholesale', '1007'],
		['occupationTypes', 'occupation', 'Other', '1403'],
	])('%s is a list and a dropdown', async (list, field, name, value) => {
		const { properties } = fixture.engine.descriptions.nodes[node];
		const method = properties.find((property) => property.name === field).typeOptions
			.loadOptionsMethod;
		const options = await fixture.engine.loadOptions({ node, method });
		expect(options).toContainEqual({ name, value });
		const rows = await all('referenceData.getAll', { list });
		expect(rows.map(({ code, description }) => ({ name: description, value: code }))).toEqual(
			options,
		);
	});

	test.each([
		['searchWalletProducts', 'personal'],
		['searchBusinessProducts', 'business'],
	])('%s shows each price or range', async (method, host) => {
		expect((await fixture.engine.search({ node, method, filter: 'mobile' })).results).toEqual([
			{ name: 'Sample Mobile Airtime (R2 to R1000)', value: SAMPLE.products.airtime.id },
			{ name: 'Sample Mobile 1 GB (R85)', value: SAMPLE.products.data.id },
		]);
		expect(requestsTo(fixture, '/catalogue')).toMatchObject([{ host }]);
	});

	test('a picker that cannot load says why', async () => {
		fixture.bank.settings.subscribedProducts = ['authorisation'];
		await expect(fixture.engine.search({ node, method: 'searchWalletProducts' })).rejects.toThrow(
			'not subscribed',
		);
	});

	test('the catalogue is flat, and can be narrowed to a category', async () => {
		expect(await all('referenceData.getProducts')).toHaveLength(4);
		expect(await all('prepaid.getProducts', { limit: 3 })).toHaveLength(3);
		expect(
			await all('referenceData.getProducts', { options: { categoryId: 'data' } }),
		).toMatchObject([{ category: 'Data', price: 85, billingType: 'Fixed' }]);
	});

	test.each([
		['getTerms', /^Sample terms/],
		['getMarketing', /^Sample text/],
		['getHealth', /^OK$/],
	])('%s reads a JSON string or plain text', async (operation, text) => {
		expect((await one(`referenceData.${operation}`)).text).toMatch(text);
		fixture.bank.fault({ body: 'Plain words', headers: { 'content-type': 'text/plain' } });
		expect(await one(`referenceData.${operation}`)).toEqual({ text: 'Plain words' });
	});
});

describe.each([
	['prepaid.buyAirtime', AIRTIME, 'vas-prepaid', 4550],
	['prepaid.buyVoucher', SHOP_VOUCHER, 'vas-voucher', 50_000],
])('%s', (name, fields, kind, cents) => {
	test('books the amount times the quantity, once', async () => {
		const three = { ...fields, options: { quantity: 3 } };
		const bought = await one(name, three);
		expect(bought).toMatchObject({ paid: true, amount: (3 * cents) / 100 });
		expect('voucher' in bought).toBe(kind === 'vas-voucher');
		await fixture.engine.restart();
		expect(await one(name, three)).toMatchObject({ repeat: true });
		expect(bookings(fixture)).toEqual([[kind, 3 * cents]]);
	});

	test.each([
		{ drop: 'after' },
		{ status: 503, afterBooking: true },
		{ html: true, afterBooking: true },
	] as const)(
		'is never sent again after %j: not by Retry On Fail, nor by a new run',
		async (fault) => {
			fixture.bank.fault(fault);
			expect(
				(await refused(name, fields, { retryOnFail: true, maxTries: 3 })).context.outcome,
			).toBe('unknown');
			await fixture.engine.restart();
			expect((await refused(name, fields)).context.outcome).toBe('unknown');
			expect(fixture.bank.requests).toHaveLength(1);
			expect(bookings(fixture)).toEqual([[kind, cents]]);
		},
	);

	test('is not retried after a 429 either', async () => {
		fixture.bank.fault({ status: 429 });
		expect((await refused(name, fields)).context.outcome).toBe('notSent');
		expect(fixture.bank.requests).toHaveLength(1);
	});

	test('a failure inside a 200 was not sent', async () => {
		fixture.bank.setBalance(SAMPLE.businessAccounts.operating.id, 0);
		const error = await refused(name, fields);
		expect([error.message, error.context.outcome]).toEqual([
			expect.stringContaining('Insufficient funds'),
			'notSent',
		]);
	});

	test.each([
		[{ status: 204 }, 'Accepted'],
		[
			{ body: { OrderStatus: 'SUCCESS', Result: { Status: 'FAILED', Code: 'R099' } } },
			'Unconfirmed',
		],
	])('an answer short of success is not called paid (%j)', async (fault, status) => {
		fixture.bank.fault(fault);
		expect(await one(name, fields)).toMatchObject({ paid: false, status });
	});
});
