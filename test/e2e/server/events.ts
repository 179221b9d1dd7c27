import { outputOfSuccess, type Stage, visit } from '../support/stage';
import { file, added } from '../../../testkit/n8n/workflows';

export const SETTLED = 'AcceptedSettlementCompleted';

/** Pays a link that the bank leaves pending, and gives the payment's ID. */
export async function pendingPayment(stage: Stage, reference: string) {
	const { settings } = stage.bank;
	settings.paymentStatus = 'Pending';
	const event = await stage.pay(reference).finally(() => (settings.paymentStatus = SETTLED));
	return String(event.paymentId);
}

export function events(stage: Stage) {
	const ledgerEntries = (id: unknown) => stage.bank.ledger.filter((entry) => entry.id === id);
	const lastBody = (end: string) =>
		stage.bank.requests.findLast(({ method, path }) => method === 'POST' && path.endsWith(end))
			.body;

	test('a standing order runs from link to event', async () => {
		const startDate = `${new Date().getFullYear() + 2}-01-25`;
		const link = await stage.link('RENT-1', { kind: 'standingOrder', startDate, dayOfMonth: 25 });
		expect(await stage.approve(link)).toBe('Instruction accepted');

		const event = await stage.eventFor('RENT-1');
		expect(event).toMatchObject({ event: 'payment.submitted', kind: 'standingOrder', paid: false });
		expect(ledgerEntries(event.paymentId)).toMatchObject([{ amount: 125_050 }]);
		expect(lastBody('/domestic-standing-orders')).toContain('IntrvlMnthDay:01:25');
	});

	test("a file from n8n's binary data runs from link to event", async () => {
		const xml = '<Document><Nm>Zoë</Nm><CtrlSum>300.00</CtrlSum></Document>';
		const [{ approvalUrl }] = await stage.output(
			...file('wages.xml', xml),
			stage.linkStep('WAGES-1', { kind: 'file', options: { controlSum: '300' } }),
		);
		expect(lastBody('/file')).toBe(xml);
		expect(await stage.approve(approvalUrl)).toBe('Instruction accepted');

		const event = await stage.eventFor('WAGES-1');
		expect(event).toMatchObject({ event: 'payment.submitted', kind: 'file', amount: 300 });
		expect(ledgerEntries(event.paymentId)).toMatchObject([{ amount: 30_000 }]);
	});

	test('a status webhook starts the workflow once, however often it comes', async () => {
		const paymentId = await pendingPayment(stage, 'HOOK-1');
		expect(await stage.bank.setPaymentStatus(paymentId, SETTLED)).toBe(200);
		const again = [1, 2, 3].map(async () => await stage.bank.setPaymentStatus(paymentId, SETTLED));
		expect(await Promise.all(again)).toEqual([200, 200, 200]);

		expect(await stage.allEventsFor('HOOK-1')).toMatchObject([
			{ event: 'payment.submitted', paid: false },
			{ event: 'payment.status.updated', paid: true, paymentId },
		]);
	});

	test('a webhook that says paid while the bank says pending starts nothing', async () => {
		const resourceId = await pendingPayment(stage, 'HOOK-2');
		const claim = { eventType: 'payment.status.updated', resourceId, data: { status: SETTLED } };
		expect((await visit(stage.triggerUrl, JSON.stringify(claim))).status).toBe(200);
		expect(await stage.allEventsFor('HOOK-2')).toMatchObject([{ paid: false }]);
	});

	test('a webhook of a content type that n8n leaves unread is read, and a form is refused', async () => {
		const resourceId = await pendingPayment(stage, 'HOOK-3');
		const event = JSON.stringify({ eventType: 'payment.status.updated', resourceId });
		expect((await visit(stage.triggerUrl, event, 'application/cloudevents+json')).status).toBe(200);
		const form = `--b\r\nContent-Disposition: form-data; name="a"\r\n\r\n${event}\r\n--b--\r\n`;
		const type = 'multipart/form-data; boundary=b';
		expect((await visit(stage.triggerUrl, form, type)).status).toBe(400);
	});

	test.each([
		// n8n itself refuses this one, before the trigger sees it.
		['broken JSON', '{"eventType":', 422],
		['nothing', '', 400],
		['a list', '[]', 400],
		['no ID', '{"eventType":"payment.status.updated"}', 400],
		['two megabytes', JSON.stringify({ padding: 'x'.repeat(2 ** 21) }), 413],
	])('a webhook of %s is refused without a call to the bank', async (_name, body, status) => {
		const calls = stage.bank.requests.length;
		expect((await visit(stage.triggerUrl, body)).status).toBe(status);
		expect(stage.bank.requests).toHaveLength(calls);
	});

	test("Listen For Test Event gets a link made with 'Return to Test URL'", async () => {
		const app = await stage.newApp({ redirectUrl: `${stage.n8n.url}/webhook/draft` });
		const draft = await stage.save(added('Trigger', app, { path: 'draft' }));
		const link = await stage.link('DRAFT-1', { options: { useTestUrl: true } }, app);
		await stage.api.listenForTestEvent(draft, 'Trigger');
		expect(await stage.approve(link)).toBe('Paid');

		const [execution] = await stage.api.waitForExecutions(draft);
		expect(execution.mode).toBe('manual');
		expect(outputOfSuccess(execution, 'Trigger')).toMatchObject([
			{ uniqueReference: 'DRAFT-1', paid: true },
		]);
		expect(stage.booked('DRAFT-1')).toEqual([125_050]);
	});

	test("Listen For Test Event explains a path that is not the credential's", async () => {
		const draft = await stage.save(added('Trigger', stage.app, { path: 'elsewhere' }));
		await expect(stage.api.listenForTestEvent(draft, 'Trigger')).rejects.toThrow(
			`The credential's 'Redirect URL' is ${stage.triggerUrl}, but this trigger is at`,
		);
	});
}
