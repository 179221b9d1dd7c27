import type { IExecuteFunctions } from 'n8n-workflow';

import { inTurn } from '../../../transport/memory';
import { attempt, Refusal } from '../../../values/refusal';

/** Past this, n8n drops the oldest entries. */
export const MOST_ENTRIES = 100_000;
/** Unlike `node`, this outlives the node being deleted and added again. */
const SCOPE = 'workflow';
const ENTRIES = { mode: 'entries' } as const;
/** n8n scans the whole store for each entry to remove, and answers nobody while it does. */
const COMPARISONS_PER_CALL = 22_000_000;
const MOST_PER_CALL = 5000;

/**
 * n8n's deduplication store: a set with no way to ask for an entry but to add it. Each call reads
 * and rewrites one database row, so calls of this process go one at a time. Entries come in groups,
 * and a group is never split between two writes.
 */
export class Store {
	/** How many entries it holds, as far as this run knows. */
	size = 0;

	constructor(private readonly context: IExecuteFunctions) {}

	async isEmpty(): Promise<boolean> {
		const { helpers } = this.context;
		this.size ||= await this.call(async () => await helpers.getProcessedDataCount(SCOPE, ENTRIES));
		return this.size === 0;
	}

	/** Adds the entries in one write, and gives those that were there before. */
	async add(entries: string[]): Promise<Set<string>> {
		return await this.record(entries, MOST_ENTRIES);
	}

	/** The same, but it pushes none out. */
	async ask(entries: string[]): Promise<Set<string>> {
		return await this.record(entries);
	}

	async remove(groups: string[][]): Promise<void> {
		for (const entries of this.portions(groups)) {
			await this.call(
				async () => await this.context.helpers.removeProcessed(entries, SCOPE, ENTRIES),
			);
			this.size = Math.max(0, this.size - entries.length);
		}
	}

	/** Gives those of the entries that are there. It pushes none out, and leaves none behind. */
	async peek(groups: string[][]): Promise<Set<string>> {
		const found = new Set<string>();
		for (const entries of this.portions(groups)) {
			const present = await this.ask(entries);
			await this.remove([entries.filter((entry) => !present.has(entry))]);
			for (const entry of present) found.add(entry);
		}
		return found;
	}

	/** Keeps other runs in this process out of the store while `work` makes its calls. */
	async alone<T>(work: () => Promise<T>): Promise<T> {
		return await inTurn(`store ${this.context.getWorkflow().id}`, work);
	}

	private portions(groups: string[][]): string[][] {
		const most = Math.min(MOST_PER_CALL, COMPARISONS_PER_CALL / this.size);
		const portions: string[][] = [[]];
		for (const group of groups) {
			const last = portions[portions.length - 1];
			if (last.length < most) last.push(...group);
			else portions.push([...group]);
		}
		// An entry given twice in one call would be stored twice.
		return portions.filter(({ length }) => length > 0).map((entries) => [...new Set(entries)]);
	}

	private async record(entries: string[], maxEntries?: number): Promise<Set<string>> {
		if (entries.length === 0) return new Set();
		const { helpers } = this.context;
		const { processed } = await this.call(
			async () => await helpers.checkProcessedAndRecord(entries, SCOPE, { ...ENTRIES, maxEntries }),
		);
		this.size = Math.min(this.size + entries.length - processed.length, maxEntries ?? Infinity);
		return new Set(processed.map(String));
	}

	private async call<T>(call: () => Promise<T>): Promise<T> {
		let called = await attempt(call);
		// Two workers can both try to create the workflow's row, and one of them loses.
		if (!called.ok) called = await attempt(call);
		if (called.ok) return called.value;
		if (called.refusal.kind === 'bug') throw called.refusal;
		throw new Refusal(
			'settings',
			`n8n cannot keep its record of what was sent: ${called.refusal.message}`,
			"Save the workflow and try again. Any Remove Duplicates node in it must have its 'Scope' set to Node.",
		);
	}
}
