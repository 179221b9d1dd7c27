import { setTimeout as sleep } from 'node:timers/promises';
import { stableId } from '../../nodes/shared/values/keys';
import { moveClock } from '../../testkit/clock';
import type { Listener } from '../../testkit/engine';
import { createLink, PAID, pay, posts, SUBMISSION } from '../payments/support';
import { SAMPLE, useFixture } from '../support/fixture';
import { eventAbout, postEvent, stopDuring, useRegister, visit } from './support';

const fixture = useFixture();
let trigger: Listener;
beforeEach(async () => {
	trigger = await fixture.listen();
});

const OUTAGE = { match: SUBMISSION, status: 503, times: 999 };
const titleAt = async (url: string) => (await visit(trigger, url)).title;
const approved = async (fields = {}) =>
	await fixture.bank.approve(String((await createLink(fixture, fields)).approvalUrl));
const stopAt = async (url: string) => await stopDuring(fixture, trigger, () => fetch(url));

function expectPaidOnce(): void {
	const [{ id }] = fixture.bank.ledger;
	const eventId = stableId(
		String(fixture.engine.credentials.nedbankApi.clientId),
		'domestic',
		id,
		PAID,
	);
	expect(fixture.bank.ledger).toHaveLength(1);
	expect(trigger.events.filter(({ paid }) => paid)).toMatchObject([
		{ event: 'payment.submitted', eventId, paymentId: id, uniqueReference: 'INV-1' },
	]);
}

describe.each(['without', 'with'])('%s a register', (word) => {
	if (word === 'with') useRegister(fixture);

	test("n8n stops during a payer's return, and a reload brings the event out, once", async () => {
		const url = await approved();
		await stopAt(url);
		expect([fixture.bank.ledger.length, trigger.events]).toEqual([1, []]);
		expect(await titleAt(url)).toBe('Paid');
		await fixture.engine.restart();
		expect(await titleAt(url)).toBe(word === 'with' ? 'Paid' : 'Already submitted');
		expect(trigger.events).toHaveLength(1);
		expectPaidOnce();
	});

	test('n8n stops when the bank has booked it and no answer has come', async () => {
		const url = await approved({ options: { checkFunds: true } });
		fixture.bank.fault({ ...OUTAGE, afterBooking: true, headers: { 'retry-after': '0' } });
		await stopAt(url);
		fixture.bank.clearFaults();
		expect(await titleAt(url)).toBe('Paid');
		expectPaidOnce();
	});

	test('a status webhook is not acknowledged, or taken as passed on, until it is saved', async () => {
		fixture.bank.settings.paymentStatus = 'Pending';
		const id = await pay(fixture);
		await fixture.bank.setPaymentStatus(id, PAID);
		await stopDuring(fixture, trigger, () => postEvent(trigger, eventAbout(id)));
		expect(await postEvent(trigger, eventAbout(id))).toBe(200);
		expect(trigger.events.map(({ status }) => status)).toEqual(['Pending', PAID]);
	});

	test('a 503 of one second on submission does not kill the approval', async () => {
		const url = await approved();
		let backAt: number;
		fixture.bank.setFaultPolicy(({ path }) => {
			if (path === SUBMISSION.path) backAt ??= performance.now() + 1000;
			if (performance.now() < backAt) return { status: 503, headers: { 'retry-after': '0' } };
		});
		expect(await titleAt(url)).toBe('Paid');
		expect(trigger.events).toHaveLength(1);
		expectPaidOnce();
	});

	test('a redemption whose event was lost is reported on a reload, and is not booked again', async () => {
		const parameters = {
			resource: 'redemption',
			operation: 'createLink',
			rewardsAccountId: SAMPLE.rewardsAccounts.greenbacks.id,
			points: '1500',
			uniqueReference: 'ORDER-1',
		};
		const { items } = await fixture.engine.run({ node: 'nedbankRewards', parameters });
		const url = await fixture.bank.approve(String(items[0].approvalUrl));
		await stopAt(url);
		await titleAt(url);
		// The bank cannot be asked about a redemption, so only a register knows its answer.
		const event = word === 'with' ? 'redemption.submitted' : 'redemption.unconfirmed';
		expect(trigger.events).toMatchObject([{ event, uniqueReference: 'ORDER-1' }]);
		expect(fixture.bank.ledger).toHaveLength(1);
	});
});

test('a longer outage is reported as unknown, and a reload after a restart finishes it', async () => {
	const url = await approved();
	fixture.bank.fault({ ...OUTAGE, headers: { 'retry-after': '0' } });
	expect(await titleAt(url)).toBe('Not confirmed');
	fixture.bank.clearFaults();
	await fixture.engine.restart();
	expect(await titleAt(url)).toBe('Paid');
	expect(trigger.events.map(({ status }) => status)).toEqual(['Unknown', PAID]);
	expectPaidOnce();
});

test('a reload after the token has expired says unknown, and never "not sent"', async () => {
	const url = await approved();
	await stopAt(url);
	fixture.bank.expireTokens();
	expect([await titleAt(url), await titleAt(url)]).toEqual(Array(2).fill('Already submitted'));
	expect(trigger.events).toMatchObject([
		{ event: 'payment.unconfirmed', uniqueReference: 'INV-1' },
	]);
});

test('a reload says unknown when not even the token was stored', async () => {
	const url = await approved();
	await stopAt(url);
	trigger.staticData = {};
	await titleAt(url);
	await titleAt(url);
	expect(trigger.events).toMatchObject([
		{ event: 'payment.unconfirmed', uniqueReference: 'INV-1' },
	]);
	expect(posts(fixture, SUBMISSION.path)).toHaveLength(1);
});

test('a payment that release 0.1.0 passed on is not reported again on a reload', async () => {
	const url = await approved();
	await titleAt(url);
	const { version, seen, references } = trigger.staticData;
	trigger.staticData = { version, seen, references };
	await fixture.engine.restart();
	expect(await titleAt(url)).toBe('Already submitted');
	expect(trigger.events).toHaveLength(1);
});

test('a kept token is sealed, is dropped once the outcome is clear, and does not outlive its link', async () => {
	const url = await approved({ options: { validHours: 1 } });
	fixture.bank.fault({ match: SUBMISSION, status: 429, headers: { 'retry-after': '600' } });
	expect(await titleAt(url)).toBe('Not finished yet');
	const tokenKept = () => trigger.staticData.returns[0][3];
	const stored = JSON.stringify(trigger.staticData) + Buffer.from(tokenKept(), 'base64url');
	expect(fixture.bank.issuedSecrets().filter((secret) => stored.includes(secret))).toEqual([]);
	const restoreClock = moveClock(3_660_000);
	expect(await titleAt(url).finally(restoreClock)).toBe('This request has ended');
	expect([tokenKept(), fixture.bank.ledger]).toEqual(['', []]);
});

describe("n8n's database", () => {
	let id: string;
	beforeEach(async () => {
		fixture.bank.settings.paymentStatus = 'Pending';
		id = await pay(fixture);
		await fixture.bank.setPaymentStatus(id, PAID);
	});

	test('is slow: neither an event nor its repeat is acknowledged before it is saved', async () => {
		trigger.beforeSaving = async () => await sleep(300);
		const savedAtAnswer = async () => {
			await fetch(trigger.url, { method: 'POST', body: eventAbout(id) });
			return trigger.events.length;
		};
		expect(await Promise.all([savedAtAnswer(), savedAtAnswer()])).toEqual([2, 2]);
	});

	test('refuses the execution: the event is not acknowledged, and gets through when sent again', async () => {
		const { beforeSaving } = trigger;
		trigger.beforeSaving = async () => await Promise.reject(new Error('The disk is full'));
		expect(await postEvent(trigger, eventAbout(id))).toBe(500);
		trigger.beforeSaving = beforeSaving;
		expect(await postEvent(trigger, eventAbout(id))).toBe(200);
		expect(trigger.events.map(({ status }) => status)).toEqual(['Pending', PAID]);
	});
});
