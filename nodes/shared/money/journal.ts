import type { IExecuteFunctions } from 'n8n-workflow';

import { RecentMap } from '../transport/memory';
import { attempt } from '../values/refusal';
import { makesLink } from './instruction';
import { knownMark, marksOf, releasedMarksOf, type Marks } from './marks';
import type { Claim, Ending, Entry, Known, MoneyRecord, Seen } from './record';
import { MOST_ENTRIES, Store } from './store';

const MARKS_PER_REFERENCE = 4;
/** 18,000 references, which leaves room for several large runs. */
const NEARLY_FULL = 72_000;

/** The bank's first answers, so that Retry On Fail can give them again without asking. */
const answers = new RecentMap<Pick<Known, 'answer' | 'sentAt'>>(10_000);

/**
 * `known` marks that a look left in the store and no run has claimed since, by workflow. Removing
 * them only to add them again would cost a scan of the store for each.
 */
const unclaimed = new Set<string>();

/** What the journal keeps in `Known.version`. */
interface Held {
	marks: Marks;
	/** What a claim added, which giving it up removes. */
	added?: string[];
}

/** One entry during a look. */
interface Search {
	entry: Entry;
	known: Known;
}

/**
 * The workflow's own record. Asking the store for a mark also sets it, so marks are asked for in
 * groups such that any left behind by a crash err towards "in doubt", never towards "done" or "new":
 * an instruction is done when it is `tried` and no longer `open`.
 */
export class Journal implements MoneyRecord {
	readonly isRegister = false;
	private readonly store: Store;
	private leftInStore: string[] = [];

	constructor(private readonly context: IExecuteFunctions) {
		this.store = new Store(context);
	}

	async look(entries: Entry[], willClaim = false): Promise<Known[]> {
		return await this.store.alone(async () => await this.find(entries, willClaim));
	}

	/** Only runs of this process are kept apart: n8n does not lock the store. */
	async claim(seen: Seen[]): Promise<Claim[]> {
		const firstTries = seen.filter(
			({ known }) => known.state === 'new' || known.state === 'linked',
		);
		const wanted = firstTries.map((one) => {
			const marks = marksOf(one.entry);
			const { tried, details, open, slots } = marks;
			return { one, marks, all: [knownMark(one.entry), ...details, tried, open, slots[0]] };
		});
		return await this.store.alone(async () => {
			const present = await this.store.add(wanted.flatMap(({ all }) => all));
			for (const { one } of wanted) {
				const known = knownMark(one.entry);
				if (unclaimed.delete(this.nameOf(known))) present.delete(known);
			}
			const claims = new Map<Seen, Claim>();
			const lost: Array<{ one: Seen; added: string[] }> = [];
			for (const { one, marks, all } of wanted) {
				const added = all.filter((mark) => !present.has(mark));
				if (present.has(marks.tried) || present.has(marks.open)) {
					lost.push({ one, added: added.filter((mark) => mark !== knownMark(one.entry)) });
					continue;
				}
				answers.delete(this.nameOf(marks.tried));
				claims.set(one, { isWon: true, known: { ...one.known, version: { marks, added } } });
			}
			await this.store.remove(lost.map(({ added }) => added));
			const now = await this.find(lost.map(({ one }) => one.entry));
			lost.forEach(({ one }, at) => claims.set(one, { isWon: false, known: now[at] }));
			return seen.map((one) => claims.get(one) ?? { isWon: true, known: one.known });
		});
	}

	async settle(endings: Ending[]): Promise<void> {
		const toAdd: string[] = [];
		const toRemove: string[][] = [];
		for (const { state, answer, known } of endings) {
			const { marks, added } = known.version as Held;
			if (state === 'filed') toAdd.push(marks.filed);
			else if (answer) {
				answers.set(this.nameOf(marks.tried), { answer, sentAt: Date.now() });
				toRemove.push([marks.open]);
			} else if (state !== 'inDoubt')
				toRemove.push(added ?? [marks.tried, ...marks.details, marks.open, ...marks.slots]);
		}
		await this.store.alone(async () => {
			await this.store.add(toAdd);
			await this.store.remove(toRemove);
		});
	}

	/** Notes what came of claims that the register held. It costs one write, unless doubts ended. */
	async copy(endings: Ending[]): Promise<void> {
		const toAdd: string[] = [];
		const toRemove: string[][] = [];
		for (const { entry, known, state, refusal } of endings) {
			const { tried, details, open, filed, slots } = marksOf(entry);
			const wasNoted = known.state === 'inDoubt' || known.isResolved === true;
			if (state === 'new') {
				if (wasNoted && refusal) toRemove.push([tried, ...details, open, filed]);
				continue;
			}
			// A further try in doubt must not make the first look more recent than it is.
			if (state === 'inDoubt' && known.state === 'inDoubt') continue;
			unclaimed.delete(this.nameOf(knownMark(entry)));
			toAdd.push(knownMark(entry), ...details, tried);
			if (state !== 'done') toAdd.push(open);
			else if (wasNoted) toRemove.push([open]);
			if (state === 'filed') toAdd.push(filed);
			if (state === 'inDoubt') toAdd.push(slots[0]);
		}
		await this.store.alone(async () => {
			await this.store.add(toAdd);
			await this.store.remove(toRemove);
		});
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
	private async find(entries: Entry[], willClaim = false): Promise<Known[]> {
		const all = entries.map((entry): Search => ({ entry, known: { state: 'new' } }));
		if (all.length > 0 && !(await this.store.isEmpty())) {
			const present = await this.findKnown(entries.map(knownMark), willClaim);
			const met = all.filter(({ entry }) => present.has(knownMark(entry)));
			await this.findStates(met, false);
			const left = met.filter(({ entry, known }) => known.state === 'new' && !entry.replaces);
			await this.findStates(left, true);
			await this.findAges(met.map(({ known }) => known));
		}
		return all.map(({ known }) => known);
	}

	private async findStates(searches: Search[], isReleased: boolean): Promise<void> {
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
			const taken = makesLink(search.entry) ? 'linked' : 'done';
			const differs = isTried && marks.details.some((mark) => !present.has(mark));
			search.known = {
				...remembered,
				state: isOpen && !remembered ? 'inDoubt' : taken,
				...(differs && { changed: isReleased ? 'maybe' : 'yes' }),
				mayBeTest: isReleased,
				version: { marks },
			};
		});
		await this.store.remove(answeredButOpen);
	}

	private async findAges(knowns: Known[]): Promise<void> {
		const aged = knowns.filter(
			({ state, answer }) => state === 'inDoubt' || (state === 'linked' && !answer),
		);
		const all = aged.map(({ version }) => (version as Held).marks);
		const present = await this.store.peek(all.map((one) => [one.probing, one.filed, ...one.slots]));
		aged.forEach((known, at) => {
			const { probing, filed, slots } = all[at];
			if (present.has(probing)) return;
			if (present.has(filed)) known.state = 'filed';
			known.isRecent = slots.some((slot) => present.has(slot));
		});
	}
}
