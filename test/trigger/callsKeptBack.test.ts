import { moveClock } from '../../testkit/clock';
import { createLink, LINK, PAID, pay, PISP, run, titleOf } from '../payments/support';
import { useFixture } from '../support/fixture';
import { eventAbout, postEvent, useRegister } from './support';

const fixture = useFixture({ paymentCallsPerHour: 100, paymentStatus: 'Pending' });
useRegister(fixture);

let backs: Array<() => void> = [];
const later = (minutes: number) => backs.unshift(moveClock(minutes * 60_000));
afterEach(() => {
	backs.forEach((back) => back());
	backs = [];
});

const calls = () => fixture.bank.requests.filter(({ path }) => path.startsWith(PISP));
const follower = (more = {}) =>
	fixture.engine.poller({
		node: 'nedbankPollingTrigger',
		parameters: { event: 'followUp' },
		...more,
	});
const stateLimit = (limit: number) => (fixture.engine.credentials.nedbankApi.callsPerHour = limit);

async function makeLinks(count: number, settings = {}) {
	const items = Array.from({ length: count }, (_, at) => ({ at }));
	const fields = { ...LINK, uniqueReference: '=B-{{ $json.at }}' };
	return await run(fixture, 'payment.createLink', fields, { items, ...settings });
}

async function expectPayerServed(approvalUrl: unknown) {
	fixture.bank.settings.paymentStatus = PAID;
	expect(titleOf((await fixture.approve(approvalUrl)).html)).toBe('Paid');
	expect(calls().filter(({ status }) => status === 429)).toEqual([]);
}

test.each([
	['is not known', 0],
	['is in the credential', 100],
])(
	'when the limit %s, 50 minutes of polls and made-up events leave calls for a payer',
	async (_name, limit) => {
		stateLimit(limit);
		const trigger = await fixture.listen();
		for (const at of [1, 2, 3]) await pay(fixture, { uniqueReference: `PENDING-${at}` });
		const { approvalUrl } = await createLink(fixture);
		const poller = follower();
		for (let minute = 0; minute < 50; minute++) {
			await poller.poll();
			for (const at of [1, 2]) await postEvent(trigger, eventAbout(`9${minute}0${at}`));
			later(1.01);
		}
		expect(calls().length).toBeGreaterThan(50);
		await expectPayerServed(approvalUrl);
	},
);

test('a follow-up that was held back reports the payment once calls are free', async () => {
	stateLimit(10);
	await fixture.listen();
	const paymentId = await pay(fixture);
	const poller = follower();
	for (let polls = 0; polls < 5; polls++) await poller.poll();
	await fixture.bank.setPaymentStatus(paymentId, PAID, { notify: false });
	expect(await poller.poll()).toBeNull();
	later(61);
	expect(await poller.poll()).toMatchObject([{ event: 'payment.paid', paymentId }]);
});

test("a batch stops short of the credential's limit, and its first payer can pay", async () => {
	stateLimit(100);
	await fixture.listen();
	const { items } = await makeLinks(130, { onError: 'continueRegularOutput' });
	expect(items.filter(({ approvalUrl }) => approvalUrl)).toHaveLength(90);
	expect(items[90]).toMatchObject({
		error: expect.stringContaining('kept for payers'),
		message: expect.stringContaining('Try again after'),
	});
	await expectPayerServed(items[0].approvalUrl);
});

test('a batch that the bank stopped is finished by running it again an hour later', async () => {
	expect((await makeLinks(130)).error.description).toContain('Try again after');
	later(61);
	const { items, error } = await makeLinks(130);
	expect(error?.description).toBeUndefined();
	expect(new Set(items.map(({ approvalUrl }) => approvalUrl)).size).toBe(130);
});

test("a stalled bank does not make the follow-up overrun the durable scheduler's budget", async () => {
	await fixture.listen();
	const paymentId = await pay(fixture);
	const poller = follower({ durableBudgetMs: 500 });
	await poller.poll();
	fixture.bank.fault({ match: { path: paymentId }, stallMs: 50_000 });
	const before = performance.now();
	expect(await poller.poll()).toBeNull();
	expect(performance.now() - before).toBeLessThan(20_000);
});
