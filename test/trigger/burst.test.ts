import type { Listener } from '../../testkit/engine';
import { Random } from '../../testkit/random';
import { LINK, PAID, PISP, run } from '../payments/support';
import { useFixture } from '../support/fixture';
import { eventAbout, useRegister } from './support';

const fixture = useFixture({ paymentStatus: 'Pending' });
let trigger: Listener;

jest.setTimeout(300_000);

/** Payments that were pending when their payers came back, and have settled since. */
async function settledPayments(count: number): Promise<string[]> {
	trigger = await fixture.listen();
	const items = Array.from({ length: count }, (_, at) => ({ at }));
	const fields = { ...LINK, amount: 10, uniqueReference: '=INV-{{ $json.at }}' };
	const made = await run(fixture, 'payment.createLink', fields, { items });
	for (const { approvalUrl } of made.items) await fixture.approve(approvalUrl);
	const ids = trigger.events.map(({ paymentId }) => String(paymentId));
	for (const id of ids) await fixture.bank.setPaymentStatus(id, PAID, { notify: false });
	return ids;
}

async function post(ids: string[], atATime: number): Promise<Array<[string, number]>> {
	const [queue, answers] = [[...ids], []];
	const lane = async () => {
		for (let id = queue.shift(); id; id = queue.shift()) {
			const headers = { 'content-type': 'application/json' };
			const response = await fetch(trigger.url, { method: 'POST', headers, body: eventAbout(id) });
			await response.arrayBuffer();
			answers.push([id, response.status]);
		}
	};
	await Promise.all(Array.from({ length: atATime }, lane));
	await trigger.settled();
	return answers;
}

async function expectBurstHandled(ids: string[]) {
	const random = new Random('burst');
	const strangers = Array.from({ length: 560 }, (_, at) => `9000${at}`);
	const posts = [...strangers, ...ids.flatMap((id) => Array(10).fill(id))]
		.map((id) => ({ id, place: random.next() }))
		.sort((a, b) => a.place - b.place)
		.map(({ id }) => id);
	fixture.bank.settings.latencyMs = 100;
	fixture.bank.clearRequests();
	const answers = await post(posts, 50);

	const genuine = answers.filter(([id]) => ids.includes(id));
	expect([genuine.length, genuine.filter(([, status]) => status !== 200)]).toEqual([400, []]);
	const paid = trigger.events.filter((event) => event.paid).map(({ paymentId }) => paymentId);
	expect(paid.sort()).toEqual([...ids].sort());
	const asked = fixture.bank.requests.filter(({ path }) =>
		path.startsWith(`${PISP}/domestic-payments/`),
	);
	expect(asked.filter(({ status }) => status === 200)).toHaveLength(40);
	expect(asked.length).toBeLessThanOrEqual(40 + 50);
}

describe('960 events, 50 at a time: no true one is refused, and each of 40 payments is reported once', () => {
	test('without a register', async () => await expectBurstHandled(await settledPayments(40)));

	describe('with a register', () => {
		useRegister(fixture);

		test('by a trigger that has never met them', async () => {
			const ids = await settledPayments(40);
			await fixture.engine.restart();
			trigger = await fixture.listen();
			await expectBurstHandled(ids);
		});
	});
});

test('an event that only repeats a final status is answered without the bank, after a restart too', async () => {
	const [id] = await settledPayments(1);
	await post([id], 1);
	await fixture.engine.restart();
	await fixture.bank.close();
	expect(await post(Array(100).fill(id), 10)).toEqual(Array(100).fill([id, 200]));
	expect(trigger.events.filter((event) => event.paid)).toHaveLength(1);
});

test('the time that n8n itself is busy does not count against an event', async () => {
	const [id] = await settledPayments(1);
	fixture.bank.fault({ match: { path: id }, stallMs: 7000 });
	// Keeps the event loop from resting, as other workflows would, but spares the processor.
	const cell = new Int32Array(new SharedArrayBuffer(4));
	const otherWork = setInterval(() => Atomics.wait(cell, 0, 0, 10), 1);
	expect(await post([id], 1).finally(() => clearInterval(otherWork))).toEqual([[id, 200]]);
	expect(trigger.events.filter((event) => event.paid)).toHaveLength(1);
});
