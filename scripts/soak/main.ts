import { rmSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { copyPackage, PROJECT_ROOT } from '../engine/package-copy';
import { buildPackage } from '../n8n/package';
import { moveClock, TWO_DAYS_MS } from '../practice/clock';
import { Desk } from '../practice/moneyDesk';
import { MONEY_OPERATIONS } from '../practice/moneyOperations';
import { Audit } from './audit';
import { FAULT_NAMES } from './faults';
import { makeKeysRandom } from './randomKeys';
import { Tally } from './tally';
import { RUN_NAMES, SoakWorkflow, type Records } from './workflow';

/** The two failures differ, so that a crash cannot pass for the random keys being caught. */
const EXIT = { passed: 0, wrong: 1, provesNothing: 2 };

function wholeNumber(flag: string, text: string, least: number, most: number): number {
	if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
	throw new Error(`--${flag} takes a whole number from ${least} to ${most}`);
}

/** Gives the operations that booked nothing. */
async function campaign(seed: number, each: number, records: Records): Promise<string[]> {
	const workflows: SoakWorkflow[] = [];
	for (const operation of MONEY_OPERATIONS)
		workflows.push(new SoakWorkflow(await Desk.open(operation), seed, records));
	await Promise.all(workflows.map(async (workflow) => await workflow.firstDay(each)));
	moveClock(TWO_DAYS_MS);
	await Promise.all(workflows.map(async (workflow) => await workflow.twoDaysLater()));
	const idle: string[] = [];
	for (const workflow of workflows) {
		if ((await workflow.closeBooks()) === 0) idle.push(`${workflow.desk.operation.name} booked`);
		await workflow.desk.world.close();
	}
	return idle;
}

function verdict({ audit, faults, runs, ends }: Records, idle: string[]): number {
	const tables = [
		faults.booking.table(`Faults on requests that book: ${faults.booking.total}`),
		faults.other.table(`Faults on other requests: ${faults.other.total}`),
		runs.table('Executions'),
		audit.reports.table(`Reports held against the ledger: ${audit.reports.total}`),
		ends.table('How the instructions ended'),
		audit.wrongs.table('Instructions that went wrong'),
	];
	console.log(`\n${tables.join('\n\n')}\n`);
	if (audit.wrongs.total > 0) {
		console.log(['FAILED. For example:', ...audit.examples].join('\n  '));
		return EXIT.wrong;
	}
	const missing = [...faults.booking.unseen, ...runs.unseen, ...audit.reports.unseen, ...idle];
	console.log(missing.length > 0 ? `FAILED. Never happened: ${missing.join('; ')}` : 'PASSED');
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
	const records: Records = {
		audit: new Audit(),
		faults: { booking: new Tally(FAULT_NAMES), other: new Tally(FAULT_NAMES) },
		runs: new Tally(RUN_NAMES),
		ends: new Tally(),
	};
	const seconds = (): number => Math.round(process.uptime());
	setInterval(() => {
		const { reports, wrongs } = records.audit;
		console.log(`${seconds()} s: ${reports.total} reports checked, ${wrongs.total} wrong`);
	}, 30_000);
	const code = verdict(records, await campaign(seed, each, records));
	const { user, system } = process.cpuUsage();
	console.log(`${seconds()} s, with ${Math.round((user + system) / 1e6)} s of processor time`);
	return code;
}

main().then(
	(code) => process.exit(code),
	(error: unknown) => {
		console.error(error);
		process.exit(EXIT.provesNothing);
	},
);
