import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Locator, Page } from 'playwright-core';
import { file, picked, type Step, TRANSFER } from '../../testkit/n8n/workflows';
import { customerCredential } from '../../testkit/credentials';
import { EXAMPLES_FOLDER } from '../demo/examples';
import { executeInEditor, run, type Stage, step } from './stage';

/* Pictures of n8n's editor. */

/** n8n's passing messages would lie over the picture. */
const STILL = { animations: 'disabled', style: '.el-notification { display: none }' } as const;

/** From the left edge of one panel to the right edge of another, down to the end of `last`. */
async function across(page: Page, left: Locator, right: Locator, last: Locator): Promise<Buffer> {
	await page.mouse.move(0, 0);
	const [from, to, end] = await Promise.all([left, right, last].map((one) => one.boundingBox()));
	if (!from || !to || !end) throw new Error('A part of the editor is not on the screen');
	const top = Math.min(from.y, to.y);
	const size = { width: to.x + to.width - from.x, height: end.y + end.height + 16 - top };
	return await page.screenshot({ ...STILL, clip: { x: from.x, y: top, ...size } });
}

export async function nodeForm(stage: Stage): Promise<Buffer> {
	const { page, app } = stage;
	const list = readFileSync(join(EXAMPLES_FOLDER, 'sheets/creditors.csv'), 'utf8');
	await page.setViewportSize({ width: 1280, height: 1300 });
	await executeInEditor(
		stage,
		...file('creditors.csv', list),
		{
			name: 'Read payment list',
			type: 'n8n-nodes-nedbank.nedbankBooks',
			parameters: { resource: 'paymentList', operation: 'read' },
		},
		step('Create instant transfer', 'Eft', app, {
			...TRANSFER,
			amount: '={{ $json.amount }}',
			payeeName: '={{ $json.payeeName }}',
			payeeBranchCode: picked('={{ $json.payeeBranchCode }}'),
			payeeAccountNumber: '={{ $json.payeeAccountNumber }}',
			uniqueReference: '={{ $json.uniqueReference }}',
		}),
	);
	await page.getByTestId('output-panel').getByText('3 items').waitFor();
	const input = page.getByTestId('ndv-input-panel');
	await input.getByText('Schema', { exact: true }).click();
	const form = page.getByTestId('node-parameters');
	return await across(page, input, form, form.getByTestId('parameter-input-sendInEditor'));
}

/** The Consent ID in the picture is the practice bank's, and ends with it. */
export async function connecting(stage: Stage): Promise<Buffer> {
	const { n8n, bank, page } = stage;
	const data = customerCredential(bank, 'accounts');
	const customer = await n8n.api.createCredential('nedbankOAuth2Api', data, 'My accounts');
	await page.setViewportSize({ width: 1440, height: 900 });
	const report = { resource: 'report', operation: 'create' };
	await executeInEditor(stage, step('Create balance report', 'Accounts', customer, report));
	const output = page.getByTestId('output-panel');
	await output.getByText('Copy this Consent ID').first().waitFor();
	const form = page.getByTestId('node-parameters');
	return await across(page, form, output, output.getByText('Error details'));
}

const SENT = [
	['INV-1001', "Zoë's Farm Stall", '480.00'],
	['INV-0602', 'Sample Supplies', '3199.99'],
	['RENT 2027-03', 'Voorbeeld & Seun', '12500.00'],
];
const LOST = ['INV-2207', 'Karoo Farm Supplies', '1250.50'];

async function fillRegister(stage: Stage): Promise<void> {
	const transfer = ([uniqueReference, payeeName, amount]: string[]): Step => {
		const fields = { ...TRANSFER, uniqueReference, payeeName, amount, sendInEditor: true };
		return step('Pay', 'Eft', stage.app, fields);
	};
	for (const row of SENT) await run(stage, transfer(row));
	stage.bank.fault({ match: { bodyIncludes: LOST[0] }, drop: 'after', times: Infinity });
	await run(stage, { ...transfer(LOST), onError: 'continueRegularOutput' });
}

export async function register(stage: Stage): Promise<Buffer> {
	const { page, app } = stage;
	await fillRegister(stage);
	await page.setViewportSize({ width: 2400, height: 900 });
	const outputFields = ['uniqueReference', 'payeeName', 'amount', 'outcome', 'paid', 'summary'];
	const list = { resource: 'register', operation: 'getAll', options: { outputFields } };
	await executeInEditor(stage, step('Get many payments from register', 'Payments', app, list));
	const output = page.getByTestId('output-panel');
	await output.getByText('Table', { exact: true }).click();
	await output.getByText('unknown', { exact: true }).waitFor();
	return await across(page, output, output, output.locator('tbody tr').last());
}
