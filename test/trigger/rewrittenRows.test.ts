import { answer, list, row } from '../accounts/answers';
import { PERSONAL, useClock } from '../accounts/support';
import { useFixture } from '../support/fixture';
import { publish } from '../polling/support';

const fixture = useFixture();
const setClock = useClock();
const DAY = '2027-03-08';
const at = (time: string) => ({ BookingDateTime: `${DAY}T${time}:00+02:00` });

async function counts(before: object, after: object[]) {
	setClock('2027-03-10T12:00:00+02:00');
	fixture.signIn('accounts');
	answer(fixture, ...[[], [before], after, after].map((rows) => list(rows)));
	const poller = await publish(fixture, PERSONAL);
	const polls = [await poller.poll(), await poller.poll(), await poller.poll()];
	return polls.map((items) => items?.length ?? 0);
}

test.each([
	['EFT CREDIT', 'KAROO FARM INV-1'],
	['INV-1', 'KAROO FARM INV-1'],
	['ACB CREDIT 0091 INV 1', 'Karoo Farm INV1'],
	['INV-1', 'Payment from Karoo Farm'],
])('a row whose ID is corrected as "%s" becomes "%s" comes once', async (before, after) => {
	const found = await counts(row('t1', DAY, 100, before), [row('x9', DAY, 100, after)]);
	expect(found).toEqual([1, 0, 0]);
});

const first = { ...row('t1', DAY, 100, 'SMITH 2027 INV-1'), ...at('09:15') };

test.each([
	['names another invoice', [{ ...row('t2', DAY, 100, 'SMITH 2027 INV-2'), ...at('09:15') }]],
	['was booked at another time', [{ ...row('t2', DAY, 100, 'JONES'), ...at('11:40') }]],
	['stands beside the first', [{ ...row('t2', DAY, 100, 'JONES'), ...at('09:15') }, first]],
])('a row of the same day and amount that %s is news', async (_name, rows) => {
	expect(await counts(first, rows)).toEqual([1, 1, 0]);
});
