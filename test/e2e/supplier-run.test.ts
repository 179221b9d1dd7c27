import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { INode } from 'n8n-workflow';
import { SAMPLE, startPracticeBank, type PracticeBank } from '../../practice-bank';
import { createCredentials, withCredential } from '../../scripts/demo/credentials';
import {
	EXAMPLE_FILES,
	EXAMPLES_FOLDER,
	readExample,
	type Demo,
} from '../../scripts/demo/examples';
import { submitForm } from '../../scripts/demo/forms';
import { outputOf } from '../../testkit/n8n/execution';
import { startN8n, type N8nServer } from '../../testkit/n8n/server';
import { payByDragging } from './examples/dragging';
import {
	csvFile,
	csvText,
	FORMULAS,
	HEADINGS,
	sampleSheet,
	SCRIPT,
	supplierRow,
} from './examples/sheets';
import { launchBrowser, screenshot, signIn, type TestBrowser } from '../../testkit/n8n/browser';

const [TRANSFER, IMPORT_FILE] = ['Pay now by transfer', 'Make an import file'];
const example = readExample(EXAMPLE_FILES.suppliers);

let [bank, n8n, browser]: [PracticeBank?, N8nServer?, TestBrowser?] = [];
let credentials;
let demo: Demo;

/** Publishes the example with its credentials chosen, under a form address of its own. */
async function publish(path: string, change = (node: INode) => node): Promise<Demo> {
	const nodes = example.nodes.map((given) => {
		const node = withCredential(change(given as INode), credentials);
		if (node.name !== 'Upload Sheet') return { ...node, webhookId: undefined };
		const options = { ...(node.parameters.options as object), path };
		return { ...node, parameters: { ...node.parameters, options } };
	});
	const { id, name } = await n8n.api.createWorkflow({ ...example, nodes });
	await n8n.api.activateWorkflow(id);
	const suppliers = { id, name, formUrl: `${n8n.url}/form/${path}` };
	return { n8n, bank, examples: { suppliers } } as Demo;
}

beforeAll(async () => {
	[bank, n8n, browser] = await Promise.all([startPracticeBank(), startN8n(), launchBrowser()]);
	credentials = await createCredentials(n8n, bank);
	demo = await publish('supplier-run');
});

afterAll(async () => {
	await browser?.close();
	await n8n?.stop();
	await bank?.close();
});

const upload = async (sheet: File, to = demo) => await submitForm(to, 'suppliers', [sheet]);
const pay = async (sheet: File, way = TRANSFER, to = demo) =>
	await (await upload(sheet, to)).submit([way, 'Thandi']);
const sheetOf = (...rows: unknown[][]) => csvFile(csvText([HEADINGS, ...rows]));
const booked = (prefix: string) =>
	bank.ledger
		.filter(({ reference }) => reference.startsWith(prefix))
		.map(({ reference, to, amount }) => [reference, to, amount]);

test('the example has at most 10 steps, and no Code node', () => {
	const types = example.nodes.map(({ type }) => type).filter((type) => !/stickyNote/.test(type));
	expect(types.length).toBeLessThanOrEqual(10);
	expect(types).not.toContain('n8n-nodes-base.code');
});

test('the sample sheet is verified and paid after approval, and its Excel copy pays nothing again', async () => {
	const approval = await upload(sampleSheet('suppliers.csv'));
	expect(approval.html).toContain('Approve 3 payments, R26\u00a0318.46 in all');
	expect(approval.html).toContain('The bank verified 3 of these accounts');
	expect(outputOf(approval.execution, 'Verify Accounts')).toMatchObject(
		Array(3).fill({ verified: true, accountOpen: true, idNumberMatches: true }),
	);
	expect(booked('SUP-204')).toEqual([]);
	expect((await approval.submit([TRANSFER, 'Thandi'])).html).toContain('3 of 3 sent');

	const again = await pay(sampleSheet('suppliers.xlsx'));
	expect(again.html.match(/not sent twice/g)).toHaveLength(3);
	expect(booked('SUP-204')).toEqual([
		['SUP-2041', '10012345678', 125_050],
		['SUP-2042', '62000000001', 2_500_000],
		['SUP-2043', '1000000001', 6796],
	]);
});

test("in a browser, an ordinary creditors' list becomes an import file, and is then not sent as well", async () => {
	const { email: username, password } = n8n.login;
	const context = await browser.context
		.browser()
		.newContext({ httpCredentials: { username, password } });
	const page = await context.newPage();
	await page.goto(demo.examples.suppliers.formUrl);
	await page
		.locator('input[type=file]')
		.setInputFiles(join(EXAMPLES_FOLDER, 'sheets/creditors.csv'));
	await page.getByRole('button', { name: 'Check the sheet' }).click();
	await page.getByText('Approve 3 payments').waitFor({ timeout: 120_000 });
	await page.locator('select').selectOption(IMPORT_FILE);
	await page.getByLabel('Your Name').fill('Thandi');
	await screenshot(page, 'supplier-run-approval');
	const downloading = page.waitForEvent('download', { timeout: 120_000 });
	await page.getByRole('button', { name: 'Confirm' }).click();
	const lines = readFileSync(await (await downloading).path(), 'utf8')
		.trim()
		.split('\r\n');
	await screenshot(page, 'supplier-run-import-file');
	expect(await page.locator('h1').innerText()).toBe('Your import file is ready');
	await context.close();
	expect(lines).toEqual([
		expect.stringMatching(/10012345678.*051001.*480\.00/),
		expect.stringMatching(/62000000001.*250655.*12500\.75/),
		expect.stringMatching(/1000000007.*198765.*3199\.99/),
	]);

	expect((await pay(sampleSheet('creditors.csv'))).html).toMatch(
		/0 of 3 sent[^]*in an import file/,
	);
	expect([...booked('1001'), ...booked('INV-0602')]).toEqual([]);
});

test('a row over the maximum is named, and the file of the others is still handed over', async () => {
	const sheet = sheetOf(supplierRow('MAX-1', 50_001, 'Big'), supplierRow('MAX-2', 5));
	const { html } = await pay(sheet, IMPORT_FILE);
	expect(html).toMatch(/Your import file is ready[^]*holds 1 payment[^]*Row 2, Big: .*Maximum/);
});

test('a run that is not approved pays nothing', async () => {
	const { html } = await pay(sheetOf(supplierRow('NO-1', 10)), 'Do not pay');
	expect(html).toMatch(/Nothing was paid[^]*The run was not approved/);
	expect(booked('NO-')).toEqual([]);
});

test('what is wrong in a sheet is said by its row, and nothing is paid', async () => {
	const bad = sheetOf(
		supplierRow('STOP-1', 10),
		supplierRow('STOP-2', '1.250'),
		supplierRow('STOP-3', '<b>x'),
	);
	expect((await upload(bad)).html).toMatch(
		/Nothing was paid[^]*Row 3: .*could mean 1250 or 1\.25[^]*Row 4: .*&lt;b&gt;x/,
	);
	expect(booked('STOP-')).toEqual([]);
});

describe('verification', () => {
	const closed = ['CHECK-2', 'Voorbeeld', 'Absa', '4000000009', 'Voorbeeld', '8001015009087', 9];
	const name = 'Sample Supplies (Pty) Ltd';
	const company = ['CO-1', name, 'Nedbank', '1000000007', name, '2015/123456/07', 7];
	const withVerify = (changes: (node: INode) => object) => (node: INode) =>
		node.name === 'Verify Accounts' ? { ...node, ...changes(node) } : node;

	test('of a closed account stops the whole sheet, unless it is deactivated', async () => {
		const sheet = sheetOf(supplierRow('CHECK-1', 10), closed);
		const { html } = await upload(sheet);
		expect(html).toMatch(/Nothing was paid[^]*Row 3, Voorbeeld: The account is closed/);
		expect(booked('CHECK-')).toEqual([]);

		const approval = await upload(
			sheet,
			await publish(
				'unverified',
				withVerify(() => ({ disabled: true })),
			),
		);
		expect(approval.html).toContain('The bank verified 0 of these accounts');
		await approval.submit([TRANSFER, 'Thandi']);
		expect(booked('CHECK-1')).toHaveLength(1);
	});

	test("of a company asks for the bank's code, and with it the company is paid", async () => {
		expect((await upload(sheetOf(company))).html).toMatch(/Row 2, .*Company ID Type/);
		const withCode = withVerify(({ parameters }) => ({
			parameters: { ...parameters, options: { companyIdType: 'CODE' } },
		}));
		await pay(sheetOf(company), TRANSFER, await publish('companies', withCode));
		expect(booked('CO-')).toEqual([['CO-1', '1000000007', 700]]);
	});
});

test('the result tells sent, not sent and unknown apart, and a second upload settles them', async () => {
	const match = (bodyIncludes: string) => ({ path: 'instant-eft', bodyIncludes });
	bank.fault({ match: match('MIX-2'), status: 400, times: 99 });
	bank.fault({ match: match('MIX-3'), drop: 'after', times: 99 });
	const sheet = sheetOf(...[1, 2, 3].map((n) => supplierRow(`MIX-${n}`, n, 'Zoe')));
	const { html } = await pay(sheet).finally(() => bank.clearFaults());
	expect(html).toMatch(
		/1 of 3 sent[^]*Row 2, Zoe: Sent[^]*Row 3, Zoe: .*was not sent[^]*Row 4, Zoe: .*It is unknown/,
	);
	expect((await pay(sheet)).html).toContain('3 of 3 sent');
	expect(booked('MIX-').map(([reference]) => reference)).toEqual(['MIX-1', 'MIX-3', 'MIX-2']);
});

test('markup and expressions in a name stay text on both pages', async () => {
	const names = [SCRIPT, '<a href=/x>Pay</a>', 'Sum {{ 6 * 7 }}', ...FORMULAS];
	const approval = await upload(
		sheetOf(...names.map((one, at) => supplierRow(`TEXT-${at}`, 5, one))),
	);
	for (const { html } of [approval, await approval.submit([TRANSFER, 'Thandi'])]) {
		expect(html).toContain('&lt;script&gt;alert(1)&lt;/script&gt;');
		expect(html).toContain('&lt;a href=/x&gt;');
		expect(html).toContain('{{ 6 * 7 }}');
	}
});

test('the example opens in the editor with no step marked as wrong', async () => {
	const { page } = browser;
	await signIn(page, n8n, `/workflow/${demo.examples.suppliers.id}`);
	await page.locator('[data-test-id="canvas-node"][data-node-name="Show the Result"]').waitFor();
	await screenshot(page, 'supplier-run-canvas');
	expect(await page.getByTestId('node-issues').count()).toBe(0);
});

test('a sheet with its own headings is paid by clicking and dragging, with no expression typed', async () => {
	const from = SAMPLE.businessAccounts.operating.number;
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
	await payByDragging(browser, n8n, Buffer.from(sheet, 'latin1'), from);
	expect(booked('DRAG-').map(([, to, amount]) => [to, amount])).toEqual([
		['10012345678', 125_050],
		['62000000001', 48_000],
	]);
});
