import { moveClock } from '../../testkit/clock';
import type { Listener } from '../../testkit/engine';
import { pressPay } from '../../testkit/paymentPages';
import { createLink, firstItem, LINK, PAID, run, SUBMISSION, titleOf } from '../payments/support';
import { SAMPLE, useFixture } from '../support/fixture';
import { eventAbout, postEvent, stopDuring, useRegister, visit } from './support';

const DAY_MS = 86_400_000;
const fixture = useFixture();
const tables = useRegister(fixture);
let trigger: Listener;
let pageUrl: string;
let restoreClock = () => {};

const tryTo = async (operation: string, fields = {}) =>
	await run(fixture, `paymentPage.${operation}`, { ...LINK, ...fields });
const page = async (operation: string, fields = {}) => firstItem(await tryTo(operation, fields));
const titleAt = async (url: unknown) => (await visit(trigger, String(url))).title;
/** Presses Pay and approves. Gives the address to which the bank sends the payer back. */
const approved = async (url = pageUrl) =>
	await fixture.bank.approve((await pressPay(url)).approvalUrl);
const booked = () => fixture.bank.ledger.map(({ amount }) => amount);
const dayFromNow = (days: number) =>
	new Date(Date.now() + days * DAY_MS).toISOString().slice(0, 10);

beforeEach(async () => {
	trigger = await fixture.listen();
	pageUrl = String((await page('create')).pageUrl);
});
afterEach(() => restoreClock());

describe('Create', () => {
	test('gives a short address and a PNG, and neither it nor the page asks the bank anything', async () => {
		const { items, output } = await tryTo('create');
		expect(items).toMatchObject([{ pageUrl, status: 'Open', paid: false, amount: 1250.5 }]);
		expect(pageUrl).toMatch(new RegExp(`^${trigger.url}\\?page=\\w{26}$`));
		expect(output[0].binary.qrCode).toMatchObject({
			mimeType: 'image/png',
			fileName: 'pay-INV-1.png',
		});
		expect(await titleAt(`${pageUrl}&utm_source=mail`)).toBe('Pay Karoo Farm Supplies');
		expect([fixture.bank.requests, trigger.runs]).toEqual([[], []]);
	});

	test('warns of a link that was made before the register was turned on', async () => {
		const { credentials } = fixture.engine;
		const withRegister = credentials.nedbankApi;
		credentials.nedbankApi = { ...withRegister, registerUrl: '', registerApiKey: '' };
		await run(fixture, 'payment.createLink', { ...LINK, uniqueReference: 'OLD-1' });
		credentials.nedbankApi = withRegister;
		expect((await tryTo('create', { uniqueReference: 'OLD-1' })).hints).toMatchObject([
			{ message: expect.stringContaining('"OLD-1" was made before the register') },
		]);
		expect((await tryTo('create', { uniqueReference: 'NEW-1' })).hints).toEqual([]);
	});

	test('gives one page for a reference: tidied, at the same moment, or under a new secret', async () => {
		const many = await Promise.all(
			[1, 2, 3].map(() => page('create', { uniqueReference: 'INV-2' })),
		);
		expect(new Set(many.map((one) => one.pageUrl)).size).toBe(1);
		fixture.engine.credentials.nedbankApi.clientSecret = 'a-new-secret';
		expect(await page('create', { uniqueReference: 'inv-1' })).toMatchObject({ pageUrl });
		expect(await titleAt(pageUrl)).toBe('Pay Karoo Farm Supplies');
	});

	test.each([
		[{ amount: '999' }, "an 'Amount' of 1250.50"],
		[{ payeeAccountNumber: '10012345679' }, "another 'Payee Account Number'"],
	])(
		'refuses %j unless it is corrected on purpose, which voids an approval',
		async (change, words) => {
			const old = await approved();
			expect((await tryTo('create', change)).error.message).toContain(words);
			expect(await page('create', { ...change, options: { correctAmount: true } })).toMatchObject({
				pageUrl,
			});
			expect([await titleAt(old), booked()]).toEqual(['This request has changed', []]);
			expect(await titleAt(await approved())).toBe('Paid');
			expect(fixture.bank.ledger).toMatchObject([
				'amount' in change ? { amount: 99_900 } : { to: '10012345679' },
			]);
			expect((await tryTo('create', { options: { correctAmount: true } })).error.message).toContain(
				'has been paid',
			);
		},
	);

	test('needs a register, and an end date that has not passed', async () => {
		const late = { uniqueReference: 'INV-2', options: { endDate: '2020-01-01' } };
		expect((await tryTo('create', late)).error.message).toContain("'End Date' is 2020-01-01");
		const url = await approved();
		Object.assign(fixture.engine.credentials.nedbankApi, { registerUrl: '', registerApiKey: '' });
		expect((await tryTo('create')).error.message).toContain('needs the payment register');
		expect([await titleAt(url), booked()]).toEqual(['Not finished yet', []]);
	});
});

describe('the page', () => {
	test('takes one look-up, and passes over an older row that a crash left', async () => {
		const older = { ...tables().rows[0] };
		await page('cancel');
		tables().rows.push({ ...older, id: 1000 });
		tables().calls.length = 0;
		expect(await titleAt(pageUrl)).toMatch(/cancelled/i);
		expect(tables().calls).toEqual(['read']);
	});

	test('shows who, how much, what for and the way to pay by EFT, all as text', async () => {
		const fields = {
			payeeName: '<script>x</script>',
			uniqueReference: '"><img src=x>',
			options: { description: '<b>Feed</b>' },
		};
		const { html, headers } = await visit(trigger, String((await page('create', fields)).pageUrl));
		for (const words of [
			'R1\u00a0250.50',
			'&#60;b&#62;Feed',
			'needs a Nedbank profile',
			'Standard Bank',
			'051001',
			'10012345678',
		])
			expect(html).toContain(words);
		expect(html).not.toMatch(/<script|<img|<b>/);
		expect(html.match(/<button/g)).toHaveLength(1);
		expect(headers.get('content-security-policy')).toContain("default-src 'none'");
	});

	test('is paid 29 days after a decline, and then says so', async () => {
		const declined = await visit(
			trigger,
			await fixture.bank.decline((await pressPay(pageUrl)).approvalUrl),
		);
		expect(declined.html).toContain(`href="${new URL(pageUrl).search}">Try again`);
		expect(declined.html).not.toContain('a new one');
		restoreClock = moveClock(29 * DAY_MS);
		expect([await titleAt(await approved()), await titleAt(pageUrl)]).toEqual(['Paid', 'Paid']);
		expect(trigger.events).toMatchObject([
			{ event: 'payment.declined', uniqueReference: 'INV-1' },
			{ event: 'payment.submitted', uniqueReference: 'INV-1', paid: true },
		]);
		expect((await pressPay(pageUrl)).approvalUrl).toBeUndefined();
		expect(await page('get')).toMatchObject({
			status: 'Paid',
			paymentId: fixture.bank.ledger[0].id,
		});
	});

	test('can be tried again after a timeout, a rejected payment and a refused one', async () => {
		const { approvalUrl } = await pressPay(pageUrl);
		restoreClock = moveClock(2 * 3_600_000);
		expect(await titleAt(await fixture.bank.approve(approvalUrl))).toBe('This link has expired');
		fixture.bank.setBalance(SAMPLE.accounts.current.id, 100);
		expect(await titleAt(await approved())).toBe('Not sent');
		fixture.bank.setBalance(SAMPLE.accounts.current.id, 1_000_000);
		fixture.bank.fault({ match: SUBMISSION, status: 400 });
		expect(await titleAt(await approved())).toBe('Not sent');
		expect([await titleAt(await approved()), booked()]).toEqual(['Paid', [125_050]]);
	});

	test('ends after its end date, which a reminder keeps and a later one moves', async () => {
		await page('create', { options: { endDate: dayFromNow(1) } });
		restoreClock = moveClock(3 * DAY_MS);
		expect(await page('create')).toMatchObject({ status: 'Ended' });
		expect(titleOf((await pressPay(pageUrl)).html)).toBe('This request has ended');
		await page('create', { options: { endDate: dayFromNow(1) } });
		expect(await titleAt(await approved())).toBe('Paid');
	});

	test('takes no payment while its row is edited by hand', async () => {
		const url = await approved();
		tables().rows[0].amount = 1;
		expect([await titleAt(pageUrl), await titleAt(url), booked()]).toEqual([
			'Not available just now',
			'Not finished yet',
			[],
		]);
	});
});

describe('once', () => {
	test('two people approve, one pays, and the other is told that nothing was taken', async () => {
		const urls = [await approved(), await approved()];
		expect((await Promise.all(urls.map(titleAt))).sort()).toEqual(['Nothing was taken', 'Paid']);
		expect([booked(), trigger.events.length]).toEqual([[125_050], 1]);
	});

	test('no other try is handed in while one is pending, and one is once that is rejected', async () => {
		fixture.bank.settings.paymentStatus = 'Pending';
		const [first, second] = [await approved(), await approved()];
		expect([await titleAt(first), await titleAt(second), await titleAt(pageUrl)]).toEqual([
			'Sent to the bank',
			'Nothing was taken',
			'Being confirmed',
		]);
		const id = String(trigger.events[0].paymentId);
		await fixture.bank.setPaymentStatus(id, 'Rejected');
		await postEvent(trigger, eventAbout(id));
		fixture.bank.settings.paymentStatus = PAID;
		expect([await titleAt(second), booked()]).toEqual([
			'This approval has been used or has expired',
			[],
		]);
		expect([await titleAt(await approved()), booked()]).toEqual(['Paid', [125_050]]);
	});

	test('nor while one is unknown after a stop, which a reload then settles', async () => {
		const [first, second] = [await approved(), await approved()];
		fixture.bank.fault({
			match: SUBMISSION,
			afterBooking: true,
			status: 504,
			headers: { 'retry-after': '0' },
			times: 3,
		});
		await stopDuring(fixture, trigger, () => fetch(first));
		expect([await titleAt(second), await titleAt(pageUrl)]).toEqual([
			'Nothing was taken',
			'Being confirmed',
		]);
		expect([await titleAt(first), await titleAt(pageUrl), booked()]).toEqual([
			'Paid',
			'Paid',
			[125_050],
		]);
		expect(trigger.events).toMatchObject([{ paid: true }]);
	});

	test('an unknown try that a person records as not booked opens the page again', async () => {
		fixture.bank.fault({
			match: SUBMISSION,
			status: 200,
			body: { Data: { Notice: 'Maintenance' } },
		});
		const first = await approved();
		expect([await titleAt(first), await titleAt(pageUrl)]).toEqual([
			'Not confirmed',
			'Being confirmed',
		]);
		firstItem(await run(fixture, 'register.resolve', { ...LINK, resolution: 'notBooked' }));
		expect(await titleAt(await approved())).toBe('Paid');
		expect([await titleAt(first), booked()]).toEqual(['Nothing was taken', [125_050]]);
	});

	test('one that is recorded as booked closes the page, which does not call it paid', async () => {
		fixture.bank.fault({ match: SUBMISSION, status: 200, body: { Data: { Notice: 'Busy' } } });
		await titleAt(await approved());
		firstItem(await run(fixture, 'register.resolve', { ...LINK, resolution: 'booked' }));
		expect(await page('cancel')).toMatchObject({ status: 'Received', paid: false });
		expect(await titleAt(pageUrl)).toBe('Received');
	});

	test('a restart before each step changes nothing', async () => {
		await fixture.engine.restart();
		const url = await approved();
		await fixture.engine.restart();
		await stopDuring(fixture, trigger, () => fetch(url));
		trigger.staticData = {};
		expect([await titleAt(url), booked()]).toEqual(['Paid', [125_050]]);
		expect(trigger.events).toMatchObject([{ paid: true }]);
	});

	test('a link and a page for one invoice pay once between them', async () => {
		const uniqueReference = 'INV-2';
		const { approvalUrl } = await createLink(fixture, { uniqueReference });
		const fromPage = await approved(String((await page('create', { uniqueReference })).pageUrl));
		expect(titleOf((await fixture.approve(approvalUrl)).html)).toBe('Paid');
		expect([await titleAt(fromPage), booked()]).toEqual(['Nothing was taken', [125_050]]);
	});
});

describe('Cancel', () => {
	test('stops an approval that is under way, and lasts', async () => {
		const url = await approved();
		expect(await page('cancel')).toMatchObject({ status: 'Cancelled', paid: false });
		expect([await titleAt(url), await titleAt(pageUrl), booked()]).toEqual([
			'Cancelled',
			'Cancelled',
			[],
		]);
		for (const operation of ['cancel', 'create', 'get'])
			expect(await page(operation)).toMatchObject({ pageUrl, status: 'Cancelled' });
		expect((await pressPay(pageUrl)).approvalUrl).toBeUndefined();
	});

	test.each([
		[PAID, 'Paid'],
		['Rejected', 'Cancelled'],
	])('of a pending payment says so, and after %s the page is %s', async (status, after) => {
		fixture.bank.settings.paymentStatus = 'Pending';
		await titleAt(await approved());
		expect(await page('cancel')).toMatchObject({ status: 'Confirming' });
		const id = String(trigger.events[0].paymentId);
		await fixture.bank.setPaymentStatus(id, status);
		await postEvent(trigger, eventAbout(id));
		expect(await page('get')).toMatchObject({ status: after });
	});

	test.each(['cancel', 'get'])(
		'and Get name a reference that has no page (%s)',
		async (operation) => {
			const { error } = await tryTo(operation, { uniqueReference: 'INV-9' });
			expect(error.message).toContain('No payment page has the \'Unique Reference\' "INV-9"');
		},
	);
});

describe('anyone can call', () => {
	const presses = async (url: unknown, count: number) => {
		const statuses = [];
		while (statuses.length < count) statuses.push((await pressPay(url)).status);
		return statuses.filter((status) => status === 303).length;
	};

	test('unknown pages get a 404, a flood of them soon costs nothing, and real ones still open', async () => {
		const guess = async (id: string) => (await visit(trigger, `${trigger.url}?page=${id}`)).status;
		for (let at = 0; at < 30; at++) expect(await guess(String(at).padStart(26, '0'))).toBe(404);
		tables().calls.length = 0;
		for (const id of ['', 'x', '%27', 'f'.repeat(26), 'a&page=b'])
			expect(await guess(id)).toBe(404);
		expect([tables().calls, fixture.bank.requests]).toEqual([[], []]);
		expect(await titleAt(pageUrl)).toBe('Pay Karoo Farm Supplies');
	});

	test('Pay is limited to 10 a minute and 60 a day for a page', async () => {
		const granted = [];
		for (let minute = 0; minute < 7; minute++) {
			restoreClock();
			restoreClock = moveClock(minute * 120_000);
			granted.push(await presses(pageUrl, 11));
		}
		expect(granted).toEqual([10, 10, 10, 10, 10, 10, 0]);
	});

	test('and to 120 a minute in all', async () => {
		const items = Array.from({ length: 13 }, (_, at) => ({ json: { at } }));
		const fields = { ...LINK, uniqueReference: '=INV-{{ $json.at }}' };
		const made = await run(fixture, 'paymentPage.create', fields, { items });
		const granted = await Promise.all(made.items.map((one) => presses(one.pageUrl, 10)));
		expect(granted.reduce((sum, count) => sum + count)).toBe(120);
	});
});
