import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { buildSync } from 'esbuild';
import type { Cost } from './cost';
import { expectDone, inTurns, medianOf, type Figure } from './figures';

const WORK: Array<[work: string, title: string, rows: number, unit: string]> = [
	['summarize', 'Statement → Summarize', 5000, 'lines'],
	['combine', 'Report → Combine', 200, 'reports'],
	['review', 'Month End → Review', 600, 'lines'],
	['close', 'Month End → Close', 600, 'lines'],
];
const MOST_GROWTH = 12;

function growthOf(title: string, runs: Cost[][], key: keyof Cost, unit: string): Figure {
	const [less, more] = runs.map((some) => medianOf(some, (cost) => cost[key]));
	return {
		work: title,
		measured: `${(more / less).toFixed(1)}× (${more.toFixed(2)} ${unit} against ${less.toFixed(2)} ${unit})`,
		target: `At most ${MOST_GROWTH}×`,
		met: less > 0 && more / less <= MOST_GROWTH,
	};
}

/** The operations alone, each run in a new process. `node` is the program to run them with. */
export async function benchReports(node = process.execPath): Promise<Figure[]> {
	const folder = mkdtempSync(join(tmpdir(), 'reports-bench-'));
	const outfile = join(folder, 'work.js');
	const figures: Figure[] = [];
	try {
		const entryPoints = [join(__dirname, 'reportsWork.ts')];
		buildSync({ entryPoints, bundle: true, platform: 'node', outfile });
		for (const [work, title, rows, unit] of WORK) {
			const run = (count: number) => async (): Promise<Cost> =>
				JSON.parse((await promisify(execFile)(node, [outfile, work, `${count}`])).stdout) as Cost;
			const { small, large } = await inTurns({ small: run(rows), large: run(rows * 10) }, 0);
			expectDone(small, rows);
			expectDone(large, rows * 10);
			const what = `${title}, ${(rows * 10).toLocaleString('en-US')} ${unit} against a tenth`;
			figures.push(
				growthOf(`${what}: processor time`, [small, large], 'seconds', 's'),
				growthOf(`${what}: peak memory added`, [small, large], 'megabytes', 'MB'),
			);
		}
		return figures;
	} finally {
		rmSync(folder, { recursive: true, force: true });
	}
}
