import type { DataTables } from '../../testkit/dataTables';
import { createEngine, type Engine } from '../../testkit/engine';
import type { Sent, SheetRunner } from '../../testkit/money/SheetRunner';
import { resolveByStatement } from './advice';
import type { Part } from './parts';
import { Random } from '../../testkit/random';
import type { Records } from './records';
import { RegisterSaboteur } from './registerFaults';
import type { Line } from './sheet';
import { SoakWorkflow } from './workflow';

const WORKFLOWS = ['original', 'copy', 'copy of the copy'];
const SIDE_BY_SIDE = { share: 0.2, name: 'in two workflows and two processes at once' };

/** The same user with the register on, who runs a sheet in whichever copy of the workflow is at hand. */
export class RegisterWorkflow extends SoakWorkflow {
	private readonly registerSaboteur: RegisterSaboteur;
	private worker?: Engine;

	constructor(runner: SheetRunner, part: Part, records: Records, tables: DataTables) {
		super(runner, part, records);
		const random = new Random(`${part.seed} ${part.name} register`);
		const { registerFaults, reruns } = records.counts;
		this.registerSaboteur = new RegisterSaboteur(tables, random, registerFaults, this.saboteur.met);
		reruns.add(SIDE_BY_SIDE.name, 0);
	}

	protected async underFaults<T>(work: () => Promise<T>, isDown: boolean): Promise<T> {
		return await this.registerSaboteur.during(async () => await super.underFaults(work, isDown));
	}

	protected async followAdvice(lines: Line[]): Promise<void> {
		await resolveByStatement(this.runner, lines, this.records.counts.advice);
		await super.followAdvice(lines);
	}

	protected async execute(rows: Line[]): Promise<Sent[]> {
		const { runner, random } = this;
		const all = [{ ...this.drawSettings(), workflowId: random.pick(WORKFLOWS) }];
		if (random.chance(SIDE_BY_SIDE.share)) {
			this.records.counts.reruns.add(SIDE_BY_SIDE.name);
			this.worker ??= await createEngine();
			this.worker.credentials = runner.fixture.engine.credentials;
			all.push({ ...this.drawSettings(), workflowId: 'on a worker', engine: this.worker });
		}
		return await Promise.all(all.map(async (settings) => await runner.run(rows, settings)));
	}
}
