import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { buildSync } from 'esbuild';
import { unzipSync, zipSync } from 'fflate';
import { FILE_LIMITS } from '../../nodes/shared/files/limits';
import { expectDone, inTurns, median, medianOf, ROUNDS, type Figure } from './figures';
import { probe, type Rig, type Run, type Step } from './rig';

type Format = 'csv' | 'xlsx';

const SMALL = 10_000;
const LARGE = SMALL * 10;
const written = (count: number): string => count.toLocaleString('en-US');

/** Written by the spreadsheet library that n8n reads with, so that the file favours nobody else. */
function sheetOf({ n8n }: Rig, format: Format, count: number, notes = 0): Buffer {
	const rows = Array.from({ length: count }, (_, n) => [
		`Supplier ${n % 5000} (Pty) Ltd`,
		`INV-${n}`,
		['Absa', 'FNB', 'Nedbank', 'Standard Bank'][n % 4],
		String(1_000_000_000 + (n % 5000)),
		(10_000 + n) / 100,
		...Array.from({ length: notes }, (_note, at) => `n${(n + at) % 90}`),
	]);
	const more = Array.from({ length: notes }, (_note, at) => `Note ${at}`);
	const all = [['Supplier', 'Inv No', 'Bank', 'Acc No', 'Amount Due', ...more], ...rows];
	if (format === 'csv') return Buffer.from(all.map((row) => `${row.join()}\r\n`).join(''));
	const { utils, write } = createRequire(n8n.install.bin)('@e965/xlsx');
	const book = utils.book_new(utils.aoa_to_sheet(all, { dense: true }));
	return write(book, { type: 'buffer', bookType: 'xlsx', bookSST: true, compression: true });
}

/** Gives `work` the arguments with which Node reads the sheet in a process of its own. */
function alone<T>(sheet: Buffer, work: (script: string[]) => T): T {
	const folder = mkdtempSync(join(tmpdir(), 'sheets-bench-'));
	const [outfile, file] = [join(folder, 'peak.js'), join(folder, 'sheet')];
	try {
		buildSync({
			entryPoints: [join(__dirname, 'sheetsPeak.ts')],
			bundle: true,
			platform: 'node',
			outfile,
		});
		writeFileSync(file, sheet);
		return work([outfile, file]);
	} finally {
		rmSync(folder, { recursive: true, force: true });
	}
}

/** In MB, how far reading raises a new process's peak. A running n8n's peak only ever grows. */
function peakOf({ n8n }: Rig, sheet: Buffer, count: number): number {
	const runs = alone(sheet, (script) =>
		Array.from({ length: ROUNDS }, () =>
			JSON.parse(execFileSync(n8n.install.node, script, { encoding: 'utf8' })),
		),
	);
	expectDone(runs, count);
	return median(runs.map(({ megabytes }) => megabytes));
}

/** As many rows and cells as a file may have. */
function largest(rig: Rig, format: Format): Figure {
	const count = FILE_LIMITS.rows - 1;
	const made = sheetOf(rig, format, count, FILE_LIMITS.cells / FILE_LIMITS.rows - 5);
	// The library packs loosely, and the file may have only 20 MB.
	const sheet = format === 'csv' ? made : Buffer.from(zipSync(unzipSync(made), { level: 3 }));
	const { status, stdout, stderr } = alone(sheet, (script) =>
		spawnSync(rig.n8n.install.node, ['--max-old-space-size=512', ...script], { encoding: 'utf8' }),
	);
	const run = status === 0 ? JSON.parse(stdout) : undefined;
	if (run) expectDone([run], count);
	return {
		work: `The largest payment list, ${written(count)} rows by 15, .${format}`,
		measured: run
			? `Read, adding ${Math.round(run.megabytes)} MB`
			: `Not read: ${/^(FATAL ERROR|\w*Refusal|\w*Error).*/m.exec(stderr)?.[0]}`,
		target: 'Read in a heap of 512 MB',
		met: status === 0,
	};
}

function ratio(work: string, [ours, other]: number[], unit: string, most: number): Figure {
	return {
		work,
		measured: `${(ours / other).toFixed(1)}× (${ours.toFixed(2)} ${unit} against ${other.toFixed(2)} ${unit})`,
		target: `At most ${most}×`,
		met: other > 0 && ours / other <= most,
	};
}

async function benchFormat(rig: Rig, format: Format): Promise<Figure[]> {
	const [small, large] = [SMALL, LARGE].map((count) => sheetOf(rig, format, count));
	const peaks = [peakOf(rig, large, LARGE), peakOf(rig, small, SMALL)];
	// n8n has closed its idle connections meanwhile, and fetch needs a moment to notice.
	await sleep(500);
	const server = createServer(({ url }, response) => {
		response.setHeader('content-type', format === 'csv' ? 'text/csv' : 'application/octet-stream');
		response.end(url?.startsWith('/small') ? small : large);
	});
	await new Promise<void>((ready) => server.listen(0, '127.0.0.1', ready));
	const reading = async (size: string, reader: Step): Promise<() => Promise<Run>> => {
		const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/${size}.${format}`;
		const parameters = { url, options: { response: { response: { responseFormat: 'file' } } } };
		const download = { type: 'n8n-nodes-base.httpRequest', typeVersion: 4.2, parameters };
		return await rig.workflow(download, reader, probe('tally'));
	};
	const ours = { type: 'n8n-nodes-nedbank.nedbankBooks' };
	const theirs = { type: 'n8n-nodes-base.extractFromFile', parameters: { operation: format } };
	try {
		const runs = await inTurns({
			small: await reading('small', ours),
			large: await reading('large', ours),
			theirs: await reading('large', theirs),
		});
		expectDone(runs.small, SMALL);
		expectDone([...runs.large, ...runs.theirs], LARGE);
		const seconds = (...some: Run[][]): number[] =>
			some.map((one) => medianOf(one, (run) => run.seconds));
		const work = `A payment list of ${written(LARGE)} rows, .${format}, against`;
		return [
			ratio(`${work} ${written(SMALL)}: time`, seconds(runs.large, runs.small), 's', 12),
			ratio(`${work} ${written(SMALL)}: peak memory added`, peaks, 'MB', 12),
			ratio(`${work} Extract From File`, seconds(runs.large, runs.theirs), 's', 1.5),
		];
	} finally {
		server.close();
	}
}

export async function benchSheets(rig: Rig): Promise<Figure[]> {
	const figures = [...(await benchFormat(rig, 'csv')), ...(await benchFormat(rig, 'xlsx'))];
	return [...figures, largest(rig, 'csv'), largest(rig, 'xlsx')];
}
