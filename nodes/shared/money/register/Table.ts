import { valueAt } from '../../values/records';
import { attempt } from '../../values/refusal';
import type { DataTableApi } from './api';
import {
	COLUMN_NAMES,
	FORMAT,
	readRow,
	type Cells,
	type Column,
	type RegisterRow,
} from './columns';
import {
	anyOf,
	BODY_TERMS,
	filtersFor,
	fitsAddress,
	inGroupsOf,
	is,
	type Condition,
} from './filters';
import { findTable, makeTable } from './location';
import { columnGone, laterFormat, notN8n, tableEmptied } from './refusals';

export { is, type Condition } from './filters';

/** n8n's most for one page. */
const PAGE_ROWS = 250;

function rowsIn(list: unknown): RegisterRow[] {
	if (!Array.isArray(list)) throw notN8n();
	return (list as Array<Cells & { id: number }>).map((cells) => {
		const lost = COLUMN_NAMES.find((column) => !(column in cells));
		if (lost) throw columnGone(lost);
		if (Number(cells.format) > FORMAT) throw laterFormat();
		return readRow(cells);
	});
}

export interface Memory {
	/** The table's ID, if it is known to have held a row. */
	tableId?: string;
	keep(tableId: string): Promise<void>;
}

/** The register's data table. It has no index and no unique key, and is made by the first insert. */
export class Table {
	/** Its name, if this run found no table and so began one. */
	begunAs?: string;
	private id?: string;
	private hasRows = false;

	constructor(
		private readonly api: DataTableApi,
		private readonly memory: Memory,
	) {
		this.id = memory.tableId;
	}

	/** The newest rows that meet all the conditions. */
	async where(conditions: Condition[], limit = Infinity): Promise<RegisterRow[]> {
		const rows: RegisterRow[] = [];
		while (rows.length < limit && (await this.exists())) {
			// Unlike n8n's cursor, an ID keeps its place while other runs add and remove rows.
			const older = rows
				.slice(-1)
				.map(({ id }) => ({ columnName: 'id', condition: 'lt', value: id }));
			const filter = { type: 'and', filters: [...conditions, ...older] };
			const page = await this.page(filter, Math.min(PAGE_ROWS, limit - rows.length));
			rows.push(...page);
			if (page.length < PAGE_ROWS) break;
		}
		return await this.checked(rows);
	}

	/** All rows with one of the values. Those with the same value are read at one moment. */
	async having(column: Column, values: string[]): Promise<RegisterRow[]> {
		const rows: RegisterRow[] = [];
		if (values.length === 0 || !(await this.exists())) return rows;
		for (const group of inGroupsOf(BODY_TERMS, [...new Set(values)])) {
			const isLong = !fitsAddress(anyOf(column, group));
			// A table that is full refuses a dry run too, and must still be readable.
			const previewed = isLong && (await attempt(async () => await this.preview(column, group)));
			rows.push(
				...(previewed && previewed.ok ? previewed.value : await this.inParts(column, group)),
			);
		}
		return await this.checked(rows);
	}

	async insert(rows: Cells[]): Promise<void> {
		if (!(await this.exists())) {
			this.id = await makeTable(this.api);
			this.begunAs = this.api.settings.tableName;
		}
		await this.api.send({ method: 'POST', path: `/${this.id}/rows`, body: { data: rows } });
	}

	/** Compare and set: n8n runs it as one statement, so of several writers one wins. */
	async replace(row: RegisterRow, data: Cells): Promise<RegisterRow | undefined> {
		const filter = { type: 'and', filters: [is('id', row.id), is('revision', row.revision)] };
		const [written] = rowsIn(await this.update({ filter, data, returnData: true }));
		// Nothing matches either if this was a second try, and only the first one's answer got lost.
		return written ?? (await this.where([is('id', row.id), is('revision', data.revision)]))[0];
	}

	/** A row that has changed since is kept. */
	async remove(rows: Cells[]): Promise<void> {
		for (const filter of filtersFor(rows))
			await this.api.send({ method: 'DELETE', path: `/${this.id}/rows/delete`, query: { filter } });
	}

	/** Moves `updatedAt` on, and nothing else. */
	async touch(rows: RegisterRow[]): Promise<void> {
		for (const filter of filtersFor(rows)) await this.update({ filter, data: { format: FORMAT } });
	}

	/** To be called once a row is there to stay, and before anything is sent on the strength of it. */
	async remember(): Promise<void> {
		if (this.memory.tableId || !this.id) return;
		await this.memory.keep(this.id);
		this.memory.tableId = this.id;
	}

	/** Refuses a table that is gone, emptied, short of a column or full. */
	async checkRoom(): Promise<void> {
		await this.where([], 1);
		await this.preview('key', ['']);
	}

	private async exists(): Promise<boolean> {
		this.id ??= await findTable(this.api);
		return this.id !== undefined;
	}

	private async page(filter: object | undefined, limit: number): Promise<RegisterRow[]> {
		const query = { filter, limit, sortBy: 'id:desc' };
		const answer = await this.api.send({ method: 'GET', path: `/${this.id}/rows`, query });
		return rowsIn(valueAt(answer, 'data'));
	}

	/** Halves the values until their filter fits an address, and their rows one page. */
	private async inParts(column: Column, values: string[]): Promise<RegisterRow[]> {
		const filter = anyOf(column, values);
		const isOne = values.length === 1;
		const page = isOne || fitsAddress(filter) ? await this.page(filter, PAGE_ROWS) : undefined;
		if (page && (isOne || page.length < PAGE_ROWS)) return page;
		const [first, second] = inGroupsOf(Math.ceil(values.length / 2), values);
		return [...(await this.inParts(column, first)), ...(await this.inParts(column, second))];
	}

	/**
	 * A dry run of an update changes nothing, and is the only look-up that takes its filter in the
	 * body. Each look-up reads the whole table, so a long sheet needs few and large ones.
	 */
	private async preview(column: Column, values: string[]): Promise<RegisterRow[]> {
		const filter = { type: 'or', filters: values.map((value) => is(column, value)) };
		const pairs = await this.update({ filter, data: { format: FORMAT }, dryRun: true });
		return rowsIn(Array.isArray(pairs) && pairs.filter((row) => row.dryRunState === 'before'));
	}

	private async update(body: object): Promise<unknown> {
		return await this.api.send({ method: 'PATCH', path: `/${this.id}/rows/update`, body });
	}

	/** "No such row" means "never sent" only if the table has not been emptied. */
	private async checked(rows: RegisterRow[]): Promise<RegisterRow[]> {
		if (rows.length === 0 && this.memory.tableId && !this.hasRows) {
			if ((await this.page(undefined, 1)).length === 0)
				throw tableEmptied(this.api.settings.tableName);
		}
		// A claim can still be withdrawn, and leave the table empty.
		if (rows.some(({ stage }) => stage !== 'sending' && stage !== 'linking')) await this.remember();
		this.hasRows ||= rows.length > 0 || this.memory.tableId !== undefined;
		return rows;
	}
}
