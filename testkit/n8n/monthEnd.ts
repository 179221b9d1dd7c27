import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import type { BrowserContext, Locator, Page } from 'playwright-core';
import { PROJECT_ROOT } from '../engine/package-copy';
import type { N8nServer } from './server';

/* Example 10's form, as a bookkeeper fills it in. */

type Upload = Parameters<Locator['setInputFiles']>[0];

const sample = (name: string): string => join(PROJECT_ROOT, 'examples/month-end', name);

export const MARCH = {
	Statements: sample('march-statement.csv'),
	Invoices: sample('march-invoices.csv'),
	'Cash Book': sample('march-cash-book.csv'),
	Rules: sample('rules.csv'),
};

export const APRIL = {
	Statements: sample('april-statement.csv'),
	Invoices: sample('april-invoices.csv'),
	Rules: sample('rules.csv'),
};

export class MonthEndPage {
	constructor(readonly page: Page) {}

	async title(): Promise<string> {
		return await this.page.locator('h1:visible').first().innerText();
	}

	async text(): Promise<string> {
		return await this.page.locator('body').innerText();
	}

	/** The first field of this kind after the question's heading. */
	field(question: string, kind: 'select' | 'input[@type="text"]'): Locator {
		return this.page.locator('h4', { hasText: question }).locator(`xpath=following::${kind}[1]`);
	}

	async choose(files: Record<string, Upload>): Promise<void> {
		for (const [label, file] of Object.entries(files))
			await this.page.getByLabel(label).setInputFiles(file);
	}

	async review(): Promise<void> {
		await this.page.getByRole('button', { name: 'Review the month' }).click();
		await this.page.getByRole('heading', { name: /needs? you|was not closed/ }).waitFor();
	}

	/** Sends the answers in, and gives the files of the pack. */
	async finish(): Promise<Record<string, Uint8Array>> {
		const download = this.page.waitForEvent('download');
		await this.page.getByRole('button', { name: 'Make the pack' }).click();
		return unzipSync(await readFile(await (await download).path()));
	}
}

export class MonthEndForm {
	constructor(
		private readonly context: BrowserContext,
		private readonly n8n: N8nServer,
	) {}

	async open(): Promise<MonthEndPage> {
		const { url, login } = this.n8n;
		const page = await this.context.newPage();
		const basic = Buffer.from(`${login.email}:${login.password}`).toString('base64');
		await page.setExtraHTTPHeaders({ authorization: `Basic ${basic}` });
		await page.goto(`${url}/form/month-end`);
		return new MonthEndPage(page);
	}

	async upload(files: Record<string, Upload>): Promise<MonthEndPage> {
		const page = await this.open();
		await page.choose(files);
		await page.review();
		return page;
	}
}

export async function answerMarch(page: MonthEndPage): Promise<void> {
	await page.field('TJM HOLDINGS', 'select').selectOption('Mokoena Motors');
	await page.field('SAMPLE FUEL', 'input[@type="text"]').fill('Fuel');
}
