import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { IDataObject } from 'n8n-workflow';
import { SAMPLE, startPracticeBank } from '../../practice-bank';
import { createCredentials, PAYMENTS_PATH } from '../../scripts/demo/credentials';
import { type Demo, EXAMPLE_FILES, publishExample, readExample } from '../../scripts/demo/examples';
import { submitForm } from '../../scripts/demo/forms';
import { appCredential } from '../../testkit/credentials';
import { PROJECT_ROOT } from '../../testkit/engine/package-copy';
import type { Credential } from '../../testkit/n8n/api';
import { waitFor } from '../../testkit/n8n/child';
import { type Execution, hasEnded, outputOf } from '../../testkit/n8n/execution';
import { findProgram } from '../../testkit/n8n/programs';
import { startN8n } from '../../testkit/n8n/server';
import { pressPay } from '../../testkit/paymentPages';
import {
	decideAtBank,
	launchBrowser,
	screenshot,
	type TestBrowser,
} from '../../testkit/n8n/browser';
import { fillIn } from './examples/browsing';
import { POLL_TIMES } from './server/polling';
import { loopbackOnly, refusedConnections } from './support/loopbackN8n';
import { outputOfSuccess, PATIENCE_MS, visit } from './support/stage';
import { added, builtIn, chain, item, PAYEE, START, type Step } from '../../testkit/n8n/workflows';

/* Examples 2, 5 and 9 with the register, and beside them a trigger that has no register. */

const DAY_MS = 86_400_000;
const PAID = 'AcceptedSettlementCompleted';
const IN_PROCESS = 'AcceptedSettlementInProcess';
const PHONE = { width: 360, height: 740 };
const zbarimg = findProgram(['zbarimg']);

const demo = { examples: {} } as Demo;
const ids = {} as Record<'invoice' | 'matching' | 'reminders' | 'plain', string>;
const phones: TestBrowser[] = [];
const complaints: string[] = [];
let plain: Credential;
let daysAhead = 0;

const api = () => demo.n8n.api;
const titleAt = async (url: string) => /<h1>(.*?)</.exec(await (await visit(url)).text())?.[1];
const bookings = (reference: string) =>
	demo.bank.ledger.filter((one) => one.reference === reference);

async function publish(draft: ReturnType<typeof chain>): Promise<string> {
	const { id } = await api().createWorkflow(draft);
	await api().activateWorkflow(id);
	return id;
}

async function run(...steps: Step[]): Promise<IDataObject[]> {
	const { id } = await api().createWorkflow(chain(START, ...steps));
	return outputOfSuccess(await api().runWorkflow(id), steps.at(-1).name);
}

const ended = new Map<string, Execution>();

/** What a step gave in all saved executions of a workflow. Those that wait on a form are left out. */
async function outputs(workflowId: string, step: string): Promise<IDataObject[]> {
	const found: IDataObject[] = [];
	for (const summary of await api().listExecutions(workflowId)) {
		if (summary.status === 'waiting') continue;
		const execution = ended.get(summary.id) ?? (await api().waitForExecution(summary.id));
		if (hasEnded(execution)) ended.set(summary.id, execution);
		if (execution.data?.resultData.runData[step]) found.push(...outputOf(execution, step));
	}
	return found;
}

async function markedPaid(invoice: string): Promise<IDataObject[]> {
	const events = await outputs(ids.invoice, 'Customer Returns');
	return events.filter(({ uniqueReference }) => uniqueReference === invoice);
}

async function newInvoice(invoice: string, customer = 'Thandi Sample', dueDate = '') {
	const answers = [invoice, customer, 'thandi@example.com', 'R1 250,50', dueDate];
	const { execution } = await submitForm(demo, 'invoice', answers);
	return { execution, link: String(outputOf(execution, 'Ready to Send')[0].link) };
}

/** n8n comes back with its clock ahead. */
async function restart(days: number, kill = false): Promise<void> {
	const file = join(PROJECT_ROOT, '.artifacts', 'moved-clock.js');
	writeFileSync(file, `const { now } = Date; Date.now = () => now() + ${days * DAY_MS};`);
	const NODE_OPTIONS = `${loopbackOnly().NODE_OPTIONS} --require ${JSON.stringify(file)}`;
	await demo.n8n.restart({ kill, env: { NODE_OPTIONS } });
	if (days !== daysAhead) await api().signIn(demo.n8n.login);
	daysAhead = days;
}

async function expectPage({ page, blocked }: TestBrowser, heading: string, name: string) {
	await page.waitForURL((url) => url.href.startsWith(demo.n8n.url + PAYMENTS_PATH));
	await page.getByRole('heading', { level: 1 }).waitFor();
	await screenshot(page, `page-${name}`);
	expect(await page.locator('h1').innerText()).toBe(heading);
	expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(PHONE.width);
	expect([...complaints, ...blocked]).toEqual([]);
}

async function openAndPress({ page }: TestBrowser, link: string): Promise<void> {
	await page.goto(link);
	await page.getByRole('button', { name: 'Pay' }).click();
}

beforeAll(async () => {
	demo.bank = await startPracticeBank();
	demo.n8n = await startN8n({ env: loopbackOnly() });
	const { n8n, bank } = demo;
	demo.credentials = await createCredentials(n8n, bank);
	demo.examples.invoice = await publishExample(demo, readExample(EXAMPLE_FILES.invoice));
	ids.invoice = demo.examples.invoice.id;
	ids.reminders = (await publishExample(demo, readExample(EXAMPLE_FILES.reminders))).id;
	plain = await api().createCredential(
		'nedbankApi',
		appCredential(bank, `${n8n.url}/webhook/plain`),
	);
	const trigger = added('Trigger', plain, { path: 'plain' }, { typeVersion: 1.1 });
	ids.plain = await publish(chain(trigger, builtIn('Received', 'noOp')));
	while (phones.length < 2) phones.push(await launchBrowser(PHONE));
	for (const { page } of phones)
		page.on('console', (message) => {
			if (/Content.Security.Policy/i.test(message.text())) complaints.push(message.text());
		});
});

afterAll(async () => {
	for (const phone of phones) await phone.close();
	await demo.n8n?.stop();
	await demo.bank?.close();
});

(zbarimg ? test : test.skip)('zbarimg reads the address back from the QR code', async () => {
	const { execution, link } = await newInvoice('INV-QR');
	const [[{ binary }]] = execution.data.resultData.runData['Ready to Send'][0].data.main;
	const file = join(PROJECT_ROOT, '.artifacts', 'page-qr.png');
	writeFileSync(file, await api().binaryData(binary.qrCode));
	expect(execFileSync(zbarimg, ['--quiet', '--raw', '--nodbus', file]).toString().trim()).toBe(
		link,
	);
});

test('two browsers approve at once: one payment, and the other is told that nothing was taken', async () => {
	const { link } = await newInvoice('INV-TWO');
	for (const phone of phones) await openAndPress(phone, link);
	await Promise.all(phones.map(({ page }) => decideAtBank(page, 'Approve')));
	await Promise.all(
		phones.map(({ page }) => page.waitForURL((url) => url.href.startsWith(demo.n8n.url))),
	);
	const winner = (await phones[0].page.locator('h1').innerText()) === 'Paid' ? 0 : 1;
	await expectPage(phones[winner], 'Paid', 'paid');
	await expectPage(phones[1 - winner], 'Nothing was taken', 'second-payer');
	expect([bookings('INV-TWO').length, (await markedPaid('INV-TWO')).length]).toEqual([1, 1]);
});

describe('with incoming payments recorded', () => {
	const { collections } = SAMPLE.businessAccounts;
	const eft = (invoice: string, cents: number) =>
		demo.bank.receiveMoney(collections.id, cents, invoice);
	const about = async (invoice: string, step: string, workflows = Object.values(ids)) => {
		const all = await Promise.all(workflows.map(async (id) => await outputs(id, step)));
		return all.flat().filter(({ uniqueReference }) => uniqueReference === invoice);
	};
	/** Waits until a step has given so many items about the invoice. */
	const until = async (count: number, invoice: string, step = 'Record Receipt') => {
		const enough = async () => {
			const items = await about(invoice, step);
			return items.length >= count && items;
		};
		return await waitFor(`${count} of "${step}" for ${invoice}`, enough, PATIENCE_MS);
	};
	const pay = async (link: string, status = PAID) => {
		demo.bank.settings.paymentStatus = status;
		await openAndPress(phones[0], link);
		await decideAtBank(phones[0].page, 'Approve');
		await phones[0].page.waitForURL((url) => url.href.startsWith(demo.n8n.url));
		demo.bank.settings.paymentStatus = PAID;
	};
	const open = async (link: string, heading: string, name: string) => {
		await phones[0].page.goto(link);
		await expectPage(phones[0], heading, name);
		return (await phones[0].page.locator('main').innerText()).replaceAll('\u00a0', ' ');
	};

	beforeAll(async () => {
		const draft = readExample(EXAMPLE_FILES.matching);
		for (const { parameters } of draft.nodes) {
			if (parameters.pollTimes) parameters.pollTimes = POLL_TIMES;
			if (parameters.event === 'followUp') parameters.unknownMinutes = 0;
		}
		ids.matching = (await publishExample(demo, draft)).id;
	});
	afterAll(async () => await api().deactivateWorkflow(ids.matching));

	test('after part by EFT the page asks for the rest, and one reminder has what is left of each', async () => {
		const customer = 'Karoo Kitchens';
		const { link } = await newInvoice('INV-7001', customer, '2020-01-31');
		const other = await newInvoice('INV-7002', customer, '2020-02-29');
		eft('inv 7001', 25_050);
		await until(1, 'INV-7001');
		expect(await open(link, 'Pay Sample Traders', 'part-paid')).toContain('to pay R1 000.00');

		const reminded = await api().runWorkflow(ids.reminders, 'Every Monday at 8');
		const [{ to, html }, ...more] = outputOfSuccess(reminded, 'Ready to Send');
		expect([to, more]).toEqual(['thandi@example.com', []]);
		for (const words of [link, other.link, 'R1\u00a0000.00', 'R2\u00a0250.50'])
			expect(html).toContain(words);

		await pay(link);
		await expectPage(phones[0], 'Paid', 'rest-paid');
		await phones[0].page.reload();
		await expectPage(phones[0], 'Paid', 'reloaded');
		expect((await until(2, 'INV-7001'))[1]).toMatchObject({ received: 1250.5, overpaid: 0 });
	});

	test('a full EFT closes the page, and an approval under way is not handed in', async () => {
		const { link } = await newInvoice('INV-7003');
		await openAndPress(phones[0], link);
		eft('inv 7003', 125_050);
		await until(1, 'INV-7003');
		await decideAtBank(phones[0].page, 'Approve');
		await expectPage(phones[0], 'Nothing was taken', 'too-late');
		await open(link, 'Received', 'received');
		expect(bookings('INV-7003')).toEqual([]);
	});

	test('Pay before the poll has seen a full EFT is flagged, with both payments', async () => {
		const { link } = await newInvoice('INV-7004');
		demo.bank.fault({ match: { path: /transactions/ }, status: 403, times: 999 });
		eft('inv 7004', 125_050);
		await pay(link);
		demo.bank.clearFaults();
		expect(await until(1, 'INV-7004', 'Follow Payments Up')).toMatchObject([
			{
				event: 'payment.overpaid',
				needsAttention: true,
				summary: expect.stringMatching(`twice.*${bookings('INV-7004')[0].id}.*EFT`),
			},
		]);
	});

	test('the form corrects an amount only when asked to, and then it is the one amount', async () => {
		const { link } = await newInvoice('INV-7005');
		const answers = ['INV-7005', 'Thandi Sample', 'thandi@example.com', '900'];
		const desk = await launchBrowser({ width: 700, height: 700 });
		try {
			expect((await fillIn(demo, desk, 'invoice', answers)).text).toContain('Correct Unpaid Page');
			const { title, text } = await fillIn(demo, desk, 'invoice', answers, 'Correct Unpaid Page');
			expect([title, text]).toEqual(['Open to pay', expect.stringContaining('R900.00')]);
		} finally {
			await desk.close();
		}
		expect(await open(link, 'Pay Sample Traders', 'corrected')).toContain('to pay R900.00');
		eft('INV-7005', 90_000);
		expect(await until(1, 'INV-7005')).toMatchObject([{ amount: 900, status: 'Received' }]);
	});

	test('a payment that is pending and then rejected opens the invoice again', async () => {
		const { link } = await newInvoice('INV-7006');
		await pay(link, IN_PROCESS);
		await until(1, 'INV-7006');
		await open(link, 'Being confirmed', 'pending');
		await demo.bank.setPaymentStatus(bookings('INV-7006')[0].id, 'Rejected');
		expect((await until(2, 'INV-7006'))[1]).toMatchObject({ status: 'Open', outstanding: 1250.5 });
		expect(await open(link, 'Pay Sample Traders', 'reopened')).toContain('to pay R1 250.50');
	});

	test('a payment that settles late is followed up, and is one event', async () => {
		await pay((await newInvoice('INV-7007')).link, IN_PROCESS);
		const [{ id }] = bookings('INV-7007');
		await demo.bank.setPaymentStatus(id, PAID, { notify: false });
		await until(1, 'INV-7007', 'Follow Payments Up');
		const event = JSON.stringify({ eventType: 'payment.status.updated', resourceId: id });
		expect((await visit(demo.n8n.url + PAYMENTS_PATH, event)).status).toBe(200);
		expect(await about('INV-7007', 'Follow Payments Up')).toMatchObject([
			{ event: 'payment.paid' },
		]);
		expect(await markedPaid('INV-7007')).toEqual([]);
	});

	test('a payment that meets a 503 is followed up', async () => {
		const { link } = await newInvoice('INV-7008');
		const match = { method: 'POST', path: /domestic-payments$/ };
		const headers = { 'retry-after': '0' };
		demo.bank.fault({ match, afterBooking: true, status: 503, headers, times: 99 });
		await pay(link);
		demo.bank.clearFaults();
		await expectPage(phones[0], 'Not confirmed', 'unknown');
		expect(await until(1, 'INV-7008', 'Follow Payments Up')).toMatchObject([
			{ event: 'payment.unknown', needsAttention: true },
		]);
		await phones[0].page.reload();
		await expectPage(phones[0], 'Paid', 'unknown-reloaded');
		expect(bookings('INV-7008')).toHaveLength(1);
	});
});

describe('weeks later', () => {
	test('a payer who declined comes back after 29 days and pays, and it is marked paid once', async () => {
		const [phone] = phones;
		const link = (await newInvoice('INV-LATE')).link;
		await openAndPress(phone, link);
		await decideAtBank(phone.page, 'Decline');
		await expectPage(phone, 'Declined', 'declined');
		await phone.page.getByRole('link', { name: 'Try again' }).click();
		await phone.page.waitForURL(link);
		await expectPage(phone, 'Pay Sample Traders', 'open');

		await restart(29);
		demo.bank.advanceClock(29 * DAY_MS);
		await openAndPress(phone, link);
		await decideAtBank(phone.page, 'Approve');
		await expectPage(phone, 'Paid', 'paid-late');
		await phone.page.reload();
		await phone.page.goto(link);
		await expectPage(phone, 'Paid', 'afterwards');
		expect(await markedPaid('INV-LATE')).toMatchObject([{ paymentId: bookings('INV-LATE')[0].id }]);
		expect(bookings('INV-LATE')).toHaveLength(1);
	});

	test.each(['SIGTERM', 'SIGKILL'])(
		'%s among returns and webhooks loses no event and pays nothing twice',
		async (signal) => {
			const { bank, n8n } = demo;
			const names = Array.from({ length: 11 }, (_, at) => `${signal}-${at}`);
			const fields = { resource: 'payment', operation: 'createLink', amount: '10', ...PAYEE };
			const made = await run(
				item({ names }),
				builtIn('Each', 'splitOut', { fieldToSplitOut: 'names', options: {} }),
				added('Payments', plain, { ...fields, uniqueReference: '={{ $json.names }}' }),
			);
			const urls = await Promise.all(
				made.map(({ approvalUrl }) => bank.approve(String(approvalUrl))),
			);
			const [linkReturn, ...pendingReturns] = urls;
			bank.settings.paymentStatus = IN_PROCESS;
			await Promise.all(pendingReturns.map(titleAt));
			bank.settings.paymentStatus = PAID;
			const { link } = await newInvoice(signal);
			const returns = [linkReturn, await bank.approve((await pressPay(link)).approvalUrl)];

			// The bank books both, and its answers are still on their way when n8n goes.
			const match = { method: 'POST', path: /domestic-payments$/ };
			bank.fault({ match, afterBooking: true, stallMs: 300_000, times: 99 });
			const cutShort = returns.map((url) => titleAt(url).catch(() => 'No answer'));
			const areBooked = async () => bookings(signal).length + bookings(names[0]).length === 2;
			await waitFor('both bookings', areBooked, PATIENCE_MS);
			const paymentIds = names.slice(1).map((name) => bookings(name)[0].id);
			const announce = async (resourceId: string) => {
				const event = JSON.stringify({ eventType: 'payment.status.updated', resourceId });
				// As the bank does, it sends the event again until it is acknowledged.
				const isAcknowledged = async () => (await visit(`${n8n.url}/webhook/plain`, event)).ok;
				await waitFor('a 200', isAcknowledged, PATIENCE_MS);
			};
			for (const id of paymentIds) await bank.setPaymentStatus(id, PAID, { notify: false });
			await Promise.all(paymentIds.map(announce));
			await restart(daysAhead, signal === 'SIGKILL');
			await Promise.all(cutShort);
			bank.clearFaults();

			const savedRuns = async () => (await api().listExecutions(ids.plain)).length;
			const earlier = signal === 'SIGKILL' ? 21 : 0;
			expect(await savedRuns()).toBe(earlier + 20);
			for (const url of returns) await titleAt(url);
			expect([await titleAt(returns[0]), await titleAt(returns[1])]).toEqual([
				'Already submitted',
				'Paid',
			]);
			for (const id of paymentIds) await announce(id);
			expect(await savedRuns()).toBe(earlier + 21);
			expect(
				(await outputs(ids.plain, 'Received')).filter((one) => one.uniqueReference === names[0]),
			).toMatchObject([
				{ event: 'payment.submitted', paid: true, paymentId: bookings(names[0])[0].id },
			]);
			expect(await markedPaid(signal)).toHaveLength(1);
			expect([signal, ...names].map((name) => bookings(name).length)).toEqual(Array(12).fill(1));
		},
	);
});

test("n8n called nothing but loopback, reached its own port, and logged none of the bank's secrets", () => {
	const logs = demo.n8n.logs();
	expect(refusedConnections(demo.n8n)).toEqual([]);
	expect(logs).not.toContain('could not reach');
	expect(demo.bank.issuedSecrets().filter((secret) => logs.includes(secret))).toEqual([]);
});
