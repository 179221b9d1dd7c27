import type { Result } from '../operation/types';
import { inTurn, RecentMap } from '../transport/memory';
import { attempt, Refusal } from '../values/refusal';
import { alreadyDone, type Instruction } from './instruction';
import { detailsMark, type Journal, type ReferenceState } from './journal';

/** The bank's first answers, so that Retry On Fail can give them again without asking. */
const answers = new RecentMap<Result>(10_000);

export function changedDetails({ reference }: Instruction): Refusal {
	return new Refusal(
		'duplicate',
		`'Unique Reference' "${reference}" was already used with other details`,
		'To send a further one on purpose, give it a new reference.',
	);
}

function tooRiskyToRepeat({ reference }: Instruction): Refusal {
	return new Refusal(
		'duplicate',
		`An earlier try of "${reference}" got no clear answer, and the bank could book a repeat as new`,
		'It was not tried again.',
		{ inDoubt: true },
	);
}

function asRepeat(result: Result): Result {
	return { ...result, added: { ...result.added, repeat: true } };
}

export interface Entry {
	instruction: Instruction;
	state: ReferenceState;
}

/** Asking for approval moves nothing, so it neither raises nor lifts a doubt. */
async function prepare({ instruction, state }: Entry): Promise<Result | undefined> {
	if (state === 'done' || state === 'changed') return undefined;
	const inDoubt = state === 'inDoubt';
	const early = await attempt(async () => await instruction.prepare?.());
	if (!early.ok) throw early.refusal.with({ inDoubt });
	if (!early.value || !inDoubt) return early.value;
	return asRepeat({ ...early.value, added: { ...early.value.added, outcome: 'unknown' } });
}

/** Sends instructions of one workflow, each at most once. */
export class Once {
	constructor(
		private readonly journal: Journal,
		private readonly workflowId: string | undefined,
	) {}

	/** Whether an instruction in doubt can go again without the risk of a second booking. */
	async mayRepeat(instruction: Instruction): Promise<boolean> {
		const { repeatCheck, askAgain } = instruction;
		// Unless the bank gives the same link again, there would be two that can both be approved.
		if (repeatCheck === 'link' && !askAgain) return false;
		return (
			repeatCheck === 'always' ||
			(repeatCheck !== 'none' && (await this.journal.isRecent(instruction)))
		);
	}

	/** Keeps `entry.state` up to date, since another run may have moved it on since the survey. */
	async send(entry: Entry): Promise<Result> {
		const { instruction } = entry;
		return await inTurn(`${this.workflowId} ${instruction.keys.uuid}`, async () => {
			// `begin` takes the second look at a first try, but only after the owner has been asked.
			if (entry.state === 'inDoubt' || (entry.state === 'new' && instruction.prepare))
				[entry.state] = await this.journal.survey([instruction]);
			// The bank answered, and only noting that down went wrong.
			if (entry.state === 'inDoubt' && answers.has(this.answerName(instruction))) {
				await attempt(async () => await this.journal.markDone(instruction));
				entry.state = 'done';
			}
			const early = await prepare(entry);
			if (early) return early;

			if (entry.state === 'new') entry.state = await this.journal.begin(instruction);
			if (entry.state === 'changed') throw changedDetails(instruction);
			if (entry.state === 'done') return await this.answerAgain(instruction);
			const wasInDoubt = entry.state === 'inDoubt';
			if (wasInDoubt && !(await this.mayRepeat(instruction))) throw tooRiskyToRepeat(instruction);

			const result = await this.sendAndRecord(instruction, wasInDoubt);
			answers.set(this.answerName(instruction), result);
			return wasInDoubt ? asRepeat(result) : result;
		});
	}

	private answerName(instruction: Instruction): string {
		return `${this.workflowId} ${detailsMark(instruction)}`;
	}

	/** A journal that cannot be written after the bank has answered leaves the entry in doubt. */
	private async sendAndRecord(instruction: Instruction, wasInDoubt: boolean): Promise<Result> {
		const sent = await attempt(async () => await instruction.send({ isRetry: wasInDoubt }));
		if (sent.ok) {
			await attempt(async () => await this.journal.markDone(instruction));
			return sent.value;
		}
		const { kind, facts } = sent.refusal;
		const isUnclear =
			instruction.repeatCheck !== 'link' && (kind === 'duplicate' || facts.inDoubt === true);
		const inDoubt = kind !== 'rejected' && (wasInDoubt || isUnclear);
		if (!inDoubt) await attempt(async () => await this.journal.forget(instruction));
		throw sent.refusal.with({ inDoubt });
	}

	private async answerAgain(instruction: Instruction): Promise<Result> {
		if (instruction.askAgain) {
			const isRecent = await this.journal.isRecent(instruction);
			return isRecent
				? asRepeat(await instruction.send({ isRetry: false }))
				: alreadyDone(instruction);
		}
		return asRepeat(answers.get(this.answerName(instruction)) ?? alreadyDone(instruction));
	}
}
