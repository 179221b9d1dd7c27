import { bookings, expectNoSecrets, requestsTo, stepsOf } from '../contract/steps';
import { locator, useFixture } from '../support/fixture';
import { GREENBACKS, REDEMPTION } from './samples';

const fixture = useFixture();
const node = 'nedbankRewards';
const { all, one, refused } = stepsOf(fixture, node);
const REDEEMED = ['reward-redemption', 1500];

describe('reading points', () => {
	const account = { rewardsAccountId: locator(GREENBACKS.id) };
	beforeEach(() => fixture.signIn('rewards'));

	test('a consent is made for the credential', async () => {
		const { consentId, ...consent } = await one('consent.create');
		expect(consent).toMatchObject({ product: 'rewards', status: 'AwaitingAuthorisation' });
		expect(fixture.bank.pendingApprovals()).toMatchObject([{ id: consentId, kind: 'rewards' }]);
	});

	test("the balance is a number of points with the programme's name, also after the token ran out", async () => {
		fixture.bank.expireTokens();
		expect(await one('balance.get', account)).toMatchObject({
			points: GREENBACKS.points,
			programme: 'Greenbacks',
		});
	});

	test('a programme whose name is not published keeps its code', async () => {
		expect(await all('account.getAll')).toMatchObject([
			{ programme: 'Greenbacks' },
			{ programme: 'MR', name: 'Membership Rewards', points: 8200 },
		]);
	});

	test('the picker lists the accounts', async () => {
		const { results } = await fixture.engine.search({
			node,
			method: 'searchRewardsAccounts',
			filter: 'green',
		});
		expect(results).toEqual([{ name: `Greenbacks (${GREENBACKS.id})`, value: GREENBACKS.id }]);
	});

	test('a credential for another product is named as the problem', async () => {
		fixture.signIn('accounts');
		expect((await refused('balance.get', account)).message).toContain("'Product' is Rewards");
	});
});

describe('redeeming by link', () => {
	let trigger;
	beforeEach(async () => (trigger = await fixture.listen()));
	const link = async (fields = {}) =>
		String((await one('redemption.createLink', { ...REDEMPTION, ...fields })).approvalUrl);

	async function visit(url: string) {
		const html = await (await fetch(url)).text();
		await trigger.settled();
		return /<h1>(.*?)</.exec(html)[1];
	}
	const approve = async (url: string) => await visit(await fixture.bank.approve(url));

	test('points move only on approval, even after a restart', async () => {
		const made = await one('redemption.createLink', REDEMPTION);
		expect([made.paid, made.points, bookings(fixture)]).toEqual([false, 1500, []]);
		await fixture.engine.restart();
		const { html } = await fixture.approve(made.approvalUrl);
		expect(html).toContain('Points redeemed');
		expect(bookings(fixture)).toEqual([REDEEMED]);
		expect(trigger.events).toMatchObject([
			{
				event: 'redemption.submitted',
				paid: true,
				uniqueReference: 'GIFT-1',
				points: 1500,
				pointsLeft: GREENBACKS.points - 1500,
				redemptionId: fixture.bank.ledger[0].id,
			},
		]);
		expectNoSecrets(fixture, [made, html, trigger.events]);
	});

	test("the user's own codes and text reach the bank, and stay text on the page", async () => {
		const uniqueReference = `<b>Zoë</b> & ${'x'.repeat(30)}`;
		const options = {
			description: 'Kettle & cups',
			supplierName: 'Protea',
			supplierCode: 'P1',
			productCode: 'K2',
		};
		const { html } = await fixture.approve(await link({ uniqueReference, options }));
		expect(fixture.bank.ledger).toMatchObject([
			{ to: 'Supplier Protea', description: 'Kettle & cups' },
		]);
		expect(trigger.events).toMatchObject([{ uniqueReference }]);
		expect(html).not.toContain('<b>Zoë');
	});

	test('the same reference never makes a second link', async () => {
		expect(await link()).toBe(await link());
		expect(
			(await refused('redemption.createLink', { ...REDEMPTION, points: 1 })).message,
		).toContain('other details');
		expect(requestsTo(fixture, '/subscriptions')).toHaveLength(1);
	});

	test('a reload redeems nothing more', async () => {
		const back = await fixture.bank.approve(await link());
		expect([await visit(back), await visit(back)]).toEqual([
			'Points redeemed',
			expect.stringContaining('has been used'),
		]);
		expect([bookings(fixture), trigger.events.length]).toEqual([[REDEEMED], 1]);
	});

	test('a return that arrives twice at once redeems once', async () => {
		const back = await fixture.bank.approve(await link());
		const titles = await Promise.all([visit(back), visit(back)]);
		expect(titles.filter((title) => title === 'Points redeemed')).toHaveLength(1);
		expect([bookings(fixture), trigger.events.length]).toEqual([[REDEEMED], 1]);
	});

	test('a decline moves nothing, and starts nothing as the bank cannot confirm it', async () => {
		expect(await visit(await fixture.bank.decline(await link()))).toBe('Declined');
		expect([bookings(fixture), trigger.events]).toEqual([[], []]);
	});

	test('a dropped reply redeems once, and is reported as unknown', async () => {
		fixture.bank.fault({ match: { path: '/reward-redemption' }, drop: 'after', times: 9 });
		expect(await approve(await link())).toBe('Not confirmed');
		expect(trigger.events).toMatchObject([
			{ event: 'redemption.unconfirmed', paid: false, uniqueReference: 'GIFT-1' },
		]);
		expect(bookings(fixture)).toEqual([REDEEMED]);
	});

	test('too few points is a failure, and Pending is not paid', async () => {
		expect(await approve(await link({ points: GREENBACKS.points + 1 }))).toBe('Not sent');
		fixture.bank.settings.paymentStatus = 'Pending';
		expect(await approve(await link({ uniqueReference: 'GIFT-2' }))).toBe('Sent to the bank');
		expect(trigger.events).toMatchObject([
			{ event: 'redemption.failed', paid: false },
			{ status: 'Pending', paid: false },
		]);
	});

	test.each([0, -5, 1.5, 'many'])('%p points are refused', async (points) => {
		expect((await refused('redemption.createLink', { ...REDEMPTION, points })).message).toContain(
			"'Points'",
		);
	});

	describe('and reversing', () => {
		let reversal;
		beforeEach(async () => {
			await approve(await link());
			reversal = {
				redemptionId: trigger.events[0].redemptionId,
				reason: 'Cancelled',
				uniqueReference: 'GIFT-1',
			};
		});

		test('gives the points back once', async () => {
			expect(await one('redemption.reverse', reversal)).toMatchObject({
				status: 'Reversed',
				outcome: 'sent',
			});
			expect(await one('redemption.reverse', reversal)).toMatchObject({ repeat: true });
			expect(fixture.bank.balanceOf(GREENBACKS.id)).toBe(GREENBACKS.points);
		});

		test('a dropped reply is settled when the bank says that it is already reversed', async () => {
			fixture.bank.fault({ match: { path: '/reward-reversal' }, drop: 'after' });
			expect(await one('redemption.reverse', reversal)).toMatchObject({
				status: 'AlreadyDone',
				outcome: 'sent',
			});
			expect(bookings(fixture)).toEqual([REDEEMED, ['reward-reversal', 1500]]);
		});

		test('an unknown redemption, or a rejection inside a 200, is not called reversed', async () => {
			expect(
				(await refused('redemption.reverse', { ...reversal, redemptionId: '1' })).context.outcome,
			).toBe('notSent');
			fixture.bank.fault({ match: { path: '/reward-reversal' }, body: { Status: 'Rejected' } });
			expect((await refused('redemption.reverse', reversal)).context.outcome).toBe('notSent');
		});
	});
});

test('a redemption link that was declined is not given out again', async () => {
	await fixture.listen();
	const { approvalUrl } = await one('redemption.createLink', REDEMPTION);
	expect(await one('redemption.createLink', REDEMPTION)).toMatchObject({ approvalUrl });
	await fetch(await fixture.bank.decline(String(approvalUrl)));
	expect((await refused('redemption.createLink', REDEMPTION)).message).toContain('was declined');
});
