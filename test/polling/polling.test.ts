import { DAY_MS } from '../../nodes/shared/values/day';
import { BOTH, useClock } from '../accounts/support';
import { useFixture } from '../support/fixture';
import { next, pollerFor, publish } from './support';

const fixture = useFixture();
const setClock = useClock();
const passDays = (days: number) => setClock(Date.now() + days * DAY_MS);

describe.each(BOTH)('New Transaction with $authentication', (account) => {
	const add = (reference: string, more = {}) =>
		fixture.bank.addTransaction(account.id, { reference, ...more });

	test('switching it on emits no history, and a new transaction comes once', async () => {
		const poller = await publish(fixture, account);
		expect(await poller.poll()).toBeNull();
		add('NEW', { amount: -4550 });
		expect(await poller.poll()).toMatchObject([
			{ event: 'transaction.created', reference: 'NEW', amount: -45.5, accountId: account.id },
		]);
		expect(await poller.poll()).toBeNull();
	});

	test('a first poll that gets an empty answer lets no history through later', async () => {
		const poller = pollerFor(fixture, account);
		fixture.bank.fault({ body: '' });
		expect([await next(poller), await next(poller)]).toEqual([[], []]);
	});

	test('direction, minimum and reference each filter', async () => {
		const cases = [
			[{ direction: 'in' }, ['inv-1', 'GIFT']],
			[{ direction: 'out' }, ['RENT', 'FEE']],
			[{ options: { minimumAmount: 'R500,00' } }, ['inv-1', 'RENT']],
			[{ options: { referenceContains: 'INV-' } }, ['inv-1', 'FEE']],
			[{ direction: 'out', options: { minimumAmount: 1, referenceContains: 'inv' } }, ['FEE']],
		] as const;
		const pollers = [];
		for (const [filter] of cases) pollers.push(await publish(fixture, { ...account, ...filter }));
		const at = (second: number) => Date.now() - 60_000 + second * 2000;
		add('inv-1', { amount: 50_000, bookedAt: at(0) });
		add('GIFT', { amount: 49_999, bookedAt: at(1) });
		add('RENT', { amount: -900_000, bookedAt: at(2) });
		add('FEE', { amount: -500, description: 'For INV-2', bookedAt: at(3) });
		for (const [index, [, expected]] of cases.entries())
			expect(await next(pollers[index])).toEqual(expected);
	});

	test('transactions in the same second, and a late one with an older time, each come once', async () => {
		const poller = await publish(fixture, account);
		const bookedAt = Date.now();
		add('A', { bookedAt });
		expect(await next(poller)).toEqual(['A']);
		add('B', { bookedAt });
		add('LATE', { bookedAt: bookedAt - 3 * DAY_MS });
		expect([await next(poller), await next(poller)]).toEqual([['LATE', 'B'], []]);
	});

	test('when page 2 fails, the next poll delivers everything', async () => {
		const poller = await publish(fixture, account);
		fixture.bank.settings.transactionPageSize = 3;
		for (const reference of 'ABCDE') add(reference);
		fixture.bank.fault({ skip: 1, status: 503, times: 3, headers: { 'retry-after': '0' } });
		await expect(poller.poll()).rejects.toThrow(/could not deal with the request/);
		expect((await next(poller)).sort().join('')).toBe('ABCDE');
		expect(await next(poller)).toEqual([]);
	});

	test('pending, then booked under a new ID, is one item unless pending ones are asked for', async () => {
		const usual = await publish(fixture, account);
		const eager = await publish(fixture, { ...account, options: { includePending: true } });
		const statuses = async () => [await next(usual, 'status'), await next(eager, 'status')];
		add('CARD', { id: 'P1', status: 'Pending' });
		expect(await statuses()).toEqual([[], ['Pending']]);
		fixture.bank.removeTransaction(account.id, 'P1');
		add('CARD', { id: 'B1' });
		expect(await statuses()).toEqual([['Booked'], ['Booked']]);
		expect(await statuses()).toEqual([[], []]);
	});

	test('a transaction that the bank rejected is not money in', async () => {
		const poller = await publish(fixture, account);
		add('BOUNCED', { status: 'Rejected' });
		expect(await poller.poll()).toBeNull();
	});

	test('two identical R50 purchases with blank IDs are two items, and a third is one more', async () => {
		const poller = await publish(fixture, account);
		const purchase = { id: '', amount: -5000, bookedAt: Date.now() };
		add('COFFEE', purchase);
		add('COFFEE', purchase);
		const ids = await next(poller, 'eventId');
		expect([ids.length, await next(poller)]).toEqual([2, []]);
		add('COFFEE', purchase);
		ids.push(...(await next(poller, 'eventId')));
		expect([ids.length, new Set(ids).size]).toEqual([3, 3]);
	});

	test('over 45 days with restarts each comes once, and the state stops growing', async () => {
		fixture.bank.setTransactions(account.id, []);
		const poller = await publish(fixture, { ...account, direction: 'in' });
		const sizes: number[] = [];
		for (let day = 0; day < 45; day++) {
			passDays(1);
			// Only every fourth poll emits, so a restart loses what the others noted.
			const incoming = day % 4 ? [] : [`IN-${day}`];
			for (const reference of incoming)
				add(reference, day === 4 && { BookingDateTime: 'Invalid date' });
			for (const reference of 'ABC') add(reference, { amount: -100 });
			if (day % 15 === 14) await fixture.engine.restart();
			expect(await next(poller)).toEqual(incoming);
			sizes.push(JSON.stringify(poller.staticData).length);
		}
		expect(sizes[40]).toBeLessThanOrEqual(sizes[12] * 1.1);
	});

	test('after 20 days of downtime it catches up, oldest first', async () => {
		const poller = await publish(fixture, account);
		for (const reference of 'ABCD') {
			passDays(5);
			add(reference);
		}
		await fixture.engine.restart();
		expect([await next(poller), await next(poller)]).toEqual([[...'ABCD'], []]);
		expect(fixture.engine.logs.filter(({ level }) => level === 'warn')).toEqual([]);
	});

	test('after downtime too long to catch up on, the log says from when it did', async () => {
		setClock('2030-01-01T12:00:00+02:00');
		const poller = await publish(fixture, account);
		add('TOO OLD');
		passDays(60);
		add('RECENT');
		expect(await next(poller)).toEqual(['RECENT']);
		expect(JSON.stringify(fixture.engine.logs)).toMatch(/before 2030-01-23/);
	});

	test('widening a filter or the look-back lets no history through', async () => {
		const narrow = { ...account, direction: 'in', options: { lookBackDays: 1 } };
		const saved = { ...(await publish(fixture, narrow)).staticData };
		// n8n did not save the quiet polls that passed over the first of these.
		add('PASSED OVER', { amount: -100 });
		add('WANTED ALL ALONG');
		const wide = pollerFor(fixture, { ...account, options: { lookBackDays: 31 } }, saved);
		expect(await next(wide)).toEqual(['WANTED ALL ALONG']);
		add('OUT', { amount: -100 });
		expect(await next(wide)).toEqual(['OUT']);
	});

	test('transactions of one second come in the order in which they were booked', async () => {
		const poller = await publish(fixture, account);
		const bookedAt = Date.now();
		for (const reference of 'BCA') add(reference, { bookedAt });
		expect(await poller.poll({ manual: true })).toMatchObject([{ reference: 'A' }]);
		expect(await next(poller)).toEqual([...'BCA']);
	});

	test('a test in the editor shows the latest transaction and leaves the cursor alone', async () => {
		const poller = await publish(fixture, account);
		add('NEW');
		expect(await poller.poll({ manual: true })).toMatchObject([{ reference: 'NEW' }]);
		expect(await next(poller)).toEqual(['NEW']);
		expect(await poller.poll({ manual: true })).toMatchObject([{ reference: 'NEW' }]);
	});
});

describe.each(BOTH)('Balance Crosses with $authentication', (account) => {
	const watch = { ...account, event: 'balanceCrossed', threshold: 'R5 000' };
	const setRand = (rand: number) => fixture.bank.setBalance(account.id, Math.round(rand * 100));

	test.each([
		['below', [4999.99, -20]],
		['above', [5000, 6000]],
		['either', [4999.99, 5000, -20, 6000]],
	])('"%s" fires once for each crossing', async (crossing, expected) => {
		const poller = await publish(fixture, { ...watch, crossing });
		const events = [];
		for (const rand of [5000, 4999.99, 100, 100, 5000, 9000, -20, -30, 6000]) {
			setRand(rand);
			events.push(...((await poller.poll()) ?? []));
		}
		expect(events.map(({ amount }) => amount)).toEqual(expected);
		expect(new Set(events.map(({ eventId }) => eventId)).size).toBe(expected.length);
	});

	test('a balance that is already below when it is switched on starts nothing', async () => {
		setRand(10);
		expect(await (await publish(fixture, watch)).poll()).toBeNull();
	});

	test('fall, silent rise and fall again fires twice, though n8n restarts before every poll', async () => {
		const poller = await publish(fixture, watch);
		const fired = [];
		for (const rand of [100, 9000, 200, 200]) {
			setRand(rand);
			await fixture.engine.restart();
			fired.push(await next(poller, 'amount'));
		}
		expect(fired).toEqual([[100], [], [200], []]);
	});

	test('a poll that fails loses no crossing', async () => {
		const poller = await publish(fixture, watch);
		setRand(1);
		fixture.bank.fault({ body: { Data: { Balance: { Amount: { Amount: 'n/a' } } } } });
		await expect(poller.poll()).rejects.toThrow(/holds no amount/);
		expect(await next(poller, 'crossing')).toEqual(['below']);
	});

	test('a new threshold is not a crossing', async () => {
		setRand(6000);
		const { staticData } = await publish(fixture, watch);
		expect(await next(pollerFor(fixture, { ...watch, threshold: 7000 }, staticData))).toEqual([]);
	});

	test('a test in the editor shows the balance now and does not use up the crossing', async () => {
		const poller = await publish(fixture, watch);
		setRand(1);
		expect(await poller.poll({ manual: true })).toMatchObject([{ amount: 1, threshold: 5000 }]);
		expect(await next(poller, 'amount')).toEqual([1]);
	});
});
