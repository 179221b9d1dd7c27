import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { readState, writeState } from '../../nodes/shared/approvals/state';
import { App } from '../../nodes/shared/transport/app';
import type { Listener } from '../../testkit/engine';
import { createLink, posts, SUBMISSION } from '../payments/support';
import { SAMPLE, useFixture } from '../support/fixture';
import { visit } from './support';

const fixture = useFixture();
let trigger: Listener;
let approvalUrl: string;
beforeEach(async () => {
	trigger = await fixture.listen();
	approvalUrl = await link({});
});

const link = async (fields) => String((await createLink(fixture, fields)).approvalUrl);
const open = async (url: string) => await visit(trigger, url);
const approved = async (url = approvalUrl) => await fixture.bank.approve(url);
const param = (url: string, name: string) => new URL(url).searchParams.get(name);
const back = (query) => `${trigger.url}?${new URLSearchParams(query)}`;
const ourApp = () => new App(fixture.engine.credentials.nedbankApi);

function expectNothingHappened(): void {
	expect(trigger.runs).toEqual([]);
	expect(fixture.bank.ledger).toEqual([]);
}

function expectPaidOnce(): void {
	expect(trigger.events).toMatchObject([
		{ event: 'payment.submitted', paid: true, uniqueReference: 'INV-1' },
	]);
	expect(fixture.bank.ledger).toHaveLength(1);
}

describe('what the bank says', () => {
	test('paid: the page shows the amount, the payee and the reference', async () => {
		const { status, title, html } = await open(await approved());
		expect([status, title]).toEqual([200, 'Paid']);
		for (const fact of ['R1\u00a0250.50', 'Karoo Farm Supplies', 'INV-1'])
			expect(html).toContain(fact);
		expectPaidOnce();
	});

	test.each(['Pending', 'AcceptedSettlementInProcess', 'HeldForReview'])(
		'%s is not shown or output as paid',
		async (status) => {
			fixture.bank.settings.paymentStatus = status;
			expect((await open(await approved())).title).toBe('Sent to the bank');
			expect(trigger.events).toMatchObject([{ event: 'payment.submitted', status, paid: false }]);
		},
	);

	test('rejected: not sent', async () => {
		fixture.bank.setBalance(SAMPLE.accounts.current.id, 100);
		expect((await open(await approved())).title).toBe('Not sent');
		expect(trigger.events).toMatchObject([
			{ event: 'payment.failed', status: 'Rejected', paid: false },
		]);
		expect(fixture.bank.ledger).toEqual([]);
	});

	test("a refused submission gives the workflow the bank's reason", async () => {
		fixture.bank.fault({
			match: SUBMISSION,
			status: 400,
			body: { Errors: [{ ErrorCode: 'NB.APIM.Limit', Message: 'Daily limit reached' }] },
		});
		expect((await open(await approved())).title).toBe('Not sent');
		expect(trigger.events).toMatchObject([
			{
				event: 'payment.failed',
				status: 'NotSent',
				reason: expect.stringContaining('Daily limit reached'),
			},
		]);
	});

	test('declined: one event, however often the page is opened', async () => {
		const url = await fixture.bank.decline(approvalUrl);
		expect([(await open(url)).title, (await open(url)).title]).toEqual(['Declined', 'Declined']);
		expect(trigger.events).toMatchObject([
			{ event: 'payment.declined', paid: false, uniqueReference: 'INV-1' },
		]);
		expect(fixture.bank.ledger).toEqual([]);
	});

	test('a link that the bank has let expire', async () => {
		fixture.bank.advanceClock(8 * 86_400_000);
		expect((await open(await approved())).title).toBe('This link has expired');
		expectNothingHappened();
	});

	test('an approval after our own time limit is not acted on', async () => {
		const url = await approved();
		const state = writeState(ourApp(), {
			...readState(ourApp(), param(url, 'state')),
			expiresAt: Date.now() - 60_000,
		});
		expect((await open(back({ state, code: param(url, 'code') }))).title).toBe(
			'This link has expired',
		);
		expectNothingHappened();
	});
});

describe('paying once', () => {
	test('a reload, or the link opened again, sends nothing more', async () => {
		const url = await approved();
		await open(url);
		expect([(await open(url)).title, (await open(await approved())).title]).toEqual([
			'Already submitted',
			'Already submitted',
		]);
		expect(posts(fixture, SUBMISSION.path)).toHaveLength(1);
		expectPaidOnce();
	});

	test("a used consent that shows its payment's status does not invite a new link", async () => {
		fixture.bank.fault({
			match: { path: '-consents/' },
			body: { Data: { Status: 'AcceptedSettlementInProcess' } },
		});
		expect(
			(await open(back({ state: param(approvalUrl, 'state'), error: 'BACK_BUTTON_NOT_ALLOWED' })))
				.title,
		).toBe('Already submitted');
	});

	test('the return arrives twice at once', async () => {
		const url = await approved();
		const pages = await Promise.all([open(url), open(url)]);
		expect(pages.map(({ title }) => title).sort()).toEqual(['Already submitted', 'Paid']);
		expectPaidOnce();
	});

	test('n8n restarts between the link and the approval', async () => {
		await fixture.engine.restart();
		fixture.engine.clearProcessed();
		expect((await open(await approved())).title).toBe('Paid');
		expectPaidOnce();
	});

	test.each(['-consents/', '/oauth20/token'])(
		'the bank is down at %s, and a reload finishes it',
		async (path) => {
			const url = await approved();
			fixture.bank.fault({
				match: { path },
				status: 503,
				headers: { 'retry-after': '0' },
				times: 99,
			});
			expect(await open(url)).toMatchObject({ status: 503, title: 'Not finished yet' });
			expectNothingHappened();
			fixture.bank.clearFaults();
			expect((await open(url)).title).toBe('Paid');
			expectPaidOnce();
		},
	);

	test('the bank books the submission and drops the reply', async () => {
		fixture.bank.fault({ match: SUBMISSION, drop: 'after' });
		expect((await open(await approved())).title).toBe('Paid');
		expect(posts(fixture, SUBMISSION.path)).toHaveLength(2);
		expectPaidOnce();
	});

	test('with no clear answer at all, the page and the workflow are told it is unknown', async () => {
		fixture.bank.fault({
			match: SUBMISSION,
			afterBooking: true,
			status: 504,
			headers: { 'retry-after': '0' },
			times: 99,
		});
		const url = await approved();
		expect([(await open(url)).title, (await open(url)).title]).toEqual([
			'Not confirmed',
			'Already submitted',
		]);
		expect(trigger.events).toMatchObject([
			{ event: 'payment.unconfirmed', status: 'Unknown', paid: false, uniqueReference: 'INV-1' },
		]);
		expect(fixture.bank.ledger).toHaveLength(1);
	});
});

describe('a return that is not genuine', () => {
	const ALPHABET = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_+/=. '];
	const changed = (state: string, at: number, to: string) =>
		state.slice(0, at) + to + state.slice(at + 1);

	test('no single-character change of the state is accepted', () => {
		const [app, state] = [ourApp(), param(approvalUrl, 'state')];
		const all = [...state].flatMap((_, at) =>
			[...ALPHABET, ''].map((to) => changed(state, at, to)),
		);
		expect([...new Set(all)].filter((text) => readState(app, text))).toEqual([state]);
	});

	test('a state changed at any position starts nothing and calls nobody', async () => {
		const url = await approved();
		const [state, code] = [param(url, 'state'), param(url, 'code')];
		fixture.bank.clearRequests();
		for (const [at, was] of [...state].entries()) {
			const [to] = fc.sample(fc.constantFrom(...ALPHABET.filter((one) => one !== was)), {
				seed: at,
				numRuns: 1,
			});
			expect(await open(back({ code, state: changed(state, at, to) }))).toMatchObject({
				status: 400,
				title: 'This link is not valid',
			});
		}
		expect(fixture.bank.requests).toEqual([]);
		expectNothingHappened();
		expect((await open(url)).title).toBe('Paid');
	});

	test("another app's state, no state or two states start nothing and call nobody", async () => {
		const url = await approved();
		const [state, code] = [param(url, 'state'), param(url, 'code')];
		const other = new App({
			...fixture.engine.credentials.nedbankApi,
			clientSecret: 'another-secret',
		});
		fixture.bank.clearRequests();
		for (const address of [
			back({ code, state: writeState(other, readState(ourApp(), state)) }),
			back({ code }),
			`${url}&state=${state}`,
		])
			expect((await open(address)).title).toBe('This link is not valid');
		expect(fixture.bank.requests).toEqual([]);
		expectNothingHappened();
	});

	test('a made-up decline or code starts nothing, and the link still works', async () => {
		const state = param(approvalUrl, 'state');
		await open(back({ state, error: 'USER_DECLINED' }));
		expect((await open(back({ state, code: 'made-up' }))).html).toContain('Nothing was sent');
		expectNothingHappened();
		expect((await open(await approved())).title).toBe('Paid');
	});

	test("another consent's code pays nothing and starts nothing", async () => {
		const code = param(
			await approved(await link({ amount: '1', uniqueReference: 'CHEAP' })),
			'code',
		);
		expect((await open(back({ state: param(approvalUrl, 'state'), code }))).title).toBe(
			'Approval not completed',
		);
		expectNothingHappened();
	});
});

describe('the page', () => {
	test("users' text stays text, and the address is not echoed", async () => {
		const url = await approved(
			await link({ payeeName: '<script>alert(1)</script>', uniqueReference: '"><img src=x>' }),
		);
		const { html } = await open(`${url}&error=%3Cb%3Eecho`);
		expect(html).toContain('&#60;script&#62;alert(1)');
		expect(html).not.toMatch(/<script|<img|echo/);
		expect(html).not.toContain(param(url, 'code'));
	});

	test('its policy allows its own style and nothing else, and it fits a phone', async () => {
		for (const url of [await approved(), back({ state: 'x' }), trigger.url]) {
			const { html, headers } = await open(url);
			const hash = createHash('sha256')
				.update(/<style>(.*)<\/style>/s.exec(html)[1])
				.digest('base64');
			expect(headers.get('content-security-policy')).toContain(
				`default-src 'none'; style-src 'sha256-${hash}';`,
			);
			expect([headers.get('referrer-policy'), headers.get('cache-control')]).toEqual([
				'no-referrer',
				'no-store',
			]);
			expect(html).toContain('width=device-width');
		}
	});
});

describe("the trigger's address", () => {
	const listen = async (path: string, mode?: 'manual') =>
		await fixture.engine.listen({ node: 'nedbankTrigger', parameters: { path }, mode });

	test("'Return to Test URL' brings the payer to Listen For Test Event", async () => {
		const editor = await listen('nedbank', 'manual');
		fixture.engine.credentials.nedbankApi.redirectUrl = editor.url.replace(
			'/webhook-test/',
			'/webhook/',
		);
		const url = await approved(
			await link({ uniqueReference: 'TEST-1', options: { useTestUrl: true } }),
		);
		await visit(editor, url).finally(async () => await editor.close());
		expect(url.split('?')[0]).toBe(editor.url);
		expect(editor.events).toMatchObject([{ paid: true, uniqueReference: 'TEST-1' }]);
	});

	test('a mismatch is logged on publishing, and shown on opening the address', async () => {
		const other = await listen('elsewhere');
		const { html } = await visit(other, other.url).finally(async () => await other.close());
		const both = `is ${trigger.url}, but this trigger is at ${other.url}`;
		expect(fixture.engine.logs.map(({ message }) => message).join()).toContain(both);
		expect(html).toContain(both);
		expect((await open(trigger.url)).html).toContain('This address matches');
		expectNothingHappened();
	});

	test('a mismatch stops Listen For Test Event with both addresses', async () => {
		await expect(listen('elsewhere', 'manual')).rejects.toThrow(
			/\/webhook\/nedbank, but this trigger is at .*\/webhook\/elsewhere/,
		);
	});
});
