import { readdirSync } from 'node:fs';
import { amountText } from '../../nodes/shared/values/writtenAmount';
import { SAMPLE, startPracticeBank } from '../../practice-bank';
import {
	type Demo,
	EXAMPLE_FILES,
	EXAMPLES_FOLDER,
	loadExamples,
} from '../../scripts/demo/examples';
import { approveLink, executionWith, showFlows } from '../../scripts/demo/flows';
import { nextPause, postForm } from '../../scripts/demo/forms';
import { launchBrowser, type TestBrowser } from '../../testkit/n8n/browser';
import { waitFor } from '../../testkit/n8n/child';
import { outputOf } from '../../testkit/n8n/execution';
import { startN8n } from '../../testkit/n8n/server';
import { pressPay } from '../../testkit/paymentPages';
import { fillIn } from './examples/browsing';
import { runReleasedExamples } from './examples/released';
import { FORMULAS, SCRIPT, spreadsheetOf } from './examples/sheets';

const { operating } = SAMPLE.businessAccounts;
let demo: Demo;
let browser: TestBrowser;
let stop: Array<() => Promise<void>> = [];

const ledgerOf = (kind: string) => demo.bank.ledger.filter((entry) => entry.kind === kind);

beforeAll(async () => {
	const [n8n, bank] = [await startN8n(), await startPracticeBank()];
	browser = await launchBrowser({ width: 900, height: 700 });
	stop = [browser.close, n8n.stop, bank.close];
	demo = await loadExamples(n8n, bank);

	// The polling example looks once a minute, so its news comes first and its test last.
	bank.setBalance(operating.id, 4_900_000);
});

afterAll(async () => {
	for (const close of stop) await close();
});

test('the demo loads every example', () => {
	const files = readdirSync(EXAMPLES_FOLDER).filter((file) => file.endsWith('.json'));
	expect(files).toEqual(Object.values(EXAMPLE_FILES));
});

test('a form turns away whoever has no login', async () => {
	const forms = Object.values(demo.examples).flatMap(({ formUrl }) => formUrl ?? []);
	const statuses = await Promise.all(
		forms.map(async (url) => (await fetch(url, { redirect: 'manual' })).status),
	);
	// A form that wants n8n's own login sends the caller there.
	expect(statuses.filter((status) => status !== 401 && status !== 302)).toEqual([]);
	expect(statuses.length).toBeGreaterThan(5);
});

describe("the demo's two flows", () => {
	const show = async () => {
		const lines: string[] = [];
		return { worked: await showFlows(demo, (text) => lines.push(text)), text: lines.join('\n') };
	};

	test('print the report and a paid event', async () => {
		const { worked, text } = await show();
		expect(text).toContain('Sample Overdraft (1000000003): -R4\u00a0321.18');
		expect(text).toContain('"paid": true');
		expect(worked).toBe(true);
	});

	test('fail when the bank refuses', async () => {
		demo.bank.fault({ match: { path: /balances|payment-consents/ }, status: 403, times: 99 });
		const { worked, text } = await show().finally(() => demo.bank.clearFaults());
		expect(text.match(/FAILED/g)).toHaveLength(2);
		expect(worked).toBe(false);
	});
});

test('2. an unreadable amount gets no link, and the page quotes it as text', async () => {
	const answers = ['INV-3004', 'Thandi', 'thandi@example.com', SCRIPT];
	const { title, text } = await fillIn(demo, browser, 'invoice', answers);
	expect([title, text]).toEqual(['Stopped', expect.stringContaining(SCRIPT)]);
});

describe('6. cash vouchers, in a browser', () => {
	const send = async (people: string) =>
		await fillIn(demo, browser, 'vouchers', ['Week 9', people]);
	const people = `Thandi; 082 000 0055; 250\n\n${FORMULAS[0]}\t+27 82 000 0066\tR100\nPiet; 0820000077; 255`;

	test('each person gets one a batch, and a bad line is named', async () => {
		const { title, execution } = await send(people);
		expect(title).toBe('1 not sent, 2 sent');
		expect(await spreadsheetOf(demo, execution, 'Summarize')).toMatchObject([
			{ Result: 'Not sent', Name: 'Piet', Note: expect.stringContaining('multiple of R10') },
			{ Result: 'Sent', Name: 'Thandi', Amount: 250 },
			{ Result: 'Sent', Amount: 100 },
		]);
	});

	test('the list again sends nothing, and a changed amount is not called sent', async () => {
		const { title } = await send(people.replace('250', '300'));
		expect(title).toBe('1 refused as used before, 1 not sent, 1 sent before');
		expect(ledgerOf('cashout').map(({ amount }) => amount)).toEqual([25_000, 10_000]);
	});
});

test.each([
	['approve', 'Sent', [15_000]],
	['decline', 'Not sent', []],
] as const)('7. a wallet transfer waits for its owner to %s', async (answer, outcome, amounts) => {
	const { api } = demo.n8n;
	const before = ledgerOf('wallet-transfer').length;
	const earlier = (await api.listExecutions(demo.examples.wallet.id)).length;
	await postForm(demo, 'wallet', [answer, '082 000 0066', '150']);
	const started = async () => (await api.listExecutions(demo.examples.wallet.id)).at(earlier);
	const { id } = await waitFor('the transfer to start', started);
	const [{ approvalUrl }] = outputOf(await nextPause(demo, id), 'Request Approval');
	expect(ledgerOf('wallet-transfer')).toHaveLength(before);

	await fetch(String(await demo.bank[answer](String(approvalUrl))));
	const [{ subject }] = outputOf(await api.waitForExecution(id), 'Ready to Send');
	expect(subject).toBe(`Wallet transfer ${answer}: ${outcome}`);
	expect(
		ledgerOf('wallet-transfer')
			.slice(before)
			.map(({ amount }) => amount),
	).toEqual(amounts);
});

describe('8. a redemption, in a browser', () => {
	const ask = async (...answers: string[]) => await fillIn(demo, browser, 'rewards', answers);

	test('returns to its own trigger, and is called redeemed when it is sent again', async () => {
		// More than half of the points, so that too few are left for the same order again.
		expect((await ask('ORDER-77', '3000000')).title).toBe('Waiting for approval');
		await approveLink(demo, await browser.page.getByRole('link').getAttribute('href'));
		const returned = await executionWith(demo, 'rewards', 'Ready to Send', () => true);
		expect(outputOf(returned, 'Ready to Send')).toMatchObject([{ subject: 'ORDER-77: Redeemed' }]);
		expect((await ask('ORDER-77', '3000000')).title).toBe('Redeemed before');
		expect(ledgerOf('reward-redemption')).toMatchObject([{ amount: 3_000_000 }]);
	});

	test('of more points than there are gets no link', async () => {
		expect((await ask('ORDER-78', '9000000')).text).toContain('holds only 2015750 points');
	});

	test('says so when the bank is out', async () => {
		const headers = { 'retry-after': '0' };
		demo.bank.fault({ match: { path: /reward/ }, status: 503, headers, times: 99 });
		const { title, text } = await ask('ORDER-77', '10').finally(() => demo.bank.clearFaults());
		expect([title, text]).toEqual(['Stopped', expect.stringContaining('earlier still stands')]);
	});
});

test('4. a balance that falls and stays low gives one alert', async () => {
	const execution = await executionWith(demo, 'lowBalance', 'Ready to Send', () => true);
	const [{ amount }] = outputOf(execution, 'Balance Falls Low');
	expect(amount).toBeLessThanOrEqual(49_000);
	expect(outputOf(execution, 'Ready to Send')[0]).toMatchObject({
		subject: 'Balance below R50 000.00',
		text: expect.stringContaining(amountText(Number(amount))),
	});
	expect(await demo.n8n.api.listExecutions(demo.examples.lowBalance.id)).toHaveLength(1);
});

test('the shop takes an order, follows its cart, fulfils it once and refunds it in parts', async () => {
	const { url, login, api } = demo.n8n;
	const authorization = `Basic ${btoa(`${login.email}:${login.password}`)}`;
	const post = async (path: string, body: object) => {
		const headers = { authorization, 'content-type': 'application/json' };
		const request = { method: 'POST', headers, body: JSON.stringify(body) };
		return await (await fetch(`${url}/webhook/shop-${path}`, request)).json();
	};
	const { pageUrl } = await post('order', { order: 'WEB-7', amount: 900 });
	const stale = await demo.bank.approve((await pressPay(pageUrl)).approvalUrl);
	expect(await post('order', { order: 'WEB-7', amount: 1200 })).toMatchObject({ pageUrl });
	expect(await (await fetch(stale)).text()).toContain('nothing was taken');
	const back = await demo.bank.approve((await pressPay(pageUrl)).approvalUrl);
	for (let visits = 0; visits < 2; visits++)
		expect(await (await fetch(back)).text()).toContain('<h1>Paid');

	const fulfilled = await waitFor('the order', async () => {
		const listed = await api.listExecutions(demo.examples.shop.id);
		const executions = await Promise.all(listed.map(({ id }) => api.waitForExecution(id)));
		const items = executions
			.filter(({ data }) => data.resultData.runData['Ready to Fulfil'])
			.flatMap((one) => outputOf(one, 'Ready to Fulfil'));
		return items.length > 0 && items;
	});
	expect(fulfilled).toEqual([{ order: 'WEB-7', amount: 1200 }]);

	const refund = async (name: string, amount: number) =>
		await post('refund', { order: 'WEB-7', refund: name, amount });
	expect(await refund('R-1', 700)).toMatchObject({ outcome: 'sent', paymentReference: 'WEB-7' });
	expect(await refund('R-1', 700)).toMatchObject({ repeat: true });
	expect((await refund('R-2', 600)).error).toContain('only R500.00 is left');
	expect(ledgerOf('refund').map(({ amount }) => amount)).toEqual([70_000]);
});

// This unpublishes today's examples, so it comes last.
test('the examples of release 35a4a6e, as users saved them, still do their jobs', async () => {
	await runReleasedExamples(demo);
});
