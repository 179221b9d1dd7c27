import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { INode } from 'n8n-workflow';
import type { Download, Page } from 'playwright-core';
import { SAMPLE, startPracticeBank, type PracticeBank } from '../../practice-bank';
import { withCredential } from '../../scripts/demo/credentials';
import { readExample } from '../../scripts/demo/examples';
import { appCredential } from '../../testkit/credentials';
import { registerFields } from '../../testkit/dataTables/apiKey';
import { launchBrowser, screenshot, signIn, type TestBrowser } from '../../testkit/n8n/browser';
import { waitFor } from '../../testkit/n8n/child';
import { invite, openForm, windowOf } from '../../testkit/n8n/colleague';
import { startN8n, type N8nServer } from '../../testkit/n8n/server';
import { readEnding, reloadEnding } from './examples/browsing';
import { payByDragging } from './examples/dragging';
import {
	accountOf,
	billsFile,
	billsOf,
	SUPPLIERS,
	suppliersFile,
	type Row,
} from './examples/months';
import { csvText } from './examples/sheets';

const FROM = SAMPLE.businessAccounts.operating.number;
const EXAMPLES = ['03-supplier-run', '11-reconcile-payments', '13-confirm-payees'];

let [bank, n8n, browser]: [PracticeBank?, N8nServer?, TestBrowser?] = [];
/** The windows of the person who prepares and of the one who approves. */
let [clerk, director]: Page[] = [];
const workflowIds: string[] = [];
const downloads: Download[] = [];

beforeAll(async () => {
	[bank, n8n, browser] = await Promise.all([startPracticeBank(), startN8n(), launchBrowser()]);
	const filesOnly = { access: 'files', practice: true, ...(await registerFields(n8n.api)) };
	const app = await n8n.api.createCredential('nedbankApi', filesOnly, 'Files only');
	for (const name of EXAMPLES) {
		const example = readExample(`${name}.json`);
		const nodes = example.nodes.map((node) => withCredential(node as INode, { app } as never));
		const { id } = await n8n.api.createWorkflow({ ...example, nodes });
		await n8n.api.activateWorkflow(id);
		workflowIds.push(id);
	}
	clerk = await windowOf(browser.context.browser(), n8n.api);
	director = await windowOf(browser.context.browser(), await invite(n8n, 'director@example.com'));
	director.on('download', (download) => downloads.push(download));
});

afterAll(async () => {
	await browser?.close();
	await n8n?.stop();
	await bank?.close();
});

async function fill(page: Page, path: string, ...answers) {
	await openForm(page, `${n8n.url}/form/${path}`);
	for (const [at, answer] of answers.entries()) {
		const field = page.locator(`[name=field-${at}]`);
		await (typeof answer === 'string' ? field.fill(answer) : field.setInputFiles(answer));
	}
	await page.locator('#submit-btn').click();
}

async function submit(page: Page, path: string, ...answers) {
	await fill(page, path, ...answers);
	const ending = await readEnding(page);
	await screenshot(page, `${path}-${ending.title.replace(/PR\w{8}/, '').replace(/\W+/g, '-')}`);
	return ending.text.replaceAll('\u00a0', ' ');
}

async function approve(page: Page, runId = '') {
	await fill(page, 'supplier-approve', runId);
	await page.getByText('I have checked this run').click();
	await screenshot(page, 'supplier-run-review');
	await page.getByRole('button', { name: /^Approve/ }).dblclick();
	await page.getByText('This is how it stood').waitFor();
	await screenshot(page, `supplier-run-approved-by-${page === clerk ? 'clerk' : 'director'}`);
	return (await readEnding(page)).text.replaceAll('\u00a0', ' ');
}

async function pressAtBank(name: string) {
	await Promise.all([clerk.waitForEvent('load'), clerk.getByRole('button', { name }).click()]);
	expect(clerk.url()).toBe(bank.homeUrl);
}

/** Takes the file that the approver was given to the practice bank's own page. */
async function importAtBank(debit: string) {
	const isFile = (one: Download) => one.suggestedFilename().endsWith('.csv');
	const file = downloads.find(isFile) ?? (await director.waitForEvent('download', isFile));
	await clerk.goto(bank.homeUrl);
	await clerk.getByLabel('Import file').setInputFiles(await file.path());
	await clerk.getByLabel('Debit').selectOption(debit);
	await pressAtBank('Import and authorise');
	downloads.length = 0;
}

async function reconcile() {
	await clerk.goto(bank.homeUrl);
	const downloading = clerk.waitForEvent('download');
	await clerk.getByRole('link', { name: FROM }).click();
	const buffer = readFileSync(await (await downloading).path());
	return await submit(clerk, 'reconcile-payments', {
		name: 'st.csv',
		mimeType: 'text/csv',
		buffer,
	});
}

test('two people pay two months of bills with no bank credential, and every bill is paid once', async () => {
	const [bounced, moved, twice] = [SUPPLIERS[5], SUPPLIERS[11], SUPPLIERS[2]];
	const changed = { [moved]: '62999999999' };
	const [march, april] = [billsOf(3), billsOf(4)];
	const original = march.find(({ supplier }) => supplier === twice);
	const copy = { ...original, invoice: original.invoice.replace('INV-0', '') };

	expect(await submit(director, 'confirm-suppliers', suppliersFile())).toContain('30 payees');
	const first = await submit(clerk, 'supplier-run', billsFile([...march, copy]), suppliersFile());
	expect(first).toMatch(/30 payments[^]*120 bills, less 6 credit notes[^]*may be a duplicate/);
	expect(first).not.toContain('New payee');
	expect(await approve(clerk)).toContain('prepared this run');
	expect(await approve(director)).toContain('30');
	await importAtBank('oneSum');

	const payment = bank.ledger.find(({ to }) => to === accountOf(bounced));
	await clerk.locator('select[name=id]').selectOption(payment.id);
	await pressAtBank('Return payment');
	expect(await reconcile()).toMatch(RegExp(`1 returned, 29 cleared[^]*${bounced}`));

	// The accounting program has not been told of any payment, so March is still in the list.
	const lists = [billsFile([...march, copy, ...april]), suppliersFile(changed)];
	const second = await submit(clerk, 'supplier-run', ...lists);
	expect(second).toMatch(/29 payments[^]*was returned[^]*62999999999 .*differs from/);
	const account = [moved, 'FNB', changed[moved]];
	expect(await submit(clerk, 'confirm-payee', ...account)).toContain('may not confirm');
	expect(await submit(director, 'confirm-payee', ...account)).toContain('1 payee');
	expect(await submit(clerk, 'supplier-run', ...lists)).toMatch(/30 payments[^]*as director@/);
	await approve(director);
	await importAtBank('singly');
	expect(await reconcile()).toMatch(/^30 cleared, 30 known before/);
	expect(await submit(clerk, 'supplier-run', ...lists)).toContain('Nothing to pay');

	const owed = new Map<string, number>();
	const received = new Map<string, number>();
	const add = (sums, key, cents) => sums.set(key, (sums.get(key) ?? 0) + cents);
	for (const { supplier, cents } of march) add(owed, accountOf(supplier), cents);
	for (const { supplier, cents } of april)
		add(owed, changed[supplier] ?? accountOf(supplier), cents);
	for (const { kind, to, from, amount } of bank.ledger)
		add(received, kind === 'return' ? from.slice(6) : to, kind === 'return' ? -amount : amount);
	expect(received).toEqual(owed);
	expect(bank.requests).toEqual([]);
}, 1_200_000);

test('the example opens in the editor with no step marked as wrong', async () => {
	const { page } = browser;
	await signIn(page, n8n, `/workflow/${workflowIds[0]}`);
	await page.locator('[data-test-id="canvas-node"][data-node-name="Show the Result"]').waitFor();
	await screenshot(page, 'supplier-run-canvas');
	expect(await page.getByTestId('node-issues').count()).toBe(0);
});

test('a sheet with its own headings is paid by clicking and dragging, with no expression typed', async () => {
	await n8n.api.createCredential('nedbankApi', appCredential(bank, ''), 'Practice bank');
	const sheet = csvText(
		[
			['Krediteure: Maart'],
			['Verskaffer', 'Faktuur Nr', 'Bank', 'Rekeningnommer', 'Bedrag'],
			['Zoë se Plaasstal', 'DRAG-1', 'Standard Bank', '10012345678', 'R1 250,50'],
			['Voorbeeld & Seun', 'DRAG-1', 'FNB', '62000000001', '480,00'],
			['Totaal', '', '', '', '1730,50'],
		],
		';',
	);
	await payByDragging(browser, n8n, Buffer.from(sheet, 'latin1'), FROM);
	const booked = bank.ledger.filter(({ reference }) => reference.startsWith('DRAG-'));
	expect(booked.map(({ to, amount }) => [to, amount])).toEqual([
		['10012345678', 125_050],
		['62000000001', 48_000],
	]);
});

describe('each result is true, and still so after a reload', () => {
	const TRANSFERS = { method: 'POST', path: '/instant-eft/transfer' };
	const bills = (name: string, ...amounts: number[]) =>
		amounts.map((cents, at) => ({ supplier: SUPPLIERS[at], invoice: `${name}-${at}`, cents }));
	let [published, bookedBefore] = [undefined as string, 0];
	const booked = () => bank.ledger.slice(bookedBefore).map(({ amount }) => amount);

	/** Publishes example 3 anew, with an empty register and this way to pay. */
	async function payBy(method: string) {
		await n8n.api.deactivateWorkflow(published ?? workflowIds[0]);
		const register = { ...(await registerFields(n8n.api)), registerName: randomUUID() };
		const data = { ...appCredential(bank, ''), practice: true, ...register };
		const app = await n8n.api.createCredential('nedbankApi', data);
		const example = readExample(`${EXAMPLES[0]}.json`);
		const nodes = example.nodes.map((node) => withCredential(node as INode, { app } as never));
		nodes.find(({ name }) => name === 'Pay').parameters.method = method;
		published = (await n8n.api.createWorkflow({ ...example, nodes })).id;
		await n8n.api.activateWorkflow(published);
		bookedBefore = bank.ledger.length;
		bank.clearFaults();
	}

	async function upload(rows: Row[]) {
		const text = await submit(clerk, 'supplier-run', billsFile(rows), suppliersFile());
		await reloadEnding(clerk, n8n.api);
		return text;
	}

	async function pay(rows: Row[]) {
		await upload(rows);
		const text = await approve(director);
		await reloadEnding(director, n8n.api);
		await screenshot(director, `supplier-run-result-${rows[0].invoice}`);
		return text;
	}

	test('a reload gives the same import file again', async () => {
		await payBy('importFile');
		downloads.length = 0;
		expect(await pay(bills('FILE', 10_000, 20_000))).toMatch(/^2 in the import file/);
		const files = () => downloads.filter((one) => one.suggestedFilename().endsWith('.csv'));
		await waitFor('the second download', () => files().length === 2);
		const [first, second] = await Promise.all(files().map(async (one) => await one.path()));
		expect(readFileSync(first, 'utf8')).toContain(accountOf(SUPPLIERS[1]));
		expect(readFileSync(second)).toEqual(readFileSync(first));
	});

	test('2 of 2 are sent, back and forward say the same, and a second upload pays nothing', async () => {
		await payBy('transfer');
		const rows = bills('BOTH', 10_000, 20_000);
		expect(await pay(rows)).toMatch(/^2 sent\n/);
		const shown = await readEnding(director);
		await director.goBack();
		await director.goForward();
		expect(await readEnding(director)).toEqual(shown);
		expect(await upload(rows)).toMatch(/^Nothing to pay/);
		expect(booked().sort()).toEqual([10_000, 20_000]);
	});

	test('three that were booked with lost answers are unknown, and approving again finishes the run', async () => {
		await payBy('transfer');
		bank.fault({ match: TRANSFERS, drop: 'after', times: 99 });
		const text = await pay(bills('LOST', 100, 200, 300, 400, 500));
		expect(text).toMatch(/^3 unknown, 2 not sent\n[^]*Do not pay by hand/);
		expect(booked()).toHaveLength(3);
		bank.clearFaults();
		expect(await approve(director)).toMatch(/^2 sent, 3 sent before\n/);
		expect(booked().sort()).toEqual([100, 200, 300, 400, 500]);
	});

	test('a mismatch is shown', async () => {
		await payBy('transfer');
		bank.fault({ match: TRANSFERS, rewrite: (body) => body.replace(/1250\.50?/g, '12.50') });
		expect(await pay(bills('OTHER', 125_050))).toContain('the bank names another amount');
	});

	test('a row over the maximum stops the rest', async () => {
		await payBy('transfer');
		const text = await upload(bills('OVER', 10_000, 25_000_001, 20_000));
		expect(text).toMatch(RegExp(`${SUPPLIERS[1]}.*Maximum per Payment`));
		expect(await submit(director, 'supplier-approve', '')).toContain('No run has been prepared');
		expect(booked()).toEqual([]);
	});
});
