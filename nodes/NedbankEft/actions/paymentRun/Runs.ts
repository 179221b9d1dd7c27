import { sleep, type IExecuteFunctions } from 'n8n-workflow';

import { environmentOfFiles } from '../../../shared/money/live';
import { requiredRegister, type Entries, type Register } from '../../../shared/money/records';
import type { App } from '../../../shared/transport/app';
import { badValue, Refusal } from '../../../shared/values/refusal';
import { quoted } from '../../../shared/values/text';
import type { Run } from './run';

/** How long a Pay that is claiming a run's bills is waited for. After that it is made void. */
const PATIENCE_MS = 15_000;

/** The payment runs in the register. Whether a Pay went through is decided by its hold alone. */
export class Runs {
	readonly register: Register;
	private readonly entries: Entries<Run>;

	constructor(
		context: IExecuteFunctions,
		readonly app: App,
	) {
		this.register = requiredRegister(context, app);
		this.entries = this.register.entries('run', environmentOfFiles(app));
	}

	async add(run: Run): Promise<boolean> {
		return (await this.entries.addAll([{ id: run.runId, data: run }]))[0];
	}

	async get(runId: string): Promise<Run> {
		const entry = await this.entries.read(runId);
		if (entry) return await this.asItStands(entry.data);
		throw badValue(
			`The register has no payment run ${quoted(runId)}`,
			"Use the runId that Prepare gave, with the same register and the same 'Practice' setting.",
		);
	}

	/** Newest first. */
	async list(limit?: number): Promise<Run[]> {
		const runs: Run[] = [];
		for (const { data } of await this.entries.list(limit)) runs.push(await this.asItStands(data));
		return runs;
	}

	/** Changes the run by compare-and-set, once no Pay is at work on it. `decide` may throw to refuse. */
	async change(runId: string, decide: (run: Run) => Run | undefined): Promise<Run> {
		for (let tries = 0; tries < 5; tries++) {
			const seen = await this.atRest(runId);
			let now: Run | undefined;
			await this.entries.write(runId, (stored) => {
				now = undefined;
				if (!stored || stored.payout?.holdId !== seen.payout?.holdId) return undefined;
				const run = stored.state === 'paying' ? { ...stored, state: seen.state } : stored;
				now = decide(run) ?? run;
				return now === stored ? undefined : now;
			});
			if (now) return now;
		}
		throw new Refusal('unavailable', `Run ${runId} is busy`, 'Try again in a minute.');
	}

	async atRest(runId: string): Promise<Run> {
		for (let pause = 50; ; pause = Math.min(2 * pause, 1000)) {
			const run = await this.get(runId);
			if (run.state !== 'paying' || !run.payout) return run;
			if (Math.abs(Date.now() - Date.parse(run.payout.at)) < PATIENCE_MS) await sleep(pause);
			else await this.register.holds.makeVoid(run.payout.holdId);
		}
	}

	private async asItStands(run: Run): Promise<Run> {
		if (run.state !== 'paying' || !run.payout) return run;
		// A hold that was deleted by hand may have been committed.
		const { state = 'committed' } = (await this.register.holds.read(run.payout.holdId)) ?? {};
		return state === 'open' ? run : { ...run, state: state === 'committed' ? 'paid' : 'open' };
	}
}
