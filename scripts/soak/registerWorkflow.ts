import type { DataTables } from '../../testkit/dataTables';
import { plainReference, reportOfFollowUp, type Report } from '../../testkit/money/reports';
import type { Sent, SheetRunner } from '../../testkit/money/SheetRunner';
import { followAdvice, resolveByStatement } from './advice';
import { Office, WORKFLOWS } from './Office';
import type { Part } from './parts';
import type { Records } from './records';
import { isEditable, type Line } from './sheet';
import { MAY_BE_DEAD, SoakWorkflow } from './workflow';

const SIDE_BY_SIDE = { share: 0.2, name: 'in two workflows and two processes at once' };
/** Without the register only a workflow's own record protects, so such a sheet stays in one. */
const SWITCHED_OFF = { sheets: 0.3, runs: 0.4, name: 'the register switched off for a run' };
const SLIP = { share: 0.3, name: 'a Resolve by a slip, corrected' };
const MOST_ROUNDS = 4;

/** An earlier link that was used, or may be dead, gives no error. Its advice is in the run's warnings. */
function warnedOfLinks({ items, hints }: Sent): Report[] {
	return items.flatMap(({ uniqueReference, approvalUrl, repeat, paid }): Report[] => {
		const words = approvalUrl === null ? /has been used/ : MAY_BE_DEAD;
		const advice = hints.find(({ message }) => words.test(message))?.message;
		if (!advice || !repeat || paid) return [];
		return [{ reference: String(uniqueReference), outcome: 'unknown', advice, source: 'item' }];
	});
}

/** The same user with the register on, who runs a sheet in whichever copy of the workflow is at hand. */
export class RegisterWorkflow extends SoakWorkflow {
	private readonly office: Office;
	/** By the serial of a sheet's first row. */
	private readonly staysInOne = new Map<number, boolean>();

	constructor(runner: SheetRunner, part: Part, records: Records, tables: DataTables) {
		super(runner, part, records);
		this.office = new Office(runner, part, records, tables, this.saboteur);
		records.counts.reruns.add(SIDE_BY_SIDE.name, 0);
		records.counts.office.add(SWITCHED_OFF.name, 0);
	}

	/** With nothing failing any more, the user runs and resolves until each row is booked and says so. */
	async bringToEnd(): Promise<void> {
		const { office, runner, records } = this;
		await office.followUp();
		await this.auditFollowUp();
		// A ticket lasts minutes, and a row can get no new one.
		if (!isEditable(runner.operation)) return;
		let open = await this.unended(this.lines);
		for (let round = 0; round < MOST_ROUNDS && open.length > 0; round++) {
			for (const line of open) line.story.push('brought to an end');
			await resolveByStatement(office, open);
			await followAdvice(runner, open, records.counts.advice);
			const settings = { workflowId: WORKFLOWS[0], onError: 'continueRegularOutput' } as const;
			const sent = await runner.send(open, settings);
			await this.audit(open, [...warnedOfLinks(sent), ...sent.reports]);
			open = await this.unended(open);
		}
		for (const line of open) records.audit.note('locked', this.part.name, line, 'the end');
	}

	protected async underFaults<T>(work: () => Promise<T>, isDown: boolean): Promise<T> {
		return await this.office.underFaults(work, isDown);
	}

	protected async followAdvice(lines: Line[]): Promise<void> {
		const slips = this.random.chance(SLIP.share);
		const resolved = await resolveByStatement(this.office, lines, slips);
		if (slips && resolved > 0) this.records.counts.office.add(SLIP.name, resolved);
		await super.followAdvice(lines);
	}

	protected async run(lines: Line[], rows: Line[], isDown?: boolean): Promise<void> {
		const { office, random } = this;
		const done = await office.doChores({ keepsSecret: !isEditable(this.runner.operation) });
		await this.auditFollowUp();
		const [{ serial }] = lines;
		if (!this.staysInOne.has(serial))
			this.staysInOne.set(serial, random.chance(SWITCHED_OFF.sheets));
		if (this.staysInOne.get(serial) && random.chance(SWITCHED_OFF.runs)) {
			this.records.counts.office.add(SWITCHED_OFF.name);
			done.push(SWITCHED_OFF.name);
			office.switchRegister(false);
		}
		for (const line of lines) line.story.push(...done);
		await super.run(lines, rows, isDown);
		office.switchRegister(true);
	}

	protected async execute(rows: Line[]): Promise<Sent[]> {
		const { runner, random } = this;
		const staysInOne = this.staysInOne.get(rows[0].serial);
		const all = [
			{
				...this.drawSettings(rows),
				workflowId: staysInOne ? WORKFLOWS[0] : random.pick(WORKFLOWS),
			},
		];
		const isSideBySide = !staysInOne && random.chance(SIDE_BY_SIDE.share);
		if (isSideBySide) this.records.counts.reruns.add(SIDE_BY_SIDE.name);
		const others = isSideBySide
			? [{ ...this.drawSettings(rows), ...(await this.office.onWorker()) }]
			: [];
		return await Promise.all(
			[...all, ...others].map(async (settings) => await runner.run(rows, settings)),
		);
	}

	private async unended(lines: Line[]): Promise<Line[]> {
		const bookings = await this.runner.bookings(lines);
		const isOpen = ({ told }: Line): boolean =>
			told?.outcome === 'unknown' && /Resolve/.test(told.advice ?? '');
		return lines.filter((line, at) => bookings[at] === 0 || isOpen(line));
	}

	/** Reports about a row's earlier reference, or about what the rows act on, are passed over. */
	private async auditFollowUp(): Promise<void> {
		const reports = this.office.followed.splice(0).map(reportOfFollowUp);
		if (reports.length === 0) return;
		const byReference = new Map(this.lines.map((line) => [plainReference(line.reference), line]));
		const own = reports.filter(({ reference }) => byReference.has(plainReference(reference)));
		const lines = own.map(({ reference }) => byReference.get(plainReference(reference))!);
		own.forEach(({ outcome, paid }, at) =>
			lines[at].story.push(`follow-up: ${outcome}${paid ? ', paid' : ''}`),
		);
		this.records.audit.check(this.part.name, lines, await this.runner.bookings(lines), own);
	}
}
