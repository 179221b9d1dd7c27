import { TWO_DAYS_MS } from '../../testkit/clock';
import { waitFor } from '../../testkit/n8n/child';
import { createLink, pay } from '../payments/support';
import { AIRTIME, ask, booked, buy, leaveUnknown, listed, transfer, useRegister } from './support';

const office = useRegister();
const references = async (fields: object) =>
	(await listed(office, fields)).map(({ uniqueReference }) => uniqueReference);
const get = async (uniqueReference: string) =>
	(await ask(office, 'get', { uniqueReference })).items;
const resolve = async (resolution: string, fields = {}) =>
	await ask(office, 'resolve', { uniqueReference: 'A', resolution, ...fields });

describe('Get and Get Many', () => {
	test('an invoice number answers whether it was paid, however it is typed', async () => {
		await transfer(office, ["Zoë's 7_%", 'X-INV-1', 'INV-10', 'INV-1']);
		expect(await get('inv-1')).toMatchObject([
			{
				found: true,
				uniqueReference: 'INV-1',
				outcome: 'sent',
				paid: false,
				amount: 1250.5,
				payeeName: "Zoë O'Brien & Seun",
				accountNumber: '0012345678',
				summary: expect.stringContaining('has not confirmed that it is paid'),
			},
		]);
		expect(await get("ZOË'S  7_%")).toMatchObject([{ uniqueReference: "Zoë's 7_%" }]);
		expect(await get('INV')).toMatchObject([{ found: false, paid: false, outcome: null }]);
	});

	test('filters by period, outcome and operation, newest first', async () => {
		await transfer(office, ['OLD']);
		office.later(TWO_DAYS_MS);
		await buy(office, ['AIRTIME']);
		await leaveUnknown(office, 'LOST', 'after');
		await createLink(office, { uniqueReference: 'LINK' });
		expect(await references({})).toEqual(['LINK', 'LOST', 'AIRTIME', 'OLD']);
		expect(await references({ period: 'today', outcome: 'sent' })).toEqual(['AIRTIME']);
		expect(await references({ outcome: 'unknown' })).toEqual(['LOST']);
		expect(await references({ outcome: 'notSent' })).toEqual(['LINK']);
		expect(await references({ options: { paymentOperation: 'transfer.create' } })).toEqual(['OLD']);
		expect(await references({ returnAll: false, limit: 1 })).toEqual(['LINK']);
	});

	test('a live credential sees no test payment, and a new client ID hides none', async () => {
		await transfer(office, ['A']);
		const credential = office.engine.credentials.nedbankApi;
		const kept = { ...credential };
		credential.baseUrl = `${new URL(office.bank.baseUrl).origin}/live`;
		expect(await get('A')).toMatchObject([{ found: false }]);
		Object.assign(credential, kept, { clientId: 'another' });
		expect(await listed(office)).toMatchObject([{ uniqueReference: 'A', outcome: 'sent' }]);
	});

	test('without a register, it says how to turn one on', async () => {
		Object.assign(office.engine.credentials.nedbankApi, { registerUrl: '', registerApiKey: '' });
		expect((await ask(office, 'getAll')).error.description).toContain("'n8n API Key'");
	});
});

describe('Resolve', () => {
	test('booked: it is done, and never called paid', async () => {
		await leaveUnknown(office, 'A', 'after');
		expect((await resolve('booked', { note: 'On the statement' })).items).toMatchObject([
			{ outcome: 'sent', paid: false, note: 'On the statement' },
		]);
		expect((await buy(office, ['A'])).items).toMatchObject([{ repeat: true, paid: false }]);
		expect((await resolve('booked')).items).toMatchObject([{ outcome: 'sent', paid: false }]);
		expect(booked(office)).toEqual(['A']);
	});

	test('has no answer of its own', async () => {
		await leaveUnknown(office, 'A', 'after');
		expect((await ask(office, 'resolve', { uniqueReference: 'A' })).error).toBeDefined();
		expect((await ask(office, 'get', { uniqueReference: 'A' })).items).toMatchObject([
			{ outcome: 'unknown' },
		]);
	});

	test('not booked: the next run sends it, and a second Resolve does not free it again', async () => {
		await leaveUnknown(office, 'A', 'before');
		await resolve('notBooked');
		expect((await resolve('notBooked')).items).toMatchObject([{ outcome: 'notSent' }]);
		expect((await buy(office, ['A'])).items).toMatchObject([{ outcome: 'sent', repeat: false }]);
		expect((await resolve('notBooked')).error).toBeDefined();
		await buy(office, ['A']);
		expect(booked(office)).toEqual(['A']);
	});

	test('frees a doubt from before the register, once its kind is chosen', async () => {
		const credential = office.engine.credentials.nedbankApi;
		Object.assign(credential, { registerUrl: '', registerApiKey: '' });
		await leaveUnknown(office, 'A', 'before');
		Object.assign(credential, office.tables.fields);
		expect((await buy(office, ['A'])).error).toBeDefined();
		expect((await resolve('notBooked')).error.description).toContain("'Kind of Payment'");
		await resolve('notBooked', { isFromBefore: true, paymentOperation: 'business.prepaid' });
		await buy(office, ['A']);
		expect(booked(office)).toEqual(['A']);
	});

	test('refuses a payment that a run is still waiting on', async () => {
		office.bank.fault({ match: AIRTIME, afterBooking: true, stallMs: 60_000 });
		const waiting = buy(office, ['A']);
		await waitFor('the booking', () => booked(office).length > 0);
		expect((await resolve('notBooked')).error.message).toContain('is being sent by a run');
		expect(office.tables.rows).toMatchObject([{ outcome: 'unknown' }]);
		await office.bank.close();
		await waiting;
	});

	test('an AI agent may look, but not resolve', async () => {
		await leaveUnknown(office, 'A', 'after');
		const asAgent = async (operation: string) =>
			await office.engine.runAsTool({
				node: 'nedbankPayments',
				parameters: { resource: 'register', operation, uniqueReference: 'A' },
			});
		expect((await asAgent('resolve')).error.message).toContain('An AI agent may not resolve');
		expect((await asAgent('get')).items).toMatchObject([{ outcome: 'unknown' }]);
	});
});

describe('payment advice', () => {
	const advise = async (uniqueReference: string) =>
		await ask(office, 'getAdvice', { uniqueReference, senderName: 'Protea <b>Trading</b>' });

	test('says that the bank only accepted a transfer, and whose document it is', async () => {
		await transfer(office, ['INV-1']);
		const { items, output } = await advise('INV-1');
		const [{ subject, text, html }] = items;
		expect(subject).toBe('TEST: Payment advice from Protea <b>Trading</b> for INV-1');
		expect(text).toContain('It has not confirmed that the money has reached you');
		expect(text).toContain('Amount: R1\u00a0250.50');
		expect(text).toContain('It is not a document of Nedbank');
		expect(html).toContain('Zoë O&#39;Brien &');
		expect(html).not.toMatch(/<b>|0012345678/);
		expect(Buffer.from(output[0].binary.advice.data, 'base64').toString()).toBe(html);
	});

	test('says complete only when the bank did', async () => {
		await office.listen();
		await pay(office);
		expect((await advise('INV-1')).items[0].text).toContain(
			'confirmed that this payment is complete',
		);
	});

	test("is refused for an unknown payment, and rests on a person's word once resolved", async () => {
		await leaveUnknown(office, 'A', 'after');
		expect((await advise('A')).error.message).toContain('There is no advice for "A"');
		await resolve('booked');
		expect((await advise('A')).items[0].text).toContain('We have no confirmation of it');
	});
});
