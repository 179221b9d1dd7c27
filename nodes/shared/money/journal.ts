import { HOUR_MS } from '../values/day';
import { fingerprint } from '../values/keys';
import type { Instruction } from './instruction';
import type { Store } from './store';

/** `changed`: the reference was used with other details. */
export type ReferenceState = 'new' | 'done' | 'inDoubt' | 'changed';

const SLOT_MS = 4 * HOUR_MS;
/** The current slot and four before it span under 20 hours, safely inside the bank's 24. */
const RECENT_SLOTS = 5;

type Marks = Record<'known' | 'details' | 'tried' | 'open' | 'probing', string>;

/** These names are a stored format. */
function marksOf({ keys, details, request }: Instruction): Marks {
	const name = (mark: string): string => `nedbank:1:${keys.uuid}:${mark}`;
	return {
		known: name('known'),
		details: name(fingerprint(details ?? request)),
		tried: name('tried'),
		open: name('open'),
		probing: name('probing'),
	};
}

/** Names one reference together with its details. */
export function detailsMark(instruction: Instruction): string {
	return marksOf(instruction).details;
}

function slotMark({ keys }: Instruction, slotsAgo = 0): string {
	return `nedbank:1:${keys.uuid}:at:${Math.floor(Date.now() / SLOT_MS) - slotsAgo}`;
}

function stateOf(marks: Marks, present: Set<string>): ReferenceState {
	if (!present.has(marks.tried)) return present.has(marks.open) ? 'inDoubt' : 'new';
	if (present.has(marks.known) && !present.has(marks.details)) return 'changed';
	return present.has(marks.open) ? 'inDoubt' : 'done';
}

/**
 * Remembers what each reference came to. Asking the store for a mark also sets it, so the marks are
 * chosen such that one left behind by a crash errs towards "in doubt", never towards "done" or
 * "new": an instruction is done when it is `tried` and no longer `open`.
 */
export class Journal {
	constructor(private readonly store: Store) {}

	/** How a whole batch stands, in at most four writes, changing nothing. */
	async survey(instructions: Instruction[]): Promise<ReferenceState[]> {
		const all = instructions.map(marksOf);
		return await this.store.alone(async () => {
			const seen = await this.store.peek(all.flatMap(({ known, details }) => [known, details]));
			const met = all.filter(({ known }) => seen.has(known));
			const tried = await this.store.peek(met.flatMap((marks) => [marks.tried, marks.open]));
			const present = new Set([...seen, ...tried]);
			return all.map((marks) => stateOf(marks, present));
		});
	}

	/**
	 * Records an instruction that the survey found new as under way, before it is sent. Gives how it
	 * stood until now, since another run may have got there first.
	 */
	async begin(instruction: Instruction): Promise<ReferenceState> {
		const marks = marksOf(instruction);
		const entries = [marks.known, marks.details, marks.tried, marks.open, slotMark(instruction)];
		return await this.store.alone(async () => {
			const present = await this.store.add(entries);
			const state = stateOf(marks, present);
			if (state !== 'new') await this.store.remove(entries.filter((one) => !present.has(one)));
			return state;
		});
	}

	/** Whether the first try is so recent that the bank still knows its key. */
	async isRecent(instruction: Instruction): Promise<boolean> {
		const { probing } = marksOf(instruction);
		const slots = Array.from({ length: RECENT_SLOTS }, (_slot, ago) => slotMark(instruction, ago));
		const present = await this.store.alone(async () => await this.store.peek([probing, ...slots]));
		// `probing` is there only if an earlier look was cut short, and then the slots prove nothing.
		return !present.has(probing) && slots.some((slot) => present.has(slot));
	}

	async markDone(instruction: Instruction): Promise<void> {
		await this.store.alone(async () => await this.store.remove([marksOf(instruction).open]));
	}

	/** Forgets an instruction that certainly was not sent, so that it can be corrected. */
	async forget(instruction: Instruction): Promise<void> {
		const entries = [
			...Object.values(marksOf(instruction)),
			slotMark(instruction),
			slotMark(instruction, 1),
		];
		await this.store.alone(async () => await this.store.remove(entries));
	}
}
