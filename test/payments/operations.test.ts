import { createHash } from 'node:crypto';
import { locator, SAMPLE, useFixture } from '../support/fixture';
import {
	createLink,
	fileItem,
	firstItem,
	lastConsent,
	NEXT_YEAR,
	PAID,
	pay,
	posts,
	refund,
	REFUND,
	run,
	titleOf,
	tryLink,
} from './support';

const fixture = useFixture();
const IBAN = 'DE89370400440532013000';

describe('from link to event', () => {
	const local = { to: '10012345678', toBranchCode: '051001', currency: 'ZAR' };
	const abroad = { to: IBAN, currency: 'EUR' };

	test.each([
		['domestic', 'domestic-payment', true, local],
		['scheduled', 'domestic-scheduled-payment', false, local],
		['standingOrder', 'domestic-standing-order', false, local],
		['international', 'international-payment', true, abroad],
		['internationalScheduled', 'international-scheduled-payment', false, abroad],
		['internationalStandingOrder', 'international-standing-order', false, abroad],
		['file', 'file-payment', false, {}],
	])('%s is booked once, and only after approval', async (kind, booked, paid, payee) => {
		const trigger = await fixture.listen();
		const link = await createLink(fixture, { kind, options: { controlSum: '1250.50' } });
		expect(link).toMatchObject({ status: 'AwaitingAuthorisation', paid: false, amount: 1250.5 });
		expect(fixture.bank.ledger).toEqual([]);

		const { html } = await fixture.approve(link.approvalUrl);
		expect(titleOf(html)).toBe(paid ? 'Paid' : 'Instruction accepted');
		expect(fixture.bank.ledger).toMatchObject([
			{ kind: booked, amount: 125050, reference: 'INV-1', ...payee },
		]);
		const payment = {
			kind,
			paid,
			status: paid ? PAID : 'InitiationCompleted',
			amount: 1250.5,
			paymentId: fixture.bank.ledger[0].id,
			consentId: link.consentId,
		};
		expect(trigger.events).toMatchObject([
			{ ...payment, event: 'payment.submitted', uniqueReference: 'INV-1' },
		]);
		expect(firstItem(await run(fixture, 'payment.get', payment))).toMatchObject(payment);
	});

	test('a reference with spaces, accents or over 35 characters comes back whole', async () => {
		const trigger = await fixture.listen();
		const references = ["Zoë O'Brien & Seun 7", `Huur vir Môreson ${'0123456789'.repeat(6)}`];
		for (const kind of ['domestic', 'standingOrder', 'file'])
			for (const uniqueReference of references) await pay(fixture, { kind, uniqueReference });
		expect(trigger.events.map((event) => event.uniqueReference)).toEqual([
			...references,
			...references,
			...references,
		]);
	});

	test('a named payer pays, and their account is output when asked for', async () => {
		const trigger = await fixture.listen();
		await pay(fixture, {
			options: { showAll: true, payerAccountNumber: '2000000002', readRefundAccount: true },
		});
		expect(fixture.bank.ledger).toMatchObject([{ from: '2000000002' }]);
		expect(trigger.events[0].refundAccount).toBe('1987652000000002');
	});
});

describe('Create Link', () => {
	test('each schedule becomes the code of the standard', async () => {
		const schedules = {
			'IntrvlMnthDay:01:25': { frequency: 'monthly', dayOfMonth: 25 },
			'IntrvlMnthDay:03:-01': { frequency: 'monthEnd', everyMonths: '3' },
			'WkInMnthDay:02:05': { frequency: 'monthlyWeekday', weekOfMonth: 2, weekday: 'friday' },
			'IntrvlWkDay:02:07': { frequency: 'weekly', everyWeeks: 2, weekday: 'sunday' },
			'IntrvlDay:10': { frequency: 'everyFewDays', everyDays: 10 },
			EvryDay: { frequency: 'daily' },
			EvryWorkgDay: { frequency: 'workingDays' },
		};
		for (const [Frequency, fields] of Object.entries(schedules)) {
			await createLink(fixture, {
				kind: 'standingOrder',
				uniqueReference: Frequency,
				numberOfPayments: 6,
				...fields,
			});
			expect(lastConsent(fixture).Data.Initiation).toMatchObject({
				Frequency,
				NumberOfPayments: '6',
				FirstPaymentDateTime: expect.stringMatching(`^${NEXT_YEAR}-03-01T.*\\+02:00$`),
			});
		}
	});

	test('what cannot be paid is refused by name before the bank is called', async () => {
		const cases = [
			[{ kind: 'scheduled', paymentDate: '2020-01-01' }, "'Payment Date'"],
			[{ kind: 'standingOrder', ends: 'onDate', endDate: `${NEXT_YEAR}-02-01` }, "'End Date'"],
			[{ kind: 'international', payeeIban: 'DE88 3704 0044 0532 0130 00' }, "'Payee IBAN"],
			[{ kind: 'international', payeeIban: '123456789' }, "'Payee Bank SWIFT Code'"],
			[
				{ options: { showAll: true, deliveryStreetName: 'Long Street' } },
				"'Delivery Address: Town'",
			],
			[{ options: { statementReference: 'x'.repeat(36) } }, "'Statement Reference'"],
			[{ options: { statementReference: '2.02703E+11' } }, "'Statement Reference'"],
			[{ options: { showAll: true, authoriseBy: '2020-01-01' } }, "'Approvers Must Finish By'"],
			[{ kind: 'file', options: { fileDate: '2020-01-01' } }, "'Payment Date'"],
		] as const;
		for (const [fields, label] of cases)
			expect((await tryLink(fixture, fields)).error?.message).toContain(label);
		expect(fixture.bank.requests).toEqual([]);
	});

	test("an IBAN needs no bank, and takes another bank's scheme prefix", async () => {
		await createLink(fixture, {
			payeeBranchCode: locator(''),
			payeeAccountNumber: IBAN,
			options: { showAll: true, scheme: 'IBAN', schemePrefix: 'UK.OBIE.' },
		});
		expect(lastConsent(fixture).Data.Initiation.CreditorAccount).toEqual({
			SchemeName: 'UK.OBIE.IBAN',
			Identification: IBAN,
			Name: 'Karoo Farm Supplies',
		});
	});

	test("the bank's reason is passed on whatever the prefix of its code", async () => {
		for (const prefix of ['UK.OBIE.', 'BH.OBF.', 'NB.APIM.']) {
			const Errors = [{ ErrorCode: `${prefix}Field.Invalid`, Message: 'Invalid account number' }];
			fixture.bank.fault({ match: { path: '-consents' }, status: 400, body: { Errors } });
			const { error } = await tryLink(fixture);
			expect(error.message).toContain('Invalid account number');
			expect(JSON.stringify(error)).toContain(`${prefix}Field.Invalid`);
		}
	});

	test("the editor says which kinds the bank's guide does not cover", () => {
		const { properties } = fixture.engine.descriptions.nodes.nedbankPayments;
		const kinds = properties.find(({ name }) => name === 'kind').options.map(({ value }) => value);
		const notice = properties.find(({ name }) => name === 'guideNotice');
		expect(notice.displayOptions.show['/kind']).toEqual(
			kinds.filter((kind) => kind !== 'domestic'),
		);
	});
});

describe('Check Funds First', () => {
	const options = { checkFunds: true };

	test('submits when the money is there, and not when it is short', async () => {
		const trigger = await fixture.listen();
		fixture.bank.setBalance(SAMPLE.accounts.current.id, 200_000);
		await pay(fixture, { options });
		const { html } = await fixture.approve(
			(await createLink(fixture, { options, uniqueReference: 'INV-2' })).approvalUrl,
		);
		expect(html).toContain('does not hold enough');
		expect(posts(fixture, '/domestic-payments')).toHaveLength(1);
		expect(trigger.events).toMatchObject([
			{ paid: true },
			{ event: 'payment.failed', status: 'NotSent', paid: false, uniqueReference: 'INV-2' },
		]);
	});

	test('an answer that says nothing stops the payment without blaming the balance', async () => {
		const trigger = await fixture.listen();
		fixture.bank.fault({ match: { path: 'funds-confirmation' }, body: { Data: {} } });
		const { html } = await fixture.approve((await createLink(fixture, { options })).approvalUrl);
		expect(html).not.toContain('does not hold enough');
		expect(trigger.events).toMatchObject([
			{ status: 'NotSent', reason: expect.stringContaining('whether the money is there') },
		]);
		expect(fixture.bank.ledger).toEqual([]);
	});
});

describe('payment files', () => {
	test.each([
		['text/xml', Buffer.from('\ufeff<Nm>Zoë</Nm>\r\n')],
		['application/json', Buffer.from(' { "amount" : 10.0, "name": "Zoë" }\n')],
		['application/octet-stream', Buffer.from(Array.from({ length: 256 }, (_, byte) => byte))],
	])('%s goes up and comes down byte for byte, with its hash', async (type, bytes) => {
		const { consentId } = await createLink(fixture, { kind: 'file' }, fileItem(bytes, type));
		expect(lastConsent(fixture).Data.Initiation.FileHash).toBe(
			createHash('sha256').update(bytes).digest('base64'),
		);
		const [upload] = posts(fixture, '/file');
		expect([upload.headers['content-type'], upload.rawBody.toString('hex')]).toEqual([
			type,
			bytes.toString('hex'),
		]);
		const { output } = await run(fixture, 'payment.downloadFile', { consentId });
		expect(output[0].binary.data).toMatchObject({ data: bytes.toString('base64'), mimeType: type });
	});

	test('the report comes as a file in the chosen field', async () => {
		await fixture.listen();
		const paymentId = await pay(fixture, { kind: 'file', options: { numberOfTransactions: '24' } });
		const { output } = await run(fixture, 'payment.downloadReport', {
			paymentId,
			options: { binaryPropertyName: 'report' },
		});
		const { data, fileName } = output[0].binary.report;
		expect(fileName).toBe(`report-${paymentId}.json`);
		expect(JSON.parse(Buffer.from(data, 'base64').toString())).toMatchObject({
			FilePaymentId: paymentId,
			NumberOfTransactions: '24',
		});
	});

	test('10 MB is taken, and one byte more or an empty file is refused', async () => {
		const most = 10 * 1024 * 1024;
		for (const size of [most + 1, 0])
			expect(
				(await tryLink(fixture, { kind: 'file' }, fileItem(Buffer.alloc(size)))).error?.message,
			).toContain('empty or larger than 10 MB');
		expect(fixture.bank.requests).toEqual([]);
		await createLink(fixture, { kind: 'file' }, fileItem(Buffer.alloc(most)));
		expect(posts(fixture, '/file')[0].rawBody.length).toBe(most);
	});

	test('an upload that failed is finished by running again', async () => {
		fixture.bank.fault({ match: { path: /\/file$/ }, status: 400 });
		expect((await tryLink(fixture, { kind: 'file' })).error?.context).toMatchObject({
			outcome: 'notSent',
		});
		expect(await createLink(fixture, { kind: 'file' })).toMatchObject({
			status: 'AwaitingAuthorisation',
		});
	});
});

describe('Get', () => {
	let paymentId: string;
	beforeEach(async () => {
		fixture.bank.settings.paymentStatus = 'Pending';
		await fixture.listen();
		paymentId = await pay(fixture);
	});

	test('only the two settled statuses are paid, and unknown ones pass through', async () => {
		const paid = [PAID, 'AcceptedCreditSettlementCompleted'];
		for (const status of [
			'AcceptedSettlementInProcess',
			'AcceptedWithoutPosting',
			'InitiationCompleted',
			'Paid',
			'constructor',
			...paid,
			'Rejected',
		]) {
			await fixture.bank.setPaymentStatus(paymentId, status);
			expect(firstItem(await run(fixture, 'payment.get', { paymentId }))).toMatchObject({
				status,
				paid: paid.includes(status),
			});
		}
	});

	test('Wait Until Final asks until the bank has settled', async () => {
		const stop = fixture.bank.onRequest(({ path }) => {
			if (!path.endsWith(paymentId)) return;
			stop();
			void fixture.bank.setPaymentStatus(paymentId, PAID);
		});
		const result = await run(fixture, 'payment.get', { paymentId, waitUntilFinal: true });
		expect(result).toMatchObject({ items: [{ paid: true }], hints: [] });
		expect(fixture.bank.requests.filter(({ path }) => path.endsWith(paymentId))).toHaveLength(2);
	});

	test('Wait Until Final gives the latest status and a warning at its time limit', async () => {
		await fixture.bank.setPaymentStatus(paymentId, 'HeldForReview');
		const { items, hints } = await run(fixture, 'payment.get', {
			paymentId,
			waitUntilFinal: true,
			waitSeconds: 1,
		});
		expect(items).toMatchObject([{ status: 'HeldForReview', paid: false }]);
		expect(hints[0].message).toContain('time limit passed');
	});

	test('Get Status History lists each status', async () => {
		await fixture.bank.setPaymentStatus(paymentId, PAID);
		expect((await run(fixture, 'payment.getDetails', { paymentId })).items).toMatchObject([
			{ paymentId, status: 'Pending' },
			{ paymentId, status: PAID },
		]);
	});
});

describe('refunds', () => {
	let paymentId: string;
	const refunds = () => fixture.bank.ledger.filter(({ kind }) => kind === 'refund');
	beforeEach(async () => {
		await fixture.listen();
		paymentId = await pay(fixture);
	});

	test('a refund goes to the business host without a token, and can be read', async () => {
		const made = firstItem(await refund(fixture, paymentId, { amount: 'R100,50' }));
		expect(made).toMatchObject({
			outcome: 'sent',
			status: 'Pending',
			paid: false,
			amount: 100.5,
			paymentId,
		});
		expect(refunds()).toMatchObject([{ id: made.refundId, amount: 10050, to: '1000000001' }]);
		const [{ host, headers }] = posts(fixture, REFUND.path);
		expect([host, headers.authorization]).toEqual(['business', undefined]);
		await fixture.bank.setPaymentStatus(String(made.refundId), PAID);
		expect(firstItem(await run(fixture, 'refund.get', { refundId: made.refundId }))).toMatchObject({
			paid: true,
			amount: 100.5,
			currency: 'ZAR',
			paymentId,
		});
	});

	test('a dropped reply and a second run give one refund', async () => {
		fixture.bank.fault({ match: REFUND, drop: 'after' });
		expect(firstItem(await refund(fixture, paymentId))).toMatchObject({ outcome: 'sent' });
		expect(firstItem(await refund(fixture, paymentId))).toMatchObject({ repeat: true });
		expect(refunds()).toHaveLength(1);
	});

	test('more than was paid is refused, and reported as not sent', async () => {
		const { error } = await refund(fixture, paymentId, { amount: '1250.51' });
		expect(error).toMatchObject({
			message: expect.stringContaining('more than what is left'),
			context: { outcome: 'notSent' },
		});
		expect(refunds()).toEqual([]);
	});

	test('a 200 that says Rejected is a refusal', async () => {
		fixture.bank.fault({ match: REFUND, body: { Data: { ID: '1', RefundStatus: 'Rejected' } } });
		expect((await refund(fixture, paymentId)).error?.context).toMatchObject({ outcome: 'notSent' });
	});
});
