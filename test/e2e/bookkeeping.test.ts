import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { INode } from 'n8n-workflow';
import { SAMPLE, startPracticeBank, type PracticeBank } from '../../practice-bank';
import {
	createCredentials,
	withCredential,
	type Credentials,
} from '../../scripts/demo/credentials';
import { EXAMPLES_FOLDER, readExample } from '../../scripts/demo/examples';
import { waitFor } from '../../testkit/n8n/child';
import { itemsOf, outputOf, type Execution } from '../../testkit/n8n/execution';
import { startN8n, type N8nServer } from '../../testkit/n8n/server';
import { byOfxparse, byOpenpyxl } from '../statements/support';
import { launchBrowser, type TestBrowser } from '../../testkit/n8n/browser';

const FILES = {
	report: '01-daily-balance-report.json',
	matching: '05-match-incoming-payments.json',
	monthEnd: '10-month-end.json',
};
const { collections } = SAMPLE.businessAccounts;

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

describe('10. month end, in a browser', () => {
	beforeAll(async () => await n8n.api.activateWorkflow(await load(FILES.monthEnd)));

	async function upload(...names: string[]) {
		const page = await browser.context.newPage();
		const downloads = new Map<string, Promise<Buffer>>();
		page.on('download', (file) =>
			downloads.set(
				file.suggestedFilename(),
				file.path().then((path) => readFile(path)),
			),
		);
		await page.goto(`${n8n.url}/form/month-end`);
		for (const [at, name] of names.entries())
			await page
				.locator('input[type=file]')
				.nth(at)
				.setInputFiles(join(EXAMPLES_FOLDER, 'statements', name));
		await page.getByRole('button', { name: 'Match the payments' }).click();
		return { page, downloads };
	}

	test('goes from an uploaded statement to matched invoices and an OFX file', async () => {
		const { page, downloads } = await upload('current-account.csv', 'open-invoices.csv');
		await page.getByText('4 matched, 3 to review, 7 unmatched').waitFor();
		await waitFor('two downloads', () => downloads.size === 2);
		const ofx = byOfxparse(
			await downloads.get('statement-1009427726-2027-03-02-to-2027-03-26.ofx')!,
		);
		expect([ofx.account, ofx.rows.length]).toEqual([['1009427726', 'ZAR', '31578.55'], 9]);
		expect(ofx.rows[1][2]).toBe('SAMPLE CAFÉ DURBAN');
		const rows = byOpenpyxl(await downloads.get('matched-invoices.xlsx')!)['Month end'];
		expect(rows).toHaveLength(15);
		expect(rows[2].slice(0, 8)).toEqual([
			'Matched',
			'2027-03-05',
			'603 Naidoo',
			1500,
			'INV-0603',
			'Naidoo Attorneys',
			1500,
			1375,
		]);
	});

	test.each([
		['open-invoices.csv', 'open-invoices.csv', 'not a bank statement'],
		['current-account.ofx', 'credit-card.csv', 'has no headings for the invoice number'],
	])('with %s and %s, the page says "%s"', async (statement, invoices, words) => {
		const { page } = await upload(statement, invoices);
		await page.getByText(words).waitFor();
		expect(await page.locator('h1').innerText()).toBe('A file could not be read');
	});
});

test('5. payments are recorded across runs, and doubtful ones become a query', async () => {
	const { api } = n8n;
	const id = await load(FILES.matching);
	const queriesOf = ({ data }: Execution) =>
		(data.resultData.runData['Query Ready to Send'] ?? []).flatMap((run) =>
			run.data?.main[0]?.map(({ json }) => json.text),
		);
	// A run from the editor takes the latest transaction.
	const runFor = async (cents?: number, reference = '') => {
		if (cents) bank.receiveMoney(collections.id, cents, reference);
		return await api.runWorkflow(id, 'Money Comes In');
	};

	const first = await runFor(100, 'Before any invoice');
	expect(queriesOf(first)).toEqual([expect.stringContaining('names no invoice')]);
	const [table] = outputOf(first, 'Open Invoices Table');
	const rowsPath = `/projects/${table.projectId}/data-tables/${table.id}`;
	const data = [300, 400, 500].map((amount, at) => ({ invoice: `INV-500${at + 1}`, amount }));
	await api.request('POST', `${rowsPath}/insert`, { data, returnType: 'count' });
	const invoices = async () =>
		(await api.request<{ data: object[] }>('GET', `${rowsPath}/rows?sortBy=invoice:asc`)).data;

	await runFor(15_000, 'INV-5002');
	await runFor();
	expect((await invoices())[1]).toMatchObject({ outstanding: 250, paidOn: null });

	await api.activateWorkflow(id);
	const earlier = (await api.listExecutions(id)).length;
	bank.receiveMoney(collections.id, 55_000, 'inv 5001 & 5002');
	bank.receiveMoney(collections.id, 51_000, '5003');
	bank.receiveMoney(collections.id, 40_000, 'INV-50021');
	const polled = (await api.waitForExecutions(id, earlier + 1)).at(-1)!;
	await api.deactivateWorkflow(id);
	const paid = { outstanding: 0, paidOn: expect.stringMatching(/^\d{4}-/) };
	expect(await invoices()).toMatchObject([paid, paid, paid]);
	expect(queriesOf(polled).sort()).toEqual([
		expect.stringMatching(/INV-50021.*names no invoice/),
		expect.stringContaining('overpaid by R10.00'),
	]);
	expect(queriesOf(await runFor(30_000, 'INV-5001'))).toEqual([
		expect.stringContaining('second payment'),
	]);
});
