import type { IDataObject } from 'n8n-workflow';
import type { PracticeBank } from '../../practice-bank';
import type { DataTables } from '../../testkit/dataTables';
import { createEngine, type Engine, type RunOptions, type RunResult } from '../../testkit/engine';
import { newSecret } from '../../testkit/money/newSecret';
import type { SheetRunner } from '../../testkit/money/SheetRunner';
import { Random } from '../../testkit/random';
import { kindOf } from './kinds';
import type { Part } from './parts';
import type { Records } from './records';
import { RegisterSaboteur } from './registerFaults';
import type { Saboteur } from './saboteur';

export type Finding = 'booked' | 'notBooked' | 'returned';
export type Settings = Partial<RunOptions> & { engine?: Engine };

export const WORKFLOWS = ['original', 'copy', 'copy of the copy'];

const RESOLVE = 'nedbankPayments register.resolve';
const NOTES = [null, 'Checked by the auditor', "The bank's answer is for the file"];
const CHORES = {
	note: 'a note edited',
	secret: 'a new client secret',
	followUp: 'a poll of the follow-up',
};
const CHANCE = { note: 0.3, secret: 0.1, followUp: 0.15 };

/** A business with a register, and what its people do beside paying. */
export class Office {
	readonly random: Random;
	/** All that the follow-up has reported. */
	readonly followed: IDataObject[] = [];
	private readonly registerSaboteur: RegisterSaboteur;
	private second?: Engine;

	constructor(
		readonly runner: SheetRunner,
		readonly part: Part,
		readonly records: Records,
		private readonly tables: DataTables,
		readonly saboteur: Saboteur,
	) {
		const random = (use: string): Random => new Random(`${part.seed} ${part.name} ${use}`);
		const { registerFaults, office } = records.counts;
		this.random = random('office');
		this.registerSaboteur = new RegisterSaboteur(
			tables,
			random('register'),
			registerFaults,
			saboteur.met,
		);
		for (const name of Object.values(CHORES)) office.add(name, 0);
		this.switchRegister(true);
	}

	get bank(): PracticeBank {
		return this.runner.fixture.bank;
	}

	get credential(): Record<string, unknown> {
		return this.runner.fixture.engine.credentials.nedbankApi;
	}

	switchRegister(isOn: boolean): void {
		const off = { registerUrl: '', registerApiKey: '' };
		Object.assign(this.credential, isOn ? this.tables.fields : off);
	}

	/** Runs in another process of the same n8n. */
	async onWorker(): Promise<Settings> {
		this.second ??= await createEngine();
		this.second.credentials = this.runner.fixture.engine.credentials;
		this.second.logs.length = 0;
		return { engine: this.second, workflowId: 'on a worker' };
	}

	async underFaults<T>(work: () => Promise<T>, isDown = false): Promise<T> {
		return await this.registerSaboteur.during(async () => await this.saboteur.during(work, isDown));
	}

	async stoppingHalfWay<T>(work: () => Promise<T>): Promise<T> {
		return await this.registerSaboteur.stoppingHalfWay(work);
	}

	/** The manual's other way out of a row that was edited by hand. */
	undoEdits(): void {
		this.registerSaboteur.undoEdits();
	}

	/** `name` is as in `nedbankPayments register.get`. */
	async run(
		name: string,
		fields: object,
		{ engine, ...settings }: Settings = {},
	): Promise<RunResult> {
		const [node, resource, operation] = name.split(/[ .]/);
		const parameters = { resource, operation, ...fields };
		return await (engine ?? this.runner.fixture.engine).run({ node, parameters, ...settings });
	}

	async resolve(uniqueReference: unknown, resolution: Finding, story: string[]): Promise<boolean> {
		const fields = { uniqueReference, resolution };
		let { error } = await this.run(RESOLVE, fields);
		if (error?.description?.includes('From Before the Register')) {
			const before = { isFromBefore: true, paymentOperation: kindOf(this.runner.operation) };
			({ error } = await this.run(RESOLVE, { ...fields, ...before }));
		}
		const done = error ? 'Resolve refused' : `resolved as ${resolution}`;
		this.records.counts.advice.add(done);
		story.push(`${done}: ${String(uniqueReference)} ${error?.message ?? ''}`);
		return !error;
	}

	/** Gives the story of what was done, and the follow-up's reports are added to `followed`. */
	async doChores({ keepsSecret = false } = {}): Promise<string[]> {
		const { random, tables } = this;
		const done: string[] = [];
		if (random.chance(CHANCE.note)) {
			for (const row of tables.rows.slice(-20))
				if (random.chance(0.5)) row.note = random.pick(NOTES);
			done.push(CHORES.note);
		}
		if (random.chance(CHANCE.secret) && !keepsSecret) {
			this.credential.clientSecret = newSecret(this.bank);
			done.push(CHORES.secret);
		}
		if (random.chance(CHANCE.followUp)) {
			await this.underFaults(async () => await this.followUp());
			done.push(CHORES.followUp);
		}
		for (const name of done) this.records.counts.office.add(name);
		return done;
	}

	async followUp(): Promise<void> {
		const trigger = { node: 'nedbankPollingTrigger', parameters: { event: 'followUp' } };
		// A poll that meets a fault throws, and the next one takes its rows.
		const events = await this.runner.fixture.engine
			.poller(trigger)
			.poll()
			.catch(() => []);
		for (const { event } of events ?? []) this.records.counts.followUp.add(String(event));
		this.followed.push(...(events ?? []));
	}
}
