import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { saveUsualLast } from '../../scripts/demo/credentials';
import type { Demo } from '../../scripts/demo/examples';
import { runBalanceReport, runPayment } from '../../scripts/demo/flows';
import { keepCopy } from '../../scripts/demo/folder';
import { directions, startDemo } from '../../scripts/demo/start';
import { launchBrowser, screenshot, signIn, type TestBrowser } from '../../testkit/n8n/browser';
import { added, builtIn, chain, START, TRANSFER } from '../../testkit/n8n/workflows';

const folder = mkdtempSync(join(tmpdir(), 'n8n-demo-test-'));
const [first, kept] = [join(folder, 'first'), join(folder, 'kept')];
let demo: Demo;
let browser: TestBrowser;

async function stopDemo() {
	await demo?.n8n.stop();
	await demo?.bank.close();
}

beforeAll(async () => {
	[demo, browser] = await Promise.all([startDemo(first), launchBrowser()]);
	await runPayment(demo);
	await saveUsualLast(demo.n8n, demo.credentials);
	await signIn(browser.page, demo.n8n);
});

afterAll(async () => {
	await browser?.close();
	await stopDemo();
	rmSync(folder, { recursive: true, force: true });
});

test("the demo prints the manual's ID and secret, and its bank takes them", async () => {
	expect(directions(demo)).toMatch(/practice-client-id\n.*practice-client-secret/);
	const { status, message } = await demo.n8n.api.testCredential(demo.credentials.app.id);
	expect({ status, message }).toEqual({ status: 'OK', message: expect.stringMatching(/register/) });
});

test("a transfer's fields are offered to the next step before anything has run", async () => {
	const { page } = browser;
	const transfer = { ...TRANSFER, amount: '10', uniqueReference: 'INV-1' };
	const { id } = await demo.n8n.api.createWorkflow(
		chain(
			START,
			added('Eft', demo.credentials.app, transfer, { typeVersion: 1.1 }),
			builtIn('Next', 'set', {}, 3.4),
		),
	);
	await page.goto(`${demo.n8n.url}/workflow/${id}`);
	await page.locator('[data-test-id="canvas-node"][data-node-name="Next"]').dblclick();
	const fields = page.getByTestId('run-data-schema-item');
	await fields.getByText('paymentId', { exact: true }).waitFor();
	await screenshot(page, 'output-preview');
	expect(await fields.allInnerTexts()).toEqual(
		expect.arrayContaining(['outcome', 'paid', 'amount']),
	);
	expect(await demo.n8n.api.listExecutions(id)).toEqual([]);
});

test.each([
	['Nedbank EFT', 'Create instant transfer', 'Practice bank'],
	['Nedbank Accounts', 'Get many balances', 'Practice bank sign-in (accounts)'],
])('a new %s node has the usual credential', async (node, action, credential) => {
	const { page } = browser;
	await page.goto(`${demo.n8n.url}/workflow/new`);
	await page.getByTestId('canvas-plus-button').click();
	await page.getByTestId('node-creator-search-bar').fill(node);
	for (const name of [node, action])
		await page.getByTestId('item-iterator-item').getByText(name, { exact: true }).first().click();
	const chosen = page.getByTestId('node-credentials-select').locator('input').first();
	await page.waitForFunction(
		(input: HTMLInputElement) => input.value,
		await chosen.elementHandle(),
	);
	expect(await chosen.inputValue()).toBe(credential);
});

test('a demo that was kept comes back at the same address, with its work and its sign-in', async () => {
	const { url } = demo.n8n;
	const { id } = await demo.n8n.api.createWorkflow(chain(START));
	await browser.page.goto('about:blank');
	await stopDemo();
	keepCopy(first, kept);
	demo = await startDemo(kept);

	expect(demo.n8n.url).toBe(url);
	expect((await demo.n8n.api.getWorkflow(id)).nodes).toHaveLength(1);
	expect(await runBalanceReport(demo)).toContain('Sample Overdraft');
	expect(() => keepCopy(first, kept)).toThrow(/already holds a demo/);
});
