import { waitFor } from '../../testkit/n8n/child';
import type { Listener } from '../../testkit/engine';
import { createLink, PAID, pay, posts, SUBMISSION } from '../payments/support';
import { SAMPLE, useFixture } from '../support/fixture';
import { answerWithSum, eventAbout, postEvent, useRegister, visit } from './support';

const fixture = useFixture();
let trigger: Listener;
beforeEach(async () => {
	trigger = await fixture.listen();
});

const link = async (fields = {}) => await createLink(fixture, fields);
const approved = async ({ approvalUrl }) => await fixture.bank.approve(String(approvalUrl));
const titleAt = async (url: string) => (await visit(trigger, url)).title;

describe.each([
	['1.00', 'ZAR', 'ZAR 1.00'],
	['1250.50', 'USD', 'USD 1250.50'],
])('an answer for %s %s', (amount, currency, named) => {
	const mismatch = `The bank's answer is for ${named}, but ZAR 1250.50 was asked for`;

	test('is not paid on a return', async () => {
		answerWithSum(fixture, SUBMISSION, { DomesticPaymentId: '7' }, amount, currency);
		expect(await titleAt(await approved(await link()))).toBe('Not confirmed');
		expect(trigger.events).toMatchObject([{ paid: false, mismatch }]);
	});

	test.each([[[]], [['paid']]])('is not paid on a webhook, with Events %j', async (events) => {
		trigger = await fixture.listen({ events });
		fixture.bank.settings.paymentStatus = 'Pending';
		const { approvalUrl, consentId } = await link();
		await fixture.approve(approvalUrl);
		answerWithSum(
			fixture,
			{ path: '/domestic-payments/7' },
			{ ConsentId: consentId },
			amount,
			currency,
		);
		expect(await postEvent(trigger, eventAbout('7'))).toBe(200);
		expect(trigger.events.slice(-1)).toMatchObject(
			events.length ? [] : [{ paid: false, mismatch }],
		);
	});
});

test.each([
	[
		'"duplicate"',
		400,
		{ Errors: [{ ErrorCode: 'NB.APIM.Duplicate', Message: 'Duplicate payment' }] },
	],
	['maintenance notice', 200, { Data: { Notice: 'Back at 06:00' } }],
])('the bank\'s %s on a return is unknown, and not "not sent"', async (_name, status, body) => {
	fixture.bank.fault({ match: SUBMISSION, status, body });
	expect(await titleAt(await approved(await link()))).toBe('Not confirmed');
	expect(trigger.events).toMatchObject([{ event: 'payment.unconfirmed', status: 'Unknown' }]);
});

test('a maintenance notice in place of the consent spends nothing, and a reload pays', async () => {
	const url = await approved(await link());
	fixture.bank.fault({
		match: { path: '-consents/' },
		body: { Data: { Notice: 'Back at 06:00' } },
	});
	expect([await titleAt(url), await titleAt(url)]).toEqual(['Not finished yet', 'Paid']);
});

test('a payment that the bank rejected still reads "Not sent" on a reload', async () => {
	fixture.bank.settings.paymentStatus = 'Rejected';
	const url = await approved(await link());
	expect([await titleAt(url), await titleAt(url)]).toEqual(['Not sent', 'Not sent']);
	expect(trigger.events).toMatchObject([{ event: 'payment.failed' }]);
});

test('a redemption link that was declined is not given out again as a success', async () => {
	const parameters = {
		resource: 'redemption',
		operation: 'createLink',
		rewardsAccountId: SAMPLE.rewardsAccounts.greenbacks.id,
		points: '1500',
		uniqueReference: 'ORDER-1',
	};
	const create = async () => await fixture.engine.run({ node: 'nedbankRewards', parameters });
	await titleAt(await fixture.bank.decline(String((await create()).items[0].approvalUrl)));
	expect((await create()).error?.message).toContain('was declined');
});

describe.each(['without', 'with'])('two links of one reference, %s a register', (word) => {
	const tables = word === 'with' ? useRegister(fixture) : undefined;

	/** As from another n8n, and past the bank's memory of keys. */
	async function anotherLink() {
		fixture.bank.advanceClock(25 * 3_600_000);
		const other = { ...fixture.engine.credentials.nedbankApi };
		Object.assign(fixture.engine.credentials.nedbankApi, { registerUrl: '', registerApiKey: '' });
		fixture.engine.clearProcessed();
		await fixture.engine.restart();
		return await link().finally(() => (fixture.engine.credentials.nedbankApi = other));
	}

	test('pay once, a day apart', async () => {
		const [first, second] = [await link(), await anotherLink()];
		expect(second.consentId).not.toBe(first.consentId);
		expect(await titleAt(await approved(first))).toBe('Paid');
		fixture.bank.advanceClock(25 * 3_600_000);
		await fixture.engine.restart();
		if (tables) trigger.staticData = {};
		expect(await titleAt(await approved(second))).toBe('Nothing was taken');
		expect([fixture.bank.ledger.length, trigger.events.length]).toEqual([1, 1]);
	});

	test('pay once, at the same moment', async () => {
		const links = [await link(), await anotherLink()];
		const urls = await Promise.all(links.map(approved));
		const titles = await Promise.all(urls.map(titleAt));
		expect(titles.sort()).toEqual(['Nothing was taken', 'Paid']);
		expect(fixture.bank.ledger).toHaveLength(1);
	});

	test('Create Link after a decline gives a link that pays', async () => {
		await titleAt(await fixture.bank.decline(String((await link()).approvalUrl)));
		expect(await titleAt(await approved(await link()))).toBe('Paid');
		expect(fixture.bank.ledger).toHaveLength(1);
	});

	test('the second pays after the first was declined', async () => {
		const [first, second] = [await link(), await anotherLink()];
		await titleAt(await fixture.bank.decline(String(first.approvalUrl)));
		expect(await titleAt(await approved(second))).toBe('Paid');
	});

	test("the second pays after the bank rejected the first's payment", async () => {
		const [first, second] = [await link(), await anotherLink()];
		fixture.bank.setBalance(SAMPLE.accounts.current.id, 100);
		expect(await titleAt(await approved(first))).toBe('Not sent');
		fixture.bank.setBalance(SAMPLE.accounts.current.id, 1_000_000);
		expect(await titleAt(await approved(second))).toBe('Paid');
		expect(fixture.bank.ledger).toHaveLength(1);
	});
});

describe('the register', () => {
	const tables = useRegister(fixture);

	test('is claimed before the bank is asked, and then holds the answer', async () => {
		const url = await approved(await link());
		let during: object;
		fixture.bank.onRequest(({ path }) => {
			if (path === SUBMISSION.path) during = { ...tables().rows[0] };
		});
		await titleAt(url);
		await waitFor(
			'the row to be marked as reported',
			async () => tables().rows[0].reported === PAID,
		);
		expect(during).toMatchObject({ uniqueReference: 'INV-1', outcome: 'unknown', followUp: 'due' });
		expect(tables().rows).toMatchObject([
			{
				outcome: 'sent',
				paid: true,
				amount: 1250.5,
				paymentId: fixture.bank.ledger[0].id,
				followUp: null,
			},
		]);
	});

	test('out of reach: nothing is sent, and a reload finishes it', async () => {
		const url = await approved(await link());
		tables().fault({ on: ['update', 'insert'], status: 401, times: 99 });
		expect(await titleAt(url)).toBe('Not finished yet');
		expect(posts(fixture, SUBMISSION.path)).toEqual([]);
		tables().clearFaults();
		expect(await titleAt(url)).toBe('Paid');
	});

	test('lost after the claim: the event still goes out, and a webhook mends the row', async () => {
		const url = await approved(await link());
		fixture.bank.onRequest(({ path }) => {
			if (path === SUBMISSION.path) tables().fault({ on: 'update', status: 401 });
		});
		expect(await titleAt(url)).toBe('Paid');
		expect(tables().rows[0].outcome).toBe('unknown');
		await postEvent(trigger, eventAbout(fixture.bank.ledger[0].id));
		expect([tables().rows[0].paid, trigger.events.length]).toEqual([true, 1]);
	});

	test('follows status webhooks, also those that the filters drop', async () => {
		trigger = await fixture.listen({ events: ['payment.declined'] });
		fixture.bank.settings.paymentStatus = 'Pending';
		const id = await pay(fixture);
		const rowAfter = async (status: string) => {
			await fixture.bank.setPaymentStatus(id, status);
			await postEvent(trigger, eventAbout(id));
			return tables().rows[0];
		};
		expect(await rowAfter(PAID)).toMatchObject({ outcome: 'sent', paid: true, followUp: 'due' });
		expect(await rowAfter('Pending')).toMatchObject({ status: PAID });
		expect(await rowAfter('Rejected')).toMatchObject({ outcome: 'notSent', paid: false });
	});
});

describe("the trigger's address", () => {
	test("the Test URL as 'Redirect URL' is a mismatch", async () => {
		const redirectUrl = trigger.url.replace('/webhook/', '/webhook-test/');
		Object.assign(fixture.engine.credentials.nedbankApi, { redirectUrl });
		const { html } = await visit(trigger, trigger.url);
		expect(html).toContain(`is a Test URL, ${redirectUrl}, but this trigger is at ${trigger.url}`);
		await expect(
			fixture.engine.listen({
				node: 'nedbankTrigger',
				parameters: { path: 'nedbank' },
				mode: 'manual',
			}),
		).rejects.toThrow('is a Test URL');
	});

	test("'Return to Test URL' keeps the host of 'Redirect URL', wherever the editor is", async () => {
		fixture.engine.credentials.nedbankApi.redirectUrl = 'http://localhost:5679/webhook/nedbank';
		const { approvalUrl } = await link({ options: { useTestUrl: true } });
		expect(new URL(String(approvalUrl)).searchParams.get('redirect_uri')).toBe(
			'http://localhost:5679/webhook-test/nedbank',
		);
	});
});
