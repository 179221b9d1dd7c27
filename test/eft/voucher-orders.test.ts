import { startDataTables } from '../../testkit/dataTables';
import { bookings, requestsTo, stepsOf } from '../contract/steps';
import { SAMPLE, useFixture } from '../support/fixture';
import { VOUCHER } from './samples';

const fixture = useFixture();
const { run, one, refused } = stepsOf(fixture, 'nedbankEft');
const ORDER = { method: 'POST', path: '/orders' };
const orders = () => requestsTo(fixture, '/orders', 'POST').map(({ body }) => JSON.parse(body));

describe('names', () => {
	test.each([
		["Zoë O'Brien", 'Zoe-OBrien'],
		['Ṱhohoyanḓou & Seun (Edms.)', 'Thohoyandou-Seun-Edms'],
		[' Anne-Marié  van der Groß ', 'Anne-Marie-van-der-Gross'],
	])('%j goes as %s, and the output shows that', async (recipientName, sent) => {
		const item = await one('voucher.send', {
			...VOUCHER,
			recipientName,
			uniqueReference: 'W 9/14',
		});
		expect(item).toMatchObject({ recipientName: sent, statementReference: 'W-9-14' });
		expect(fixture.bank.ledger).toMatchObject([{ description: sent, reference: 'W-9-14' }]);
		expect(await one('voucher.getAll', { ...VOUCHER, recipientName })).toMatchObject({
			amount: 250,
		});
	});

	test('a name with nothing that the bank takes is refused', async () => {
		const error = await refused('voucher.send', { ...VOUCHER, recipientName: '王伟' });
		expect(error.message).toContain("'Recipient Name' is");
		expect(fixture.bank.requests).toEqual([]);
	});
});

describe.each([
	[1, 1.1, '5'],
	[1.1, 1, '4'],
])('a voucher sent by version %s, met by version %s', (first, second, uuidVersion) => {
	const forget = async () => {
		fixture.engine.clearProcessed();
		await fixture.engine.restart();
	};

	test(`has a version ${uuidVersion} reference, is found, and is not sent again`, async () => {
		const { orderId } = await one('voucher.send', VOUCHER, { typeVersion: first });
		expect(orders()[0].Risk.OrderCreateReference).toMatch(
			new RegExp(`^[\\da-f]{8}-[\\da-f]{4}-${uuidVersion}[\\da-f]{3}-[89ab]`),
		);
		await forget();
		expect(await one('voucher.send', VOUCHER, { typeVersion: second })).toMatchObject({
			orderId,
			outcome: 'sent',
			repeat: true,
		});
		await forget();
		expect(await one('voucher.get', VOUCHER, { typeVersion: second })).toMatchObject({ orderId });
		expect(bookings(fixture)).toEqual([['cashout', 25_000]]);
	});

	test('whose answer was lost is settled, not repeated', async () => {
		fixture.bank.fault({ match: ORDER, afterBooking: true, body: { message: 'Maintenance' } });
		const error = await refused('voucher.send', VOUCHER, { typeVersion: first });
		expect(error.context.outcome).toBe('unknown');
		expect(await one('voucher.send', VOUCHER, { typeVersion: second })).toMatchObject({
			outcome: 'sent',
		});
		expect(bookings(fixture)).toEqual([['cashout', 25_000]]);
	});

	test.each([
		['no register', false, false, 'first'],
		['the register, in another workflow', true, true, 'second'],
		['a register that was turned on in between', false, true, 'first'],
		['a register that was turned off in between', true, false, 'first'],
	])(
		'that the bank books only after the retry is one voucher, with %s',
		async (_name, wasOn, isOn, workflowId) => {
			const tables = await startDataTables();
			const turnRegister = (on) => {
				const off = { registerUrl: '', registerApiKey: '' };
				Object.assign(fixture.engine.credentials.nedbankApi, on ? tables.fields : off);
			};
			turnRegister(wasOn);
			fixture.bank.fault({ match: ORDER, body: { message: 'Maintenance' } });
			const error = await refused('voucher.send', VOUCHER, {
				typeVersion: first,
				workflowId: 'first',
			});
			expect(error.context.outcome).toBe('unknown');
			await fixture.engine.restart();
			turnRegister(isOn);
			const retried = await one('voucher.send', VOUCHER, { typeVersion: second, workflowId });
			await tables.close();
			expect(retried).toMatchObject({ outcome: 'sent' });

			// The first request was only held up, and now reaches the bank.
			const [late, retry] = requestsTo(fixture, '/orders', 'POST');
			const headers = { ...late.headers, authorization: retry.headers.authorization };
			const { body, path } = late;
			const url = fixture.bank.businessBaseUrl + path;
			const reply = await fetch(url, { method: 'POST', headers, body });
			expect([reply.status, (await reply.json()).Data.OrderId]).toEqual([201, retried.orderId]);
			expect(bookings(fixture)).toEqual([['cashout', 25_000]]);
		},
	);
});

test('nothing is sent while the bank cannot say whether the other version sent it', async () => {
	fixture.bank.fault({ match: { method: 'GET' }, body: { message: 'Maintenance' } });
	expect((await refused('voucher.send', VOUCHER)).context.outcome).toBe('notSent');
	expect(orders()).toEqual([]);
});

describe('NoVoucherCreated', () => {
	const Errors = [{ ErrorCode: 'NB.APIM.NoVoucherCreated', Message: 'The order failed' }];
	const ANSWERS = [
		['a status', { body: { Data: { OrderId: '1', Status: 'NoVoucherCreated' } } }],
		['a refusal', { status: 400, body: { Errors } }],
	] as const;

	test.each(ANSWERS)('as %s is not sent, and asks for a new reference', async (_name, answer) => {
		fixture.bank.fault({ match: ORDER, ...answer });
		const error = await refused('voucher.send', VOUCHER);
		expect(error.message).toContain("needs a new 'Unique Reference'");
		expect(error.context.outcome).toBe('notSent');
	});

	test.each(ANSWERS)('as %s to Get draws a warning', async (_name, answer) => {
		fixture.bank.fault(answer);
		const { items, hints } = await run('voucher.get', VOUCHER);
		expect(items).toMatchObject([{ status: 'NoVoucherCreated', paid: false }]);
		expect(hints).toMatchObject([{ message: expect.stringContaining('No money moved') }]);
	});
});

test("the paying account's balance is read, and is negative when overdrawn", async () => {
	const { id } = SAMPLE.businessAccounts.operating;
	for (const cents of [125_050, -1999]) {
		fixture.bank.setBalance(id, cents);
		expect(await one('voucher.getBalance')).toMatchObject({
			accountId: id,
			amount: cents / 100,
			currency: 'ZAR',
		});
	}
});
