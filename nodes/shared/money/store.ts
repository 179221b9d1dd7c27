import type { IExecuteFunctions } from 'n8n-workflow';

import { inTurn } from '../transport/memory';
import { attempt, Refusal } from '../values/refusal';

/** Four entries a reference, and room for one largest run to be looked up: 20,000 references. */
const OPTIONS = { mode: 'entries', maxEntries: 100_000 } as const;
/** Unlike `node`, this outlives the node being deleted and added again. */
const SCOPE = 'workflow';

/**
 * n8n's deduplication store: a set with no way to ask for an entry but to add it. Each call reads
 * and rewrites one database row, so calls of this process go one at a time.
 */
export class Store {
	constructor(private readonly context: IExecuteFunctions) {}

	/** Adds the entries in one write, and gives those that were there before. */
	async add(entries: string[]): Promise<Set<string>> {
		if (entries.length === 0) return new Set();
		const { helpers } = this.context;
		const { processed } = await this.write(
			async () => await helpers.checkProcessedAndRecord(entries, SCOPE, OPTIONS),
		);
		return new Set(processed.map(String));
	}

	async remove(entries: string[]): Promise<void> {
		if (entries.length === 0) return;
		await this.write(
			async () => await this.context.helpers.removeProcessed(entries, SCOPE, OPTIONS),
		);
	}

	/** Gives those of the entries that are there, and leaves the store as it was. */
	async peek(entries: string[]): Promise<Set<string>> {
		const present = await this.add(entries);
		await this.remove(entries.filter((entry) => !present.has(entry)));
		return present;
	}

	/** Keeps other runs in this process out of the store while `work` makes its calls. */
	async alone<T>(work: () => Promise<T>): Promise<T> {
		return await inTurn(`store ${this.context.getWorkflow().id}`, work);
	}

	private async write<T>(call: () => Promise<T>): Promise<T> {
		let written = await attempt(call);
		// Two workers can both try to create the workflow's row, and one of them loses.
		if (!written.ok) written = await attempt(call);
		if (written.ok) return written.value;
		throw new Refusal(
			'settings',
			`n8n cannot keep its record of what was sent: ${written.refusal.message}`,
			"Save the workflow and try again. Any Remove Duplicates node in it must have its 'Scope' set to Node.",
		);
	}
}
