import { isLiveAddress } from '../../nodes/shared/money/live';
import { moveClock, TWO_DAYS_MS } from '../../testkit/clock';
import { locator, SAMPLE, useFixture } from '../support/fixture';
import { BUSY, RETRY, TO_ERROR_OUTPUT } from './support';
import { hintsOf, references, transfer, transferRequests, TRANSFERS } from './transfers';

const HOUR_MS = 3_600_000;
const fixture = useFixture();
let moveBack = () => {};
afterEach(() => moveBack());

async function loseAnswer(row) {
	fixture.bank.fault({ match: TRANSFERS, ...BUSY, afterBooking: true, times: 9 });
	expect((await transfer(fixture, [row])).error.context.outcome).toBe('unknown');
	fixture.bank.clearFaults();
	fixture.bank.clearRequests();
}

const described = (description) => ({ parameters: { options: { description } } });

describe('the outcome belongs to the reference', () => {
	const REWORDED = [
		[{ ref: 'INV 7', name: 'Karoo Farm Supplies (Pty) Ltd' }],
		[{ ref: ' inv\u00a0 7' }],
		[{ ref: 'INV 7', amount: 'R10,00', account: '1001 234 5678' }],
		[{ ref: 'INV 7' }, described('=Run {{ $execution.id }}')],
	];
	const REFUSED = [
		[{ ref: 'INV 7', amount: '#N/A' }],
		[{ ref: 'inv 7', name: '' }],
		[{ ref: 'INV 7', amount: '11' }],
		[{ ref: 'INV 7', account: '10012345679' }],
		[{ ref: 'INV 7' }, described('={{ $("No such node").item.json.text }}')],
		[{ ref: 'INV 7' }, { parameters: { options: { timeout: 0 } } }],
	];

	test('a sent row in other words is a repeat', async () => {
		await transfer(fixture, ['INV 7']);
		await fixture.engine.restart();
		for (const [row, settings] of REWORDED) {
			const { items } = await transfer(fixture, [row], settings);
			expect([row, items]).toMatchObject([row, [{ outcome: 'sent', repeat: true }]]);
		}
		expect(transferRequests(fixture)).toHaveLength(1);
	});

	test.each([
		['sent', async () => await transfer(fixture, ['INV 7'])],
		['unknown', async () => await loseAnswer('INV 7')],
	])('a row that is %s stays so when it is refused', async (outcome, firstTry) => {
		await firstTry();
		for (const [row, settings] of REFUSED) {
			const { error } = await transfer(fixture, [row], settings);
			expect([row, error.context.outcome]).toEqual([row, outcome]);
			expect(error.description).toContain("Keep its 'Unique Reference'");
			expect(error.description).not.toContain('new reference');
		}
		expect(fixture.bank.ledger).toHaveLength(1);
	});

	test('a lost answer in other words is never "not sent", and is booked once', async () => {
		await loseAnswer('INV 7');
		for (const [row, settings] of REWORDED) {
			const { items, error } = await transfer(fixture, [row], settings);
			expect(['sent', 'unknown']).toContain(error?.context.outcome ?? items[0].outcome);
		}
		expect(fixture.bank.ledger).toHaveLength(1);
	});

	test('a sheet that stops names a sent row that can no longer be read', async () => {
		await transfer(fixture, ['B']);
		const broken = ['A', 'B'].map((ref) => ({ ref, amount: '#N/A' }));
		const { error } = await transfer(fixture, broken);
		expect(error.context).toMatchObject({ outcome: 'notSent', sent: ['B'] });
	});
});

describe('test and live', () => {
	test.each([
		['https://api.nedbank.co.za/apimarket/sandbox', false],
		['https://b2b-api.nedbank.co.za/apimarket/b2b-sb', false],
		['http://127.0.0.1:4010/apimarket/sandbox', false],
		['http://host.docker.internal:4010/apimarket/b2b-sb', false],
		['https://api.nedbank.co.za/apimarket/live', true],
		['https://bank.example/sbsa', true],
		['http://localhost:8443/proxy', true],
	])('%s is live: %s', (address, isLive) => expect(isLiveAddress(address)).toBe(isLive));

	/** The practice bank serves nothing at these paths, so a row that is sent there is refused. */
	const moveTo = (path) =>
		(fixture.engine.credentials.nedbankApi.baseUrl = new URL(path, fixture.bank.baseUrl).href);

	test('a test payment does not stand for a live one, and is not forgotten', async () => {
		await transfer(fixture, ['INV-1']);
		moveTo('/apimarket/live');
		fixture.bank.clearRequests();
		expect((await transfer(fixture, ['INV-1'])).error.context.outcome).toBe('notSent');
		expect(fixture.bank.requests).not.toEqual([]);
		moveTo(fixture.bank.baseUrl);
		expect((await transfer(fixture, ['INV-1'])).items).toMatchObject([{ repeat: true }]);
	});

	test('a move from one live address to another makes nothing new', async () => {
		moveTo('/apimarket/live');
		fixture.bank.fault({ match: { path: /\/token$/ }, status: 200, body: { access_token: 'x' } });
		fixture.bank.fault({ match: TRANSFERS, status: 200, body: { Data: { Status: 'Pending' } } });
		expect((await transfer(fixture, ['INV-1'])).items).toMatchObject([{ repeat: false }]);
		moveTo('/v2/production');
		await fixture.engine.restart();
		fixture.bank.clearRequests();
		expect((await transfer(fixture, ['INV-1'])).items).toMatchObject([{ repeat: true }]);
		expect(fixture.bank.requests).toEqual([]);
	});
});

test('a reference that is used again draws a warning, however many others there are', async () => {
	expect(hintsOf(await transfer(fixture, ['RENT']))).toBe('');
	moveBack = moveClock(30 * 24 * HOUR_MS);
	const short = references(8).map((ref, at) => ({ ref, account: 1234567 + at }));
	const again = await transfer(fixture, [...short, 'RENT']);
	expect(hintsOf(again)).toContain('Nothing was sent this time for "RENT"');
});

test.each([
	[{ Amount: '1.00', Currency: 'ZAR' }, 'ZAR 1.00'],
	[{ Amount: '10.00', Currency: 'USD' }, 'USD 10.00'],
])('an answer for %j is never paid, also as a repeat', async (TransactionAmount, words) => {
	const Data = { Status: 'AcceptedSettlementCompleted', TransactionId: '1', TransactionAmount };
	fixture.bank.fault({ match: TRANSFERS, status: 200, body: { Data }, afterBooking: true });
	for (const repeat of [false, true]) {
		const sent = await transfer(fixture, ['INV-1']);
		const mismatch = `The bank's answer is for ${words}, but ZAR 10.00 was asked for`;
		expect(sent.items).toMatchObject([{ paid: false, outcome: 'sent', mismatch, repeat }]);
		expect(hintsOf(sent)).toContain('another amount or currency');
	}
});

test.each([{}, RETRY])('vouchers bought before a refusal are output (%j)', async (settings) => {
	let purchases = 0;
	fixture.bank.setFaultPolicy(({ path }) =>
		path.endsWith('/purchase') && ++purchases > 4 ? { status: 400 } : undefined,
	);
	const bought = await fixture.engine.run({
		node: 'nedbankWallet',
		items: references(6).map((ref) => ({ ref })),
		parameters: {
			resource: 'prepaid',
			operation: 'buyVoucher',
			productId: locator(SAMPLE.products.openVoucher.id),
			amount: '50',
			uniqueReference: '={{ $json.ref }}',
		},
		...settings,
	});
	const voucher = { outcome: 'sent', voucher: expect.stringMatching(/\d/) };
	const refused = { error: expect.any(String), details: { outcome: 'notSent' } };
	expect(bought.items).toMatchObject([voucher, voucher, voucher, voucher, refused, refused]);
	expect(bought.hints).toContainEqual(expect.objectContaining({ type: 'danger' }));
	expect(purchases).toBe(5);
});

describe('unknown payments', () => {
	test('an old one stops the sheet before anything is sent', async () => {
		await loseAnswer('OLD');
		moveBack = moveClock(TWO_DAYS_MS);
		const { error } = await transfer(fixture, ['A', 'OLD', 'B']);
		expect(error.context).toMatchObject({ outcome: 'unknown', sent: [], unknown: ['OLD'] });
		expect(fixture.bank.requests).toEqual([]);
	});

	test.each([10, 30])('after three in a row, the rest of %i are held back', async (count) => {
		fixture.bank.fault({ match: TRANSFERS, ...BUSY, times: 1000 });
		const down = await transfer(fixture, references(count), TO_ERROR_OUTPUT);
		expect(down.errorItems.map(({ details }) => details.outcome)).toEqual(
			references(count).map((_one, at) => (at < 3 ? 'unknown' : 'notSent')),
		);
		expect(down.hints).toMatchObject([{ type: 'danger', message: expect.stringMatching(/INV-2/) }]);
		expect(down.run.data.resultData.metadata).toEqual({ nedbankOutcome: 'unknown' });

		fixture.bank.clearFaults();
		const { items } = await transfer(fixture, references(count));
		expect(items.map(({ repeat }) => repeat)).toEqual(items.map((_item, at) => at < 3));
		expect(fixture.bank.ledger).toHaveLength(count);
	});

	// The record counts in slots of four hours, so the edge depends on where in one the try fell.
	test.each([
		[0.02, 15.9, true],
		[3.9, 15.9, true],
		[0.02, 19.9, true],
		[0.02, 20, false],
		[3.9, 20, false],
		[0.02, 25, false],
	])('tried %f hours into a slot, %f hours on it goes again: %s', async (into, age, goes) => {
		const start = (4 + into) * HOUR_MS - (Date.now() % (4 * HOUR_MS));
		moveBack = moveClock(start);
		await loseAnswer('INV-1');
		moveClock(age * HOUR_MS);
		const { items, error } = await transfer(fixture, ['INV-1']);
		expect(error?.context.outcome ?? items[0].outcome).toBe(goes ? 'sent' : 'unknown');
		expect(transferRequests(fixture)).toHaveLength(goes ? 1 : 0);
		expect(fixture.bank.ledger).toHaveLength(1);
	});
});

test.each(['recurringAmount', 'finalAmount'])(
	"a standing order's %s is held against the maximum",
	async (later) => {
		const { error } = await fixture.engine.run({
			node: 'nedbankPayments',
			parameters: {
				resource: 'payment',
				operation: 'createLink',
				kind: 'standingOrder',
				startDate: new Date(Date.now() + TWO_DAYS_MS).toISOString().slice(0, 10),
				amount: '100',
				payeeName: 'Sample Traders',
				payeeBranchCode: locator('051001'),
				payeeAccountNumber: '10012345678',
				uniqueReference: 'ORDER-1',
				options: { [later]: '5000', showAll: true, maxPerPayment: '1000' },
			},
		});
		expect(error.message).toContain("5000, above the 'Maximum per Payment' of 1000");
	},
);
