import type { Locator, Page } from 'playwright-core';
import { SAMPLE, startPracticeBank, type PracticeBank } from '../../practice-bank';
import { customerCredential } from '../../testkit/credentials';
import { outputOf } from '../../testkit/n8n/api';
import { waitFor } from '../../testkit/n8n/child';
import { startN8n, type N8nServer } from '../../testkit/n8n/server';
import { POLL_TIMES } from './server/polling';
import { decideAtBank, launchBrowser, screenshot, signIn } from '../../testkit/n8n/browser';
import type { TestBrowser } from '../../testkit/n8n/browser';
import { loopbackOnly } from './support/loopbackN8n';
import { added, chain, picked, START } from '../../testkit/n8n/workflows';

/* One user's first hour, in order: each test goes on from where the last one ended. */

const REPORT = 'Create balance report';
const OFFERED_ID = /[0-9A-Z]{26}_\d{13}/;

let bank: PracticeBank;
let n8n: N8nServer;
let browser: TestBrowser;
let page: Page;
let clicks = 0;

beforeAll(async () => {
	[bank, n8n, browser] = await Promise.all([
		startPracticeBank(),
		startN8n({ env: loopbackOnly() }),
		launchBrowser({ width: 1440, height: 900 }),
	]);
	bank.settings.redirectUrls = [`${n8n.url}/rest/oauth2-credential/callback`];
	page = browser.page;
	await browser.context.grantPermissions(['clipboard-read', 'clipboard-write']);
});

afterEach(async () => void (await screenshot(page, 'connect-last')));

afterAll(async () => {
	await browser?.close();
	await n8n?.stop();
	await bank?.close();
});

const dialog = () => page.getByTestId('editCredential-modal');
const output = () => page.getByTestId('output-panel');
const field = (name: string) => dialog().getByTestId(`parameter-input-${name}`).locator('input');

async function click(target: Locator): Promise<void> {
	clicks++;
	await target.click();
}

const executeStep = async () => await click(page.getByTestId('node-execute-button'));
const closeDialog = async () => await click(dialog().locator('.el-dialog__close').first());
const openCredential = async () => await click(page.getByTestId('credential-edit-button'));

async function enter(name: string, text: string): Promise<void> {
	await click(field(name));
	await field(name).fill(text);
}

async function pressConnect(): Promise<Page> {
	const opening = page.waitForEvent('popup');
	await click(dialog().getByRole('button', { name: /^(Connect|Switch account|Reconnect)/ }));
	return await opening;
}

/** Double-clicks the ID in a message, which counts as one click, and copies it. */
async function copyOfferedId(where = output()): Promise<void> {
	const message = where.getByText(OFFERED_ID).first();
	const { x, y } = await message.evaluate((element, source) => {
		const text = [...element.childNodes].find((node) => new RegExp(source).test(node.textContent));
		const range = element.ownerDocument.createRange();
		const start = text.textContent.search(new RegExp(source));
		range.setStart(text, start + 3);
		range.setEnd(text, start + 4);
		const box = range.getBoundingClientRect();
		return { x: box.x + 1, y: box.y + box.height / 2 };
	}, OFFERED_ID.source);
	clicks++;
	await page.mouse.dblclick(x, y);
	await page.keyboard.press('ControlOrMeta+c');
}

async function pasteAndConnect(): Promise<Page> {
	await openCredential();
	await click(field('consentId'));
	await page.keyboard.press('ControlOrMeta+a');
	await page.keyboard.press('ControlOrMeta+v');
	expect((await field('consentId').inputValue()).trim()).toMatch(
		new RegExp(`^${OFFERED_ID.source}$`),
	);
	await screenshot(page, 'connect-4-pasted');
	return await pressConnect();
}

async function approve(popup: Page): Promise<void> {
	await decideAtBank(popup, 'Approve');
	await dialog().getByText('Account connected').waitFor();
	await closeDialog();
}

/** Runs the step, and expects the report of all the accounts. */
async function expectReport(): Promise<void> {
	const before = (await n8n.api.listExecutions()).map(({ id }) => id);
	await executeStep();
	const isNew = ({ id }) => !before.includes(id);
	const { id } = await waitFor('the run', async () => (await n8n.api.listExecutions()).find(isNew));
	const execution = await n8n.api.waitForExecution(id);
	const cents = Object.values(SAMPLE.accounts).reduce((sum, { balance }) => sum + balance, 0);
	expect(execution.error).toBeUndefined();
	expect(outputOf(execution, REPORT)).toMatchObject([{ total: cents / 100 }]);
	await page.getByTestId('ndv-data-container').last().waitFor();
}

/** What the window that Connect opened says, when it is not the bank's. */
async function adviceIn(popup: Page, name: string): Promise<string> {
	const advice = await popup.locator('h4').innerText();
	await screenshot(popup, name);
	return advice;
}

test('from an empty n8n to the report, connecting takes at most 12 clicks', async () => {
	await signIn(page, n8n, '/workflow/new');
	await click(page.getByTestId('canvas-plus-button'));
	await page.getByTestId('node-creator-search-bar').fill('Nedbank Accounts');
	for (const name of ['Nedbank Accounts', REPORT])
		await click(page.getByTestId('item-iterator-item').getByText(name, { exact: true }).first());
	await page.getByTestId('node-parameters').waitFor();
	await screenshot(page, 'connect-0-node');
	const toAddTheNode = clicks;

	await click(page.getByRole('button', { name: /Set up credential|Connect to/ }));
	// Only the practice bank needs this, so it is not counted. The default is the real sandbox.
	await field('baseUrl').fill(bank.baseUrl);
	await enter('clientId', bank.clientId);
	await enter('clientSecret', bank.clientSecret);
	expect(await field('baseUrl').inputValue()).toBe(bank.baseUrl);
	await screenshot(page, 'connect-1-details');
	// Pressing Connect too early does what Save does, and says what comes next.
	expect(await adviceIn(await pressConnect(), 'connect-2-too-early')).toMatch(/press Execute step/);
	await closeDialog();
	await click(page.locator('.el-message-box').getByText('Close', { exact: true }));

	await executeStep();
	await copyOfferedId();
	await screenshot(page, 'connect-3-consent');
	const popup = await pasteAndConnect();
	const toConnect = clicks - toAddTheNode;
	await approve(popup);
	await expectReport();
	await screenshot(page, 'connect-5-report');
	expect(toConnect).toBeLessThanOrEqual(12);
	expect({ toAddTheNode, toConnect, inAll: clicks }).toEqual({
		toAddTheNode: 3,
		toConnect: 11,
		inAll: 16,
	});
});

test('the report still runs after two token expiries at a bank that demands redirect_uri', async () => {
	for (let expiry = 0; expiry < 2; expiry++) {
		bank.expireTokens();
		await expectReport();
	}
	const refreshes = bank.requests.filter(({ body }) => body.includes('grant_type=refresh_token'));
	expect(refreshes.map(({ status }) => status)).toEqual([400, 200, 400, 200]);
});

test('reconnecting says that the consent is spent, and the step shows a new one', async () => {
	const made = bank.requests.find(({ path }) => path.endsWith('/account-access-consents'));
	bank.withdrawConsent(JSON.parse(made.responseBody).Data.ConsentId);
	await openCredential();
	expect(await adviceIn(await pressConnect(), 'connect-6-spent')).toMatch(/has been used/);
	await screenshot(page, 'connect-6-dialog');
	await closeDialog();
	const confirm = page.locator('.el-message-box').getByText('Close', { exact: true });
	await confirm.click({ timeout: 3000 }).catch(() => undefined);
	await executeStep();
	await output()
		.getByText(/consent has ended/)
		.first()
		.waitFor();
	await copyOfferedId();
	await screenshot(page, 'connect-7-ended');
	await approve(await pasteAndConnect());
	await expectReport();
});

test('a picker that finds the credential unconnected shows the ID to paste', async () => {
	const customer = await n8n.api.createCredential(
		'nedbankOAuth2Api',
		customerCredential(bank, 'accounts'),
	);
	const step = added('Accounts', customer, { resource: 'balance', operation: 'get' });
	await page.goto(`${n8n.url}/workflow/${(await n8n.api.createWorkflow(chain(START, step))).id}`);
	await page.locator('[data-test-id="canvas-node"][data-node-name="Accounts"]').dblclick();
	await page.getByTestId('rlc-input').click();
	await copyOfferedId(page.getByTestId('rlc-error-container'));
	await screenshot(page, 'connect-8-picker');
	await approve(await pasteAndConnect());
	await page.getByTestId('rlc-input').click();
	await page.getByTestId('rlc-item').getByText(SAMPLE.accounts.savings.number).click();
	expect(await page.getByTestId('rlc-input').inputValue()).toContain(SAMPLE.accounts.savings.name);
});

test('a renamed polling trigger with slow, overlapping polls emits what came meanwhile once', async () => {
	const { api } = n8n;
	const { id: accountId } = SAMPLE.accounts.current;
	const connected = { ...customerCredential(bank, 'accounts'), ...bank.connect('accounts') };
	const customer = await api.createCredential('nedbankOAuth2Api', connected);
	const settings = { pollTimes: POLL_TIMES, accountId: picked(accountId) };
	const { id } = await api.createWorkflow(chain(added('PollingTrigger', customer, settings)));
	await api.activateWorkflow(id);
	await api.deactivateWorkflow(id);
	bank.receiveMoney(accountId, 100, 'MEANWHILE');
	const { nodes } = await api.getWorkflow(id);
	await api.updateWorkflow(id, { nodes: [{ ...nodes[0], name: 'Money In' }] });
	await api.activateWorkflow(id);
	await api.waitForExecutions(id, 1);

	bank.clearRequests();
	bank.fault({ match: { path: '/transactions' }, stallMs: 7000 });
	bank.receiveMoney(accountId, 200, 'SLOW');
	await waitFor(
		'three polls',
		() => bank.requests.filter(({ status }) => status === 200).length >= 3,
	);
	await api.deactivateWorkflow(id);
	const items = (await api.waitForExecutions(id, 2)).flatMap((one) => outputOf(one, 'Money In'));
	expect(items.map(({ reference }) => reference).sort()).toEqual(['MEANWHILE', 'SLOW']);
});

test('no node offers a Custom API Call, which would lack the headers that the bank wants', async () => {
	const types = (await (await n8n.api.send('GET', '/types/nodes.json')).json()) as object[];
	const ours = types.filter((type) => type['name'].startsWith('n8n-nodes-nedbank.'));
	expect(ours.length).toBeGreaterThan(7);
	const offering = ours.filter((type) => JSON.stringify(type).includes('Custom API Call'));
	expect(offering.map((type) => type['name'])).toEqual([]);
});
