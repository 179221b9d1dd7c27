import { valueAt } from '../../../values/records';
import { attempt } from '../../../values/refusal';
import type { DataTableApi } from './api';
import { COLUMN_NAMES, FORMAT, readRow, type Cells, type Row } from './columns';
import {
	anyOf,
	BODY_TERMS,
	filtersFor,
	fitsAddress,
	inGroupsOf,
	is,
	type Condition,
} from './filters';
import { checkOnlyTable, findTable, makeTable } from './location';
import { columnGone, laterFormat, notN8n, tableEmptied } from './refusals';

/** n8n's most for one page. */
const PAGE_ROWS = 250;
const REQUEST_BYTES = 4_000_000;
/** A database takes only so many values in one statement. */
const REQUEST_ROWS = 500;

function rowsIn(list: unknown): Row[] {
	if (!Array.isArray(list)) throw notN8n();
	return (list as Array<Cells & { id: number }>).map((cells) => {
		const lost = COLUMN_NAMES.find((column) => !(column in cells));
		if (lost) throw columnGone(lost);
		if (Number(cells.format) > FORMAT) throw laterFormat();
		return readRow(cells);
	});
}

/** Each part is one request, well under the 16 MB that n8n's API takes. */
function inRequests(rows: Cells[]): Cells[][] {
	const parts: Cells[][] = [];
	let bytes = Infinity;
	for (const row of rows) {
		const size = Buffer.byteLength(JSON.stringify(row));
		if (bytes + size > REQUEST_BYTES || parts[parts.length - 1].length >= REQUEST_ROWS) {
			parts.push([]);
			bytes = 0;
		}
		parts[parts.length - 1].push(row);
		bytes += size;
	}
	return parts;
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
	private isOnly = false;

	constructor(
		private readonly api: DataTableApi,
		private readonly memory: Memory,
	) {
		this.id = memory.tableId;
	}

	get sizeWarning(): string | undefined {
		return this.api.sizeWarning;
	}

	/** The newest rows that meet all the conditions, and that `keep` wants. */
	async where(
		conditions: Condition[],
		limit = Infinity,
		keep?: (row: Row) => boolean,
	): Promise<Row[]> {
		const rows: Row[] = [];
		let older: Condition[] = [];
		while (rows.length < limit && (await this.exists())) {
			const filters = [...conditions, ...older];
			const size = keep ? PAGE_ROWS : Math.min(PAGE_ROWS, limit - rows.length);
			const page = await this.page(filters.length > 0 ? { type: 'and', filters } : undefined, size);
			rows.push(...(keep ? page.filter(keep) : page));
			if (page.length < PAGE_ROWS) break;
			// Unlike n8n's cursor, an ID keeps its place while other runs add and remove rows.
			older = [{ columnName: 'id', condition: 'lt', value: page[page.length - 1].id }];
		}
		return await this.checked(rows.slice(0, limit));
	}

	/** All rows that meet any of the terms. Those that meet the same one are read at one moment. */
	async meeting(terms: Condition[]): Promise<Row[]> {
		if (terms.length === 0 || !(await this.exists())) return [];
		const different = new Map(terms.map((term) => [Object.values(term).join(' '), term]));
		const rows = new Map<string, Row>();
		for (const group of inGroupsOf(BODY_TERMS, [...different.values()])) {
			const isLong = !fitsAddress(anyOf(group));
			// A table that is full refuses a dry run too, and must still be readable.
			const previewed = isLong && (await attempt(async () => await this.preview(group)));
			const found = previewed && previewed.ok ? previewed.value : await this.inParts(group);
			for (const row of found) rows.set(`${row.id} ${row.key}`, row);
		}
		return await this.checked([...rows.values()]);
	}

	async insert(rows: Cells[]): Promise<void> {
		if (!(await this.exists())) {
			this.id = await makeTable(this.api);
			this.begunAs = this.api.settings.tableName;
		}
		for (const data of inRequests(rows))
			await this.api.send({ method: 'POST', path: `/${this.id}/rows`, body: { data } });
	}

	/** Compare and set: n8n runs it as one statement, so of several writers one wins. */
	async replace(row: Row, { note, ...cells }: Cells): Promise<Row | undefined> {
		// The note can be edited at any moment, and that gives the row no new revision.
		const data = note === row.note ? cells : { ...cells, note };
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
	async touch(rows: Row[]): Promise<void> {
		for (const filter of filtersFor(rows)) await this.update({ filter, data: { format: FORMAT } });
	}

	/** To be called once a row is there to stay, and before anything is sent on the strength of it. */
	async remember(): Promise<void> {
		if (this.memory.tableId || !this.id) return;
		await this.memory.keep(this.id);
		this.memory.tableId = this.id;
	}

	/** To be called before money leaves on the strength of this table. */
	async checkOnly(): Promise<void> {
		if (this.isOnly || !(await this.exists())) return;
		await checkOnlyTable(this.api, String(this.id));
		this.isOnly = true;
	}

	/** Refuses a table that is gone, emptied, short of a column or full. */
	async checkRoom(): Promise<void> {
		await this.where([], 1);
		await this.checkOnly();
		await this.preview([is('key', '')]);
	}

	private async exists(): Promise<boolean> {
		this.id ??= await findTable(this.api);
		return this.id !== undefined;
	}

	private async page(filter: object | undefined, limit: number): Promise<Row[]> {
		const query = { filter, limit, sortBy: 'id:desc' };
		const answer = await this.api.send({ method: 'GET', path: `/${this.id}/rows`, query });
		return rowsIn(valueAt(answer, 'data'));
	}

	/** Halves the terms until their filter fits an address, and their rows one page. */
	private async inParts(terms: Condition[]): Promise<Row[]> {
		if (terms.length === 1) return await this.where(terms);
		const filter = anyOf(terms);
		const page = fitsAddress(filter) ? await this.page(filter, PAGE_ROWS) : undefined;
		if (page && page.length < PAGE_ROWS) return page;
		const [first, second] = inGroupsOf(Math.ceil(terms.length / 2), terms);
		return [...(await this.inParts(first)), ...(await this.inParts(second))];
	}

	/**
	 * A dry run of an update changes nothing, and is the only look-up that takes its filter in the
	 * body. Each look-up reads the whole table, so a long sheet needs few and large ones.
	 */
	private async preview(filters: Condition[]): Promise<Row[]> {
		const filter = { type: 'or', filters };
		const pairs = await this.update({ filter, data: { format: FORMAT }, dryRun: true });
		return rowsIn(Array.isArray(pairs) && pairs.filter((row) => row.dryRunState === 'before'));
	}

	private async update(body: object): Promise<unknown> {
		return await this.api.send({ method: 'PATCH', path: `/${this.id}/rows/update`, body });
	}

	/** "No such row" means "never sent" only if the table has not been emptied. */
	private async checked(rows: Row[]): Promise<Row[]> {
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
