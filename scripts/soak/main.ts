import { fork } from 'node:child_process';
import { rmSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { copyPackage, PROJECT_ROOT } from '../../testkit/engine/package-copy';
import { buildPackage } from '../../testkit/n8n/package';
import { MONEY_OPERATIONS } from '../../testkit/money/operations';
import { makeKeysRandom } from './randomKeys';
import type { Findings } from './share';
import { Tally } from './tally';

const MOST_PROCESSES = 8;
/** The two failures differ, so that a crash cannot pass for the random keys being caught. */
const EXIT = { passed: 0, wrong: 1, provesNothing: 2 };

function wholeNumber(flag: string, text: string, least: number, most: number): number {
	if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
	throw new Error(`--${flag} takes a whole number from ${least} to ${most}`);
}

/** Shares the operations out over one process for each core. */
async function campaign(seed: number, each: number): Promise<Findings[]> {
	const shares = Math.min(availableParallelism(), MOST_PROCESSES);
	const run = async (_none: unknown, share: number): Promise<Findings> =>
		await new Promise((resolve, reject) => {
			const child = fork(join(__dirname, 'share.ts'), [seed, each, share, shares].map(String));
			child.once('message', (findings) => resolve(findings as Findings));
			child.once('close', (code) => reject(new Error(`A campaign process ended with ${code}`)));
		});
	return await Promise.all(Array.from({ length: shares }, run));
}

function moneyNote(all: Findings[]): number {
	const sum = (name: keyof Findings['counts']): Tally => {
		const tally = new Tally();
		for (const [key, count] of all.flatMap(({ counts }) => counts[name])) tally.add(key, count);
		return tally;
	};
	const tables = [
		sum('bookingFaults').table(`Faults on requests that book: ${sum('bookingFaults').total}`),
		sum('otherFaults').table(`Faults on other requests: ${sum('otherFaults').total}`),
		sum('runs').table('Executions'),
		sum('reports').table(`Reports held against the ledger: ${sum('reports').total}`),
		sum('ends').table('How the instructions ended'),
		sum('wrongs').table('Instructions that went wrong'),
	];
	const busy = Math.round(all.reduce((total, one) => total + one.processorSeconds, 0));
	console.log(`\n${tables.join('\n\n')}\n`);
	console.log(`${Math.round(process.uptime())} s, with ${busy} s of processor time`);
	if (sum('wrongs').total > 0) {
		console.log(['FAILED. For example:', ...all.flatMap((one) => one.examples)].join('\n  '));
		return EXIT.wrong;
	}
	const wanted = ['bookingFaults', 'runs', 'reports', 'booked'] as const;
	const missing = wanted.flatMap((name) => sum(name).unseen);
	console.log(missing.length > 0 ? `FAILED. None of: ${missing.join('; ')}` : 'PASSED');
	return missing.length > 0 ? EXIT.provesNothing : EXIT.passed;
}

async function main(): Promise<number> {
	const { values } = parseArgs({
		options: {
			seed: { type: 'string', default: '1' },
			instructions: { type: 'string', default: '10000' },
			'random-keys': { type: 'boolean', default: false },
		},
	});
	const seed = wholeNumber('seed', values.seed, 0, 2 ** 32);
	// Past this, a workflow would outgrow the store, and the campaign would test beyond the promise.
	const wanted = wholeNumber('instructions', values.instructions, 1, 400_000);
	const each = Math.ceil(wanted / MONEY_OPERATIONS.length);

	buildPackage();
	const copy = copyPackage(PROJECT_ROOT);
	process.once('exit', () => rmSync(copy, { recursive: true, force: true }));
	if (values['random-keys']) makeKeysRandom(copy);
	process.env.ENGINE_PACKAGE_ROOT = copy;

	const keys = values['random-keys'] ? 'random' : 'derived';
	const { length } = MONEY_OPERATIONS;
	console.log(`Seed ${seed}: ${each * length} instructions, ${length} operations, ${keys} keys`);
	return moneyNote(await campaign(seed, each));
}

main().then(
	(code) => process.exit(code),
	(error: unknown) => {
		console.error(error);
		process.exit(EXIT.provesNothing);
	},
);
