import { answer, list, row } from '../accounts/answers';
import { PERSONAL, useClock } from '../accounts/support';
import { locator, useFixture } from '../support/fixture';

const fixture = useFixture();
const setClock = useClock();

async function publish() {
	const { id, ...parameters } = PERSONAL;
	const poller = fixture.engine.poller({
		node: 'nedbankPollingTrigger',
		parameters: { ...parameters, accountId: locator(id) },
		durableBudgetMs: 36_000,
	});
	expect(await poller.poll()).toBeNull();
	return poller;
}

test('a poll that starts while another runs emits nothing twice', async () => {
	const poller = await publish();
	fixture.bank.receiveMoney(PERSONAL.id, 10_000, 'ONCE');
	const polls = await Promise.all([poller.poll(), poller.poll()]);
	expect(polls.flatMap((items) => items ?? [])).toMatchObject([{ reference: 'ONCE' }]);
});

test('after quiet months, a row with no date is not new, and no gap is warned of', async () => {
	const undated = { ...row('t1', '2027-03-01', 100, 'OLD'), BookingDateTime: 'Invalid date' };
	const on = (day: string) => {
		setClock(`${day}T12:00:00+02:00`);
		fixture.signIn('accounts');
	};
	answer(fixture, ...Array(5).fill(list([undated])));
	on('2027-03-01');
	const poller = await publish();
	// On each new day it saves its place, through output with no items.
	for (const day of ['2027-03-21', '2027-04-10', '2027-04-30']) {
		on(day);
		expect(await poller.poll()).toEqual([]);
	}
	// The days that it reads move up one poll later.
	expect([await poller.poll(), await poller.poll()]).toEqual([[], null]);
	expect(JSON.stringify(fixture.engine.logs)).not.toContain('last saved its place');
});
