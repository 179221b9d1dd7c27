import type { Page } from 'playwright-core';
import type { Demo, ExampleName } from '../../../scripts/demo/examples';
import type { N8nApi } from '../../../testkit/n8n/api';
import { screenshot, type TestBrowser } from '../../../testkit/n8n/browser';

export async function readEnding(page: Page) {
	await page.waitForURL(/form-waiting/);
	const card = page.locator('.card .header');
	return { title: await card.locator('h1').innerText(), text: await card.innerText() };
}

/** Waits for the form's run to end, and checks that a reload then shows the same. Gives that run. */
export async function reloadEnding(page: Page, api: N8nApi) {
	const shown = await readEnding(page);
	const execution = await api.waitForExecution(new URL(page.url()).pathname.split('/')[2]);
	await page.reload();
	expect(await readEnding(page)).toEqual(shown);
	return execution;
}

/**
 * Fills in an example's form and presses its button twice, as people do. Gives the page that ends
 * it, having checked that a reload shows the same.
 */
export async function fillIn(
	{ n8n, examples }: Demo,
	{ context, page }: TestBrowser,
	name: ExampleName,
	answers: string[],
	boxToTick?: string,
) {
	await context.setHTTPCredentials({ username: n8n.login.email, password: n8n.login.password });
	await page.goto(examples[name].formUrl);
	for (const [at, answer] of answers.entries()) await page.fill(`[name=field-${at}]`, answer);
	if (boxToTick) await page.getByLabel(boxToTick).check();
	await page.locator('#submit-btn').dblclick();
	const shown = await readEnding(page);
	await screenshot(page, `form-${name}-${shown.title.replace(/\W+/g, '-')}`);
	return { ...shown, execution: await reloadEnding(page, n8n.api) };
}
