import { readFileSync } from 'node:fs';
import { answer, list, row } from '../accounts/answers';
import { PERSONAL, useClock } from '../accounts/support';
import { useFixture } from '../support/fixture';
import { pollerFor } from './support';

/* Each sample is what a release stored after reading its rows on 10 March 2027. Never remake one. */

const fixture = useFixture();
const setClock = useClock();

describe.each(['format-1', 'format-2'])('a cursor of %s', (name) => {
	const { rows, staticData } = JSON.parse(readFileSync(`${__dirname}/saved/${name}.json`, 'utf8'));
	let poller;
	const polled = async (now: unknown[]) => {
		answer(fixture, list(now));
		return ((await poller.poll()) ?? []).map(({ description }) => description);
	};
	beforeEach(() => {
		setClock('2027-03-11T12:00:00+02:00');
		fixture.signIn('accounts');
		poller = pollerFor(fixture, PERSONAL, staticData);
	});

	test('repeats nothing, in either order and after a restart', async () => {
		expect(await polled(rows)).toEqual([]);
		await fixture.engine.restart();
		expect(await polled(rows.toReversed())).toEqual([]);
	});

	test('loses nothing that came during the upgrade', async () => {
		const now = [
			row('reused', '2027-03-11', 150, 'MEMBER 3'),
			row('', '2027-03-10', -50, 'COFFEE'),
			row('late', '2027-03-05', 1, 'LATE'),
			...rows.map((one) => ({ ...one, Status: 'Booked' })),
		];
		expect([await polled(now), await polled(now)]).toEqual([
			['LATE', 'CARD', 'COFFEE', 'MEMBER 3'],
			[],
		]);
	});

	test('still knows a row that the first answer after the upgrade left out', async () => {
		expect([await polled(rows.slice(1)), await polled(rows)]).toEqual([[], []]);
	});

	test('knows a row that was corrected during the upgrade, and renumbered after it', async () => {
		const now = [row('plain', '2027-03-11', 900, 'INV-1'), ...rows.slice(1)];
		expect(await polled(now)).toEqual([]);
		expect(await polled(now.map((one, at) => ({ ...one, TransactionId: `n${at}` })))).toEqual([]);
	});

	test('survives a renaming', async () => {
		await polled(rows);
		poller.rename('Money In');
		expect(await polled([row('new', '2027-03-11', 5, 'NEW'), ...rows])).toEqual(['NEW']);
	});
});
