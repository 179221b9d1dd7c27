import { answer, list, row } from '../accounts/answers';
import { BOTH, PERSONAL, requestsTo, useClock } from '../accounts/support';
import { useFixture } from '../support/fixture';
import { next, pollerFor, publish } from './support';

const fixture = useFixture();
const setClock = useClock();
const [MONDAY, TUESDAY, TODAY] = ['2027-03-08', '2027-03-09', '2027-03-10'];

/** Publishes on an empty list, and gives what each of the lists then emits. */
async function emitted(lists: unknown[][], parameters = {}) {
	setClock(`${TODAY}T12:00:00+02:00`);
	fixture.signIn('accounts');
	answer(fixture, list([]), ...lists.map((rows) => list(rows)));
	const poller = await publish(fixture, { ...PERSONAL, ...parameters });
	const polls = [];
	for (let left = lists.length; left > 0; left--) polls.push((await poller.poll()) ?? []);
	return polls;
}
const counts = async (...parts: Parameters<typeof emitted>) =>
	(await emitted(...parts)).map((items) => items.length);

const first = row('t1', MONDAY, 100, 'INV-1');

test.each([
	['gets another ID', first, row('x9', MONDAY, 100, 'INV-1')],
	['gets its ID late', row('', MONDAY, 100, 'INV-1'), first],
	['gets its ID and fuller words', row('', MONDAY, 100, 'EFT'), first],
	['gets another ID and longer words', first, row('x9', MONDAY, 100, 'INV-1 KAROO')],
	['gets its words late', row('t1', MONDAY, 100, ''), first],
	['gets its date late', { ...first, BookingDateTime: 'Invalid date' }, first],
	['gets its amount late', { ...first, Amount: {} }, first],
	['gets its time of day', first, { ...first, BookingDateTime: `${MONDAY}T14:05:00+02:00` }],
	['has its amount corrected', first, row('t1', MONDAY, 100.5, 'INV-1')],
	['has its date corrected', first, row('t1', TUESDAY, 100, 'INV-1')],
	['has its words corrected', first, row('t1', MONDAY, 100, 'INV-1 KAROO')],
	[
		'was mutable and changes throughout',
		{ ...first, TransactionMutability: 'Mutable' },
		row('t1', TODAY, 101, 'HOTEL'),
	],
])('a row that %s comes once', async (_name, before, after) => {
	expect(await counts([[before], [after], [after]])).toEqual([1, 0, 0]);
});

test.each([
	['the same ID on another day', [row('t1', TUESDAY, 100, 'INV-1'), first]],
	['the same ID and day with another amount', [row('t1', MONDAY, 7, 'INV-1'), first]],
	['the same details under another ID', [row('t2', MONDAY, 100, 'INV-1'), first]],
	['the ID of a row that has gone', [row('t1', MONDAY, 250, 'INV-2')]],
	['the amount of a row that has gone', [row('t2', MONDAY, 100, 'INV-2')]],
	[
		'its place in a numbered list',
		[row('t1', MONDAY, 100, 'INV-2'), { ...first, TransactionId: 't2' }],
	],
])('a new movement with %s is news, with an eventId of its own', async (_name, rows) => {
	const [[old], news, later] = await emitted([[first], rows, rows]);
	expect([news, later]).toMatchObject([[{ description: rows[0].TransactionInformation }], []]);
	expect(news[0].eventId).not.toBe(old.eventId);
});

test('a row that is missing from one answer does not come again', async () => {
	expect(await counts([[first], [], [first]])).toEqual([1, 0, 0]);
});

test('a reference that is filled in later is not lost to the filter', async () => {
	const lists = [[row('t1', MONDAY, 100, '')], [first], [first]];
	expect(await counts(lists, { options: { referenceContains: 'INV' } })).toEqual([0, 1, 0]);
});

test('an amount that cannot be read passes the filter, with a warning on the item', async () => {
	const odd = (CreditDebitIndicator) => ({
		...first,
		Amount: { Amount: 'n/a' },
		CreditDebitIndicator,
	});
	const parameters = { direction: 'in', options: { minimumAmount: 50 } };
	expect(await emitted([[odd('Credit'), odd('Debit')]], parameters)).toMatchObject([
		[{ amount: null, warning: expect.stringMatching(/INV-1.*no readable amount/) }],
	]);
});

test('a list that breaks off is not taken to show that a row has gone', async () => {
	await emitted([]);
	const broken = list([row('t1', TUESDAY, 100, 'INV-1')], { Meta: { TotalPages: 2 } });
	answer(fixture, list([first]), broken);
	const poller = await publish(fixture, PERSONAL);
	expect(await next(poller, 'date')).toEqual([TUESDAY]);
	expect(JSON.stringify(fixture.engine.logs)).toMatch(/may be incomplete/);
});

describe.each(BOTH)('with $authentication', (account) => {
	test('pending, then booked under the same ID, comes when it is booked', async () => {
		const usual = await publish(fixture, account);
		const eager = await publish(fixture, { ...account, options: { includePending: true } });
		const card = { id: 'C1', reference: 'CARD', bookedAt: Date.now() };
		fixture.bank.addTransaction(account.id, { ...card, status: 'Pending' });
		const [pending] = await eager.poll();
		expect([await usual.poll(), pending.status]).toEqual([null, 'Pending']);
		fixture.bank.removeTransaction(account.id, 'C1');
		fixture.bank.addTransaction(account.id, card);
		const booked = [await usual.poll(), await eager.poll()];
		expect(booked).toMatchObject([[{ status: 'Booked' }], [{ status: 'Booked' }]]);
		expect(booked[1][0].eventId).not.toBe(pending.eventId);
		expect([await usual.poll(), await eager.poll()]).toEqual([null, null]);
	});
});

describe.each([
	['New Transaction', {}],
	['Balance Crosses', { event: 'balanceCrossed', threshold: '0' }],
])('%s', (_name, parameters) => {
	const overdraw = () => fixture.bank.addTransaction(PERSONAL.id, { amount: -1e9 });

	test('a poll that starts while another waits out a 429 emits nothing twice', async () => {
		const poller = await publish(fixture, { ...PERSONAL, ...parameters });
		overdraw();
		fixture.bank.fault({ status: 429, headers: { 'retry-after': '0.2' } });
		const polls = await Promise.all([poller.poll(), poller.poll(), poller.poll()]);
		expect([...polls, await poller.poll()].flatMap((items) => items ?? [])).toHaveLength(1);
	});

	test('two triggers on one account do not hold each other up', async () => {
		const pollers = [1, 2].map(() => pollerFor(fixture, { ...PERSONAL, ...parameters }));
		await Promise.all(pollers.map((poller) => poller.poll()));
		expect(requestsTo(fixture, PERSONAL.id)).toHaveLength(2);
	});

	test('renaming it, and naming it back, loses nothing and repeats nothing', async () => {
		const poller = await publish(fixture, { ...PERSONAL, ...parameters });
		overdraw();
		poller.rename('Watch the Account');
		expect(await poller.poll()).toHaveLength(1);
		poller.rename('Nedbank Polling Trigger');
		expect(await poller.poll()).toBeNull();
	});
});
