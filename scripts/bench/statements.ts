import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { buildSync } from 'esbuild';
import { FILE_LIMITS } from '../../nodes/shared/files/limits';
import type { Cost } from './cost';
import { expectDone, inTurns, medianOf, type Figure } from './figures';
import { statementFile, type StatementFormat } from './statementFiles';

/** Runs one operation in a new process, as a process's peak memory only ever grows. */
type Runner = (operation: string, subject: string, rows: number, flags?: string[]) => Promise<Cost>;

const FILES: Record<StatementFormat, string> = {
	nedbank: "Nedbank's CSV",
	csv: 'CSV with headings',
	ofx: 'OFX',
	xlsx: 'xlsx',
};
const WORK: Array<[title: string, operation: string, format: string, rows: number]> = [
	...Object.entries(FILES).map(([format, name]): (typeof WORK)[0] => [
		`Statement → Read, ${name}`,
		'read',
		format,
		10_000,
	]),
	['Statement → Export, OFX', 'export', 'ofx', 10_000],
	['Statement → Export, Xero', 'export', 'xero', 10_000],
	['Statement → Export, xlsx', 'export', 'xlsx', 10_000],
	['Statement → Code, on each side', 'code', '', 5000],
	['Statement → Reconcile, on each side', 'reconcile', '', 5000],
];
const MOST_GROWTH = 12;
const HEAP_MB = 512;

async function growthOf(work: (typeof WORK)[0], folder: string, run: Runner): Promise<Figure[]> {
	const [title, operation, format, rows] = work;
	const runOf = (count: number): (() => Promise<Cost>) => {
		const path = join(folder, `${format}-${count}`);
		if (operation === 'read') writeFileSync(path, statementFile(format as StatementFormat, count));
		return async () => await run(operation, operation === 'read' ? path : format, count);
	};
	const { small, large } = await inTurns({ small: runOf(rows), large: runOf(rows * 10) }, 0);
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
	return [growth('processor time', 'seconds', 's'), growth('peak memory added', 'megabytes', 'MB')];
}

async function largest(format: StatementFormat, folder: string, run: Runner): Promise<Figure> {
	const [path, rows] = [join(folder, `largest-${format}`), FILE_LIMITS.rows - 1];
	writeFileSync(path, statementFile(format, rows, true));
	const size = (statSync(path).size / 2 ** 20).toFixed(1);
	const cost = await run('read', path, rows, [`--max-old-space-size=${HEAP_MB}`]).catch(
		(error: Error) => {
			if (!/heap out of memory/.test(error.message)) throw error;
		},
	);
	return {
		work: `Statement → Read, the largest ${FILES[format]} (${rows.toLocaleString('en-US')} rows, ${size} MB)`,
		measured: cost ? `Read in ${cost.seconds.toFixed(1)} s of processor time` : 'Out of memory',
		target: `In a heap of ${HEAP_MB} MB`,
		met: cost?.good === rows,
	};
}

/** The operations alone, without n8n's handling of their items. `node` is the program to run them with. */
export async function benchStatements(node = process.execPath): Promise<Figure[]> {
	const folder = mkdtempSync(join(tmpdir(), 'statements-bench-'));
	const outfile = join(folder, 'work.js');
	const run: Runner = async (operation, subject, rows, flags = []) => {
		const { stdout } = await promisify(execFile)(node, [
			...flags,
			outfile,
			operation,
			subject,
			`${rows}`,
		]);
		return JSON.parse(stdout) as Cost;
	};
	const figures: Figure[] = [];
	try {
		const entryPoints = [join(__dirname, 'statementsWork.ts')];
		buildSync({ entryPoints, bundle: true, platform: 'node', outfile });
		for (const work of WORK) figures.push(...(await growthOf(work, folder, run)));
		for (const format of Object.keys(FILES))
			figures.push(await largest(format as StatementFormat, folder, run));
		return figures;
	} finally {
		rmSync(folder, { recursive: true, force: true });
	}
}
