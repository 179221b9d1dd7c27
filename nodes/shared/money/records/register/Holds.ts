import type { IDataObject } from 'n8n-workflow';

import { attempt } from '../../../values/refusal';
import type { Entries } from './Entries';

/*
 * Data tables have no transactions, and a file must hold all of its rows or none. So its rows are
 * reserved under a hold, and one compare-and-set on the hold decides for all of them: either its run
 * commits it and gives the file out, or someone who finds that run dead makes it void.
 */

export interface Hold {
	state: 'open' | 'committed' | 'void';
	/** When it was committed or made void, in milliseconds. */
	at?: number;
	/** What its run keeps with it, such as what a file is called. */
	about?: IDataObject;
}

export class Holds {
	constructor(private readonly entries: Entries<Hold>) {}

	async open(id: string): Promise<void> {
		await this.entries.begin(id, { state: 'open' });
	}

	/** A hold that has been deleted by hand may have been committed. */
	async readAll(ids: string[]): Promise<Map<string, Hold>> {
		const found = await this.entries.readAll(ids);
		return new Map(ids.map((id, at) => [id, found[at]?.data ?? { state: 'committed' }]));
	}

	async read(id: string): Promise<Hold | undefined> {
		return (await this.entries.read(id))?.data;
	}

	/** Those that were committed, newest first. */
	async committed(): Promise<Array<Hold & { id: string }>> {
		const all = (await this.entries.list()).map(({ id, data }) => ({ id, ...data }));
		return all.filter(({ state }) => state === 'committed');
	}

	/** False if it was made void first. If this throws, it is not known which of the two it is. */
	async commit(id: string, about?: IDataObject): Promise<boolean> {
		const ended = await attempt(async () => await this.end(id, 'committed', about));
		if (ended.ok) return ended.value === 'committed';
		// Only the answer may have been lost. This either finds the commit, or rules it out.
		return (await this.end(id, 'void')) === 'committed';
	}

	/** False if it was committed first. */
	async makeVoid(id: string): Promise<boolean> {
		return (await this.end(id, 'void')) === 'void';
	}

	private async end(
		id: string,
		state: Hold['state'],
		about?: IDataObject,
	): Promise<string | undefined> {
		const { data } = await this.entries.write(id, (hold) =>
			hold?.state === 'open' ? { state, at: Date.now(), about } : undefined,
		);
		return data?.state;
	}
}
