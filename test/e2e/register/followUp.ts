import { SAMPLE } from '../../../practice-bank';
import type { Credential } from '../../../testkit/n8n/api';
import { launchBrowser, screenshot, signIn } from '../../../testkit/n8n/browser';
import { waitFor } from '../../../testkit/n8n/child';
import { added, builtIn, TRANSFER } from '../../../testkit/n8n/workflows';
import { POLL_TIMES } from '../server/polling';
import { outputOfSuccess, type Stage } from '../support/stage';

/** Sets the follow-up up by clicking, with both of its credentials. */
async function chooseInEditor(stage: Stage, id: string, app: Credential, customer: Credential) {
	const { page, close } = await launchBrowser();
	const form = page.getByTestId('node-parameters');
	const choose = async (list, name: string) => {
		await list.click();
		await page.locator('[role="option"]:visible').getByText(name, { exact: true }).click();
	};
	try {
		await signIn(page, stage.n8n, `/workflow/${id}`);
		await page.locator('[data-test-id="canvas-node"][data-node-name="PollingTrigger"]').dblclick();
		await choose(form.getByTestId('parameter-input-event'), 'Payment Settles or Needs Attention');
		await choose(
			form.getByTestId('parameter-input-authentication'),
			"Business App and Customer's Sign-In (OAuth2)",
		);
		await choose(form.getByTestId('node-credentials-select').nth(1), app.name);
		await choose(form.getByTestId('node-credentials-select').nth(0), customer.name);
		await screenshot(page, 'follow-up');
		await page.keyboard.press('Escape');
		await waitFor('the editor to save both credentials', async () => {
			const { credentials } = (await stage.api.getWorkflow(id)).nodes[0];
			return (
				credentials?.nedbankApi?.id === app.id && credentials.nedbankOAuth2Api?.id === customer.id
			);
		});
	} finally {
		await close();
	}
}

export async function followTransferUp(stage: Stage, register: object) {
	const app = await stage.newApp(register, 'App with a register');
	const customer = await stage.newCustomer('accounts');
	const fields = {
		fromAccountNumber: SAMPLE.accounts.savings.number,
		amount: '77.10',
		uniqueReference: 'FOLLOWED',
	};
	await stage.output(added('Eft', app, { ...TRANSFER, ...fields }));
	const id = await stage.save(added('PollingTrigger', customer), builtIn('Reported', 'noOp'));
	await chooseInEditor(stage, id, app, customer);

	const { nodes } = await stage.api.getWorkflow(id);
	nodes[0].parameters.pollTimes = POLL_TIMES;
	await stage.api.updateWorkflow(id, { nodes });
	await stage.api.activateWorkflow(id);
	const [execution] = await stage.api.waitForExecutions(id, 1);
	await stage.api.deactivateWorkflow(id);
	expect(outputOfSuccess(execution, 'Reported')).toMatchObject([
		{ event: 'payment.onStatement', uniqueReference: 'FOLLOWED', paid: false },
	]);
}
