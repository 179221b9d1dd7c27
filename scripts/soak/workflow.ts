import type { SheetRunner, Row } from '../../testkit/money/SheetRunner';
import type { Audit } from '../../testkit/money/audit';
import { Saboteur, TIMEOUT_SECONDS, type FaultTallies } from './faults';
import { Random } from './random';
import type { Tally } from './tally';

const ON_ERROR = ['stopWorkflow', 'continueRegularOutput', 'continueErrorOutput'] as const;
const SHEET_SIZES = [1, 3, 5, 10, 20];
const MOST_RUNS = 4;
const CHANCE = { retryOnFail: 0.5, needlessRerun: 0.3, restart: 0.1, later: 0.25 };

export const RUN_NAMES = [
	...ON_ERROR.flatMap((mode) => [mode, `${mode} with Retry On Fail`]),
	'of these, whole re-runs',
	'of these, straight after a restart',
	'of these, two days later',
];

export interface Records {
	audit: Audit;
	faults: FaultTallies;
	runs: Tally;
	/** How the instructions ended. */
	ends: Tally;
}

/** One workflow with its own bank and n8n, and a user who runs a sheet again when it goes wrong. */
export class SoakWorkflow {
	private readonly sheets: Row[][] = [];
	private readonly lastOutcomes = new Map<string, string>();
	private readonly random: Random;
	private readonly saboteur: Saboteur;

	constructor(
		readonly runner: SheetRunner,
		seed: number,
		private readonly records: Records,
	) {
		runner.fixture.bank.settings.logRequests = false;
		const name = `${seed} ${runner.operation.name}`;
		this.random = new Random(`${name} runs`);
		this.saboteur = new Saboteur(runner, new Random(`${name} faults`), records.faults);
	}

	async firstDay(instructions: number): Promise<void> {
		const { runner, random, records } = this;
		for (let left = instructions; left > 0;) {
			const sheet = await runner.rows(Math.min(left, random.pick(SHEET_SIZES)));
			left -= sheet.length;
			this.sheets.push(sheet);
			await this.run(sheet);
			for (let runs = 1; runs < MOST_RUNS; runs++) {
				if (!this.has(sheet, 'notSent') && !random.chance(CHANCE.needlessRerun)) break;
				if (random.chance(CHANCE.restart)) {
					await runner.fixture.engine.restart();
					records.runs.add('of these, straight after a restart');
				}
				await this.runAgain(sheet);
			}
		}
	}

	/** Every sheet that still holds a doubt is run again, and some of the others. */
	async twoDaysLater(): Promise<void> {
		await this.runner.fixture.engine.restart();
		for (const [at, sheet] of this.sheets.entries()) {
			if (at > 0 && !this.has(sheet, 'unknown') && !this.random.chance(CHANCE.later)) continue;
			this.records.runs.add('of these, straight after a restart', at === 0 ? 1 : 0);
			this.records.runs.add('of these, two days later');
			await this.runAgain(sheet);
		}
	}

	/** Audits every row once more, and gives how many were booked. */
	async closeBooks(): Promise<number> {
		const rows = this.sheets.flat();
		const bookings = await this.runner.bookings(rows);
		this.records.audit.check(this.runner.operation.name, rows, bookings, []);
		rows.forEach(({ reference }, at) => {
			const said = this.lastOutcomes.get(reference) ?? 'nothing';
			this.records.ends.add(`${bookings[at] > 0 ? 'booked' : 'not booked'}, last reported ${said}`);
		});
		return bookings.filter(Boolean).length;
	}

	private has(sheet: Row[], outcome: string): boolean {
		return sheet.some((row) => (this.lastOutcomes.get(row.reference) ?? 'notSent') === outcome);
	}

	private async runAgain(sheet: Row[]): Promise<void> {
		this.records.runs.add('of these, whole re-runs');
		await this.run(sheet);
	}

	private async run(sheet: Row[]): Promise<void> {
		const { runner, random, records } = this;
		const [onError, retryOnFail] = [random.pick(ON_ERROR), random.chance(CHANCE.retryOnFail)];
		const options = { timeout: TIMEOUT_SECONDS, concurrency: random.pick([1, 1, 4]) };
		records.runs.add(retryOnFail ? `${onError} with Retry On Fail` : onError);
		const { reports } = await this.saboteur.during(
			async () => await runner.send(sheet, { onError, retryOnFail, maxTries: 3, options }),
		);
		records.audit.check(runner.operation.name, sheet, await runner.bookings(sheet), reports);
		for (const { reference, outcome } of reports) this.lastOutcomes.set(reference, outcome);
		runner.fixture.engine.logs.length = 0;
	}
}
