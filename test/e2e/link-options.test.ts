import { startN8n, type N8nServer } from '../../testkit/n8n/server';
import { launchBrowser, signIn, type TestBrowser } from '../../testkit/n8n/browser';
import { loopbackOnly } from './support/loopbackN8n';

let n8n: N8nServer;
let browser: TestBrowser;

beforeAll(async () => {
	[n8n, browser] = await Promise.all([startN8n({ env: loopbackOnly() }), launchBrowser()]);
});

afterAll(async () => {
	await browser?.close();
	await n8n?.stop();
});

test('Create Link says who the payee is, and unfolds its rare options on request', async () => {
	const { page } = browser;
	const node = {
		id: '0b0e4f0c-6a55-4c1e-9d5a-2f6f3c1d7e01',
		name: 'Link',
		type: 'n8n-nodes-nedbank.nedbankPayments',
		typeVersion: 1.1,
		position: [0, 0],
		parameters: { payeeBranchCode: { __rl: true, mode: 'id', value: '' } },
	};
	const { id } = await n8n.api.createWorkflow({ name: 'Links', nodes: [node], connections: {} });
	await signIn(page, n8n, `/workflow/${id}`);
	await page.locator('[data-test-id="canvas-node"][data-node-name="Link"]').dblclick();
	const form = page.getByTestId('node-parameters');
	await form.getByText('the payee is you').waitFor();
	await form.getByPlaceholder('e.g. 198765 or FNB').waitFor();
	expect(await form.getByTestId('rlc-mode-selector').locator('input').inputValue()).toBe('By ID');

	const choices = page.locator('[role="option"]:visible');
	const openOptions = async () => {
		await form.locator('.param-options, [data-test-id="collection-parameter-add"]').last().click();
		await choices.first().waitFor();
		return await choices.allInnerTexts();
	};
	const few = await openOptions();
	expect(few).toHaveLength(12);
	await choices.getByText('Show All Options').click();
	await choices.first().waitFor({ state: 'hidden' });
	const all = await openOptions();
	expect(all.filter((label) => label.includes('Payer Account Number'))).toHaveLength(1);
});
