import { plainReference, type Report } from '../../testkit/money/reports';
import type { Sent, Settings, SheetRunner } from '../../testkit/money/SheetRunner';
import { followAdvice } from './advice';
import { TIMEOUT_SECONDS } from './faults';
import type { Part, Player } from './parts';
import { followLink } from './payer';
import { Random } from '../../testkit/random';
import { AGES, ON_ERROR, type Records } from './records';
import { Saboteur } from './saboteur';
import {
	edited,
	editedFields,
	hasOutcome,
	isEditable,
	type Line,
	newLine,
	noteReports,
} from './sheet';

const SHEET_SIZES = [1, 3, 5, 10, 20];
const MOST_RUNS = 4;
export const MAY_BE_DEAD = /If the customer declined it/;
const CHANCE = {
	retryOnFail: 0.5,
	needlessRerun: 0.3,
	restart: 0.1,
	bankDown: 0.15,
	followAdvice: 0.5,
	firstVersion: 0.2,
	laterStill: 0.5,
};

interface Sheet {
	lines: Line[];
	/** The age, in hours, at which it is next run. */
	dueAt: number;
}

/** One operation with its own bank and n8n, and a user who runs a sheet again when it goes wrong. */
export class SoakWorkflow implements Player {
	protected readonly random: Random;
	private readonly sheets: Sheet[] = [];
	protected readonly saboteur: Saboteur;

	constructor(
		protected readonly runner: SheetRunner,
		protected readonly part: Part,
		protected readonly records: Records,
	) {
		const { seed, name } = part;
		this.random = new Random(`${seed} ${name} runs`);
		const faults = new Random(`${seed} ${name} faults`);
		this.saboteur = new Saboteur(
			runner.fixture.bank,
			runner.operation.books,
			faults,
			records.counts,
		);
	}

	protected get lines(): Line[] {
		return this.sheets.flatMap((sheet) => sheet.lines);
	}

	async firstDay(instructions: number): Promise<void> {
		const { runner, random } = this;
		for (let left = instructions; left > 0;) {
			const lines = (await runner.rows(Math.min(left, random.pick(SHEET_SIZES)))).map(newLine);
			left -= lines.length;
			// Taken in turn, so that even a small campaign meets every age.
			const dueAt = AGES[(this.part.place + this.sheets.length) % AGES.length];
			this.sheets.push({ lines, dueAt });
			// After an outage the user gives up for the day, so its doubts grow old.
			const isDown = random.chance(CHANCE.bankDown);
			await this.run(lines, lines, isDown);
			for (let runs = 1; runs < MOST_RUNS && !isDown; runs++) {
				if (!hasOutcome(lines, 'notSent') && !random.chance(CHANCE.needlessRerun)) break;
				await this.runAgain(lines);
			}
		}
	}

	async hoursLater(hours: number): Promise<void> {
		const { random } = this;
		for (const sheet of this.sheets.filter(({ dueAt }) => dueAt === hours)) {
			this.records.counts.ages.add(`${hours} hours`);
			for (const line of sheet.lines) line.story.push(`${hours} hours after the first run`);
			await this.runAgain(sheet.lines);
			// A try at 15 hours must not make one at 25 look recent.
			if (hasOutcome(sheet.lines, 'unknown') && random.chance(CHANCE.laterStill))
				sheet.dueAt = random.pick(AGES.filter((age) => age > hours));
		}
	}

	/** With no register, the last resort is a new reference, so nothing can be locked. */
	async bringToEnd(): Promise<void> {}

	/** Audits every row once more. */
	async closeBooks(): Promise<void> {
		const { audit, counts } = this.records;
		const { lines } = this;
		const bookings = await this.runner.bookings(lines);
		audit.check(this.part.name, lines, bookings, []);
		lines.forEach(({ told }, at) => {
			const said = told?.outcome ?? 'nothing';
			counts.ends.add(`${bookings[at] > 0 ? 'booked' : 'not booked'}, last reported ${said}`);
		});
		counts.booked.add(this.part.operation, bookings.filter(Boolean).length);
		await this.runner.fixture.close();
	}

	protected async followAdvice(lines: Line[]): Promise<void> {
		await followAdvice(this.runner, lines, this.records.counts.advice);
	}

	/** The executions that the user's one wish to run a sheet comes to. */
	protected async execute(rows: Line[]): Promise<Sent[]> {
		return [await this.runner.run(rows, this.drawSettings(rows))];
	}

	protected async underFaults<T>(work: () => Promise<T>, isDown: boolean): Promise<T> {
		return await this.saboteur.during(work, isDown);
	}

	protected drawSettings(rows: Line[]): Settings {
		const { parameters, options } = editedFields(rows);
		const { random, records } = this;
		const [onError, retryOnFail] = [random.pick(ON_ERROR), random.chance(CHANCE.retryOnFail)];
		records.counts.runs.add(retryOnFail ? `${onError} with Retry On Fail` : onError);
		const concurrency = random.pick([1, 1, 4]);
		return {
			onError,
			retryOnFail,
			maxTries: 3,
			typeVersion: random.chance(CHANCE.firstVersion) ? 1 : undefined,
			parameters,
			options: { ...options, timeout: TIMEOUT_SECONDS, concurrency },
		};
	}

	private async runAgain(lines: Line[]): Promise<void> {
		const { runner, random } = this;
		const { reruns, edits } = this.records.counts;
		reruns.add('whole re-runs');
		if (random.chance(CHANCE.restart)) {
			await runner.fixture.engine.restart();
			reruns.add('straight after a restart');
		}
		if (!isEditable(runner.operation)) return await this.run(lines, lines);
		if (random.chance(CHANCE.followAdvice)) await this.followAdvice(lines);
		await this.run(lines, edited(lines, random, edits));
	}

	/** `rows` are the lines as they stand in the sheet this time. */
	protected async run(lines: Line[], rows: Line[], isDown = false): Promise<void> {
		const executions = await this.underFaults(async () => await this.execute(rows), isDown);
		const reports = executions.flatMap((sent) => sent.reports);
		// Of runs side by side, one may truly say "not sent" a moment before the other sends.
		const isAlone = executions.length === 1;
		await this.audit(lines, isAlone ? reports : reports.filter((one) => one.outcome !== 'notSent'));

		if (this.runner.operation.makesLink) await this.followLinks(lines, executions, isDown);
		this.runner.fixture.engine.logs.length = 0;
	}

	private async followLinks(lines: Line[], executions: Sent[], isDown: boolean): Promise<void> {
		const { runner, random, records } = this;
		const links = executions.flatMap((sent) => sent.items).filter((item) => item.approvalUrl);
		// The bank cannot be asked about a redemption's link, so there a warning is all the truth there is.
		const isWarned = executions.some(({ hints }) =>
			hints.some((one) => MAY_BE_DEAD.test(one.message)),
		);
		for (const link of new Map(links.map((item) => [item.approvalUrl, item])).values()) {
			const reference = plainReference(link.uniqueReference);
			const own = lines.filter((line) => plainReference(line.reference) === reference);
			const visit = await this.underFaults(
				async () => await followLink(runner, link, random),
				isDown,
			);
			const [booked] = await this.audit(own, visit.reports);
			if (!visit.wasDead || booked > 0) continue;
			if (isWarned) records.counts.reruns.add('a dead redemption link given again, with a warning');
			else records.audit.note('given a link that cannot be paid', this.part.name, own[0], 'item');
		}
	}

	/** Gives the lines' bookings. */
	protected async audit(lines: Line[], reports: Report[]): Promise<number[]> {
		const { met, odd } = this.saboteur;
		const bookings = await this.runner.bookings(lines);
		lines.forEach((line, at) => {
			line.isDisputed = odd.disputed.has(line.serial);
			line.story.push(
				`booked ${bookings[at]} after a run that met: ${[...new Set(met)].join('; ')}`,
			);
		});
		met.length = 0;
		noteReports(lines, reports);
		this.records.audit.check(this.part.name, lines, bookings, reports);
		return bookings;
	}
}
