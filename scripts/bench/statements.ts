import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { buildSync } from 'esbuild';
import { expectDone, inTurns, medianOf, type Figure } from './figures';

interface Cost {
	good: number;
	seconds: number;
	megabytes: number;
}

const WORK: Array<[title: string, operation: string, format: string, rows: number]> = [
	['Statement → Read, CSV', 'read', 'csv', 10_000],
	['Statement → Read, OFX', 'read', 'ofx', 10_000],
	['Statement → Export, OFX', 'export', 'ofx', 10_000],
	['Statement → Export, Xero', 'export', 'xero', 10_000],
	['Statement → Export, xlsx', 'export', 'xlsx', 10_000],
	['Invoice → Match, on each side', 'match', '', 1000],
];
const MOST_GROWTH = 12;

/**
 * The operations alone, without n8n's handling of their items. Each run has a new process, as a
 * process's peak memory only ever grows. `node` is the program to run them with.
 */
export async function benchStatements(node = process.execPath): Promise<Figure[]> {
	const folder = mkdtempSync(join(tmpdir(), 'statements-bench-'));
	const outfile = join(folder, 'work.js');
	const figures: Figure[] = [];
	try {
		const entryPoints = [join(__dirname, 'statementsWork.ts')];
		buildSync({ entryPoints, bundle: true, platform: 'node', outfile });
		for (const [title, operation, format, rows] of WORK) {
			const run = (count: number) => async (): Promise<Cost> => {
				const { stdout } = await promisify(execFile)(node, [
					outfile,
					operation,
					format,
					`${count}`,
				]);
				return JSON.parse(stdout) as Cost;
			};
			const { small, large } = await inTurns({ small: run(rows), large: run(rows * 10) }, 0);
			expectDone(small, rows);
			expectDone(large, rows * 10);
			const growth = (what: string, key: keyof Cost, unit: string): Figure => {
				const [less, more] = [small, large].map((runs) => medianOf(runs, (cost) => cost[key]));
				return {
					work: `${title}, ${(rows * 10).toLocaleString('en-US')} rows against a tenth: ${what}`,
					measured: `${(more / less).toFixed(1)}× (${more.toFixed(2)} ${unit} against ${less.toFixed(2)} ${unit})`,
					target: `At most ${MOST_GROWTH}×`,
					met: less > 0 && more / less <= MOST_GROWTH,
				};
			};
			figures.push(growth('time', 'seconds', 's'), growth('peak memory added', 'megabytes', 'MB'));
		}
		return figures;
	} finally {
		rmSync(folder, { recursive: true, force: true });
	}
}
