import { sleep } from 'n8n-workflow';

import { today } from '../../../values/day';
import { fingerprint } from '../../../values/keys';
import { groupBy } from '../../../values/groups';
import type { Environment, Origin } from '../../payment';
import { ENTRY, revised, type Cells, type Row } from './columns';
import { is } from './filters';
import { entryEdited, keptChanging } from './refusals';
import { PAUSES_MS, type Rows } from './Rows';

export const MOST_TRIES = 10;
/** An entry is written in one request, of which n8n takes 16 MB. The rest is room for it to grow. */
const MOST_BYTES = 12_000_000;

export function fitsAnEntry(data: unknown): boolean {
	// It travels as JSON text inside JSON.
	return Buffer.byteLength(JSON.stringify(JSON.stringify(data))) <= MOST_BYTES;
}

/** A row of the register that is no payment, such as a payment run or a payee. */
export interface Entry<Data> {
	id: string;
	data: Data;
	/** When it was last written, in milliseconds. */
	updatedAt: number;
}

/** The entries of one kind, each with an ID and any JSON. They are written as safely as payments. */
export class Entries<Data> {
	private readonly operation: string;

	constructor(
		private readonly rows: Rows,
		kind: string,
		private readonly environment: Environment | null,
		private readonly origin: Origin,
	) {
		this.operation = `${ENTRY}.${kind}`;
	}

	async read(id: string): Promise<Entry<Data> | undefined> {
		return (await this.readAll([id]))[0];
	}

	async readAll(ids: string[]): Promise<Array<Entry<Data> | undefined>> {
		return (await this.rowsOf(ids)).map(([row]) => row && this.entryIn(row));
	}

	/** Newest first. */
	async list(limit?: number): Promise<Array<Entry<Data>>> {
		const conditions = [is('operation', this.operation), is('environment', this.environment)];
		const byKey = groupBy(await this.rows.table.where(conditions, limit), ({ key }) => key);
		return [...byKey.values()].map((rows) => this.entryIn(rows[rows.length - 1]));
	}

	/** Adds those whose ID nobody has, and says for each whether it is this run's. */
	async addAll(entries: Array<{ id: string; data: Data }>): Promise<boolean[]> {
		const added = await this.rows.add(
			entries.map(({ id, data }) => this.cellsOf(id, data)),
			async (places) => await this.rowsOf(places.map((place) => entries[place].id)),
		);
		return added.map((row) => row !== undefined);
	}

	/** Adds one whose ID is random, so that nobody can contest it. */
	async begin(id: string, data: Data): Promise<void> {
		await this.rows.table.insert([revised(this.cellsOf(id, data))]);
	}

	/**
	 * Reads, decides and writes, again if another run came between. `decide` gives nothing to leave
	 * the entry as it is. Gives the data as it then stands.
	 */
	async write(
		id: string,
		decide: (data: Data | undefined) => Data | undefined,
	): Promise<{ data?: Data; written: boolean }> {
		for (let tries = 0; tries < MOST_TRIES; tries++) {
			const [[row]] = await this.rowsOf([id]);
			const now = row && this.entryIn(row).data;
			const data = decide(now);
			if (data === undefined) return { data: now, written: false };
			const isWon = row
				? await this.rows.change({ row, cells: { ...this.cellsOf(id, data), note: row.note } })
				: (await this.addAll([{ id, data }]))[0];
			if (isWon) return { data, written: true };
			await sleep(PAUSES_MS[Math.min(tries, 3)]);
		}
		throw keptChanging(id);
	}

	private keyOf(id: string): string {
		return fingerprint([this.environment, this.operation, id]);
	}

	/** For each ID its rows, oldest first. Any but the first is one that a crash left behind. */
	private async rowsOf(ids: string[]): Promise<Row[][]> {
		const keys = ids.map((id) => this.keyOf(id));
		const found = await this.rows.table.meeting(keys.map((key) => is('key', key)));
		const byKey = groupBy(
			found.sort((a, b) => a.id - b.id),
			({ key }) => key,
		);
		return keys.map((key) => byKey.get(key) ?? []);
	}

	private cellsOf(id: string, data: Data): Partial<Cells> {
		const { operation, environment } = this;
		const named = { key: this.keyOf(id), uniqueReference: id, operation, environment };
		return { ...this.origin, ...named, stage: ENTRY, day: today(), extra: JSON.stringify(data) };
	}

	private entryIn(row: Row): Entry<Data> {
		if (row.isEdited) throw entryEdited(row.uniqueReference);
		const data = JSON.parse(String(row.extra)) as Data;
		return { id: row.uniqueReference, data, updatedAt: Date.parse(row.updatedAt) };
	}
}
