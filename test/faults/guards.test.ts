import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { requireFromCore } from '../../testkit/engine/services';
import { listenOnLoopback, LOOPBACK } from '../../testkit/n8n/loopback';
import { pressPay } from '../../testkit/paymentPages';
import { booked, CARRY_ON, listed } from '../register/support';
import { locator, SAMPLE } from '../support/fixture';
import { visit } from '../trigger/support';
import { bill, bills, COPY, DAY_MS, HOUR_MS, linesOf, useBusiness, wordsOf } from './support';

const { office, credential, pay, file, request, loseAnswer, resolve, ...business } = useBusiness();
const { followUp, goLive, switchRegister } = business;
const INV_44 = bill('INV 44');

describe("the bank's key is trusted for less than its 24 hours", () => {
	test.each([true, false])('from the first try (register: %s)', async (isOn) => {
		switchRegister(isOn);
		await loseAnswer(INV_44, true);
		office.later(24.1 * HOUR_MS);
		const { error } = await pay([INV_44], isOn ? COPY : {});
		expect([error?.context.outcome, booked(office)]).toEqual(['unknown', [INV_44.reference]]);
	});

	test.each([true, false])('and not from a retry (register: %s)', async (isOn) => {
		switchRegister(isOn);
		await loseAnswer(INV_44, true);
		office.later(13 * HOUR_MS);
		await loseAnswer(INV_44, false, isOn ? COPY : {});
		office.later(13 * HOUR_MS);
		const { error } = await pay([INV_44], isOn ? { workflowId: 'third' } : {});
		expect([error?.context.outcome, booked(office)]).toEqual(['unknown', [INV_44.reference]]);
	});
});

describe('of two rows left by a crash, the newer counts', () => {
	beforeEach(() => office.tables.fault({ on: 'delete', times: 999, status: 403 }));

	test('where it is the answer', async () => {
		const sheet = bills('INV', 21);
		await pay(sheet, CARRY_ON);
		office.tables.clearFaults();
		office.later(2 * DAY_MS);
		const { items } = await pay(sheet, { ...COPY, ...CARRY_ON });
		expect(items).toMatchObject(sheet.map(() => ({ outcome: 'sent' })));
		expect(await listed(office)).toMatchObject(sheet.map(() => ({ outcome: 'sent' })));
		expect(booked(office)).toEqual(sheet.map(({ reference }) => reference));
	});

	test("where it is a person's word that takes a stage back", async () => {
		const sheet = bills('INV', 3);
		await file(sheet);
		office.later(HOUR_MS);
		await resolve(sheet[0].reference, 'notBooked');
		office.tables.clearFaults();
		expect(linesOf(await file(sheet, COPY))).toEqual([expect.stringContaining(sheet[0].reference)]);
	});
});

describe('a payment page', () => {
	test('of the sandbox does not open on a live credential', async () => {
		const trigger = await office.listen();
		const [{ pageUrl }] = (await request('page')).items;
		expect((await visit(trigger, pageUrl)).status).toBe(200);
		goLive();
		expect([(await visit(trigger, pageUrl)).status, (await pressPay(pageUrl)).status]).toEqual([
			404, 404,
		]);
		expect(office.bank.requests).toEqual([]);
	});

	test('takes no approval for its old branch code', async () => {
		const trigger = await office.listen();
		const [{ pageUrl }] = (await request('page')).items;
		const approved = async () => await office.bank.approve((await pressPay(pageUrl)).approvalUrl);
		const old = await approved();
		await request('page', { payeeBranchCode: locator('250655'), options: { correctAmount: true } });
		await visit(trigger, old);
		expect(office.bank.ledger).toEqual([]);
		await visit(trigger, await approved());
		expect(office.bank.ledger).toMatchObject([{ toBranchCode: '250655' }]);
	});
});

test('a debit from before a payment is no evidence of it', async () => {
	// An older payment makes the follow-up read the statement from that day on.
	await pay([bill('OLDER', '10012345678', { amount: 5 })]);
	const bookedAt = Date.now();
	office.later(2 * DAY_MS);
	await pay([INV_44]);
	const debit = { amount: -125_050, reference: INV_44.reference };
	const { id } = SAMPLE.businessAccounts.operating;
	office.bank.setTransactions(id, [{ ...debit, bookedAt }]);
	expect(await followUp()).toEqual([]);
	office.bank.addTransaction(id, debit);
	expect(await followUp()).toMatchObject([{ event: 'payment.onStatement', amount: 1250.5 }]);
});

describe("n8n's protection against private addresses", () => {
	const fromNetwork = createRequire(requireFromCore.resolve('@n8n/backend-network'));
	const { OutboundHttp, SsrfProtectionService } = requireFromCore('@n8n/backend-network');
	const { SsrfProtectionConfig } = fromNetwork('@n8n/config');
	const { Container } = fromNetwork('@n8n/di');
	// The practice bank goes by its number, and so stays blocked.
	const protection = Object.assign(new SsrfProtectionConfig(), { allowedHostnames: ['localhost'] });
	let usual;
	beforeEach(() => {
		usual = Container.get(OutboundHttp);
		const { logger, ssrfProtection } = usual;
		const service = new SsrfProtectionService(protection, ssrfProtection.dnsResolver, logger);
		protection.enabled = false;
		Container.set(OutboundHttp, new OutboundHttp(service, protection, logger));
	});
	afterEach(() => Container.set(OutboundHttp, usual));

	test.each([true, false])('leaves a transfer not sent, and free (register: %s)', async (isOn) => {
		credential().registerUrl = credential().registerUrl.replace(LOOPBACK, 'localhost');
		if (!isOn) switchRegister(false);
		await pay([bill('FIRST')]);
		protection.enabled = true;
		const blocked = await pay([INV_44]);
		expect(blocked.error.context).toMatchObject({ outcome: 'notSent' });
		expect(wordsOf(blocked)).toMatch(/SSRF|private address/i);
		protection.enabled = false;
		office.later(2 * DAY_MS);
		expect((await pay([INV_44])).items).toMatchObject([{ outcome: 'sent', repeat: false }]);
	});

	test('is named when it blocks the register', async () => {
		protection.enabled = true;
		const blocked = await file([INV_44]);
		expect(linesOf(blocked)).toEqual([]);
		expect(wordsOf(blocked)).toMatch(/SSRF|private address/i);
	});
});

describe('a proxy', () => {
	const heard: string[] = [];
	const proxy = createServer(({ rawHeaders }, response) => {
		heard.push(...rawHeaders);
		response.writeHead(403).end();
	});
	const before = { ...process.env };
	const proxySettings = () => Object.keys(process.env).filter((name) => /proxy$/i.test(name));
	let address: string;
	beforeAll(async () => (address = `http://${LOOPBACK}:${await listenOnLoopback(proxy)}`));
	beforeEach(() => {
		for (const name of proxySettings()) delete process.env[name];
	});
	afterAll(() => {
		for (const name of proxySettings()) delete process.env[name];
		Object.assign(process.env, before);
		proxy.close().closeAllConnections();
	});

	test.each(['HTTP_PROXY', 'http_proxy', 'ALL_PROXY'])(
		'in %s never gets the API key',
		async (name) => {
			process.env[name] = address;
			const filed = await file([INV_44]);
			await office.engine.testCredential('nedbankApi');
			await followUp().catch(() => []);
			expect(heard).not.toContain(office.tables.apiKey);
			expect(wordsOf(filed)).toMatch(/"outcome":"filed"|NO_PROXY/);
		},
	);

	test("that leaves n8n's address out does not stop the register", async () => {
		Object.assign(process.env, { HTTP_PROXY: address, NO_PROXY: `example.com,${LOOPBACK}` });
		expect(linesOf(await file([INV_44]))).toHaveLength(1);
	});
});
