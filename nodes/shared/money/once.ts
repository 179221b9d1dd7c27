import type { Result } from '../operation/types';
import { attempt, Refusal } from '../values/refusal';
import { heldAgainst } from './answer';
import type { Instruction } from './instruction';
import { entryOf, type Ending, type Entry, type Known, type MoneyRecord } from './record';
import {
	answerAgain,
	asRepeat,
	checkUsable,
	leavesDoubt,
	linkAgain,
	mayRepeat,
	tooRiskyToRepeat,
} from './repeats';
import { inTurnFor } from './turns';

/** Each lost claim, and each dead link under one reference, takes a round. */
const MOST_ROUNDS = 50;

/** An instruction, and how its reference stands. `known` is kept up to date. */
export interface Job {
	instruction: Instruction;
	known: Known;
}

/** Lets the caller hold back, and keep count of, what goes to the bank. */
export interface Watcher {
	/** Why first tries are held back, if they are. */
	readonly holdingBack: Refusal | undefined;
	afterTry(refusal: Refusal | undefined, isRetry: boolean): void;
	couldNotRecord(refusal: Refusal): void;
}

/** Several can be claimed in one write, as the bank itself knows a repeat should n8n stop half way. */
export function goesInGroups({ repeatCheck, prepare, isCash }: Instruction): boolean {
	return (repeatCheck === 'day' || repeatCheck === 'always') && !prepare && !isCash;
}

/** What stops an instruction before its request neither raises nor lifts a doubt. */
async function beforeSending<T>(job: Job, work: () => Promise<T>): Promise<T> {
	const tried = await attempt(work);
	if (tried.ok) return tried.value;
	throw tried.refusal.with({ inDoubt: job.known.state === 'inDoubt' });
}

/** Money rule 1: sends the instructions of one group, each at most once. */
export class Once {
	private readonly claimedAhead = new Map<Job, Known>();
	private readonly endings: Ending[] = [];
	private unready?: Refusal;

	private constructor(
		private readonly record: MoneyRecord,
		private readonly watcher: Watcher,
	) {}

	/** Holds the group's references while `work` sends them, and then records what came of each. */
	static async during<T>(
		record: MoneyRecord,
		jobs: Job[],
		watcher: Watcher,
		work: (once: Once) => Promise<T>,
	): Promise<T> {
		const once = new Once(record, watcher);
		const references = jobs.map(({ instruction }) => instruction);
		return await inTurnFor(references, async () => {
			const ready = await attempt(async () => await once.getReady(jobs));
			if (!ready.ok) once.unready = ready.refusal;
			try {
				return await work(once);
			} finally {
				await once.finish();
			}
		});
	}

	async send(job: Job): Promise<Result> {
		const claimed = await beforeSending(job, async () => await this.claim(job));
		return 'simple' in claimed ? claimed : await this.sendClaimed(job, claimed);
	}

	private async getReady(jobs: Job[]): Promise<void> {
		// Another run may have moved these on. For a first try the claim shows that, but it comes
		// only after a wallet's owner has been asked.
		const stale = jobs.filter(({ instruction, known }) =>
			known.state === 'new' ? instruction.prepare : known.state === 'inDoubt',
		);
		if (stale.length > 0) {
			const now = await this.record.look(stale.map(({ instruction }) => entryOf(instruction)));
			stale.forEach((job, at) => (job.known = now[at]));
		}
		const fresh = jobs.filter(
			({ instruction, known }) => known.state === 'new' && goesInGroups(instruction),
		);
		if (fresh.length < 2 || this.watcher.holdingBack) return;
		const claims = await this.record.claim(
			fresh.map(({ instruction, known }) => ({ entry: entryOf(instruction), known })),
		);
		fresh.forEach((job, at) => {
			if (claims[at].isWon) this.claimedAhead.set(job, claims[at].known);
			else job.known = claims[at].known;
		});
	}

	/** Gives the claim under which to send, or the item's result if nothing is to be sent. */
	private async claim(job: Job): Promise<Result | { entry: Entry; known: Known }> {
		const { instruction } = job;
		const entry = entryOf(instruction);
		let isPrepared = false;
		for (let round = 0; round < MOST_ROUNDS; round++) {
			const { state } = job.known;
			checkUsable(instruction, job.known);
			if (state === 'done' || state === 'filed') return answerAgain(instruction, job.known);
			if (state === 'linked') {
				const { result, deadConsentId } = await linkAgain(instruction, job.known, entry.replaces);
				if (!deadConsentId) return result;
				instruction.checkNew?.();
				entry.replaces = deadConsentId;
			}
			if (state !== 'inDoubt' && this.watcher.holdingBack) throw this.watcher.holdingBack;
			if (state === 'inDoubt' && !mayRepeat(this.record, instruction, job.known))
				throw tooRiskyToRepeat(instruction);
			if (this.unready) throw this.unready;

			const ahead = this.claimedAhead.get(job);
			if (ahead) return { entry, known: ahead };
			const early = isPrepared ? undefined : await instruction.prepare?.();
			if (early && state !== 'inDoubt') return early;
			if (early) return asRepeat({ ...early, added: { ...early.added, outcome: 'unknown' } });
			isPrepared = true;

			const [{ isWon, known }] = await this.record.claim([{ entry, known: job.known }]);
			if (isWon) return { entry, known };
			job.known = known;
		}
		throw new Refusal(
			'unavailable',
			`Other runs keep changing how "${instruction.reference}" stands`,
			'Run it again once they have ended.',
		);
	}

	private async sendClaimed(job: Job, claim: { entry: Entry; known: Known }): Promise<Result> {
		const { instruction } = job;
		const isLink = instruction.repeatCheck === 'link';
		const isRetry = claim.known.state === 'inDoubt';
		this.claimedAhead.delete(job);
		const sent = await attempt(async () => {
			const answer = await instruction.send({ isRetry, replaces: claim.entry.replaces });
			return heldAgainst(instruction.terms, answer);
		});
		if (!isLink) this.watcher.afterTry(sent.ok ? undefined : sent.refusal, isRetry);
		if (sent.ok) {
			this.endings.push({ ...claim, state: isLink ? 'linked' : 'done', answer: sent.value });
			return isRetry ? asRepeat(sent.value) : sent.value;
		}
		const { refusal } = sent;
		const inDoubt = isRetry ? refusal.kind !== 'rejected' : !isLink && leavesDoubt(refusal);
		const before = isRetry ? 'new' : claim.known.state;
		job.known = { ...claim.known, state: inDoubt ? 'inDoubt' : before };
		this.endings.push({ ...claim, state: job.known.state, refusal });
		throw refusal.with({ inDoubt });
	}

	/** A record that cannot be written now leaves these references in doubt, which is safe. */
	private async finish(): Promise<void> {
		for (const [{ instruction }, known] of this.claimedAhead)
			this.endings.push({ entry: entryOf(instruction), known, state: 'new' });
		if (this.endings.length === 0) return;
		const settled = await attempt(async () => await this.record.settle(this.endings));
		if (!settled.ok) this.watcher.couldNotRecord(settled.refusal);
	}
}
