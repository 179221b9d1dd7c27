import { isRecord } from '../../values/records';
import { checkCount } from '../limits';
import type { Cell, Row } from '../table';
import type { Table } from './vocabulary';

const DEEPEST = 3;
const MOST_KEYS = 500;

/** Odoo points at another record with its number and name: [7, "Karoo Kombuis"]. */
function isPointer(value: unknown): value is [number, string] {
	if (!Array.isArray(value) || value.length !== 2) return false;
	return typeof value[0] === 'number' && typeof value[1] === 'string';
}

function cellOf(value: unknown, isOdoo: boolean): Cell | undefined {
	if (typeof value === 'number') return value;
	if (typeof value === 'string') {
		// Xero writes a day as /Date(1802649600000+0000)/.
		const time = value.startsWith('/Date(') && /^\/Date\((\d{1,13})[+)-]/.exec(value)?.[1];
		return time ? new Date(Number(time)).toISOString().slice(0, 10) : value;
	}
	// Odoo gives false for every empty field.
	if (typeof value === 'boolean') return value ? 'TRUE' : isOdoo ? '' : 'FALSE';
	if (value === null || value === undefined) return '';
	if (isPointer(value)) return value[1];
	const { toJSON } = value as { toJSON?: unknown };
	return typeof toJSON === 'function' ? String(toJSON.call(value)) : undefined;
}

/**
 * Items as a table, whose headings are their keys: a nested one by its path, as in Contact.Name.
 * Lists, such as an invoice's lines, are left out. A row's number is its item's `index`.
 */
export function tableOfItems(items: Array<{ json: object; index: number }>): Table {
	checkCount('rows', items.length);
	const places = new Map<string, number>();
	const isOdoo = items.slice(0, 20).some(({ json }) => Object.values(json).some(isPointer));

	function fill(cells: Cell[], record: object, start: string, depth: number): void {
		for (const [key, value] of Object.entries(record)) {
			if (key === '_files') continue;
			const [path, cell] = [start + key, cellOf(value, isOdoo)];
			if (cell === undefined) {
				if (isRecord(value) && depth < DEEPEST) fill(cells, value, `${path}.`, depth + 1);
				continue;
			}
			if (!places.has(path) && places.size < MOST_KEYS) places.set(path, places.size);
			const place = places.get(path);
			if (place === undefined) continue;
			while (cells.length < place) cells.push('');
			cells[place] = cell;
		}
	}

	const rows = items.map(({ json, index }): Row => {
		const cells: Cell[] = [];
		fill(cells, json, '', 1);
		return { number: index, cells };
	});
	const headings = { number: 0, cells: [...places.keys()] };
	return { tab: '', title: [], headings, rows, isItems: true };
}
