import type { Locator, Page } from 'playwright-core';
import type { N8nServer } from '../../../testkit/n8n/server';
import { screenshot, signIn, type TestBrowser } from '../../../testkit/n8n/browser';

async function pick(page: Page, search: string, ...names: string[]) {
	await page.getByTestId('node-creator-search-bar').fill(search);
	for (const name of names)
		await page.getByTestId('item-iterator-item').getByText(name, { exact: true }).first().click();
	await page.getByTestId('node-parameters').waitFor();
}

async function closePanel(page: Page) {
	await page.getByTestId('ndv-close-button').click();
	await page.getByTestId('node-parameters').waitFor({ state: 'hidden' });
}

async function addAfter(page: Page, node: string, search: string, ...names: string[]) {
	await page
		.locator(`[data-test-id="canvas-node-output-handle"][data-node-name="${node}"]`)
		.click();
	await pick(page, search, ...names);
}

/** n8n follows the mouse itself, so the browser's own drag and drop would not do. */
async function drag(page: Page, from: Locator, to: Locator) {
	await to.scrollIntoViewIfNeeded();
	await from.hover();
	await page.mouse.down();
	const { x, y, width, height } = await to.boundingBox();
	await page.mouse.move(x + width * 0.7, y + Math.min(height / 2, 15), { steps: 8 });
	await page.mouse.up();
}

const field = (page: Page, name: string) => page.getByTestId(`parameter-input-${name}`);

/** From an empty canvas: a form with a file, the list read, and a transfer for each row. */
export async function payByDragging(
	{ page, context }: TestBrowser,
	n8n: N8nServer,
	sheet: Buffer,
	fromAccount: string,
) {
	await page.setViewportSize({ width: 1440, height: 1300 });
	await signIn(page, n8n);
	await page.goto(`${n8n.url}/workflow/new`);
	await page.getByTestId('canvas-plus-button').click();
	await page.getByTestId('item-iterator-item').getByText('On form submission').click();
	await field(page, 'formTitle').locator('input').fill('Pay suppliers');
	await page.getByText('Add Form Element').click();
	await field(page, 'fieldLabel').locator('input').fill('Sheet');
	await field(page, 'fieldType').click();
	await page.getByRole('option', { name: 'File' }).click();
	await closePanel(page);

	await addAfter(page, 'On form submission', 'pay suppliers', 'Nedbank Books', 'Read payment list');
	await closePanel(page);
	const opening = context.waitForEvent('page');
	await page.getByTestId('execute-workflow-button').click();
	const form = await opening;
	await form
		.locator('input[type=file]')
		.setInputFiles({ name: 'lys.csv', mimeType: 'text/csv', buffer: sheet });
	await form.getByRole('button', { name: 'Submit' }).click();
	await page.getByText('2 items').first().waitFor();

	await addAfter(
		page,
		'Read payment list',
		'Nedbank EFT',
		'Nedbank EFT',
		'Create instant transfer',
	);
	await field(page, 'fromAccountNumber').locator('input').fill(fromAccount);
	await field(page, 'fromAccountHolder').locator('input').fill('Sample Traders');
	await field(page, 'sendInEditor').locator('[role=switch]:visible, .el-switch').first().click();
	const input = page.getByTestId('ndv-input-panel');
	await input.getByText('Schema', { exact: true }).click();
	for (const name of [
		'amount',
		'payeeName',
		'payeeBranchCode',
		'payeeAccountNumber',
		'uniqueReference',
	]) {
		const target = field(page, name)
			.or(page.getByTestId(`resource-locator-${name}`))
			.first();
		await drag(page, input.getByText(name, { exact: true }).first(), target);
		await target.getByText(`$json.${name}`).waitFor();
	}
	await page.getByTestId('node-execute-button').first().click();
	await page.getByTestId('output-panel').getByText('2 items').waitFor();
	await screenshot(page, 'editor-pay-by-dragging');
}
