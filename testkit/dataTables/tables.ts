import { randomBytes } from 'node:crypto';

export type Cell = string | number | boolean | null;
export type Row = Record<string, Cell>;

export interface Filter {
	type?: 'and' | 'or';
	filters: Array<{ columnName: string; condition?: string; value: Cell }>;
}

/** An owner or administrator reaches the tables of every project, a member only those of their own. */
export interface User {
	projectId: string;
	isAdmin: boolean;
}

export const OWNER: User = { projectId: 'ownersProject', isAdmin: true };

export class ApiError extends Error {
	constructor(
		readonly status: number,
		message: string,
	) {
		super(message);
	}
}

export function invalid(why: string): ApiError {
	return new ApiError(400, `Validation error with data table request: ${why}`);
}

const SYSTEM_COLUMNS = { id: 'number', createdAt: 'string', updatedAt: 'string' };

/** Only `%` is a wildcard, and a value without one may stand anywhere. */
function isLike(cell: Cell, value: string): boolean {
	const parts = (value.includes('%') ? value : `%${value}%`).split('%');
	const pattern = parts.map((part) => part.replace(/[^\w\s]/g, '\\$&')).join('.*');
	return cell !== null && new RegExp(`^${pattern}$`, 'is').test(String(cell));
}

const CONDITIONS: Record<string, (cell: Cell, value: Cell) => boolean> = {
	eq: (cell, value) => cell === value,
	neq: (cell, value) => cell !== value,
	gt: (cell, value) => cell !== null && cell > value!,
	gte: (cell, value) => cell !== null && cell >= value!,
	lt: (cell, value) => cell !== null && cell < value!,
	lte: (cell, value) => cell !== null && cell <= value!,
	ilike: (cell, value) => isLike(cell, String(value)),
};

/** One data table, with n8n's rules: no unique key, flat filters, and unknown columns refused. */
export class DataTable {
	readonly id = randomBytes(8).toString('hex');
	readonly createdAt = new Date(Date.now()).toISOString();
	rows: Row[] = [];

	constructor(
		public name: string,
		public columns: Array<{ name: string; type: string }>,
		readonly projectId = OWNER.projectId,
	) {}

	dropColumn(name: string): void {
		this.columns = this.columns.filter((column) => column.name !== name);
		for (const row of this.rows) delete row[name];
	}

	matching(filter: Filter | undefined): Row[] {
		const terms = filter?.filters ?? [];
		if (terms.length >= 1000) throw new ApiError(500, 'Internal server error');
		for (const { columnName, value } of terms) this.check({ [columnName]: value }, SYSTEM_COLUMNS);
		if (terms.length === 0) return [...this.rows];
		return this.rows.filter((row) =>
			terms[filter?.type === 'or' ? 'some' : 'every'](({ columnName, condition = 'eq', value }) =>
				CONDITIONS[condition](row[columnName], value),
			),
		);
	}

	/** Like SQLite, it gives the highest ID out again once that row is gone. */
	insert(data: Row[]): void {
		for (const cells of data) this.check(cells);
		const blank = Object.fromEntries(this.columns.map(({ name }) => [name, null]));
		const now = new Date(Date.now()).toISOString();
		let id = this.rows.reduce((most, row) => Math.max(most, Number(row.id)), 0);
		for (const cells of data)
			this.rows.push({ ...blank, ...cells, id: ++id, createdAt: now, updatedAt: now });
	}

	update(filter: Filter, data: Row, dryRun: boolean): Row[] {
		this.check(data);
		const changes = { ...data, updatedAt: new Date(Date.now()).toISOString() };
		const rows = this.matching(filter);
		if (!dryRun) return rows.map((row) => Object.assign(row, changes));
		return rows.flatMap((row) => [
			{ ...row, dryRunState: 'before' },
			{ ...row, ...changes, dryRunState: 'after' },
		]);
	}

	remove(filter: Filter): void {
		const doomed = new Set(this.matching(filter));
		this.rows = this.rows.filter((row) => !doomed.has(row));
	}

	/** Stricter than n8n, which converts what it can: a converted cell would not read back the same. */
	private check(cells: Row, more: Record<string, string> = {}): void {
		for (const [name, value] of Object.entries(cells)) {
			const type = more[name] ?? this.columns.find((column) => column.name === name)?.type;
			if (!type) throw invalid(`unknown column name '${name}'`);
			if (value !== null && typeof value !== type)
				throw invalid(`value '${value}' does not match column type '${type}'`);
		}
	}
}
