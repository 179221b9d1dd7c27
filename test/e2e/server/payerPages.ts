import { SAMPLE } from '../../../practice-bank';
import {
	decideAtBank,
	launchBrowser,
	screenshot,
	type TestBrowser,
} from '../../../testkit/n8n/browser';
import type { Stage } from '../support/stage';
import { added } from '../../../testkit/n8n/workflows';

const TWO_HOURS_MS = 2 * 3_600_000;

/** Chromium at the size of a phone, for the tests of one `describe`. */
export function usePhone(stage: Stage) {
	let browser: TestBrowser;
	const complaints: string[] = [];
	beforeAll(async () => {
		browser = await launchBrowser({ width: 360, height: 740 });
		browser.page.on('console', (message) => {
			if (/Content.Security.Policy/i.test(message.text())) complaints.push(message.text());
		});
	});
	afterAll(async () => await browser?.close());

	return {
		get page() {
			return browser.page;
		},
		async decide(approvalUrl: unknown, answer: 'Approve' | 'Decline' = 'Approve') {
			await browser.page.goto(String(approvalUrl));
			await decideAtBank(browser.page, answer);
		},
		/** Checks what every page of the trigger must do, and gives its text. */
		async expectPage(heading: string, name: string) {
			const { page, blocked } = browser;
			await page.waitForURL((url) => url.href.startsWith(stage.triggerUrl));
			await screenshot(page, `payer-${name}`);
			expect(await page.locator('h1').innerText()).toBe(heading);
			expect([...complaints, ...blocked]).toEqual([]);
			expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(360);
			// A style that the policy had blocked would leave no border.
			const border = "getComputedStyle(document.querySelector('main')).borderTopStyle";
			expect(await page.evaluate(border)).toBe('solid');
			return await page.locator('main').innerText();
		},
	};
}

export function payerPages(stage: Stage) {
	const phone = usePhone(stage);

	test('an approved link pays once and says so, and a reload sends nothing more', async () => {
		await phone.decide(await stage.link('PAGE-PAID'));
		expect(await phone.expectPage('Paid', 'paid')).toMatch(/R1\s250\.50[^]*Karoo[^]*PAGE-PAID/);

		const reloaded = await phone.page.reload();
		await phone.expectPage('Already submitted', 'reloaded');
		expect(reloaded.headers()['content-security-policy']).toContain("default-src 'none'");
		expect(await stage.allEventsFor('PAGE-PAID')).toMatchObject([
			{ event: 'payment.submitted', paid: true, amount: 1250.5 },
		]);
		expect(stage.booked('PAGE-PAID')).toEqual([125_050]);
	});

	test('markup and a long word in a name stay text, inside the screen', async () => {
		const payeeName = `<img src=x onerror=alert(1)>${'W'.repeat(40)}`;
		await phone.decide(await stage.link('PAGE-MARKUP', { payeeName }));
		expect(await phone.expectPage('Paid', 'markup')).toContain(payeeName);
		expect(await phone.page.locator('img').count()).toBe(0);
	});

	test('a declined link pays nothing, and the workflow hears of it', async () => {
		await phone.decide(await stage.link('PAGE-DECLINED'), 'Decline');
		await phone.expectPage('Declined', 'declined');
		expect(await stage.eventFor('PAGE-DECLINED')).toMatchObject({
			event: 'payment.declined',
			paid: false,
		});
		expect(stage.booked('PAGE-DECLINED')).toEqual([]);
	});

	test('a link approved after its own time limit pays nothing', async () => {
		// A link's time runs from when the bank says the consent was made.
		stage.bank.advanceClock(-TWO_HOURS_MS);
		const link = await stage
			.link('PAGE-LATE', { options: { validHours: 1 } })
			.finally(() => stage.bank.advanceClock(TWO_HOURS_MS));
		await phone.decide(link);
		await phone.expectPage('This link has expired', 'expired');
		expect(await stage.allEventsFor('PAGE-LATE')).toEqual([]);
		expect(stage.booked('PAGE-LATE')).toEqual([]);
	});

	test('a link that the bank has let lapse says that it has expired', async () => {
		const link = await stage.link('PAGE-LAPSED');
		const { settings } = stage.bank;
		const usual = settings.consentLifetimeSeconds;
		settings.consentLifetimeSeconds = 0;
		await phone.page.goto(link).finally(() => (settings.consentLifetimeSeconds = usual));
		await phone.expectPage('This link has expired', 'lapsed');
		expect(stage.booked('PAGE-LAPSED')).toEqual([]);
	});

	test('a changed return starts nothing, and leaves the real one usable', async () => {
		const genuine = await stage.bank.approve(await stage.link('PAGE-CHANGED'));
		const changed = new URL(genuine);
		const state = changed.searchParams.get('state');
		const other = state[20] === 'A' ? 'B' : 'A';
		changed.searchParams.set('state', state.slice(0, 20) + other + state.slice(21));
		expect((await phone.page.goto(changed.href)).status()).toBe(400);
		await phone.expectPage('This link is not valid', 'tampered');
		expect(await stage.allEventsFor('PAGE-CHANGED')).toEqual([]);
		expect(stage.booked('PAGE-CHANGED')).toEqual([]);

		await phone.page.goto(genuine);
		expect(stage.booked('PAGE-CHANGED')).toEqual([125_050]);
	});

	test("the trigger's bare address tells its author that the credential matches", async () => {
		await phone.page.goto(stage.triggerUrl);
		expect(await phone.expectPage('Nothing to do here', 'bare')).toContain('This address matches');
	});

	test('an approved redemption takes the points once', async () => {
		const { id } = SAMPLE.rewardsAccounts.greenbacks;
		const before = stage.bank.balanceOf(id);
		const [{ approvalUrl }] = await stage.output(
			added('Rewards', stage.app, {
				resource: 'redemption',
				operation: 'createLink',
				rewardsAccountId: id,
				points: '1 500',
				uniqueReference: 'PAGE-POINTS',
			}),
		);
		await phone.decide(approvalUrl);
		await phone.expectPage('Points redeemed', 'redeemed');
		await phone.page.reload();

		const events = await stage.allEventsFor('PAGE-POINTS');
		expect(events).toMatchObject([{ event: 'redemption.submitted', points: 1500 }]);
		expect(stage.bank.ledger.filter(({ from }) => from === id)).toMatchObject([
			{ id: events[0].redemptionId, amount: 1500 },
		]);
		expect(stage.bank.balanceOf(id)).toBe(before - 1500);
	});
}
