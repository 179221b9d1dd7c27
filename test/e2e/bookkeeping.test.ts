import type { INode } from 'n8n-workflow';
import { SAMPLE, startPracticeBank, type PracticeBank } from '../../practice-bank';
import {
	createCredentials,
	withCredential,
	type Credentials,
} from '../../scripts/demo/credentials';
import { readExample } from '../../scripts/demo/examples';
import { amountText } from '../../nodes/shared/values/writtenAmount';
import { answerMarch, APRIL, MARCH, MonthEndForm } from '../../testkit/n8n/monthEnd';
import { itemsOf, outputOf, type Execution } from '../../testkit/n8n/execution';
import { startN8n, type N8nServer } from '../../testkit/n8n/server';
import { byOfxparse, byOpenpyxl } from '../statements/support';
import { launchBrowser, screenshot, type TestBrowser } from '../../testkit/n8n/browser';

const FILES = {
	report: '01-daily-balance-report.json',
	lowBalance: '04-low-balance-alert.json',
	monthEnd: '10-month-end.json',
	group: '12-group-report.json',
};

let n8n: N8nServer;
let bank: PracticeBank;
let browser: TestBrowser;
let credentials: Credentials;

async function load(file: string): Promise<string> {
	const draft = readExample(file);
	const nodes = draft.nodes.map((node) => withCredential(node as INode, credentials));
	return (await n8n.api.createWorkflow({ ...draft, nodes })).id;
}

beforeAll(async () => {
	[n8n, bank, browser] = [await startN8n(), await startPracticeBank(), await launchBrowser()];
	credentials = await createCredentials(n8n, bank);
});

afterAll(async () => {
	await browser?.close();
	await n8n?.stop();
	await bank?.close();
});

test('none of these examples has a Code node, and the report has at most four nodes', () => {
	const stepsOf = (file: string) =>
		readExample(file).nodes.filter(({ type }) => !type.endsWith('.stickyNote'));
	expect(
		Object.values(FILES)
			.flatMap(stepsOf)
			.map(({ type }) => type),
	).not.toContain('n8n-nodes-base.code');
	expect(stepsOf(FILES.report).length).toBeLessThanOrEqual(4);
});

test('1. the balance report runs after two token expiries at a bank that demands redirect_uri', async () => {
	expect(bank.settings.refreshNeedsRedirectUri).toBe(true);
	const id = await load(FILES.report);
	const total =
		Object.values(SAMPLE.accounts).reduce((cents, { balance }) => cents + balance, 0) / 100;
	let execution!: Execution;
	for (const expires of [false, true, true]) {
		if (expires) bank.expireTokens();
		execution = await n8n.api.runWorkflow(id, 'Every Morning at 7');
		expect(outputOf(execution, 'Create Report')).toMatchObject([{ total, complete: true }]);
	}
	const refreshes = bank.requests.filter(
		({ body, status }) => body.includes('grant_type=refresh_token') && status === 200,
	);
	expect(refreshes.map(({ body }) => body.includes('redirect_uri='))).toEqual([true, true]);

	const [{ json, binary }] = itemsOf(execution, 'Ready to Send');
	expect(Object.keys(json).sort()).toEqual(['html', 'subject', 'text', 'to']);
	const { Balances } = byOpenpyxl(await n8n.api.binaryData(binary!.spreadsheet));
	expect(Balances.at(-1)?.slice(0, 3)).toEqual(['Total', null, total]);

	const { page } = browser;
	await page.setContent(String(json.html));
	const bars = await page
		.locator('td[bgcolor]')
		.evaluateAll((cells) => cells.map((cell) => cell.getBoundingClientRect().width));
	expect(bars.filter((width) => width > 0)).toHaveLength(3);
	await page.setViewportSize({ width: 390, height: 800 });
	expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(390);
});

test("12. a group's report has every company, and still goes when a consent is withdrawn", async () => {
	const id = await load(FILES.group);
	const mail = async () => itemsOf(await n8n.api.runWorkflow(id, 'Weekdays at 7'), 'Ready to Send');
	const { page } = browser;
	await page.setViewportSize({ width: 360, height: 800 });
	const show = async (html: unknown, name: string) => {
		await page.setContent(String(html));
		expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(
			360,
		);
		await screenshot(page, name);
	};
	const [personal, business] = [SAMPLE.accounts, SAMPLE.businessAccounts].map(
		(accounts) => Object.values(accounts).reduce((cents, { balance }) => cents + balance, 0) / 100,
	);

	const [whole, ...more] = await mail();
	expect(more).toEqual([]);
	expect(whole.json.subject).toMatch(/^Sample Group: balances on /);
	expect(whole.json.subject).toContain(amountText(personal + business));
	const { Companies } = byOpenpyxl(await n8n.api.binaryData(whole.binary!.spreadsheet));
	expect(Companies.slice(1, 3).map((row) => row.slice(0, 2))).toEqual([
		['Sample Traders', business],
		['Sample Farming', personal],
	]);
	await show(whole.json.html, 'group-report');

	const body = { Errors: [{ ErrorCode: 'InvalidConsentStatus', Message: 'Consent revoked' }] };
	bank.fault({ match: { path: /aisp\/accounts$/ }, status: 403, body });
	const [{ json }] = await mail();
	expect(json.subject).toContain(`${amountText(business)} (incomplete)`);
	expect(json.text).toMatch(/The report of Sample Farming could not be made\..*press Connect/);
	await show(json.html, 'group-report-incomplete');
});

describe('10. month end, in a browser', () => {
	let form: MonthEndForm;
	let id: string;
	beforeAll(async () => {
		id = await load(FILES.monthEnd);
		await n8n.api.activateWorkflow(id);
		form = new MonthEndForm(browser.context, n8n);
	});
	const tabsOf = (pack) => byOpenpyxl(Buffer.from(pack['month-end.xlsx']));
	const column = (rows, heading) => rows.slice(1).map((row) => row[rows[0].indexOf(heading)]);

	test('what a person says in March holds in April', async () => {
		const march = await form.upload(MARCH);
		expect(await march.title()).toBe('3 lines need you');
		expect(await march.text()).toMatch(/Not in the cash book: SERVICE FEE/);
		await march.page.reload();
		await answerMarch(march);
		await screenshot(march.page, 'month-end-questions');
		const first = await march.finish();
		expect(await march.title()).toBe('The pack is ready');
		await screenshot(march.page, 'month-end-pack');
		// Once the run has ended, a reload says the same and gives the pack again.
		await n8n.api.waitForExecutions(id, 1);
		await Promise.all([march.page.waitForEvent('download'), march.page.reload()]);
		expect(await march.title()).toBe('The pack is ready');
		const ofx = first['import/statement-1009427726-2027-03-02-to-2027-03-31.ofx'];
		expect(byOfxparse(Buffer.from(ofx)).rows).toHaveLength(8);
		expect(Object.keys(first)).toEqual(
			expect.arrayContaining([
				'report.html',
				'reconciliation-1009427726.html',
				'age-analysis.xlsx',
			]),
		);
		expect(
			Object.keys(first)
				.filter((name) => name.startsWith('customers/'))
				.sort(),
		).toEqual([
			'customers/statement-Khumalo-Trading.html',
			'customers/statement-Venter-Vervoer.html',
		]);

		// Two invoices are for what TJM Holdings pays, so only March's answer can tell which is meant.
		const april = await form.upload(APRIL);
		expect(await april.title()).toBe('1 line needs you');
		expect(await april.page.locator('h4').allInnerTexts()).toEqual(['SAMPLE STATIONERS']);
		const tabs = tabsOf(await april.finish());
		expect(await april.title()).toBe('The pack is ready, and 1 line needs you');
		expect(column(tabs.Receipts, 'Invoice')).toEqual(['INV-0607', 'INV-0609']);
		expect(tabs['By Account Code']).toContainEqual(['Fuel', 1, -875.6, 'ZAR']);

		// A line that was left open is answered later, and then stays answered.
		const again = await form.upload(APRIL);
		await again.field('SAMPLE STATIONERS', 'input[@type="text"]').fill('Stationery');
		expect(tabsOf(await again.finish()).Receipts).toEqual(tabs.Receipts);
		expect(await (await form.upload(APRIL)).title()).toBe('No line needs you');
	});

	test('a wrong file is named, and an empty one is called empty', async () => {
		const empty = { name: 'empty.csv', mimeType: 'text/csv', buffer: Buffer.alloc(0) };
		for (const [Statements, words] of [
			[MARCH.Invoices, /The statement "march-invoices.csv" could not be used/],
			[empty, /its file is empty \(0 bytes\)/],
		] as const) {
			const page = await form.upload({ Statements });
			expect(await page.title()).toBe('The month was not closed');
			expect(await page.text()).toMatch(words);
			await n8n.api.waitForExecution(new URL(page.page.url()).pathname.split('/')[2]);
			await page.page.reload();
			expect(await page.text()).toMatch(words);
		}
	});
});

test('4. the alert writes an overdraft as a person would', async () => {
	const { id, balance } = SAMPLE.businessAccounts.operating;
	bank.receiveMoney(id, -balance - 123_456_789, 'Large payment');
	const execution = await n8n.api.runWorkflow(await load(FILES.lowBalance), 'Balance Falls Low');
	expect(outputOf(execution, 'Ready to Send')).toMatchObject([
		{
			subject: 'Balance below R50 000.00',
			text: `The balance of account ${id} is -R1 234 567.89.`,
		},
	]);
});
