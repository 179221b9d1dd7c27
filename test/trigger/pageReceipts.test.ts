import { moveClock } from '../../testkit/clock';
import type { Listener } from '../../testkit/engine';
import { waitFor } from '../../testkit/n8n/child';
import { pressPay } from '../../testkit/paymentPages';
import { fileItem, firstItem, LINK, PAID, run, SUBMISSION } from '../payments/support';
import { useFixture } from '../support/fixture';
import { eventAbout, postEvent, useRegister, visit } from './support';

const IN_PROCESS = 'AcceptedSettlementInProcess';
const fixture = useFixture();
const tables = useRegister(fixture);
let trigger: Listener;
let pageUrl: string;
let waysBack: Array<() => void> = [];

const INVOICE = { ...LINK, amount: '1000' };
const tryTo = async (operation: string, fields = {}, settings = {}) =>
	await run(fixture, `paymentPage.${operation}`, { ...INVOICE, ...fields }, settings);
const page = async (operation = 'get', fields = {}) => firstItem(await tryTo(operation, fields));
const receipt = async (transactionId: string, amount: number, fields = {}) =>
	await page('recordReceipt', { transactionId, amount, ...fields });
/** With the fields as the editor fills them in. */
const recordMatched = async (...items: object[]) =>
	await run(fixture, 'paymentPage.recordReceipt', {}, { items, onError: 'continueRegularOutput' });
const titleAt = async (url: unknown) => (await visit(trigger, String(url))).title;
const approved = async () => await fixture.bank.approve((await pressPay(pageUrl)).approvalUrl);
const pay = async () => await titleAt(await approved());
const booked = () => fixture.bank.ledger.map(({ amount }) => amount);

async function followUp() {
	// A row that has just changed is left to the trigger.
	waysBack.unshift(moveClock(3 * 60_000));
	const parameters = { event: 'followUp' };
	return (await fixture.engine.poller({ node: 'nedbankPollingTrigger', parameters }).poll()) ?? [];
}

async function payLater(status = IN_PROCESS) {
	fixture.bank.settings.paymentStatus = status;
	await pay();
	fixture.bank.settings.paymentStatus = PAID;
	await waitFor("the trigger's last write", () => tables().rows.some((row) => row.reported));
	return String(trigger.events.at(-1).paymentId);
}

async function announce(paymentId: string, status: string) {
	await fixture.bank.setPaymentStatus(paymentId, status);
	await postEvent(trigger, eventAbout(paymentId).replace(PAID, status));
}

beforeEach(async () => {
	trigger = await fixture.listen();
	const options = { customer: 'Thandi', email: 'thandi@example.com', dueDate: '2027-01-31' };
	pageUrl = String((await page('create', { options })).pageUrl);
});
afterEach(() => {
	for (const moveBack of waysBack) moveBack();
	waysBack = [];
});

describe('an ordinary EFT', () => {
	test('of part leaves the page asking for the rest, and an older approval is not handed in', async () => {
		const early = await approved();
		expect(await receipt('T1', 400)).toMatchObject({
			status: 'Open',
			amount: 1000,
			outstanding: 600,
			outstandingText: 'R600.00',
			needsAttention: false,
		});
		expect([await titleAt(early), booked()]).toEqual(['This request has changed', []]);
		expect((await visit(trigger, pageUrl)).html).toContain('asks you to pay R600.00');
		expect([await pay(), booked()]).toEqual(['Paid', [60_000]]);
		expect(await page()).toMatchObject({ status: 'Paid', amount: 1000, outstanding: 0 });
	});

	test('of all closes it without calling it paid, and a reversal opens it again', async () => {
		const early = await approved();
		expect(await receipt('T1', 1000)).toMatchObject({ status: 'Received', paid: false });
		expect([await titleAt(early), await titleAt(pageUrl)]).toEqual([
			'Nothing was taken',
			'Received',
		]);
		expect((await pressPay(pageUrl)).approvalUrl).toBeUndefined();
		expect(await receipt('T2', -1000)).toMatchObject({ status: 'Open', outstanding: 1000 });
		expect([await pay(), booked()]).toEqual(['Paid', [100_000]]);
	});

	test('counts once, even when two runs record it at the same moment', async () => {
		await Promise.all([receipt('T1', 100), receipt('T1', 100), receipt('T2', 100)]);
		expect(await receipt('T1', 100)).toMatchObject({ outstanding: 800, repeat: true });
	});

	test('is another line when the bank uses its ID again on another day', async () => {
		await receipt('T1', 100, { date: '2026-01-05' });
		expect(await receipt('T1', 100, { date: '2026-02-05' })).toMatchObject({ outstanding: 800 });
	});

	test("takes Match's items as they come, and shares out no more than the line holds", async () => {
		for (const uniqueReference of ['INV-2', 'INV-3']) await page('create', { uniqueReference });
		const line = { transactionId: 'T1', date: '2026-01-05', amount: 1500, overpaid: 0 };
		const { items } = await recordMatched(
			{ ...line, invoiceNumber: 'INV-1', allocated: 980, discount: 20 },
			{ ...line, invoiceNumber: 'INV-2', allocated: 520 },
			{ ...line, invoiceNumber: null, allocated: 0 },
		);
		expect(items).toMatchObject([
			{ status: 'Received' },
			{ outstanding: 480 },
			{ recorded: false },
		]);
		const more = await recordMatched({ ...line, invoiceNumber: 'INV-3', allocated: 1 });
		expect(more.items).toMatchObject([{ error: expect.stringContaining('INV-2') }]);
		expect(await page('get', { uniqueReference: 'INV-3' })).toMatchObject({ outstanding: 1000 });
	});

	test('cannot go to two pages whole, nor to a page that is not there', async () => {
		await page('create', { uniqueReference: 'INV-2' });
		const again = async (uniqueReference: string) =>
			await tryTo('recordReceipt', { transactionId: 'T1', amount: 100, uniqueReference });
		expect((await again('INV-9')).error.message).toContain('No payment page');
		await receipt('T1', 100);
		expect((await again('INV-2')).error.message).toContain('already recorded');
	});
});

describe("a page's own payment", () => {
	test('is not counted again on the statement, but a second sum is flagged once, naming both', async () => {
		await pay();
		expect(await receipt('T1', 1000)).toMatchObject({ overpaid: 0, needsAttention: false });
		await waitFor("the trigger's last write", () => tables().rows[0].reported);
		expect(await followUp()).toEqual([]);
		const twice = await receipt('T2', 1000);
		expect(twice).toMatchObject({
			event: 'payment.overpaid',
			needsAttention: true,
			overpaid: 1000,
		});
		expect(twice.summary).toMatch(new RegExp(`twice.*${fixture.bank.ledger[0].id}.*T2`));
		expect(await followUp()).toMatchObject([{ eventId: twice.eventId, summary: twice.summary }]);
		expect(await followUp()).toEqual([]);
	});

	test('is not mistaken for an earlier EFT of the same amount', async () => {
		await receipt('T1', 500);
		await pay();
		expect(await receipt('T2', 500)).toMatchObject({ outstanding: 0, received: 1000 });
	});

	test('that settles on top of an EFT is flagged then', async () => {
		const id = await payLater('Pending');
		expect(await receipt('T1', 300)).toMatchObject({ status: 'Confirming', pending: 1000 });
		await announce(id, PAID);
		expect(await followUp()).toContainEqual(
			expect.objectContaining({ event: 'payment.overpaid', overpaid: 300 }),
		);
	});

	test('that shows on the statement and is then rejected opens the invoice with its return', async () => {
		const id = await payLater();
		await receipt('T1', 1000);
		await announce(id, 'Rejected');
		expect(await receipt('T2', -1000)).toMatchObject({ status: 'Open', outstanding: 1000 });
		expect([await pay(), booked().at(-1)]).toEqual(['Paid', 100_000]);
		expect(await receipt('T3', 1000)).toMatchObject({ status: 'Paid', received: 1000 });
	});

	test.each(['Pending', IN_PROCESS])(
		'that is rejected after %s does not take an EFT down with it',
		async (status) => {
			const id = await payLater(status);
			await receipt('T1', 1000);
			await announce(id, 'Rejected');
			expect(await page()).toMatchObject({ status: 'Received', outstanding: 0 });
		},
	);

	test('has a row and an instruction ID of its own when more is owed after it', async () => {
		await receipt('T1', 400);
		await pay();
		await receipt('T2', -400);
		const both = [await approved(), await approved()];
		expect((await Promise.all(both.map(titleAt))).sort()).toEqual(['Nothing was taken', 'Paid']);
		expect(booked()).toEqual([60_000, 40_000]);
		expect(new Set(fixture.bank.ledger.map((one) => one.instructionId)).size).toBe(2);
		expect(trigger.events).toMatchObject([
			{ uniqueReference: 'INV-1' },
			{ uniqueReference: 'INV-1' },
		]);
		expect((await run(fixture, 'register.getAll', { returnAll: true })).items).toMatchObject([
			{ amount: 400, paid: true },
			{ amount: 600, paid: true },
		]);
		expect((await tryTo('getAll')).items).toMatchObject([{ status: 'Paid', outstanding: 0 }]);
		await announce(fixture.bank.ledger[1].id, 'Rejected');
		expect(await page()).toMatchObject({ status: 'Open', outstanding: 400 });
	});

	test('that settles late is one event, whichever trigger learns of it first', async () => {
		const id = await payLater();
		await fixture.bank.setPaymentStatus(id, PAID);
		const [told] = await followUp();
		expect(told).toMatchObject({ event: 'payment.paid', paymentId: id });
		await postEvent(trigger, eventAbout(id));
		expect(trigger.events).toHaveLength(1);

		// A saved workflow may count on its own trigger, and can tell the repeat by its ID.
		const node = {
			node: 'nedbankTrigger',
			typeVersion: 1.1,
			workflowId: 'saved',
			parameters: { path: 'saved' },
		};
		const saved = await fixture.engine.listen(node);
		await postEvent(saved, eventAbout(id)).finally(async () => await saved.close());
		expect(saved.events).toMatchObject([{ paid: true, eventId: told.eventId }]);
	});

	test('says "Paid" again on a reload, and how it stands once that has changed', async () => {
		const url = await approved();
		expect([await titleAt(url), await titleAt(url)]).toEqual(['Paid', 'Paid']);
		await announce(fixture.bank.ledger[0].id, 'Rejected');
		expect(await titleAt(url)).toBe('Not sent');
	});

	test('with no answer keeps the page closed, whatever the statement shows', async () => {
		fixture.bank.fault({ match: SUBMISSION, status: 200, body: { Data: { Notice: 'Busy' } } });
		await pay();
		expect(await receipt('T1', 200)).toMatchObject({ status: 'Confirming' });
		firstItem(await run(fixture, 'register.resolve', { ...LINK, resolution: 'notBooked' }));
		expect([await pay(), booked()]).toEqual(['Paid', [80_000]]);
	});
});

test('a correction keeps what was received, and Get Many lists the invoices as Match takes them', async () => {
	await receipt('T1', 400, { date: '2026-01-05' });
	expect((await page('create')).outstanding).toBe(600);
	await page('create', { amount: '900', options: { correctAmount: true } });
	await page('create', { uniqueReference: 'INV-2' });
	await page('cancel', { uniqueReference: 'INV-2' });
	await run(fixture, 'payment.createLink', { ...LINK, uniqueReference: 'LINK-1' });
	const invoice = {
		invoiceNumber: 'INV-1',
		customer: 'Thandi',
		email: 'thandi@example.com',
		dueDate: '2027-01-31',
		amount: 900,
		outstanding: 500,
		pageUrl,
		receipts: [{ transactionId: 'T1', date: '2026-01-05', amount: 400 }],
	};
	const cancelled = { status: 'Cancelled', outstanding: 0 };
	expect((await tryTo('getAll')).items).toMatchObject([cancelled, invoice]);
	expect((await tryTo('getAll', { pageStatus: 'Open', limit: 1 })).items).toMatchObject([invoice]);
	expect([await pay(), booked()]).toEqual(['Paid', [50_000]]);
});

test('a report of the follow-up that n8n never saved is given again, under the same ID', async () => {
	const id = await payLater();
	const parameters = { event: 'followUp' };
	const poller = fixture.engine.poller({ node: 'nedbankPollingTrigger', parameters });
	expect(await poller.poll()).toBeNull();
	const saved = { ...poller.staticData };
	await fixture.bank.setPaymentStatus(id, PAID);
	const told = await poller.poll();
	expect(told).toMatchObject([{ event: 'payment.paid' }]);

	Object.assign(poller.staticData, saved);
	expect(await poller.poll()).toEqual(told);
	await fixture.engine.restart();
	expect(await poller.poll()).toBeNull();
});

test('a downloaded statement can be matched and recorded again and again', async () => {
	const books = async (operation: string, settings: object) => {
		const [resource, name] = operation.split('.');
		const parameters = { resource, operation: name };
		return (await fixture.engine.run({ node: 'nedbankBooks', parameters, ...settings })).items;
	};
	const upload = async (...lines: string[]) => {
		const file = fileItem(['Date,Description,Amount', ...lines].join('\n'), 'text/csv');
		const items = await books('statement.read', { items: [file] });
		const matched = await books('invoice.match', {
			items,
			secondItems: (await tryTo('getAll')).items,
		});
		if (matched.length > 0) await recordMatched(...matched);
		return await page();
	};
	const first = ['2026-01-05,THANDI INV-1,300', '2026-01-05,THANDI INV-1,300'];
	expect(await upload(...first)).toMatchObject({ received: 600 });
	expect(await upload(...first)).toMatchObject({ received: 600 });
	const later = [...first, '2026-01-20,THANDI INV-1,400'];
	expect(await upload(...later)).toMatchObject({ status: 'Received', received: 1000 });
	expect(await upload(...later, '2026-01-22,UNPAID THANDI INV-1,-400')).toMatchObject({
		outstanding: 400,
	});
});
