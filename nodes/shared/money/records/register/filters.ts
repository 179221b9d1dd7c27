import type { Cells, Column } from './columns';

/* n8n's filters are flat: all of a list of conditions, or any of them. */

export interface Condition {
	columnName: Column | 'id';
	condition: 'eq' | 'neq' | 'gt' | 'gte' | 'lt' | 'lte' | 'ilike';
	value: string | number | boolean | null;
}

export function is(columnName: Condition['columnName'], value: Condition['value']): Condition {
	return { columnName, condition: 'eq', value };
}

/** A filter in an address must stay under the 8 kB that proxies commonly allow. */
const ADDRESS_BYTES = 7000;
const ADDRESS_REVISIONS = 55;
/** SQLite refuses an expression of 1,000 terms. */
export const BODY_TERMS = 500;

/** In an address, `eq` is left out for brevity. */
export function anyOf(terms: Condition[]): object {
	const short = terms.map(({ condition, ...term }) =>
		condition === 'eq' ? term : { ...term, condition },
	);
	return { type: 'or', filters: short };
}

export function isNot(columnName: Condition['columnName'], value: Condition['value']): Condition {
	return { columnName, condition: 'neq', value };
}

/** SQLite knows the letter case of plain letters only, so this narrows, and the caller decides. */
export function isLike(columnName: Column, pattern: string): Condition {
	return { columnName, condition: 'ilike', value: pattern.replace(/[^\x21-\x7e]+/g, '%') };
}

export function fitsAddress(filter: object): boolean {
	return encodeURIComponent(JSON.stringify(filter)).length < ADDRESS_BYTES;
}

export function inGroupsOf<T>(size: number, all: T[]): T[][] {
	return Array.from({ length: Math.ceil(all.length / size) }, (_group, at) =>
		all.slice(at * size, (at + 1) * size),
	);
}

type Stored = Cells & { id?: number };

/** Rows that were added together have revisions that differ only after a dot. */
export function batchOf({ revision }: Stored): string | undefined {
	return /^.+\./.exec(revision ?? '')?.[0];
}

/** Rows of one batch whose IDs follow on each other. */
function runsOf(rows: Stored[]): Stored[][] {
	const runs: Stored[][] = [];
	let last: Stored | undefined;
	for (const row of [...rows].sort((a, b) => (a.id ?? 0) - (b.id ?? 0))) {
		const follows = last?.id && row.id === last.id + 1 && batchOf(row) === batchOf(last);
		if (follows && batchOf(row)) runs[runs.length - 1].push(row);
		else runs.push([row]);
		last = row;
	}
	return runs;
}

/**
 * Filters that match these rows, unless they have changed since: an ID alone would not do, and SQLite
 * can give one out again. A range of IDs spares n8n reading the whole table.
 */
export function filtersFor(rows: Stored[]): object[] {
	const runs = runsOf(rows);
	const ranges = runs
		.filter((run) => run.length > 1)
		.map((run) => [
			{ columnName: 'id', condition: 'gte', value: run[0].id },
			{ columnName: 'id', condition: 'lte', value: run[run.length - 1].id },
			{ columnName: 'revision', condition: 'ilike', value: `${batchOf(run[0])}%` },
		]);
	const singles = runs.flatMap((run) => (run.length === 1 && run[0].revision) || []);
	return [
		...ranges.map((filters) => ({ type: 'and', filters })),
		...inGroupsOf(ADDRESS_REVISIONS, singles).map((revisions) => ({
			type: 'or',
			filters: revisions.map((revision) => is('revision', revision)),
		})),
	];
}
