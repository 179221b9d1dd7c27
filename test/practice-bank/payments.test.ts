import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import { SAMPLE } from '../../practice-bank';
import { sharedPath, testWithShared } from '../support/shared';
import { DOMESTIC, open, PAYEE, PISP, rand } from './caller';

test('a submission must equal its consent, carry its token, and happen once', async () => {
	const { bank, app } = await open();
	const id = await app.consent();
	const token = await app.heavy(id);
	const shown = (
		await app.call(`GET ${PISP}/domestic-payment-consents/${id}`, await app.light('payments'))
	).body.Data.Initiation;
	expect(shown.DebtorAccount.SchemeName).toBe('Profile');
	expect((await app.submit(id, token, shown)).body.Code).toBe('NB.APIM.Resource.ConsentMismatch');
	expect((await app.submit(id, await app.heavy(await app.consent()))).status).toBe(400);

	const key = { 'x-idempotency-key': '42' };
	const { DomesticPaymentId } = (await app.submit(id, token, DOMESTIC, key)).body.Data;
	await bank.setPaymentStatus(DomesticPaymentId, 'AcceptedCreditSettlementCompleted');
	expect(await app.submit(id, token, DOMESTIC, key)).toMatchObject({
		status: 201,
		body: { Data: { DomesticPaymentId, Status: 'AcceptedCreditSettlementCompleted' } },
	});
	expect((await app.submit(id, token, shown, key)).body.Code).toBe('NB.APIM.Header.Invalid');
	expect((await app.submit(id, token)).body.Code).toBe('NB.APIM.Resource.InvalidConsentStatus');
	expect(bank.ledger).toMatchObject([
		{ id: DomesticPaymentId, amount: 5560, to: '10012345678', instructionId: 'i-1' },
	]);
	expect(bank.balanceOf(SAMPLE.accounts.current.id)).toBe(SAMPLE.accounts.current.balance - 5560);
});

test('an idempotency key is forgotten after 24 hours', async () => {
	const { bank, app } = await open();
	const body = {
		DebtorAccount: { AccountNumber: SAMPLE.accounts.current.number, AccountHolder: 'A' },
		CreditorAccount: { BankCode: '051001', AccountNumber: '10012345678', AccountHolder: 'B' },
		TransactionAmount: rand('1.00'),
	};
	const send = async () =>
		(
			await app.call('POST /v1/instant-eft/transfer', await app.light('payments'), body, {
				'x-idempotency-key': '7',
			})
		).body.TransactionId;
	expect(await send()).toBe(await send());
	bank.advanceClock(86_400_000);
	await send();
	expect(bank.ledger).toHaveLength(2);
});

test('a pending payment books when it settles, and its event is sent until it is taken', async () => {
	const { bank, app } = await open({ paymentStatus: 'Pending', webhookRetryMs: 1 });
	const { DomesticPaymentId } = await app.pay();
	expect(bank.ledger).toHaveLength(0);
	const events = [];
	const receiver = createServer(async (request, response) =>
		response.writeHead(events.push(await json(request)) < 3 ? 503 : 200).end(),
	);
	await once(receiver.listen(0, '127.0.0.1'), 'listening');
	bank.settings.webhookUrl = `http://127.0.0.1:${receiver.address().port}/`;
	const answered = await bank.setPaymentStatus(DomesticPaymentId, 'AcceptedSettlementCompleted');
	receiver.close();
	expect([answered, events.length, bank.ledger.length]).toEqual([200, 3, 1]);
	expect(events[2]).toMatchObject({
		eventId: events[0].eventId,
		resourceId: DomesticPaymentId,
		data: { previousStatus: 'Pending' },
	});
});

test('refunds never add up to more than the payment', async () => {
	const { app } = await open();
	const { DomesticPaymentId: PaymentID } = await app.pay();
	const Data = {
		PaymentID,
		RefundIdentifiers: { EndToEndID: 'r', InstructionIdentification: 'r' },
		InterBankSettlementAmount: rand('30.00'),
	};
	const refund = async () =>
		await app.call('POST b2b/payments/v1/refunds/initiate-refund', null, { Data });
	const { ID } = (await refund()).body.Data;
	expect(
		(await app.call(`GET b2b/payments/v1/refunds/${ID}`)).body.Data.RefundDetails
			.InterBankSettlementAmount,
	).toBe('30.00');
	expect((await refund()).status).toBe(400);
});

testWithShared("all 41 operations of the standard answer in the standard's schemas", async () => {
	const spec = JSON.parse(
		readFileSync(sharedPath('bank/obie/payment-initiation-openapi.json'), 'utf8'),
	);
	const ajv = addFormats(new Ajv({ strict: false, logger: false, unicodeRegExp: false })).addSchema(
		{ components: spec.components },
		'spec',
	);
	const { bank, app } = await open();
	const light = await app.light('payments');
	const [file, date] = ['name,amount\nA,1.00\n', '2099-01-01T00:00:00+02:00'];
	const order = {
		Frequency: 'IntrvlMnthDay:01:25',
		FirstPaymentDateTime: date,
		CreditorAccount: PAYEE,
	};
	const kinds = {
		'domestic-payment': DOMESTIC,
		'domestic-scheduled-payment': { ...DOMESTIC, RequestedExecutionDateTime: date },
		'domestic-standing-order': { ...order, FirstPaymentAmount: rand('1.00') },
		'international-payment': { ...DOMESTIC, CurrencyOfTransfer: 'USD' },
		'international-scheduled-payment': {
			...DOMESTIC,
			CurrencyOfTransfer: 'USD',
			RequestedExecutionDateTime: date,
		},
		'international-standing-order': {
			...order,
			CurrencyOfTransfer: 'USD',
			InstructedAmount: rand('1.00'),
		},
		'file-payment': {
			FileType: 'csv',
			FileHash: createHash('sha256').update(file).digest('base64'),
			ControlSum: 1,
		},
	};
	for (const [kind, Initiation] of Object.entries(kinds)) {
		const isFile = kind === 'file-payment';
		const [Risk, Permission] = [
			isFile ? undefined : {},
			/scheduled|standing/.test(kind) ? 'Create' : undefined,
		];
		const { ConsentId } = (
			await app.call(`POST ${PISP}/${kind}-consents`, light, {
				Data: { Permission, Initiation },
				Risk,
			})
		).body.Data;
		const consent = `${PISP}/${kind}-consents/${ConsentId}`;
		if (isFile) {
			expect((await app.call(`POST ${consent}/file`, light, `${file} `)).status).toBe(400);
			await app.call(`POST ${consent}/file`, light, file, { 'content-type': 'text/csv' });
			expect((await app.call(`GET ${consent}/file`, light)).text).toBe(file);
		}
		const heavy = await app.heavy(ConsentId);
		await app.call(`GET ${consent}`, light);
		await app.call(`GET ${consent}/funds-confirmation`, heavy);
		const { Links } = (
			await app.call(`POST ${PISP}/${kind}s`, heavy, { Data: { ConsentId, Initiation }, Risk })
		).body;
		for (const tail of ['', '/payment-details', '/report-file'])
			await app.call(`GET ${Links.Self.slice(bank.baseUrl.length)}${tail}`, light);
	}
	const served = bank.requests.filter(({ path, status }) => path.startsWith(PISP) && status < 300);
	expect(new Set(served.map(({ method, route }) => method + route)).size).toBe(41);
	for (const { method, route, status, responseBody } of served) {
		const response = spec.paths[route.slice(PISP.length)][method.toLowerCase()].responses[status];
		if (route.endsWith('file')) continue;
		const { $ref } =
			spec.components.responses[response.$ref.split('/').pop()].content['application/json'].schema;
		ajv.validate(`spec${$ref}`, JSON.parse(responseBody));
		expect([route, ajv.errors]).toEqual([route, null]);
	}
	expect(bank.ledger.map(({ kind }) => kind)).toEqual(Object.keys(kinds));
});
