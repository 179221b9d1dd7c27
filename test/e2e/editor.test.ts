import { NodeHelpers } from 'n8n-workflow';
import { SAMPLE, startPracticeBank, type PracticeBank } from '../../practice-bank';
import { itemsOf, outputOf } from '../../testkit/n8n/api';
import { waitFor } from '../../testkit/n8n/child';
import { startN8n, type N8nServer } from '../../testkit/n8n/server';
import { appCredential, customerCredential } from '../../testkit/credentials';
import { everyOperation } from './editor/tour';
import {
	goInEditor,
	launchBrowser,
	screenshot,
	signIn,
	type TestBrowser,
} from '../../testkit/n8n/browser';

let bank: PracticeBank;
let n8n: N8nServer;
let browser: TestBrowser;
let credentials;

beforeAll(async () => {
	[bank, n8n, browser] = await Promise.all([startPracticeBank(), startN8n(), launchBrowser()]);
	const connected = { ...customerCredential(bank, 'accounts'), ...bank.connect('accounts') };
	const app = appCredential(bank, `${n8n.url}/webhook/nedbank`);
	credentials = {
		nedbankApi: await n8n.api.createCredential('nedbankApi', app, 'Practice app'),
		nedbankOAuth2Api: await n8n.api.createCredential(
			'nedbankOAuth2Api',
			connected,
			'Practice accounts',
		),
	};
	await signIn(browser.page, n8n);
});

afterAll(async () => {
	await browser?.close();
	await n8n?.stop();
	await bank?.close();
});

async function closePanel() {
	await browser.page.keyboard.press('Escape');
	await browser.page.getByTestId('node-parameters').waitFor({ state: 'hidden' });
}

/** Searches the open list of nodes, and clicks a node and then, if given, one of its actions. */
async function pick(search: string, ...names: string[]) {
	const { page } = browser;
	await page.getByTestId('node-creator-search-bar').fill(search);
	for (const name of names) {
		await page.getByTestId('item-iterator-item').getByText(name, { exact: true }).first().click();
	}
	await page.getByTestId('node-parameters').waitFor();
}

async function addAfter(node: string, search: string, ...names: string[]) {
	await browser.page
		.locator(`[data-test-id="canvas-node-output-handle"][data-node-name="${node}"]`)
		.click();
	await pick(search, ...names);
	await closePanel();
}

test('the balance report is built from an empty canvas by clicking and typing', async () => {
	const { page } = browser;
	await goInEditor(page, '/workflow/new');
	await page.getByTestId('canvas-plus-button').click();
	await pick('Schedule', 'Schedule Trigger');
	await closePanel();
	await addAfter('Schedule Trigger', 'South Africa', 'Nedbank Accounts', 'Get many balances');
	await addAfter('Get many balances', 'Convert to File', 'Convert to File', 'Convert to HTML');
	await addAfter('Get many balances', 'Convert to File', 'Convert to File', 'Convert to XLSX');
	await page.getByTestId('execute-workflow-button').click();

	const { id } = await waitFor('the run', async () => (await n8n.api.listExecutions())[0]);
	const execution = await n8n.api.waitForExecution(id);
	await screenshot(page, 'editor-built-by-hand');
	expect(execution.status).toBe('success');
	const expected = Object.values(SAMPLE.accounts).map(({ name, balance }) => ({
		name,
		amount: balance / 100,
	}));
	expect(outputOf(execution, 'Get many balances')).toMatchObject(expected);
	const [table] = itemsOf(execution, 'Convert to File');
	const html = (await n8n.api.binaryData(table.binary.data)).toString();
	for (const { name, amount } of expected)
		expect(html).toMatch(new RegExp(`${name}.*?>${amount}<`));
	expect(itemsOf(execution, 'Convert to File1')[0].binary.data.fileExtension).toBe('xlsx');
	const { nodes } = await n8n.api.getWorkflow(execution.workflowId);
	expect(JSON.stringify(nodes)).not.toContain('{{');
});

// Over 60 forms in one test, which can outlast the usual time limit on a busy machine.
test('every operation opens with its credential and its required fields, and no jargon', async () => {
	const { page } = browser;
	await page.setViewportSize({ width: 1440, height: 1500 });
	const panel = page.getByTestId('node-parameters');
	let opened = 0;
	for (const { description, nodes } of everyOperation(credentials)) {
		const { id } = await n8n.api.createWorkflow({
			name: description.displayName,
			nodes,
			connections: {},
		});
		await goInEditor(page, `/workflow/${id}`);
		for (const node of nodes) {
			await page.locator(`[data-test-id="canvas-node"][data-node-name="${node.name}"]`).dblclick();
			const values = NodeHelpers.getNodeParameters(
				description.properties,
				node.parameters,
				true,
				false,
				null,
				description,
			);
			const required = description.properties.filter(
				(field) =>
					(field.required || ['simplify', 'event'].includes(field.name)) &&
					NodeHelpers.displayParameter(values, field, null, description),
			);
			for (const label of required.map((field) => field.displayName)) {
				await panel.getByText(label, { exact: true }).first().waitFor();
			}
			const credential = panel.getByTestId('node-credentials-select').locator('input').first();
			if (node.credentials)
				await waitFor(`the credential of ${node.name}`, async () =>
					(await credential.inputValue()).startsWith('Practice'),
				);
			expect(await panel.innerText()).not.toMatch(/intent|light token|PISP|idempoten|undefined/i);
			// Nobody looks at them in CI, where they would take a minute.
			if (!process.env.CI) await screenshot(page, `operations/${node.name.replaceAll(' ', '-')}`);
			await closePanel();
			opened++;
		}
	}
	expect(opened).toBeGreaterThan(60);
}, 1_200_000);

test('adding the Dry Run option turns it on, and the step sends nothing', async () => {
	const { page } = browser;
	const parameters = {
		fromAccountNumber: SAMPLE.businessAccounts.operating.number,
		fromAccountHolder: 'Sample Traders',
		amount: 'R1 250,50',
		payeeName: 'S Example',
		payeeBranchCode: { __rl: true, mode: 'id', value: '051001' },
		payeeAccountNumber: '10012345678',
		uniqueReference: 'INV-1',
	};
	const { nedbankApi } = credentials;
	const { id } = await n8n.api.createWorkflow({
		name: 'Dry run',
		nodes: [
			{ name: 'Start', type: 'n8n-nodes-base.manualTrigger' },
			{
				name: 'Pay',
				type: 'n8n-nodes-nedbank.nedbankEft',
				parameters,
				credentials: { nedbankApi },
			},
		],
		connections: { Start: { main: [[{ node: 'Pay', type: 'main', index: 0 }]] } },
	});
	await goInEditor(page, `/workflow/${id}`);
	await page.locator('[data-test-id="canvas-node"][data-node-name="Pay"]').dblclick();
	await page.getByTestId('node-parameters').getByPlaceholder('Add option').click();
	await page.getByRole('option', { name: 'Dry Run' }).click();
	await page.getByTestId('node-execute-button').first().click();

	const [execution] = await n8n.api.waitForExecutions(id);
	await screenshot(page, 'editor-dry-run');
	expect(outputOf(execution, 'Pay')).toMatchObject([{ dryRun: true, amount: 1250.5 }]);
	expect(bank.ledger).toEqual([]);
	// n8n leaves defaults out of a saved workflow, and this one must stay in.
	const saved = await n8n.api.getWorkflow(id);
	expect(saved.nodes[1].parameters.options).toEqual({ dryRun: true });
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
	await goInEditor(page, `/workflow/${id}`);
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
	expect(few).toHaveLength(14);
	await choices.getByText('Show All Options').click();
	await choices.first().waitFor({ state: 'hidden' });
	const all = await openOptions();
	expect(all.filter((label) => label.includes('Payer Account Number'))).toHaveLength(1);
});
