import { readFileSync } from 'node:fs';
import { pollerFor } from '../polling/support';
import { useFixture } from '../support/fixture';
import { describeWithShared, sharedPath } from '../support/shared';
import { answer, list } from './answers';
import { useClock } from './support';

const fixture = useFixture();
const setClock = useClock();

/** Queues a case's answers at the bank, and gives the ways to meet them. */
function open(name: string, ...before: unknown[]) {
	const file = JSON.parse(readFileSync(sharedPath('cases', `${name}.json`), 'utf8'));
	const goTo = (day: string) => {
		setClock(`${day}T12:00:00+02:00`);
		fixture.signIn('accounts');
	};
	goTo(file.today);
	answer(fixture, ...before);
	for (const { request, status, body } of file.bankAnswersInOrder) {
		const path = new RegExp(`${request.split(/[ ?]/)[1]}$`);
		fixture.bank.fault({ match: { path }, status, body, html: typeof body === 'string' && body });
	}
	const { authentication, direction } = file.nodeParameters;
	let poller;
	return {
		async run(changes = {}) {
			const parameters = { ...file.nodeParameters, ...changes };
			return await fixture.engine.run({ node: 'nedbankAccounts', parameters });
		},
		async poll(day = file.today, more = {}) {
			goTo(day);
			poller ??= pollerFor(fixture, { id: 'A1', authentication, direction, ...more });
			return (await poller.poll()) ?? [];
		},
	};
}
const amounts = (items) => items.map(({ amount }) => amount);

describeWithShared('the reported cases', () => {
	test('overlapping-polls', async () => {
		const { poll } = open('overlapping-polls');
		await poll();
		expect(amounts((await Promise.all([poll(), poll()])).flat())).toEqual([900]);
		expect(await poll()).toEqual([]);
	});

	test('reused-id-recurring', async () => {
		const { poll } = open('reused-id-recurring');
		await poll();
		for (const date of ['2026-12-28', '2027-01-04', '2027-01-11'])
			expect(await poll(date)).toMatchObject([{ date }]);
	});

	test('reused-id-monthly', async () => {
		const { poll } = open('reused-id-monthly', list([]));
		await poll();
		const items = [...(await poll('2026-12-22')), ...(await poll('2027-01-21'))];
		expect(items).toMatchObject([{ date: '2026-12-22' }, { date: '2027-01-21' }]);
		expect(items[0].eventId).not.toBe(items[1].eventId);
	});

	test('ids-change-each-read', async () => {
		const { poll } = open('ids-change-each-read');
		expect([await poll(), await poll(), await poll()]).toEqual([[], [], []]);
	});

	test('mutable-booked', async () => {
		const { poll } = open('mutable-booked');
		expect([await poll(), await poll(), await poll()].map(amounts)).toEqual([[], [-182.4], []]);
	});

	test('credit-line-included', async () => {
		const { poll, run } = open('credit-line-included');
		await poll(undefined, { event: 'balanceCrossed', threshold: '0' });
		expect(await poll()).toMatchObject([{ crossing: 'below', amount: -2500 }]);
		expect((await run()).items).toMatchObject([
			{ amount: -2500, available: 7500, creditLine: 10_000 },
		]);
	});

	test('balance-type-order', async () => {
		const { run } = open('balance-type-order');
		for (const amount of [150, 150, 14_000])
			expect((await run()).items).toMatchObject([{ amount }]);
	});

	test('placeholder-date', async () => {
		const { poll, run } = open('placeholder-date');
		const both = [1200, 300].map((amount) => ({ amount, date: '2026-12-21' }));
		expect([await poll(), await poll()]).toMatchObject([[], both]);
		expect((await run({ period: 'last7Days' })).items).toMatchObject(both);
		expect((await run()).items).toMatchObject(both);
	});

	test('amount-without-leading-zero', async () => {
		const { poll, run } = open('amount-without-leading-zero');
		await poll(undefined, { direction: 'in' });
		expect([await poll(), (await run()).items].map(amounts)).toEqual([[0.64], [0.64]]);
	});

	test('standard-statement', async () => {
		expect((await open('standard-statement').run()).items).toMatchObject([
			{ from: '2026-08-01', to: '2026-08-31', openingBalance: 600, closingBalance: 400 },
		]);
	});

	test('merchant-only', async () => {
		const { poll } = open('merchant-only');
		expect([await poll(), await poll()]).toMatchObject([[], [{ description: 'Sample Grocer' }]]);
	});

	test('overlapping-pages', async () => {
		expect(amounts((await open('overlapping-pages').run()).items)).toEqual([10, 20, 30]);
	});

	test('next-link-goes-nowhere', async () => {
		const { items, hints } = await open('next-link-goes-nowhere').run();
		expect([amounts(items), hints[0].message]).toEqual([
			[10, 20],
			expect.stringMatching(/incomplete/),
		]);
	});

	test('one-account-fails', async () => {
		const { run } = open('one-account-fails');
		const body = { Data: { Balance: { Amount: { Amount: 300 } } } };
		fixture.bank.fault({ match: { path: 'A3/balances' }, body });
		const { items, hints } = await run();
		expect(amounts(items)).toEqual([100, null, 300]);
		expect(hints[0].message).toMatch(/A2.*Account is closed/);
	});

	test('firewall-403-on-refresh', async () => {
		const { run } = open('firewall-403-on-refresh');
		for (const { error } of [await run(), await run()])
			expect(`${error.message} ${error.description}`).toMatch(/firewall.*blocked.*Try again later/);
		expect(amounts((await run()).items)).toEqual([1]);
	});
});
