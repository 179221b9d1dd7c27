import type { IExecuteFunctions } from 'n8n-workflow';

import { RecentMap } from '../../../transport/memory';
import { localTime } from '../../../values/day';
import { attempt } from '../../../values/refusal';
import { restored, unmet } from '../../lifecycle';
import { KEY_FORMS, makesLink, TRANSFER, type Payment, type Stage } from '../../payment';
import {
	ended,
	subjectOf,
	type Claim,
	type Ending,
	type Entry,
	type MoneyRecord,
	type Move,
} from '../record';
import {
	knownMark,
	marksAfter,
	marksOf,
	marksOfForms,
	marksOfMoment,
	releasedMarksOf,
	startOfSlot,
	type Marks,
} from './marks';
import { MOST_ENTRIES, Store } from './Store';

const MARKS_PER_REFERENCE = 4;
/** 18,000 references, which leaves room for several large runs. */
const NEARLY_FULL = 72_000;

/** The bank's first answers, so that Retry On Fail can give them again without asking. */
const answers = new RecentMap<Pick<Payment, 'answer' | 'sentAt'>>(10_000);

/**
 * `known` marks that a look left in the store and no run has claimed since, by workflow. Removing
 * them only to add them again would cost a scan of the store for each.
 */
const unclaimed = new Set<string>();

/** What the journal keeps in `Payment.stored`. */
interface Held {
	marks: Marks;
	/** What a claim added, which giving it up removes. */
	added?: string[];
}

/** One entry during a look. */
interface Search {
	entry: Entry;
	payment: Payment;
}

/** Stands for terms that the record can tell are not these, though not what they are. */
const OTHER_TERMS = 'other';

function heldIn({ stored }: Payment): Held | undefined {
	return stored as Held | undefined;
}

function marksOfFile(entry: Entry, { filed, practice }: Marks): string[] {
	return entry.isPractice ? [filed, practice] : [filed];
}

/** The marks of every form that this entry's key can have. Most operations have none. */
function allForms(entry: Entry, marks: Marks): string[] {
	return entry.keyForm ? marksOfForms(marks, KEY_FORMS) : [];
}

/**
 * The workflow's own record. Asking the store for a mark also sets it, so marks are asked for in
 * groups such that any left behind by a crash err towards "in doubt", never towards "done" or "new":
 * an instruction is done when it is `tried` and no longer `open`.
 */
export class Journal implements MoneyRecord {
	private readonly store: Store;
	private leftInStore: string[] = [];

	/** With `hadRegister`, every try keeps its time, as a Resolve from before it must not overrule it. */
	constructor(
		private readonly context: IExecuteFunctions,
		private readonly hadRegister = false,
	) {
		this.store = new Store(context);
	}

	async look(entries: Entry[], willClaim = false): Promise<Payment[]> {
		return await this.store.alone(async () => await this.find(entries, willClaim));
	}

	/** Only runs of this process are kept apart: n8n does not lock the store. */
	async claim(moves: Move[]): Promise<Claim[]> {
		const isFirstTry = ({ from }: Move): boolean => from.stage === 'open' || !heldIn(from);
		const wanted = moves.filter(isFirstTry).map((move) => {
			const marks = marksOf(move.entry);
			const { tried, details, open, slots, alone } = marks;
			// A file is noted as one with its claim, so that nothing can take it for a transfer in doubt.
			const kind = move.to.file ? [...marksOfFile(move.entry, marks), alone] : [slots[0]];
			if (this.hadRegister) kind.push(...marksOfMoment(marks, Date.now()));
			kind.push(...marksOfForms(marks, [move.to.keyForm]));
			return { move, marks, all: [knownMark(move.entry), ...details, tried, open, ...kind] };
		});
		const retried = moves
			.filter((move) => !isFirstTry(move))
			.flatMap(({ entry, from, to }) => [
				...marksOfMoment(marksOf(entry), Date.now()),
				...marksOfForms((heldIn(from) as Held).marks, [to.keyForm]),
			]);
		return await this.store.alone(async () => {
			const present = await this.store.add([...wanted.flatMap(({ all }) => all), ...retried]);
			for (const { move } of wanted) {
				const known = knownMark(move.entry);
				if (unclaimed.delete(this.nameOf(known))) present.delete(known);
			}
			const claims = new Map<Move, Claim>();
			const lost: Array<{ move: Move; added: string[] }> = [];
			for (const { move, marks, all } of wanted) {
				const added = all.filter((mark) => !present.has(mark));
				if (present.has(marks.tried) || present.has(marks.open)) {
					lost.push({ move, added: added.filter((mark) => mark !== knownMark(move.entry)) });
					continue;
				}
				answers.delete(this.nameOf(marks.tried));
				claims.set(move, { isWon: true, payment: { ...move.to, stored: { marks, added } } });
			}
			await this.store.remove(lost.map(({ added }) => added));
			const now = await this.find(lost.map(({ move }) => move.entry));
			lost.forEach(({ move }, at) => claims.set(move, { isWon: false, payment: now[at] }));
			return moves.map((move) => claims.get(move) ?? { isWon: true, payment: move.to });
		});
	}

	async settle(endings: Ending[]): Promise<void> {
		const toAdd: string[] = [];
		const toRemove: string[][] = [];
		for (const ending of endings) {
			const { marks, added } = heldIn(ending.claim) as Held;
			const { type } = ending.event;
			const forms = allForms(ending.entry, marks);
			const { stage, answer, sentAt } = ended(ending);
			if (type === 'accepted' || type === 'linked') {
				answers.set(this.nameOf(marks.tried), { answer, sentAt });
				toRemove.push([marks.open, ...forms]);
			} else if (type === 'lost') toAdd.push(...marksOfMoment(marks, Date.now()));
			else if (type !== 'commit' && added) toRemove.push(added);
			else if (stage === 'free')
				toRemove.push([marks.tried, ...marks.details, marks.open, ...marks.slots, ...forms]);
		}
		await this.store.alone(async () => {
			await this.store.add([...new Set(toAdd)]);
			await this.store.remove(toRemove);
		});
	}

	/** Notes what came of claims that the register held. It costs one write, unless doubts ended. */
	async copy(endings: Ending[]): Promise<void> {
		const toAdd = new Set<string>();
		const toRemove: string[][] = [];
		for (const ending of endings) {
			const { entry, claim, event } = ending;
			const marks = marksOf(entry);
			const { tried, details, open, filed, alone, slots } = marks;
			const { stage } = ended(ending);
			const forms = allForms(entry, marks);
			const wasNoted = claim.before !== undefined || claim.resolvedAt !== null;
			if (stage === 'free' && wasNoted && event.type !== 'release' && !makesLink(entry))
				toRemove.push([tried, ...details, open, filed, ...forms]);
			// A further try in doubt must not make the first look more recent than it is.
			if (stage === 'unanswered' && claim.before?.stage === 'unanswered') continue;
			if (!['accepted', 'linked', 'lost', 'commit'].includes(event.type)) continue;

			const noted = [knownMark(entry), ...details, tried];
			if (stage === 'filed') noted.push(open, ...marksOfFile(entry, marks));
			if (stage === 'unanswered') noted.push(open, ...marksOfForms(marks, [claim.keyForm]));
			// Without the register there is no telling which attempt's keys the bank knows.
			if (stage === 'open' || (stage === 'unanswered' && claim.attempt === 0)) noted.push(slots[0]);
			if (stage === 'open') noted.push(marksOf({ ...entry, replaces: undefined }).listed);
			if (entry.replaces) {
				const first = marksOf({ ...entry, replaces: undefined });
				noted.push(first.tried, ...first.details);
			}
			unclaimed.delete(this.nameOf(knownMark(entry)));
			for (const mark of noted) toAdd.add(mark);
			if (wasNoted)
				toRemove.push([open, filed, alone, ...forms].filter((mark) => !noted.includes(mark)));
		}
		await this.store.alone(async () => {
			await this.store.add([...toAdd]);
			await this.store.remove(toRemove);
		});
	}

	/** A page is no claim, but this workflow must not ask for its money again should its row be lost. */
	async copyPage(entry: Entry): Promise<void> {
		const { tried, listed } = marksOf(entry);
		unclaimed.delete(this.nameOf(knownMark(entry)));
		await this.store.alone(async () => await this.store.add([knownMark(entry), tried, listed]));
	}

	async wasListed(entry: Entry): Promise<boolean> {
		const groups = [[marksOf(entry).listed]];
		return (await this.store.alone(async () => await this.store.peek(groups))).size > 0;
	}

	/** For each entry, whether a run without the register tried it after that moment, or filed it. */
	async triedAlone(
		asked: Array<{ entry: Entry; since: number }>,
	): Promise<Array<{ isLater: boolean; isFiled: boolean }>> {
		const all = asked.map(({ entry, since }) => {
			const marks = marksOf(entry);
			return { alone: marks.alone, later: marksAfter(marks, since) };
		});
		const groups = all.map(({ alone, later }) => [alone, ...later]);
		const present = await this.store.alone(async () => await this.store.peek(groups));
		return all.map(({ alone, later }) => ({
			isLater: later.some((mark) => present.has(mark)),
			isFiled: present.has(alone),
		}));
	}

	/** One that stays behind is harmless: by itself, `known` only makes a look go on. */
	async close(): Promise<void> {
		if (this.leftInStore.length === 0) return;
		await attempt(async () => {
			await this.store.alone(async () => {
				const spare = this.leftInStore.filter((mark) => unclaimed.delete(this.nameOf(mark)));
				await this.store.remove(spare.map((mark) => [mark]));
			});
		});
	}

	warning(): string | undefined {
		const { size } = this.store;
		if (size < NEARLY_FULL) return undefined;
		const inReferences = (marks: number): string =>
			(Math.round(marks / MARKS_PER_REFERENCE / 100) * 100).toLocaleString('en-US');
		return `This workflow's record of what was sent holds about ${inReferences(size)} of at most ${inReferences(MOST_ENTRIES)} references. Once it is full the oldest are forgotten, and could be paid again. Take paid rows out of your sheet, or turn on the register in the credential, which has no such limit.`;
	}

	private nameOf(mark: string): string {
		return `${this.context.getWorkflow().id} ${mark}`;
	}

	private async findKnown(marks: string[], willClaim: boolean): Promise<Set<string>> {
		if (!willClaim) return await this.store.peek(marks.map((mark) => [mark]));
		const different = [...new Set(marks)];
		const present = await this.store.ask(different);
		this.leftInStore = different.filter((mark) => !present.has(mark));
		for (const mark of this.leftInStore) unclaimed.add(this.nameOf(mark));
		return present;
	}

	/** Asks in rounds, each only about what the last left open: every mark not found costs a scan. */
	private async find(entries: Entry[], willClaim = false): Promise<Payment[]> {
		const all = entries.map((entry): Search => ({ entry, payment: unmet(subjectOf(entry)) }));
		if (all.length > 0 && !(await this.store.isEmpty())) {
			const present = await this.findKnown(entries.map(knownMark), willClaim);
			const met = all.filter(({ entry }) => present.has(knownMark(entry)));
			const left = (): Search[] =>
				met.filter(({ entry, payment }) => payment.stage === 'free' && !entry.replaces);
			await this.findStages(met, false);
			await this.findStages(left(), true);
			await this.findAges(met);
			await this.findRealFiles(left());
		}
		return all.map(({ payment }) => payment);
	}

	private async findStages(searches: Search[], isReleased: boolean): Promise<void> {
		const all = searches.map(({ entry }) => (isReleased ? releasedMarksOf : marksOf)(entry));
		const present = await this.store.peek(all.map((one) => [one.tried, ...one.details, one.open]));
		const answeredButOpen: string[][] = [];
		searches.forEach((search, at) => {
			const marks = all[at];
			const [isTried, isOpen] = [present.has(marks.tried), present.has(marks.open)];
			if (!isTried && !isOpen) return;
			const remembered = answers.get(this.nameOf(marks.tried));
			// The bank answered, and only noting that down went wrong.
			if (isOpen && remembered) answeredButOpen.push([marks.open]);
			const taken: Stage = makesLink(search.entry) ? 'open' : 'answered';
			const differs = isTried && marks.details.some((mark) => !present.has(mark));
			search.payment = restored(search.payment, isOpen && !remembered ? 'unanswered' : taken, {
				...remembered,
				digest: differs ? OTHER_TERMS : null,
				isOfFirstRelease: isReleased,
				stored: { marks },
			});
		});
		await this.store.remove(answeredButOpen);
	}

	/** A slot gives the earliest that a try can have been, which errs towards not trying it again. */
	private async findAges(searches: Search[]): Promise<void> {
		const aged = searches.filter(
			({ payment: { stage, answer } }) => stage === 'unanswered' || (stage === 'open' && !answer),
		);
		const all = aged.map(({ payment }) => (heldIn(payment) as Held).marks);
		const present = await this.store.peek(
			all.map((one, at) => [
				one.probing,
				one.filed,
				...one.slots,
				...allForms(aged[at].entry, one),
			]),
		);
		aged.forEach((search, at) => {
			const { probing, filed, slots } = all[at];
			if (present.has(probing)) return;
			const ago = slots.findLastIndex((slot) => present.has(slot));
			const keyForm = KEY_FORMS.find((form) => present.has(marksOfForms(all[at], [form])[0]));
			const { payment } = search;
			const sentAt = ago >= 0 ? localTime(startOfSlot(ago)) : payment.sentAt;
			search.payment = present.has(filed)
				? restored(payment, 'filed', payment)
				: { ...payment, sentAt, keyForm };
		});
	}

	/** An import file is real money whatever the credential's address, so it counts on both sides. */
	private async findRealFiles(searches: Search[]): Promise<void> {
		const transfers = searches.filter(
			({ entry }) => entry.operation === TRANSFER && !entry.isPractice,
		);
		const all = transfers.map(({ entry }) => marksOf({ ...entry, isLive: !entry.isLive }));
		const present = await this.store.peek(
			all.map((one) => [one.probing, one.open, one.filed, one.practice]),
		);
		transfers.forEach((search, at) => {
			const { probing, open, filed, practice } = all[at];
			const isReal = present.has(open) && present.has(filed) && !present.has(practice);
			if (isReal && !present.has(probing)) search.payment = restored(search.payment, 'filed', {});
		});
	}
}
