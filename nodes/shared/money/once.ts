import type { Result } from '../execution/operation';
import { inTurn, RecentMap } from '../memory';
import { attempt, Refusal } from '../refusal';
import { alreadyDone, type Instruction } from './instruction';
import type { Journal, Standing } from './journal';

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
	return { ...result, ours: { ...result.ours, repeat: true } };
}

/** Sends instructions of one workflow, each at most once. */
export class Once {
	constructor(
		private readonly journal: Journal,
		private readonly workflowId: string | undefined,
	) {}

	/** Whether an instruction in doubt can go again without the risk of a second booking. */
	async mayRepeat(instruction: Instruction): Promise<boolean> {
		const { protection } = instruction;
		return (
			protection === 'always' ||
			(protection !== 'none' && (await this.journal.isRecent(instruction)))
		);
	}

	async send(instruction: Instruction, surveyed: Standing): Promise<Result> {
		const name = `${this.workflowId} ${instruction.keys.uuid}`;
		return await inTurn(name, async () => {
			// Only a first try needs no second look: `begin` checks it again in the same write.
			let standing =
				surveyed === 'inDoubt' ? (await this.journal.survey([instruction]))[0] : surveyed;
			if (standing !== 'done') {
				const early = await attempt(async () => await instruction.prepare?.());
				if (!early.ok) throw early.refusal.with({ inDoubt: standing === 'inDoubt' });
				if (early.value) return early.value;
			}
			if (standing === 'new') standing = await this.journal.begin(instruction);
			if (standing === 'changed') throw changedDetails(instruction);
			if (standing === 'done') return await this.answerAgain(instruction, name);
			if (standing === 'inDoubt' && !(await this.mayRepeat(instruction)))
				throw tooRiskyToRepeat(instruction);

			const result = await this.sendAndRecord(instruction, standing === 'inDoubt');
			answers.set(name, result);
			return standing === 'inDoubt' ? asRepeat(result) : result;
		});
	}

	/** A journal that cannot be written after the bank has answered leaves the entry in doubt. */
	private async sendAndRecord(instruction: Instruction, wasInDoubt: boolean): Promise<Result> {
		const sent = await attempt(async () => await instruction.send());
		if (sent.ok) {
			await attempt(async () => await this.journal.markDone(instruction));
			return sent.value;
		}
		const { kind, facts } = sent.refusal;
		const isUnclear =
			instruction.protection !== 'link' && (kind === 'duplicate' || facts.inDoubt === true);
		const inDoubt = kind !== 'rejected' && (wasInDoubt || isUnclear);
		if (!inDoubt) await attempt(async () => await this.journal.forget(instruction));
		throw sent.refusal.with({ inDoubt });
	}

	private async answerAgain(instruction: Instruction, name: string): Promise<Result> {
		if (instruction.askAgain) {
			const isRecent = await this.journal.isRecent(instruction);
			return isRecent ? asRepeat(await instruction.send()) : alreadyDone(instruction);
		}
		return asRepeat(answers.get(name) ?? alreadyDone(instruction));
	}
}
