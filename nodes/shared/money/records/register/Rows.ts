import { sleep } from 'n8n-workflow';

import { attempt } from '../../../values/refusal';
import { batchOf, type Condition } from './filters';
import { newRevision, revised, type Cells, type Row } from './columns';
import type { Table } from './Table';

/** How long the first of several runs that added the same row waits for the others to withdraw. */
export const PAUSES_MS = [20, 50, 100, 200, 400, 800, 1600];

/** Reads the table, and gives for each of these places its own row and all that stand against it. */
export type Rivalry = (places: number[]) => Promise<Row[][]>;

export interface Change {
	row: Row;
	cells: Partial<Cells>;
}

/** Writes that are safe against other runs, in any process, on a table with no unique key. */
export class Rows {
	constructor(readonly table: Table) {}

	/**
	 * Adds rows that were not there, and gives those that are this run's. A run inserts, reads, and
	 * goes on only if its row is alone. Of two runs at least one sees the other, in whichever order
	 * their IDs were given out and committed.
	 */
	async add(all: Array<Partial<Cells>>, rivalry: Rivalry): Promise<Array<Row | undefined>> {
		if (all.length === 0) return [];
		const batch = newRevision();
		const drafts = all.map((cells, at) => revised(cells, `${batch}.${at}`));
		const added = await attempt(async () => {
			await this.table.insert(drafts);
			const won = await this.contest(drafts, rivalry);
			if (won.size > 0) await this.table.remember();
			return won;
		});
		if (added.ok) return drafts.map((_draft, at) => added.value.get(at));
		// The insert may have gone through, and would pass for a payment with no answer.
		await attempt(async () => await this.table.remove(drafts));
		throw added.refusal;
	}

	/** Compare and set. Gives nothing if another run has changed the row since it was read. */
	async change({ row, cells }: Change): Promise<Row | undefined> {
		await this.table.remember();
		return await this.table.replace(row, revised(cells));
	}

	/**
	 * Compare and set for many rows, and whether each was won. An update gives all its rows the same
	 * values, so rows that were added together are inserted anew, and the old ones are deleted if they
	 * are unchanged. At no moment is a payment without a row.
	 */
	async changeAll(changes: Change[]): Promise<boolean[]> {
		const batch = changes.length > 2 && batchOf(changes[0].row);
		const together = changes.filter(({ row }) => batch && batchOf(row) === batch);
		const lost = await this.succeed(together);
		const isDone = new Set(together);
		for (const change of changes)
			if (!isDone.has(change) && !(await this.change(change))) lost.add(change);
		return changes.map((change) => !lost.has(change));
	}

	private async succeed(changes: Change[]): Promise<Set<Change>> {
		if (changes.length === 0) return new Set();
		const batch = newRevision();
		const successors = changes.map(({ cells }, at) => revised(cells, `${batch}.${at}`));
		await this.table.insert(successors);
		await this.table.remove(changes.map(({ row }) => row));

		const ids = changes.map(({ row }) => row.id).sort((a, b) => a - b);
		const range: Condition[] = [
			{ columnName: 'id', condition: 'gte', value: ids[0] },
			{ columnName: 'id', condition: 'lte', value: ids[ids.length - 1] },
		];
		const left = new Map((await this.table.where(range)).map((row) => [row.id, row.key]));
		const isLost = changes.map(({ row }) => left.get(row.id) === row.key);
		await this.table.remove(successors.filter((_cells, at) => isLost[at]));
		return new Set(changes.filter((_change, at) => isLost[at]));
	}

	/** The lowest ID waits and the others withdraw at once, so that one of them gets through. */
	private async contest(drafts: Cells[], rivalry: Rivalry): Promise<Map<number, Row>> {
		const won = new Map<number, Row>();
		let open = [...drafts.keys()];
		for (let round = 0; open.length > 0; round++) {
			const found = await rivalry(open);
			const lost: number[] = [];
			const waiting: number[] = [];
			open.forEach((place, at) => {
				const rows = found[at];
				const mine = rows.find(({ revision }) => revision === drafts[place].revision);
				// Only a row that was just added, and so still has its batch, can be about to withdraw.
				const isFirst = mine && rows.every((row) => row.id >= mine.id && isJustAdded(row, mine));
				if (mine && rows.length === 1) won.set(place, mine);
				else (isFirst && round < PAUSES_MS.length ? waiting : lost).push(place);
			});
			await this.table.remove(lost.map((place) => drafts[place]));
			open = waiting;
			if (open.length > 0) await sleep(PAUSES_MS[round]);
		}
		return won;
	}
}

function isJustAdded(row: Row, mine: Row): boolean {
	const isClaim = ['sending', 'linking', 'reserved'].includes(String(row.stage));
	return batchOf(row) !== undefined && (isClaim || row.stage === mine.stage);
}
