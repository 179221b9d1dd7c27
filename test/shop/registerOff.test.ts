import { createLink, LINK, run, titleOf, tryLink } from '../payments/support';
import { ask, MINUTE_MS, useRegister } from '../register/support';
import { REDEMPTION } from '../rewards/samples';

/* A link is made with the register on, and something becomes of it while the register is off. */

const office = useRegister();
const ORDER = { uniqueReference: 'ORDER-1', amount: '1200' };
const DAY_MS = 24 * 60 * MINUTE_MS;

const newLink = async () => String((await createLink(office, ORDER)).approvalUrl);
const follow = async (url: string) => titleOf((await office.approve(url)).html);
const resolve = async (resolution: string) =>
	await ask(office, 'resolve', { uniqueReference: 'ORDER-1', resolution });

async function whileOff(work: () => Promise<unknown>) {
	const credential = office.engine.credentials.nedbankApi;
	Object.assign(credential, { registerUrl: '', registerApiKey: '' });
	await work();
	Object.assign(credential, office.tables.fields);
	await office.engine.restart();
}

beforeEach(async () => void (await office.listen()));

test.each([
	['the same workflow', {}],
	['another workflow', { workflowId: 'copy' }],
])('replacements that were declined too are passed over by %s', async (_name, settings) => {
	await office.bank.decline(await newLink());
	await whileOff(async () => {
		await office.bank.decline(await newLink());
		await office.bank.decline(await newLink());
	});
	const { items } = await run(office, 'payment.createLink', { ...LINK, ...ORDER }, settings);
	const [{ approvalUrl, status }] = items;
	expect([status, await follow(String(approvalUrl))]).toEqual(['AwaitingAuthorisation', 'Paid']);
	expect(office.bank.ledger).toHaveLength(1);
});

test('a replacement that was paid is not followed by a new link, even once the bank has forgotten it', async () => {
	await office.bank.decline(await newLink());
	await whileOff(async () => expect(await follow(await newLink())).toBe('Paid'));
	office.later(2 * DAY_MS);
	const { error, items } = await tryLink(office, ORDER);
	expect([items, error.description]).toEqual([[], expect.stringContaining('Register → Resolve')]);
	await resolve('booked');
	expect((await tryLink(office, ORDER)).items).toMatchObject([{ outcome: 'sent', repeat: true }]);
});

test('a replacement that nobody used gives way to a new link after a Resolve', async () => {
	await office.bank.decline(await newLink());
	await whileOff(newLink);
	office.later(2 * DAY_MS);
	expect((await tryLink(office, ORDER)).items).toEqual([]);
	await resolve('notBooked');
	expect(await follow(await newLink())).toBe('Paid');
});

test('a link whose payment the bank turned down says how to get a new one', async () => {
	const link = await newLink();
	office.bank.settings.paymentStatus = 'Cancelled';
	await whileOff(async () => await follow(link));
	office.bank.settings.paymentStatus = 'AcceptedSettlementCompleted';
	const { items, hints } = await tryLink(office, ORDER);
	expect(items).toMatchObject([{ approvalUrl: null, paid: false }]);
	expect(hints).toMatchObject([{ message: expect.stringContaining('Register → Resolve') }]);
	await resolve('notBooked');
	expect(await follow(await newLink())).toBe('Paid');
});

describe('points that were handed in and got no answer', () => {
	const parameters = { resource: 'redemption', operation: 'createLink', ...REDEMPTION };
	const redeem = async (workflowId?: string) => {
		const { items } = await office.engine.run({ node: 'nedbankRewards', parameters, workflowId });
		return String(items[0].approvalUrl);
	};
	const loseAnswer = async () => {
		office.bank.fault({ match: { path: '/reward-redemption' }, body: { message: 'Maintenance' } });
		await follow(await redeem('alone'));
	};
	const resolveAsNotBooked = async () => {
		const before = { isFromBefore: true, paymentOperation: 'rewards.redeem' };
		const fields = { uniqueReference: 'GIFT-1', resolution: 'notBooked', ...before };
		expect((await ask(office, 'resolve', fields)).error).toBeUndefined();
	};

	test('can be redeemed once a person has found that they were not', async () => {
		await whileOff(loseAnswer);
		await resolveAsNotBooked();
		expect(await follow(await redeem())).toBe('Points redeemed');
	});

	test('are not redeemed again on the strength of an earlier Resolve', async () => {
		await resolveAsNotBooked();
		await whileOff(loseAnswer);
		await follow(await redeem());
		expect(
			office.bank.requests.filter(({ path }) => path.endsWith('/reward-redemption')),
		).toHaveLength(1);
	});
});

test("a reload after the register is back on keeps its first try's key, and gets the bank's answer", async () => {
	const match = { method: 'POST', path: /\/domestic-payments$/ };
	let returnUrl = '';
	await whileOff(async () => {
		returnUrl = await office.bank.approve(await newLink());
		office.bank.fault({ match, afterBooking: true, body: { message: 'Maintenance' } });
		expect(titleOf(await (await fetch(returnUrl)).text())).toBe('Not confirmed');
	});
	expect(titleOf(await (await fetch(returnUrl)).text())).toBe('Paid');
	expect(office.bank.ledger).toHaveLength(1);
});
