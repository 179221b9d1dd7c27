import type { Page } from 'playwright-core';
import { SAMPLE } from '../../../practice-bank';
import { waitFor } from '../../../testkit/n8n/child';
import { decideAtBank, launchBrowser, screenshot, signIn } from '../support/browser';
import { outputOfSuccess, PATIENCE_MS, type Stage } from '../support/stage';
import { ALL_BALANCES, builtIn, added, picked, START } from '../support/workflows';

const CREATE_CONSENT = { resource: 'consent', operation: 'create' };
const { savings } = SAMPLE.accounts;

/** The credential dialog and the node panel, as a user works them. */
function editorOn(page: Page) {
	const dialog = page.getByTestId('editCredential-modal');
	const output = page.getByTestId('output-panel');
	const field = (name: string) => dialog.getByTestId(`parameter-input-${name}`).locator('input');
	return {
		dialog,
		output,
		field,
		async choose(name: string, choice: string) {
			await page.getByTestId(`parameter-input-${name}`).click();
			await page.getByRole('option').getByText(choice, { exact: true }).click();
		},
		executeStep: async () => await page.getByTestId('node-execute-button').click(),
		closeDialog: async () => await dialog.locator('.el-dialog__close').first().click(),
	};
}

export function connecting(stage: Stage) {
	test("following the credential's four steps in the editor ends with a balance", async () => {
		const { bank, n8n } = stage;
		const node = { name: 'Accounts', type: 'n8n-nodes-nedbank.nedbankAccounts' };
		const id = await stage.save(START, { ...node, parameters: CREATE_CONSENT });
		const { page, close } = await launchBrowser({ width: 1440, height: 1000 });
		const { dialog, output, field, choose, executeStep, closeDialog } = editorOn(page);
		try {
			await signIn(page, n8n, `/workflow/${id}`);
			await page.locator('[data-test-id="canvas-node"][data-node-name="Accounts"]').dblclick();
			await page.getByTestId('node-credentials-select').click();
			await page.getByTestId('node-credentials-select-item-new').click();
			// A Nedbank API credential exists, so n8n offers that kind first.
			await dialog.getByTestId('credential-mode-dropdown-trigger').click();
			await page
				.getByRole('menuitem')
				.getByText(/OAuth2/)
				.click();
			await dialog.getByText('Nedbank OAuth2 API', { exact: true }).waitFor();

			// 1. The base URL goes in first, and is checked, as its default is the real sandbox.
			await field('baseUrl').fill(bank.baseUrl);
			await field('clientId').fill(bank.clientId);
			await field('clientSecret').fill(bank.clientSecret);
			expect(await field('baseUrl').inputValue()).toBe(bank.baseUrl);
			await dialog.getByTestId('credential-save-button').click();
			await dialog.getByTitle('Delete').waitFor();
			await screenshot(page, 'connect-1-saved');
			await closeDialog();
			await page.getByText('Close without connecting?').waitFor();
			await screenshot(page, 'connect-1-closing');
			await page.locator('.el-message-box').getByText('Close', { exact: true }).click();

			// 2.
			await executeStep();
			const consentId = await output.getByText(/^\s*[0-9A-Z]{26}\s*$/).innerText();
			await screenshot(page, 'connect-2-consent');

			// 3 and 4.
			await page.getByTestId('credential-edit-button').click();
			await field('consentId').fill(consentId);
			await screenshot(page, 'connect-3-pasted');
			const opening = page.waitForEvent('popup');
			await dialog.getByRole('button', { name: /^Connect/ }).click();
			await decideAtBank(await opening, 'Approve');
			await dialog.getByText('Account connected').waitFor();
			await closeDialog();

			await choose('resource', 'Balance');
			await choose('operation', 'Get');
			await page.getByTestId('rlc-input').click();
			await page.getByTestId('rlc-item').getByText(`${savings.name} (${savings.number})`).click();
			await executeStep();
			await output
				.getByText(String(savings.balance / 100))
				.first()
				.waitFor();
			expect(await output.innerText()).toContain(savings.id);
		} finally {
			await screenshot(page, 'connect-4-balance');
			await close();
		}
	});

	test.each([
		['off', false],
		['on', true],
	])('Connect with PKCE %s gives a sign-in that scheduled runs renew', async (_name, usePkce) => {
		const { bank, api } = stage;
		const customer = await stage.newCustomer('accounts', { usePkce });
		const [{ consentId }] = await stage.output(added('Accounts', customer, CREATE_CONSENT));
		await api.updateCredential(customer.id, { consentId });
		await api.connectOAuth2(customer.id, async (url) => {
			expect(new URL(url).searchParams.has('code_challenge')).toBe(usePkce);
			return await bank.approve(url);
		});
		const trade = bank.requests.findLast(({ body }) => body.includes('authorization_code'));
		expect(trade.body.includes('code_verifier=')).toBe(usePkce);

		const rule = { interval: [{ field: 'seconds', secondsInterval: 2 }] };
		const id = await stage.publish(
			builtIn('Schedule', 'scheduleTrigger', { rule }, 1.2),
			added('Accounts', customer, {
				resource: 'balance',
				operation: 'get',
				accountId: picked(savings.id),
			}),
		);
		const before = stage.refreshes().length;
		try {
			// Twice, as a refresh token works once: the second time needs the one that n8n saved.
			for (const round of [1, 2]) {
				const runs = (await api.waitForExecutions(id)).length;
				bank.expireTokens();
				await waitFor('a refresh', () => stage.refreshes().length >= before + round, PATIENCE_MS);
				await api.waitForExecutions(id, runs + 2);
			}
		} finally {
			await api.deactivateWorkflow(id);
		}
		for (const execution of await api.waitForExecutions(id)) {
			expect(execution.mode).toBe('trigger');
			expect(outputOfSuccess(execution, 'Accounts')[0].amount).toBe(savings.balance / 100);
		}
		const statuses = stage.refreshes().map(({ status }) => status);
		expect(statuses.slice(before)).toEqual([200, 200]);
	});

	test('a credential that is not connected yet says what to do', async () => {
		const customer = await stage.newCustomer('accounts', {});
		const { error } = await stage.run(added('Accounts', customer, ALL_BALANCES));
		expect(error.message).toContain('The credential is not connected yet');
		expect(error.description).toContain('Consent → Create');
	});

	describe.each(['none', 'pfx'])("the app credential's Test, with certificate %s", (type) => {
		const tested = async (changes = {}) =>
			await stage.api.testCredential(
				(await stage.newApp({ certificateType: type, ...changes })).id,
			);

		test('accepts the right secret', async () => {
			expect(await tested()).toEqual({ status: 'OK', message: 'The bank accepts this app' });
		});

		test('names a wrong secret', async () => {
			expect(await tested({ clientSecret: 'not-the-secret-7f3a9c' })).toEqual({
				status: 'Error',
				message: expect.stringMatching(/secret/i),
			});
		});
	});
}
