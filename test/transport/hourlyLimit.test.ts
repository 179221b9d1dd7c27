import { INSTANT_TRANSFER } from '../eft/samples';
import { stepsOf } from '../contract/steps';
import { LINK, PISP, run } from '../payments/support';
import { useFixture } from '../support/fixture';

const fixture = useFixture({ paymentCallsPerHour: 100, largestPayment: 20_000 });
const WHEN = /Try again after \d{4}-\d\d-\d\d \d\d:\d\d South African time/;
const CONTINUE = { onError: 'continueRegularOutput' } as const;

const calls = () => fixture.bank.requests.filter(({ path }) => path.startsWith(PISP));
const refusedCalls = () => calls().filter(({ status }) => status === 429);

async function makeLinks(count: number, settings = {}) {
	const items = Array.from({ length: count }, (_, at) => ({ invoice: `B-${at}` }));
	const fields = { ...LINK, uniqueReference: '={{ $json.invoice }}' };
	return await run(fixture, 'payment.createLink', fields, { items, ...settings });
}

describe('a batch of 130 links', () => {
	test('stops at the limit, says when to go on', async () => {
		const { error } = await makeLinks(130);
		expect(error.description).toMatch(WHEN);
		expect(error.description).toContain('No link was given out');
		expect(refusedCalls()).toHaveLength(1);
	});

	test('set to continue, asks no more once it is refused', async () => {
		const { items } = await makeLinks(130, CONTINUE);
		expect(items.filter(({ approvalUrl }) => approvalUrl)).toHaveLength(100);
		for (const { message } of items.slice(100)) expect(message).toMatch(WHEN);
		expect(refusedCalls()).toHaveLength(1);
	});

	test('works out the time itself when the bank names no long wait', async () => {
		fixture.bank.fault({
			match: { path: PISP },
			skip: 100,
			times: 999,
			status: 429,
			headers: { 'retry-after': '0' },
		});
		const { items } = await makeLinks(130, CONTINUE);
		for (const { message } of items.slice(100)) expect(message).toMatch(WHEN);
		expect(refusedCalls()).toHaveLength(9);
	});
});

test('a payment above R20,000 is not sent, in the words of the bank', async () => {
	const { error } = await run(fixture, 'payment.createLink', { ...LINK, amount: '20000.01' });
	expect(error.message).toContain('above the limit of R20000');
	const { one, refused } = stepsOf(fixture, 'nedbankEft');
	const over = await refused('transfer.create', { ...INSTANT_TRANSFER, amount: '20000.01' });
	expect(over.description).toContain('This payment was not sent');
	await one('transfer.create', { ...INSTANT_TRANSFER, amount: '20000' });
	expect(fixture.bank.ledger).toMatchObject([{ amount: 2_000_000 }]);
});
