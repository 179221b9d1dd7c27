import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { deflateRawSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { partsOf, zipOf } from './workbooks';

const MEGABYTE = 1024 * 1024;
const MOST_MEMORY = 300 * MEGABYTE;
/** Of the processor's time, so that a busy machine does not count. */
const MOST_SECONDS = 5;

const folder = mkdtempSync(join(tmpdir(), 'file-limits-'));
const [reader, file] = [join(folder, 'reader.js'), join(folder, 'file')];

beforeAll(() => {
	const contents = `
		import { readTabs } from '../../nodes/shared/files/read';
		let message = 'It was read';
		try { readTabs(require('node:fs').readFileSync(process.argv[2])); } catch (error) { message = error.message; }
		console.log(JSON.stringify({ message, ...process.resourceUsage(), memory: process.memoryUsage().rss }));`;
	buildSync({
		stdin: { contents, resolveDir: __dirname },
		bundle: true,
		platform: 'node',
		outfile: reader,
	});
});
afterAll(() => rmSync(folder, { recursive: true, force: true }));

const withTab = (xml: string) => zipOf(partsOf([{ xml }]));

/** A workbook whose tab unpacks to a gigabyte of spaces, and says that it has `claimed` bytes. */
function bomb(claimed: number): Buffer {
	const block = deflateRawSync(Buffer.from('<a/>'.padEnd(1024).repeat(1024)), { finishFlush: 2 });
	const packed = Buffer.concat([
		deflateRawSync('<r>', { finishFlush: 2 }),
		...Array(1024).fill(block),
	]);
	const zip = zipOf({ ...partsOf([{ xml: '' }]), 'xl/tab0.xml': packed }, 0);
	const entry = zip.lastIndexOf('xl/tab0.xml') - 46;
	zip.writeUInt16LE(8, entry + 10);
	zip.writeUInt32LE(claimed, entry + 24);
	return zip;
}

const entities = Array.from(
	{ length: 9 },
	(_, n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`,
);
const withProlog = (doctype: string) =>
	zipOf({ ...partsOf([{ xml: '' }]), 'xl/tab0.xml': `<!DOCTYPE a [${doctype}]><a>&e9;</a>` });

test.each<[string, () => Buffer, RegExp]>([
	['a file of 20 MB and a byte', () => Buffer.alloc(20 * MEGABYTE + 1, 'a'), /larger than 20 MB/],
	['a workbook of a gigabyte', () => bomb(1024 * MEGABYTE), /unpacks to more than 200 MB/],
	['one that claims to be small', () => bomb(1000), /more than it claims/],
	['deep nesting', () => withTab('<a>'.repeat(500_000)), /nested more than 64 levels/],
	['entities that multiply', () => withProlog(`<!ENTITY e0 "ha">${entities.join('')}`), /entities/],
	['an entity that names a file', () => withProlog('<!ENTITY e9 SYSTEM "other.xml">'), /entities/],
	['one endless value', () => withTab(`<c r="${'A'.repeat(3 * MEGABYTE)}"/>`), /over 1 MB/],
	[
		'a far cell on every row',
		() => withTab('<row><c r="XFD1"><v>1</v></c></row>'.repeat(50_000)),
		/cells, with the empty ones between them/,
	],
	['a CSV file of line ends', () => Buffer.alloc(20 * MEGABYTE, '\r'), /more than 1,048,576 lines/],
	['a million lines of "a"', () => Buffer.alloc(2_000_000, 'a\n'), /more than 200,000 rows/],
	[
		'a CSV file of accents and commas',
		() => Buffer.alloc(20 * MEGABYTE, '\x80,', 'latin1'),
		/cells/,
	],
	['a CSV file of commas', () => Buffer.alloc(20 * MEGABYTE, ','), /more than 3,000,000 cells/],
	['a CSV file of quotation marks', () => Buffer.alloc(20 * MEGABYTE - 1, '"'), /quotation mark/],
	['a CSV file of stray ones', () => Buffer.alloc(20 * MEGABYTE, '"a'), /quotation mark/],
])('%s is refused by name, in little time and memory', (_name, make, words) => {
	writeFileSync(file, make());
	const run = spawnSync(process.execPath, ['--max-old-space-size=192', reader, file], {
		encoding: 'utf8',
		timeout: 50_000,
	});
	expect(run.stderr).toBe('');
	const { message, userCPUTime, memory } = JSON.parse(run.stdout);
	expect(message).toMatch(words);
	expect(userCPUTime / 1e6).toBeLessThan(MOST_SECONDS);
	expect(memory).toBeLessThan(MOST_MEMORY);
});
