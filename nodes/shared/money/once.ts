import type { Result } from '../operation/types';
import { attempt, Refusal } from '../values/refusal';
import { heldAgainst } from './answer';
import type { PaymentEvent } from './events';
import type { Instruction } from './instruction';
import { isInDoubt, outcomeOf, type Payment } from './payment';
import { ended, entryOf, keptChanging, type Ending, type Entry, type MoneyRecord } from './records';
import {
	answerAgain,
	asRepeat,
	checkUsable,
	claimed,
	leavesDoubt,
	linkAgain,
	type Claimant,
} from './rules/repeats';
import { inTurnFor } from './turns';

/** Each lost claim, and each dead link under one reference, takes a round. */
const MOST_ROUNDS = 50;

/** An instruction, and how its reference stands. `payment` is kept up to date. */
export interface Job {
	instruction: Instruction;
	payment: Payment;
}

/** Lets the caller hold back, and keep count of, what goes to the bank. */
export interface Watcher {
	/** Why first tries are held back, if they are. */
	readonly holdingBack: Refusal | undefined;
	afterTry(refusal: Refusal | undefined, isRetry: boolean): void;
	couldNotRecord(refusal: Refusal): void;
}

/** What all groups of one run share. */
export interface Sending {
	record: MoneyRecord;
	claimant: Claimant;
	watcher: Watcher;
}

type Held = Omit<Ending, 'event'>;

/** Several can be claimed in one write, as the bank itself knows a repeat should n8n stop half way. */
export function goesInGroups({ repeatCheck, prepare, isCash }: Instruction): boolean {
	return (repeatCheck === 'day' || repeatCheck === 'always') && !prepare && !isCash;
}

/** What stops an instruction before its request neither raises nor lifts a doubt. */
async function beforeSending<T>(job: Job, work: () => Promise<T>): Promise<T> {
	const tried = await attempt(work);
	if (tried.ok) return tried.value;
	throw tried.refusal.with({ inDoubt: isInDoubt(job.payment) });
}

/** What a try that the bank did not accept tells of its payment. */
function eventOf(refusal: Refusal, isLink: boolean, isRetry: boolean): PaymentEvent {
	const { kind, message: reason } = refusal;
	if (kind === 'rejected' && (isRetry || !isLink))
		return { type: 'turnedDown', status: 'Rejected', reason };
	return { type: isRetry || (!isLink && leavesDoubt(refusal)) ? 'lost' : 'refused', reason };
}

/** Money rule 1: sends the instructions of one group, each at most once. */
export class Once {
	private readonly claimedAhead = new Map<Job, Held>();
	private readonly endings: Ending[] = [];
	private unready?: Refusal;

	private constructor(private readonly sending: Sending) {}

	/** Holds the group's references while `work` sends them, and then records what came of each. */
	static async during<T>(
		sending: Sending,
		jobs: Job[],
		work: (once: Once) => Promise<T>,
	): Promise<T> {
		const once = new Once(sending);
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
		const held = await beforeSending(job, async () => await this.claim(job));
		return 'simple' in held ? held : await this.sendClaimed(job, held);
	}

	private async getReady(jobs: Job[]): Promise<void> {
		const { record, claimant, watcher } = this.sending;
		// Another run may have moved these on. For a first try the claim shows that, but it comes
		// only after a wallet's owner has been asked.
		const stale = jobs.filter(({ instruction, payment }) =>
			payment.stage === 'free' ? instruction.prepare : isInDoubt(payment),
		);
		if (stale.length > 0) {
			const now = await record.look(stale.map(({ instruction }) => entryOf(instruction)));
			stale.forEach((job, at) => (job.payment = now[at]));
		}
		const fresh = jobs.flatMap((job) => {
			const { instruction, payment: from } = job;
			const isFresh = from.stage === 'free' && !from.obstacle && hasKeysOf(instruction, from);
			const to = isFresh && goesInGroups(instruction) && claimed(claimant, instruction, from);
			return to && !(to instanceof Refusal) ? [{ job, entry: entryOf(instruction), from, to }] : [];
		});
		if (fresh.length < 2 || watcher.holdingBack) return;
		const claims = await record.claim(fresh);
		fresh.forEach(({ job, entry }, at) => {
			const { isWon, payment } = claims[at];
			if (isWon) this.claimedAhead.set(job, { entry, claim: payment });
			else job.payment = payment;
		});
	}

	/** Gives the claim under which to send, or the item's result if nothing is to be sent. */
	private async claim(job: Job): Promise<Result | Held> {
		const { record, claimant, watcher } = this.sending;
		const { instruction } = job;
		const entry: Entry = entryOf(instruction);
		let isPrepared = false;
		for (let round = 0; round < MOST_ROUNDS; round++) {
			const { payment: from } = job;
			checkUsable(instruction, from);
			if (outcomeOf(from) === 'sent' || from.stage === 'filed')
				return answerAgain(instruction, from);
			if (from.stage === 'open') {
				const { result, deadConsentId } = await linkAgain(instruction, from, entry.replaces);
				if (!deadConsentId) return result;
				instruction.checkNew?.();
				entry.replaces = deadConsentId;
			} else if (from.stage === 'free') entry.replaces ??= from.replaced.at(-1);
			if (!isInDoubt(from) && watcher.holdingBack) throw watcher.holdingBack;
			const to = claimed(claimant, instruction, from, entry.replaces);
			if (to instanceof Refusal) throw to;
			if (this.unready) throw this.unready;
			if (!hasKeysOf(instruction, from)) break;

			const ahead = this.claimedAhead.get(job);
			if (ahead) return ahead;
			const early = isPrepared ? undefined : await instruction.prepare?.();
			if (early && !isInDoubt(from)) return early;
			if (early) return asRepeat({ ...early, added: { ...early.added, outcome: 'unknown' } });
			// Asking a wallet's owner takes minutes, and the claim must bear the time at which it is made.
			const hasWaited = !isPrepared && instruction.prepare !== undefined;
			isPrepared = true;
			if (hasWaited) continue;

			const [{ isWon, payment }] = await record.claim([{ entry, from, to }]);
			if (isWon) return { entry, claim: payment };
			job.payment = payment;
		}
		throw keptChanging(instruction.reference);
	}

	private async sendClaimed(job: Job, held: Held): Promise<Result> {
		const { instruction } = job;
		const isLink = instruction.repeatCheck === 'link';
		const isRetry = isInDoubt(job.payment);
		this.claimedAhead.delete(job);
		const sent = await attempt(async () => {
			const { entry, claim } = held;
			const thisTry = { isRetry, replaces: entry.replaces, keyForm: claim.keyForm };
			const answer = await instruction.send(thisTry);
			return heldAgainst(instruction.terms, answer);
		});
		if (!isLink) this.sending.watcher.afterTry(sent.ok ? undefined : sent.refusal, isRetry);
		if (sent.ok) {
			const event: PaymentEvent = isLink
				? { type: 'linked', answer: sent.value }
				: { type: 'accepted', answer: sent.value, isFirst: true };
			if (instruction.replacesUnpaid && held.entry.replaces && this.sending.claimant.hasRegister)
				await this.recordReplacement(job, { ...held, event }, sent.value);
			else this.endings.push({ ...held, event });
			return isRetry ? asRepeat(sent.value) : sent.value;
		}
		const ending = { ...held, event: eventOf(sent.refusal, isLink, isRetry) };
		this.endings.push(ending);
		job.payment = ended(ending);
		throw sent.refusal.with({ inDoubt: isInDoubt(job.payment) });
	}

	/** The old link is good again if this run falls silent, so the new one waits until it is recorded. */
	private async recordReplacement(job: Job, ending: Ending, link: Result): Promise<void> {
		const { record } = this.sending;
		await record.settle([ending]);
		[job.payment] = await record.look([ending.entry]);
		if (job.payment.consentId === link.simple.consentId) return;
		checkUsable(job.instruction, job.payment);
		throw keptChanging(job.instruction.reference);
	}

	/** A record that cannot be written now leaves these references in doubt, which is safe. */
	private async finish(): Promise<void> {
		for (const held of this.claimedAhead.values())
			this.endings.push({ ...held, event: { type: 'release' } });
		if (this.endings.length === 0) return;
		const settled = await attempt(async () => await this.sending.record.settle(this.endings));
		if (!settled.ok) this.sending.watcher.couldNotRecord(settled.refusal);
	}
}

/** False if its money came back since it was planned, so that the bank would answer the old keys. */
function hasKeysOf({ attempt: planned }: Instruction, payment: Payment): boolean {
	return planned === undefined || planned === payment.attempt;
}
