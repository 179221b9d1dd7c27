import { SAMPLE } from '../../practice-bank';
import { expectDone, inTurns, medianOf, type Figure } from './figures';
import { accountsStep, signIn } from './reads';
import { locator } from '../../testkit/engine/workflow';
import { probe, type Rig, type Run } from './rig';

const SMALL = { accountId: SAMPLE.accounts.savings.id, count: 10_000 };
const LARGE = { accountId: SAMPLE.accounts.overdrawn.id, count: 100_000 };

export async function benchHistory(rig: Rig): Promise<Figure[]> {
	await rig.control('settings', { latencyMs: 0, transactionPageSize: 1000 });
	for (const history of [SMALL, LARGE]) await rig.control('seed-transactions', history);
	const customer = await signIn(rig);
	const listing = async (
		accountId: string,
		parameters: object,
		weigh = false,
	): Promise<() => Promise<Run>> =>
		await rig.workflow(
			accountsStep(customer, {
				resource: 'transaction',
				operation: 'getAll',
				accountId: locator(accountId),
				...parameters,
			}),
			probe('tally', { weigh }),
		);

	// Weighing forces a collection, so it has runs of its own.
	const idle = await rig.workflow(probe('heap'));
	const weighing = async (accountId: string): Promise<() => Promise<Run>> => {
		const loaded = await listing(accountId, { returnAll: true }, true);
		return async () => {
			// The first collection still finds the run before it being closed.
			const before = Math.min((await idle()).heap, (await idle()).heap);
			const run = await loaded();
			return { ...run, heap: run.heap - before };
		};
	};
	const runs = await inTurns({
		small: await listing(SMALL.accountId, { returnAll: true }),
		large: await listing(LARGE.accountId, { returnAll: true }),
		smallHeap: await weighing(SMALL.accountId),
		largeHeap: await weighing(LARGE.accountId),
	});
	expectDone([...runs.small, ...runs.smallHeap], SMALL.count);
	expectDone([...runs.large, ...runs.largeHeap], LARGE.count);

	await rig.control('settings', { transactionPageSize: 25 });
	const limited = await (await listing(LARGE.accountId, { limit: 50 }))();
	expectDone([limited], 50);

	const growth = (what: string, [small, large]: number[], unit: string): Figure => ({
		work: `100,000 transactions against 10,000, Return All: ${what}`,
		measured: `${(large / small).toFixed(1)}× (${large.toFixed(2)} ${unit} against ${small.toFixed(2)} ${unit})`,
		target: 'At most 12×',
		met: small > 0 && large / small <= 12,
	});
	return [
		growth(
			'time',
			[runs.small, runs.large].map((some) => medianOf(some, (run) => run.seconds)),
			's',
		),
		growth(
			'memory held',
			[runs.smallHeap, runs.largeHeap].map((some) => medianOf(some, (run) => run.heap / 1e6)),
			'MB',
		),
		{
			work: 'Limit 50 of 100,000, on pages of 25',
			measured: `${limited.counts.total} requests`,
			target: '2',
			met: limited.counts.total === 2,
		},
	];
}
