import { setTimeout as pause } from 'node:timers/promises';
import { SAMPLE } from '../../practice-bank';
import { locator } from '../../testkit/engine/workflow';
import { expectDone, inTurns, medianOf, type Figure } from './figures';
import { newApp, type App } from './links';
import { probe, type Rig, type Run, type Step } from './rig';

const TRANSFERS = 300;
const FILLED = 18_000;
const MARKS_PER_REFERENCE = 4;
const DRY_ROWS = 10_000;

/** Every run has references of its own. */
function transfers(app: App, count: number, options: object = {}): Step[] {
	const step = app.step('nedbankEft', {
		resource: 'transfer',
		operation: 'create',
		fromAccountNumber: SAMPLE.businessAccounts.operating.number,
		fromAccountHolder: 'Sample Traders',
		amount: '0.01',
		payeeName: 'Karoo Farm Supplies',
		payeeBranchCode: locator('051001'),
		payeeAccountNumber: '10012345678',
		uniqueReference: '={{ $execution.id }}-{{ $json.row }}',
		options: { ...options },
	});
	return [probe('rows', { count }), step, probe('tally')];
}

/** A workflow whose first run fills its record. */
async function nearlyFull(rig: Rig, steps: Step[]): Promise<() => Promise<Run>> {
	return await rig.workflow(probe('fill', { count: FILLED * MARKS_PER_REFERENCE }), ...steps);
}

async function longestWaitDuring(rig: Rig, running: Promise<Run>): Promise<number> {
	let isOver = false;
	const ended = running.finally(() => (isOver = true));
	let longest = 0;
	const asking = async (): Promise<void> => {
		while (!isOver) {
			const askedAt = performance.now();
			await (await fetch(`${rig.n8n.url}/healthz`)).text();
			longest = Math.max(longest, performance.now() - askedAt);
			await pause(20);
		}
	};
	await Promise.all([ended, asking()]);
	return longest / 1000;
}

export async function benchRecord(rig: Rig): Promise<Figure[]> {
	await rig.control('settings', { latencyMs: 0 });
	const app = await newApp(rig);
	const runs = await inTurns({
		empty: async () => await (await rig.workflow(...transfers(app, TRANSFERS)))(),
		full: await nearlyFull(rig, transfers(app, TRANSFERS)),
	});
	expectDone([...runs.empty, ...runs.full], TRANSFERS);
	const [empty, full] = [runs.empty, runs.full].map((some) => medianOf(some, (run) => run.seconds));

	const dryRun = (await nearlyFull(rig, transfers(app, DRY_ROWS, { dryRun: true })))();
	const wait = await longestWaitDuring(rig, dryRun);
	const looked = await dryRun;
	expectDone([looked], DRY_ROWS);
	return [
		{
			work: "300 transfers with 18,000 references in the workflow's record, against none",
			measured: `${(full / empty).toFixed(1)}× (${full.toFixed(1)} s against ${empty.toFixed(1)} s)`,
			target: 'At most 2×',
			met: full / empty <= 2,
		},
		{
			work: 'Longest wait of /healthz during a Dry Run of 10,000 rows against that record',
			measured: `${wait.toFixed(2)} s, in a run of ${looked.seconds.toFixed(0)} s`,
			target: 'At most 1 s',
			met: wait <= 1,
		},
	];
}
