import { SAMPLE } from '../../practice-bank';
import { chain, picked } from '../../testkit/n8n/workflows';
import { customerCredential } from '../../testkit/credentials';
import { EXAMPLE_FILES, readExample } from '../demo/examples';
import { run, type Stage, step, TRIGGER_PATH } from './stage';

/* Pictures of what the nodes make for people to read. */

export async function report(stage: Stage): Promise<Buffer> {
	const { n8n, bank, page } = stage;
	const connected = { ...customerCredential(bank, 'accounts'), ...bank.connect('accounts') };
	const customer = await n8n.api.createCredential('nedbankOAuth2Api', connected);
	const fields = { resource: 'report', operation: 'create', period: 'last7Days' };
	const [{ html }] = await run(stage, step('Report', 'Accounts', customer, fields));

	const mail = await page.context().newPage();
	await mail.setViewportSize({ width: 672, height: 400 });
	await mail.setContent(String(html));
	return await mail.screenshot({ fullPage: true }).finally(async () => await mail.close());
}

export async function paymentPage(stage: Stage): Promise<Buffer> {
	const { n8n, page, app } = stage;
	const trigger = step('Trigger', 'Trigger', app, { path: TRIGGER_PATH });
	await n8n.api.activateWorkflow((await n8n.api.createWorkflow(chain(trigger))).id);
	const [{ pageUrl }] = await run(
		stage,
		step('Page', 'Payments', app, {
			resource: 'paymentPage',
			operation: 'create',
			amount: '1250.50',
			payeeName: 'Sample Traders',
			payeeBranchCode: picked('198765'),
			payeeAccountNumber: SAMPLE.businessAccounts.operating.number,
			uniqueReference: 'INV-3000',
			options: { description: 'Invoice INV-3000' },
		}),
	);
	const receipt = { uniqueReference: 'INV-3000', amount: '500', transactionId: '26400123' };
	const fields = { resource: 'paymentPage', operation: 'recordReceipt', ...receipt };
	await run(stage, step('Receipt', 'Payments', app, fields));

	const phone = await page.context().newPage();
	await phone.setViewportSize({ width: 375, height: 600 });
	await phone.goto(String(pageUrl));
	await phone.getByRole('button', { name: /^Pay/ }).waitFor();
	return await phone.screenshot({ fullPage: true }).finally(async () => await phone.close());
}

export async function invoiceForm({ n8n, page }: Stage): Promise<Buffer> {
	const [first] = readExample(EXAMPLE_FILES.invoice).nodes;
	const open = { ...first, parameters: { ...first.parameters, authentication: 'none' } };
	await n8n.api.activateWorkflow((await n8n.api.createWorkflow(chain(open))).id);

	const form = await page.context().newPage();
	await form.setViewportSize({ width: 500, height: 600 });
	await form.goto(`${n8n.url}/form/invoice`);
	const answers = ['INV-3000', 'Thandi Sample', 'thandi@example.com', '1250.50', '2027-03-31'];
	for (const [at, answer] of answers.entries()) await form.fill(`[name=field-${at}]`, answer);
	await form.getByRole('heading').first().click();
	return await form.screenshot({ fullPage: true }).finally(async () => await form.close());
}
