import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { buildSync } from 'esbuild';
import { MOST_INVOICES } from '../../nodes/NedbankBooks/actions/invoice/invoices';
import type { Cost } from './cost';
import { expectDone, inTurns, medianOf, type Figure } from './figures';

type Runner = (work: string, count: number) => () => Promise<Cost>;

const WORK = {
	match: 'Invoice → Match by customer',
	earlier: 'Invoice → Match with earlier matches',
	age: 'Invoice → Age',
};
const ROWS = 1000;
const MOST_GROWTH = 12;
const HEAP_MB = 512;

async function growthOf(work: string, title: string, run: Runner): Promise<Figure[]> {
	const { small, large } = await inTurns(
		{ small: run(work, ROWS), large: run(work, ROWS * 10) },
		0,
	);
	expectDone(small, ROWS);
	expectDone(large, ROWS * 10);
	const growth = (what: string, key: keyof Cost, unit: string): Figure => {
		const [less, more] = [small, large].map((runs) => medianOf(runs, (cost) => cost[key]));
		return {
			work: `${title}, ${(ROWS * 10).toLocaleString('en-US')} invoices against a tenth: ${what}`,
			measured: `${(more / less).toFixed(1)}× (${more.toFixed(2)} ${unit} against ${less.toFixed(2)} ${unit})`,
			target: `At most ${MOST_GROWTH}×`,
			met: less > 0 && more / less <= MOST_GROWTH,
		};
	};
	return [growth('processor time', 'seconds', 's'), growth('peak memory added', 'megabytes', 'MB')];
}

async function boundsOf(run: Runner): Promise<Figure[]> {
	const { runs } = await inTurns({ runs: run('oneCustomer', 500) }, 0);
	expectDone(runs, 500);
	const seconds = medianOf(runs, (cost) => cost.seconds);
	// A process that runs out of its heap ends, and the benchmark with it.
	const largest = await run('file', MOST_INVOICES)();
	return [
		{
			work: 'Invoice → Match, 500 payments of one customer with 500 open invoices: processor time',
			measured: `${seconds.toFixed(2)} s`,
			target: 'Under 1 s',
			met: seconds < 1,
		},
		{
			work: `Invoice → Match and Age, a CSV of ${MOST_INVOICES.toLocaleString('en-US')} invoices`,
			measured: `${largest.seconds.toFixed(1)} s of processor time`,
			target: `Read in a heap of ${HEAP_MB} MB`,
			met: largest.good === MOST_INVOICES,
		},
	];
}

/** The operations alone, each run in a new process. `node` is the program to run them with. */
export async function benchInvoices(node = process.execPath): Promise<Figure[]> {
	const folder = mkdtempSync(join(tmpdir(), 'invoices-bench-'));
	const outfile = join(folder, 'work.js');
	const run: Runner = (work, count) => async () => {
		const words = [`--max-old-space-size=${HEAP_MB}`, outfile, work, `${count}`];
		return JSON.parse((await promisify(execFile)(node, words)).stdout) as Cost;
	};
	try {
		const entryPoints = [join(__dirname, 'invoicesWork.ts')];
		buildSync({ entryPoints, bundle: true, platform: 'node', outfile });
		const figures: Figure[] = [];
		for (const [work, title] of Object.entries(WORK))
			figures.push(...(await growthOf(work, title, run)));
		return [...figures, ...(await boundsOf(run))];
	} finally {
		rmSync(folder, { recursive: true, force: true });
	}
}
