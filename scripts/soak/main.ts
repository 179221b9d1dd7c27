import { fork } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { copyPackage, PROJECT_ROOT } from '../../testkit/engine/package-copy';
import { buildPackage } from '../../testkit/n8n/package';
import { EXIT, printFindings } from './findings';
import { allParts } from './parts';
import { makeKeysRandom } from './randomKeys';
import type { Findings, Order } from './share';

const MOST_PROCESSES = 8;
const FLAGS = {
	seed: { type: 'string', default: '1' },
	instructions: { type: 'string', default: '10000' },
	/** A built checkout to try in place of this one. */
	package: { type: 'string', default: process.env.ENGINE_PACKAGE_ROOT },
	/** Only the parts whose names match this regular expression. */
	only: { type: 'string', default: '' },
	'random-keys': { type: 'boolean', default: false },
} as const;

function wholeNumber(flag: string, text: string, least: number, most: number): number {
	if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
	throw new Error(`--${flag} takes a whole number from ${least} to ${most}`);
}

function hasRegister(root: string): boolean {
	return readFileSync(join(root, 'dist/bundle.js'), 'utf8').includes('registerApiKey');
}

/** Shares the parts out over one process for each core. */
async function campaign({ parts, each }: Order): Promise<Findings[]> {
	const shares = Math.min(availableParallelism(), MOST_PROCESSES, parts.length);
	// Nearly all that a run allocates dies young.
	const execArgv = [...process.execArgv, '--max-semi-space-size=64'];
	const run = async (_none: unknown, share: number): Promise<Findings> =>
		await new Promise((done, fail) => {
			const own: Order = { each, parts: parts.filter((_part, at) => at % shares === share) };
			const child = fork(join(__dirname, 'share.ts'), [JSON.stringify(own)], { execArgv });
			child.once('message', (findings) => done(findings as Findings));
			child.once('close', (code) => fail(new Error(`A campaign process ended with ${code}`)));
		});
	return await Promise.all(Array.from({ length: shares }, run));
}

async function main(): Promise<number> {
	const { values } = parseArgs({ options: FLAGS });
	const seed = wholeNumber('seed', values.seed, 0, 2 ** 32);
	// Past this, a workflow would outgrow the store, and the campaign would test beyond the promise.
	const wanted = wholeNumber('instructions', values.instructions, 1, 400_000);

	if (!values.package) buildPackage();
	const copy = copyPackage(resolve(values.package ?? PROJECT_ROOT));
	process.once('exit', () => rmSync(copy, { recursive: true, force: true }));
	if (values['random-keys']) makeKeysRandom(copy);
	process.env.ENGINE_PACKAGE_ROOT = copy;

	const withRegister = !values.package || hasRegister(copy);
	if (!withRegister) console.log('That build has no register, and so no payment pages.');
	const only = new RegExp(values.only, 'i');
	const parts = allParts(seed, withRegister).filter(({ name }) => only.test(name));
	if (parts.length === 0) throw new Error(`No part's name matches "${values.only}"`);
	const each = Math.ceil(wanted / parts.length);
	const keys = values['random-keys'] ? 'random' : 'derived';
	console.log(
		`Seed ${seed}: ${each * parts.length} instructions in ${parts.length} parts, ${keys} keys`,
	);
	return printFindings(await campaign({ parts, each }));
}

main().then(
	(code) => process.exit(code),
	(error: unknown) => {
		console.error(error);
		process.exit(EXIT.provesNothing);
	},
);
