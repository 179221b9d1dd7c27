import { sendBatch } from '../../../../shared/money/batch';
import { newFileId } from '../../../../shared/money/filing';
import type { FileLine, FileOperation, MoneyOperation } from '../../../../shared/money/instruction';
import { environmentOfFiles } from '../../../../shared/money/live';
import type { Batch } from '../../../../shared/money/rows';
import type { ItemEnd } from '../../../../shared/operation/errors';
import type { ItemInput } from '../../../../shared/operation/input';
import { attempt, badValue } from '../../../../shared/values/refusal';
import { inWords } from '../../../../shared/values/writtenDate';
import { checkMaximums, isOnlyTrying } from '../common';
import { unpaidItem } from '../items';
import { dayInWords } from '../plan/Payees';
import { digestOf, type Run } from '../run';
import { Runs } from '../Runs';
import { checkApproval, checkMethod, checkUnchanged } from './checks';
import { claimRun, type Payout } from './claims';
import { METHODS, PaymentInput, type Method } from './methods';

/** One Pay of one run. */
export class Paying {
	/** Whether anything of the run may have left, now or before. */
	mayHaveLeft = true;
	private readonly runs: Runs;
	private readonly methodName: string;
	private readonly method: Method;
	private readonly isDryRun: boolean;

	constructor(
		private readonly batch: Batch,
		private readonly input: ItemInput,
	) {
		this.runs = new Runs(batch.context, batch.bank.app);
		this.methodName = input.choice('method');
		this.method = METHODS[this.methodName];
		this.isDryRun = isOnlyTrying(batch.context) || input.isSafetyOn('options.dryRun');
	}

	async pay(runId: string): Promise<ItemEnd[]> {
		const run = await this.runs.atRest(runId);
		if (run.state === 'paid') return await this.again(run);
		this.mayHaveLeft = false;
		const { operation } = this.method;
		checkApproval(this.runs.app, run);
		checkMethod(this.runs.app, run, this.method);
		checkMaximums(this.input, run);
		const payouts = await this.plan(run);
		const checked = await attempt(async () => await checkUnchanged(this.runs, run));
		// It may be this very run that another worker has just paid.
		const now = await this.runs.atRest(runId);
		if (now.payout?.holdId !== run.payout?.holdId) return await this.pay(runId);
		if (!checked.ok) throw checked.refusal;
		if ('write' in operation) return await this.file(run, operation, payouts);
		if (!this.isDryRun && !(await this.commit(run, payouts))) return await this.pay(runId);
		return await this.send(run, operation);
	}

	private inputsOf(run: Run): PaymentInput[] {
		return run.payments.map(
			(payment) => new PaymentInput(this.input, this.method, run, payment, this.isDryRun),
		);
	}

	private async plan(run: Run): Promise<Payout[]> {
		const payouts: Payout[] = [];
		for (const [at, input] of this.inputsOf(run).entries()) {
			const payment = run.payments[at];
			const planned = await attempt(
				async () => await this.method.operation.plan(input, this.batch.bank),
			);
			if (!planned.ok)
				throw badValue(
					`${payment.payeeName}: ${planned.refusal.message}`,
					`${planned.refusal.advice} Correct the list, and prepare the run again.`,
				);
			payouts.push({ payment, instruction: planned.value as Payout['instruction'] });
		}
		return payouts;
	}

	/** False if another step changed the run first. */
	private async commit(run: Run, payouts: Payout[], about?: object, holdId = newFileId()) {
		const payout = { holdId, method: this.methodName, at: new Date(Date.now()).toISOString() };
		await this.runs.register.holds.open(holdId);
		const taken = await this.runs.change(run.runId, (now) => {
			if (now.state !== 'open' || digestOf(now) !== digestOf(run)) return undefined;
			checkApproval(this.runs.app, now);
			return { ...now, state: 'paying', payout };
		});
		if (taken.payout?.holdId !== holdId) return false;
		const claimed = await attempt(
			async () => await claimRun(this.batch, this.runs, taken, payouts, about && { ...about }),
		);
		this.mayHaveLeft = claimed.ok || claimed.refusal.facts.inDoubt === true;
		if (!claimed.ok) {
			// A second Pay may have taken this one for dead, and paid the run.
			const now = await attempt(async () => await this.runs.atRest(run.runId));
			if (now.ok && now.value.state === 'paid' && now.value.payout?.holdId !== holdId) return false;
			throw claimed.refusal;
		}
		// Only to save later readers a look at the hold.
		await attempt(async () => await this.runs.change(run.runId, () => undefined));
		return true;
	}

	/** The file is written first and given out last, so that nothing can fail after the commit. */
	private async file(run: Run, operation: FileOperation, planned: Payout[]): Promise<ItemEnd[]> {
		const { isDryRun: dryRun } = this;
		const [input] = this.inputsOf({ ...run, payments: run.payments.slice(0, 1) });
		const environment = environmentOfFiles(this.runs.app);
		const side = { isLive: environment === 'live', isPractice: run.isPractice };
		const lines = planned.map((one) => ({ ...(one.instruction as FileLine<unknown>), ...side }));
		const filing = { lines, filedBefore: [], leftOut: [], isDryRun: dryRun };
		const result = await operation.write(filing, input);
		const fileId = newFileId();
		const payouts = planned.map(({ payment }, at) => ({
			payment,
			instruction: lines[at],
			line: operation.textOf(lines[at].line, input),
		}));
		const about = {
			fileName: result.simple.fileName,
			environment,
			headings: operation.textOf(undefined, input),
			references: lines.map(({ reference }) => reference),
		};
		if (!dryRun && !(await this.commit(run, payouts, about, fileId)))
			return await this.pay(run.runId);
		const added = {
			...(dryRun ? { dryRun } : { outcome: 'filed', fileId }),
			paid: false,
			runId: run.runId,
			payDate: run.payDate,
			summary: `${String(result.simple.summary)} Its pay date is ${inWords(run.payDate)}.`,
			leftOut: [],
			held: run.held.map(unpaidItem),
		};
		return [{ results: [{ ...result, added }], mustBeOutput: true }];
	}

	private async send(run: Run, operation: MoneyOperation): Promise<ItemEnd[]> {
		const batch = { ...this.batch, inputs: this.inputsOf(run), runId: run.runId };
		const ends = await sendBatch(batch, operation);
		const first = ends.findIndex((end) => end && 'results' in end);
		return ends.map((end, at) => {
			if (!end || 'failure' in end) return end;
			// A dry run has claimed nothing, so the register cannot tell that the run would send it.
			const wouldSend = this.isDryRun && run.state !== 'paid' && { wouldSend: true };
			const more = {
				runId: run.runId,
				...wouldSend,
				...(at === first && { held: run.held.map(unpaidItem) }),
			};
			const results = end.results.map((one) => ({ ...one, added: { ...one.added, ...more } }));
			return { ...end, results };
		});
	}

	/** A file is given once. Anything else resumes, and what was sent is answered from the register. */
	private async again(run: Run): Promise<ItemEnd[]> {
		const { holdId, method: name, at } = run.payout!;
		const { operation, label } = METHODS[name];
		const when = `Run ${run.runId} went to be paid on ${dayInWords(at)}`;
		if ('write' in operation) {
			const refusal = badValue(
				`${when}, in an import file`,
				`If that file was lost before you imported it, Import File → Get gives it again under the ID ${holdId}.`,
			);
			return [
				{
					failure: {
						refusal,
						outcome: 'filed',
						uniqueReference: run.runId,
						moneyNote: 'No second file was made.',
					},
				},
			];
		}
		if (name === this.methodName) return await this.send(run, operation);
		throw badValue(`${when}, by the method ${label}`, "Choose that 'Method' to finish it.");
	}
}
