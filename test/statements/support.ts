import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { INodeExecutionData } from 'n8n-workflow';
import { createEngine, type Engine, type RunResult } from '../../testkit/engine';

export function sample(name: string): Buffer {
	return readFileSync(join(__dirname, '../../examples/statements', name));
}

export function fileItem(file: string | Buffer): INodeExecutionData {
	const data = Buffer.from(file).toString('base64');
	return { json: {}, binary: { data: { data, mimeType: 'application/octet-stream' } } };
}

export function bytesOf({ binary }: INodeExecutionData, field = 'data'): Buffer {
	return Buffer.from(String(binary?.[field].data), 'base64');
}

export function hintsOf({ hints }: RunResult): string[] {
	return hints.map(({ message }) => message.replace(/\s/g, ' '));
}

/** Nedbank Books in n8n's engine, for the tests of one file. */
export function useBooks() {
	let engine: Engine;
	beforeAll(async () => {
		engine = await createEngine();
	});
	const run = async (operation: string, items: object[], more: object, secondItems?: object[]) => {
		const parameters = { resource: 'statement', operation, ...more };
		return await engine.run({ node: 'nedbankBooks', parameters, items, secondItems });
	};
	return {
		engine: () => engine,
		/** For Code and Reconcile. */
		against: async (operation: string, items: object[], secondItems: object[], options = {}) =>
			await run(operation, items, { options }, secondItems),
		read: async (file: string | Buffer, options = {}) =>
			await run('read', [fileItem(file)], { options }),
		write: async (format: string, items: object[], options = {}, fields = {}) =>
			await run('export', items, { format, options, ...fields }),
	};
}

const PYTHON = '/usr/bin/python3';
const hasReaders =
	spawnSync(PYTHON, ['-c', 'import ofxparse, openpyxl']).status === 0 &&
	spawnSync('ofxdump', ['--version']).status === 0;
const isRequired = process.env.REQUIRE_SHARED === '1' || Boolean(process.env.CI);

/** For tests that need Debian's ofx, python3-ofxparse and python3-openpyxl. */
export const testWithReaders = hasReaders || isRequired ? test : test.skip;

/** Runs a script that finds the file in `file` and leaves its answer in `found`. */
function python<T>(script: string, input: Buffer): T {
	const whole = `import io, sys, json\nfile = io.BytesIO(sys.stdin.buffer.read())\n${script}\nprint(json.dumps(found, default=str))`;
	return JSON.parse(execFileSync(PYTHON, ['-W', 'ignore', '-c', whole], { input }).toString());
}

export function byOfxparse(file: Buffer): { account: string[]; rows: string[][] } {
	const script = `import ofxparse
account = ofxparse.OfxParser.parse(file).account
statement = account.statement
found = dict(account=[account.account_id, statement.currency.upper(), statement.balance],
  rows=[[row.date, row.amount, row.payee, row.memo, row.id] for row in statement.transactions])`;
	return python(script, file);
}

/** Every tab's values. A formula comes back marked. */
export function byOpenpyxl(file: Buffer): Record<string, unknown[][]> {
	const script = `import openpyxl
found = {tab.title: [['FORMULA' if cell.data_type == 'f' else cell.value for cell in row] for row in tab]
  for tab in openpyxl.load_workbook(file)}`;
	return python(script, file);
}

/** Gives the values that ofxdump prints after a label. Throws if it has a complaint. */
export function byOfxdump(file: Buffer): (label: string) => string[] {
	const folder = mkdtempSync(join(tmpdir(), 'ofx-'));
	const path = join(folder, 'statement.ofx');
	writeFileSync(path, file);
	const env = { ...process.env, TZ: 'Africa/Johannesburg' };
	const { status, stdout, stderr } = spawnSync('ofxdump', [path], { encoding: 'utf8', env });
	rmSync(folder, { recursive: true });
	if (status !== 0 || /ERROR/.test(stderr))
		throw new Error(`ofxdump ended with ${status}: ${stderr}`);
	const lines = stdout.split('\n').map((line) => line.trim());
	return (label) =>
		lines.filter((line) => line.startsWith(label)).map((line) => line.replace(/^.*?: /, ''));
}
