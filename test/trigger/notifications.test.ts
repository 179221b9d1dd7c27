import type { Listener } from '../../testkit/engine';
import { createLink, PAID, pay, PISP, SUBMISSION } from '../payments/support';
import { useFixture } from '../support/fixture';
import { answerWithSum, eventAbout, postEvent } from './support';

const fixture = useFixture({ paymentStatus: 'Pending', webhookRetryMs: 20 });
const [IN_PROCESS, CREDITED] = ['AcceptedSettlementInProcess', 'AcceptedCreditSettlementCompleted'];
let trigger: Listener;

/** A trigger, and a pending payment that has come through it. */
async function start(parameters = {}, fields = {}): Promise<string> {
	trigger = await fixture.listen(parameters);
	return await pay(fixture, fields);
}

/** The bank moves a payment on, and its webhook arrives. */
async function moveTo(id: string, ...statuses: string[]): Promise<void> {
	for (const status of statuses) {
		await fixture.bank.setPaymentStatus(id, status, { notify: false });
		const claim = JSON.stringify({ ...JSON.parse(eventAbout(id)), data: { status } });
		expect(await postEvent(trigger, claim)).toBe(200);
	}
}

/** A trigger that remembers nothing. */
async function startAfresh(parameters = {}): Promise<void> {
	await fixture.engine.restart();
	trigger = await fixture.listen(parameters);
}

const hint = async (id: string) => await postEvent(trigger, eventAbout(id));
const statuses = () => trigger.events.map(({ status }) => status);

async function hintAll(ids: string[]): Promise<number[]> {
	const answers = [];
	for (let at = 0; at < ids.length; at += 20)
		answers.push(...(await Promise.all(ids.slice(at, at + 20).map(hint))));
	return answers;
}

/** Has the bank know every payment of one kind, without the cost of approving each. */
function bankKnowsAll(stem: string): void {
	fixture.bank.setFaultPolicy(({ path }) =>
		path.startsWith(`${PISP}/${stem}/`) ? { body: { Data: { Status: 'Pending' } } } : undefined,
	);
}

const numbered = (count: number) => Array.from({ length: count }, (_, at) => `9000${at}`);

describe('an event is a hint', () => {
	test("the bank's own webhook gives an item with what the bank says", async () => {
		const paymentId = await start();
		fixture.bank.settings.webhookUrl = trigger.url;
		expect(await fixture.bank.setPaymentStatus(paymentId, PAID)).toBe(200);
		await trigger.settled();
		expect(trigger.events[1]).toMatchObject({
			event: 'payment.status.updated',
			paymentId,
			paid: true,
			amount: 1250.5,
			uniqueReference: 'INV-1',
		});
	});

	test('an unsigned "paid" event while the bank says pending gives no paid item', async () => {
		const id = await start();
		await startAfresh();
		expect(await hint(id)).toBe(200);
		expect(trigger.events).toMatchObject([{ status: 'Pending', paid: false, amount: 1250.5 }]);
	});

	test('its content type does not matter', async () => {
		const id = await start();
		await fixture.bank.setPaymentStatus(id, PAID, { notify: false });
		const type = { 'content-type': 'application/cloudevents+json' };
		expect(await postEvent(trigger, eventAbout(id), type)).toBe(200);
		expect(statuses()).toEqual(['Pending', PAID]);
	});

	test('a 19-digit number as an ID keeps every digit', async () => {
		trigger = await fixture.listen();
		const id = '9007199254740993123';
		fixture.bank.fault({
			match: { path: id },
			body: `{"Data":{"DomesticPaymentId":${id},"Status":"Pending"}}`,
		});
		await postEvent(trigger, `{"eventType":"payment.status.updated","resourceId":${id}}`);
		expect(trigger.events).toMatchObject([{ paymentId: id }]);
	});

	test.each([
		['domestic', `Huur vir Môreson ${'0123456789'.repeat(6)}`, PAID],
		['standingOrder', 'RENT-7', 'InitiationCompleted'],
	])(
		"a later status of a %s carries a reference that the bank's record lacks",
		async (kind, uniqueReference, status) => {
			const id = await start({}, { kind, uniqueReference });
			await fixture.engine.restart();
			await moveTo(id, status);
			expect(trigger.events[1]).toMatchObject({ kind, status, uniqueReference });
		},
	);

	test('a kind that did not come through this trigger is found once it is chosen', async () => {
		const id = await start({}, { kind: 'scheduled' });
		await startAfresh();
		expect(await hint(id)).toBe(404);
		await startAfresh({ options: { kinds: ['file', 'scheduled'] } });
		expect(await hint(id)).toBe(200);
		expect(trigger.events).toMatchObject([{ kind: 'scheduled', paymentId: id, paid: false }]);
	});

	test("with Simplify off the item is the bank's record, with the event's name and ID", async () => {
		const id = await start({ simplify: false });
		await moveTo(id, PAID);
		expect(trigger.events[1]).toMatchObject({
			DomesticPaymentId: id,
			Status: PAID,
			event: 'payment.status.updated',
			eventId: expect.any(String),
		});
	});
});

describe('repeats', () => {
	test('one event three times, five at once, and again after a restart, gives one run', async () => {
		const id = await start();
		await moveTo(id, IN_PROCESS, IN_PROCESS, IN_PROCESS);
		await fixture.bank.setPaymentStatus(id, PAID);
		expect(await hintAll(Array(5).fill(id))).toEqual(Array(5).fill(200));
		await fixture.engine.restart();
		await moveTo(id, PAID);
		expect(statuses()).toEqual(['Pending', IN_PROCESS, PAID]);
	});

	test('a repeat that gets through has the same eventId, and other news has another', async () => {
		const id = await start();
		const [{ eventId }] = trigger.events;
		await startAfresh();
		await moveTo(id, 'Pending', PAID);
		expect(trigger.events.map((event) => event.eventId === eventId)).toEqual([true, false]);
	});

	test('an older status never follows a newer one, but a reversal does', async () => {
		await moveTo(await start(), PAID, IN_PROCESS, 'Pending', 'Rejected');
		expect(statuses()).toEqual(['Pending', PAID, 'Rejected']);
	});

	test("the bank's webhook racing the payer's return gives one paid item", async () => {
		trigger = await fixture.listen();
		Object.assign(fixture.bank.settings, { paymentStatus: PAID, webhookUrl: trigger.url });
		fixture.bank.fault({ match: SUBMISSION, afterBooking: true, stallMs: 400 });
		const asked = new Promise((resolve) =>
			fixture.bank.onRequest(({ path }) => path.includes('/domestic-payments/') && resolve(path)),
		);
		await Promise.all([pay(fixture), asked]);
		await trigger.settled();
		expect(trigger.events).toMatchObject([{ event: 'payment.submitted', paid: true }]);
	});

	test('a payment whose outcome was unknown is settled by its webhook', async () => {
		trigger = await fixture.listen();
		fixture.bank.fault({
			match: SUBMISSION,
			afterBooking: true,
			status: 504,
			headers: { 'retry-after': '0' },
			times: 3,
		});
		fixture.bank.settings.paymentStatus = PAID;
		await fixture.approve((await createLink(fixture)).approvalUrl);
		await hint(fixture.bank.ledger[0].id);
		expect(statuses()).toEqual(['Unknown', PAID]);
	});
});

test('a payment that was once answered with another sum is not paid by a later status', async () => {
	const id = await start();
	const { consentId } = trigger.events[0];
	const Data = { DomesticPaymentId: id, ConsentId: consentId };
	answerWithSum(fixture, { path: `/domestic-payments/${id}` }, Data, '1.00', 'ZAR');
	await moveTo(id, PAID);
	await fixture.engine.restart();
	await moveTo(id, CREDITED);
	expect(trigger.events.slice(1)).toMatchObject(
		[PAID, CREDITED].map((status) => ({
			status,
			paid: false,
			mismatch: expect.stringContaining('ZAR 1.00'),
		})),
	);
});

describe('filters', () => {
	test('by event', async () => {
		await moveTo(await start({ events: ['payment.status.updated'] }), IN_PROCESS, PAID);
		expect(statuses()).toEqual([IN_PROCESS, PAID]);
	});

	test('by status', async () => {
		await moveTo(await start({ statuses: ['Rejected'] }), PAID, 'Rejected');
		expect(statuses()).toEqual(['Rejected']);
	});

	test('Payment Is Paid starts once for each payment, by return or by webhook', async () => {
		await moveTo(await start({ events: ['paid'] }), IN_PROCESS, PAID, CREDITED);
		fixture.bank.settings.paymentStatus = PAID;
		await moveTo(await pay(fixture, { uniqueReference: 'INV-2' }), PAID, CREDITED);
		expect(trigger.events).toMatchObject([
			{ event: 'payment.status.updated', uniqueReference: 'INV-1', paid: true },
			{ event: 'payment.submitted', uniqueReference: 'INV-2', paid: true },
		]);
	});
});

describe('when the bank cannot be asked', () => {
	test('unreachable: 503, and no item', async () => {
		trigger = await fixture.listen();
		await fixture.bank.close();
		expect(await hint('26381573')).toBe(503);
		expect(trigger.runs).toEqual([]);
	});

	test('stalling: 503 within 10 seconds, and the redelivery gets through', async () => {
		const id = await start();
		fixture.bank.fault({ match: { path: id }, stallMs: 50_000 });
		const before = performance.now();
		expect(await hint(id)).toBe(503);
		expect(performance.now() - before).toBeLessThan(10_000);
		await moveTo(id, PAID);
		expect(statuses()).toEqual(['Pending', PAID]);
	});
});

describe('bad and excessive events', () => {
	test('malformed, oversized and foreign bodies are answered without asking the bank', async () => {
		trigger = await fixture.listen();
		const text = { 'content-type': 'text/plain' };
		for (const body of ['', '[]', '{}', '{"eventType":"payment.status.updated"}', eventAbout('..')])
			expect([body, await postEvent(trigger, body)]).toEqual([body, 400]);
		expect(await postEvent(trigger, 'paid!', text)).toBe(400);
		expect(await postEvent(trigger, '{"eventType":')).toBe(422);
		expect(await postEvent(trigger, eventAbout('1') + ' '.repeat(64 * 1024))).toBe(413);
		expect(await postEvent(trigger, '{"eventType":"account.closed"}')).toBe(200);
		expect([fixture.bank.requests, trigger.runs, trigger.errors]).toEqual([[], [], []]);
	});

	test('a flood of made-up IDs costs at most 50 look-ups, and a known payment still gets through', async () => {
		const id = await start();
		fixture.bank.clearRequests();
		expect(new Set(await hintAll(numbered(120)))).toEqual(new Set([404, 429]));
		expect(fixture.bank.requests.length).toBeLessThanOrEqual(50);
		await moveTo(id, PAID);
		expect(statuses()).toEqual(['Pending', PAID]);
	});

	test('a flood about one real payment costs at most 30 look-ups', async () => {
		const id = await start();
		fixture.bank.clearRequests();
		expect(new Set(await hintAll(Array(40).fill(id)))).toEqual(new Set([200, 429]));
		expect(fixture.bank.requests).toHaveLength(30);
	});

	test.each([
		[200, 'domestic-payments', []],
		[60, 'domestic-scheduled-payments', ['scheduled']],
	])('%i genuine events about %s, 20 at a time, all pass', async (count, stem, kinds) => {
		trigger = await fixture.listen({ options: { kinds } });
		bankKnowsAll(stem);
		expect(await hintAll(numbered(count))).toEqual(Array(count).fill(200));
		expect(trigger.events.map(({ paymentId }) => paymentId).sort()).toEqual(numbered(count).sort());
	});
});
