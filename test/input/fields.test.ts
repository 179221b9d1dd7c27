import { createEngine, locator } from '../../testkit/engine';
import { fileText } from '../../nodes/shared/values/bankText';
import { SAMPLE } from '../support/fixture';
import { ACTION_PLACES, FIELDS, keepsBooks, placesOf, TRIGGER_PLACES, type Place } from './places';
import { AMOUNTS, dayAsSent, NO_AMOUNTS, ROWS, UNREADABLE_AMOUNTS, type Rows } from './rows';
import { Sheet, YEAR } from './sheet';

const sheet = new Sheet();
beforeAll(async () => await sheet.open());
afterAll(async () => await sheet.close());

const cellsOf = (rows: Array<[unknown, unknown]>) => rows.map(([cell]) => cell);
const each = (places: Place[]) => places.map((place): [string, Place] => [place.title, place]);
/** Statements are for business accounts alone, and consents for a customer's. */
const NOT_WITH = { statement: 'oAuth2', consent: 'business' };
const usable = (kind: keyof typeof FIELDS) =>
	placesOf(kind).filter(
		({ chosen }) => !chosen.authentication || chosen.authentication !== NOT_WITH[chosen.resource],
	);

const reachesBank = ({ chosen }: Place) => chosen.resource !== 'register';

async function expectRefused(place: Place, rows: Rows['refused']) {
	const run = await sheet.run(place, cellsOf(rows));
	expect(run.error ?? run.items).toEqual([]);
	expect(run.errorItems).toHaveLength(rows.length);
	run.errorItems.forEach(({ error, details }, item) => {
		for (const words of [`'${place.field.displayName}'`, rows[item][1], `[item ${item}]`]) {
			expect(error).toContain(words);
		}
		if (place.movesMoney) expect(details).toMatchObject({ outcome: 'notSent' });
	});
	expect(run.requests.map(({ path }) => path)).toEqual([]);
}

test('every field that takes typed text is in the list of one kind of value', () => {
	const found = new Set([...ACTION_PLACES, ...TRIGGER_PLACES].map(({ field }) => field.name));
	expect(Object.values(FIELDS).flat().sort()).toEqual([...found].sort());
});

describe.each(Object.keys(ROWS) as Array<keyof typeof ROWS>)('%s', (kind) => {
	describe.each(each(usable(kind)))('%s', (_title, place) => {
		const { accepted, refused } = ROWS[kind](place);

		if (reachesBank(place)) {
			test('reaches the bank in the form that this call wants', async () => {
				const sent = await sheet.sent(place, cellsOf(accepted));
				const isWords = place.chosen.resource === 'importFile' && kind === 'name';
				const wanted = accepted.map(([, value]) => (isWords ? fileText(String(value)) : value));
				expect(sent).toEqual(wanted.map((value) => expect.arrayContaining([value])));
			});
		}

		test('is refused with the field and the item named, and nothing is sent', async () => {
			await expectRefused(place, refused);
		});
	});
});

const BOOK_PLACES = ACTION_PLACES.filter(keepsBooks).filter(({ field }) =>
	[...FIELDS.amount, ...FIELDS.branchCode, ...FIELDS.accountNumber].includes(field.name),
);

test.each(each(BOOK_PLACES))('%s is named when it cannot be read', async (_title, place) => {
	const { errorItems, requests } = await sheet.run(place, ['12 or so']);
	expect([errorItems[0].error, requests]).toEqual([
		expect.stringContaining(`'${place.field.displayName}'`),
		[],
	]);
});

describe.each(each(placesOf('reference')))('%s', (_title, place) => {
	test('is refused when it is empty, has lost digits or is too long', async () => {
		await expectRefused(place, [
			['', 'is empty'],
			['2.02703E+11', 'has lost digits'],
			['R'.repeat(101), '101 characters'],
		]);
	});
});

describe.each(each(placesOf('maximum')))('%s', (_title, place) => {
	const isPerRun = place.field.name === 'maxPerRun';
	// A reversal names no amount to hold against a maximum.
	const hasAmount = place.chosen.operation !== 'reverse';
	const rows: Rows['refused'] = [
		...(hasAmount
			? AMOUNTS.map(([cell, text]): [unknown, string] => [cell, `of ${Number(text)}`])
			: []),
		...UNREADABLE_AMOUNTS,
		...NO_AMOUNTS,
		['', 'is empty'],
	];

	test('is read as an amount, and stops a larger payment', async () => {
		// A run has one maximum, and a ticket stands for one payment.
		const oneByOne = isPerRun || place.chosen.operation === 'complete';
		for (const some of oneByOne ? rows.map((row) => [row]) : [rows])
			await expectRefused(place, some);
	});
});

describe('a warning in the editor', () => {
	async function hintsFor(place: Place, cells: unknown[]) {
		const { hints } = await sheet.run(place, cells, {
			options: place.movesMoney ? { dryRun: true } : {},
		});
		return hints
			.map(({ message }) => message)
			.filter((one) => one.includes(place.field.displayName));
	}

	test.each(each(placesOf('accountNumber')))('%s, as a number', async (_title, place) => {
		expect(await hintsFor(place, ['1009427726', 1009427726])).toEqual([
			expect.stringMatching(/leading zero.*\[item 1]/),
		]);
	});

	test.each(each(placesOf('idNumber')))('%s, failing its check digit', async (_title, place) => {
		expect(await hintsFor(place, ['9912319999188', '9912319999187'])).toEqual([
			expect.stringMatching(/check digit.*\[item 1]/),
		]);
	});
});

describe.each(['America/Los_Angeles', 'Pacific/Auckland'])('with n8n in %s', (timezone) => {
	let engine;
	beforeAll(async () => {
		sheet.fixture.signIn('accounts');
		engine = await createEngine({ timezone, credentials: sheet.fixture.engine.credentials });
	});
	const expression = `={{ ({
		picked: '${YEAR}-03-31T00:00:00',
		day: DateTime.fromISO('${YEAR}-03-31'),
		monthEnd: DateTime.fromISO('${YEAR}-03-10').endOf('month'),
		moment: DateTime.fromISO('${YEAR}-03-30T22:30:00Z'),
	})[$json.cell] }}`;

	test.each(each(usable('date').filter(reachesBank)))(
		'%s takes the picker and Luxon values',
		async (_title, place) => {
			const cells = ['picked', 'day', 'monthEnd', 'moment'];
			const sent = await sheet.sent(place, cells, { engine, expression });
			expect(sent).toEqual(
				cells.map(() => expect.arrayContaining([dayAsSent(place, `${YEAR}-03-31`)])),
			);
		},
	);
});

test('one bad row stops a sheet of transfers before any is sent', async () => {
	const place = placesOf('amount').find(({ chosen }) => chosen.resource === 'transfer')!;
	const run = await sheet.run(place, ['100', '200', '25,000'], { onError: 'stopWorkflow' });
	expect(run.error?.message).toBe(`'Amount' is "25,000", which could mean 25000 or 25.00 [item 2]`);
	expect(run.error?.description).toContain('not sent');
	expect(run.requests).toEqual([]);
});

const ACCOUNTS = { oAuth2: SAMPLE.accounts.overdrawn.id, business: '1009000675' };

describe.each(Object.entries(ACCOUNTS))('with %s', (authentication, id) => {
	const account = { authentication, accountId: locator(id) };
	beforeEach(() => sheet.fixture.signIn('accounts'));
	const poll = async (parameters: object) =>
		await sheet.fixture.engine
			.poller({ node: 'nedbankPollingTrigger', parameters: { ...account, ...parameters } })
			.poll({ manual: true });

	test("'From' and 'To' include all of their South African days, and no more", async () => {
		const { bank, engine } = sheet.fixture;
		const times = ['02-28T23:59:59', '03-01T00:00:00', '03-31T23:59:59', '04-01T00:00:00'].map(
			(time) => `2025-${time}+02:00`,
		);
		bank.setTransactions(
			id,
			times.map((time) => ({ amount: 100, bookedAt: Date.parse(time) })),
		);
		const period = { period: 'custom', from: '2025-03-01', to: '2025-03-31' };
		const { items } = await engine.run({
			node: 'nedbankAccounts',
			parameters: { ...account, ...period, resource: 'transaction', operation: 'getAll' },
		});
		expect(items.map(({ bookedAt }) => bookedAt).sort()).toEqual(times.slice(1, 3));
	});

	test("the polling trigger's 'Threshold' is read as an amount, which may be an overdraft", async () => {
		for (const [threshold, text] of [...AMOUNTS, [0, '0'], ['-R5', '-5']]) {
			expect(await poll({ event: 'balanceCrossed', threshold })).toMatchObject([
				{ threshold: Number(text) },
			]);
		}
	});

	test("the polling trigger's 'Minimum Amount' holds to the cent", async () => {
		for (const [minimumAmount, text] of AMOUNTS) {
			const cents = Number(text.replace('.', ''));
			const rows = [cents, cents - 1].map((amount, at) => ({
				amount,
				bookedAt: Date.now() - 9000 + at * 2000,
			}));
			sheet.fixture.bank.setTransactions(id, rows);
			expect(await poll({ options: { minimumAmount } })).toMatchObject([{ amount: Number(text) }]);
		}
	});

	test('the polling trigger refuses what it cannot read, and does not call the bank', async () => {
		const before = sheet.fixture.bank.requests.length;
		for (const [cell, words] of UNREADABLE_AMOUNTS) {
			await expect(poll({ event: 'balanceCrossed', threshold: cell })).rejects.toThrow(
				new RegExp(`'Threshold'.*${words}`),
			);
			await expect(poll({ options: { minimumAmount: cell } })).rejects.toThrow(
				new RegExp(`'Minimum Amount'.*${words}`),
			);
		}
		for (const cell of ['../x', 'a/b', 'a?b', '']) {
			await expect(poll({ accountId: locator(cell) })).rejects.toThrow(
				/'Account' is (not an ID|empty)/,
			);
		}
		expect(sheet.fixture.bank.requests).toHaveLength(before);
	});
});
