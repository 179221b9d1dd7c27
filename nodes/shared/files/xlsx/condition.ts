import type { Cell } from '../table';

/* The formulas with which people strike rows through, such as =$F2="Paid". */

/** Undefined where it cannot be worked out. */
type Value = Cell | boolean | undefined;

/** A cell that a formula points at, as it is written for the rule's first cell. */
export interface Pointer {
	place: number;
	row: number;
	isPlaceFixed: boolean;
	isRowFixed: boolean;
}

export type Condition = (cellAt: (pointer: Pointer) => Cell) => Value;

const TOKEN = /"(?:[^"]|"")*"|\$?[A-Z]+\$?\d+|[A-Z]+\(?|\d+(?:\.\d+)?|<>|<=|>=|\S/gi;
const NOT_FOUND = '#VALUE!';
const COMPARISONS: Record<string, number[]> = {
	'=': [0],
	'<>': [-1, 1],
	'<': [-1],
	'<=': [-1, 0],
	'>': [1],
	'>=': [0, 1],
};

export function isTrue(value: Value): boolean {
	return typeof value === 'string' ? value === 'TRUE' : Boolean(value);
}

function lower(value: Value): string {
	return String(value).toLowerCase();
}

const FUNCTIONS: Record<string, (...values: Value[]) => Value> = {
	'AND(': (...values) => values.every(isTrue),
	'OR(': (...values) => values.some(isTrue),
	'NOT(': (value) => !isTrue(value),
	'IF(': (test, yes = true, no = false) => (isTrue(test) ? yes : no),
	'TRUE(': () => true,
	'FALSE(': () => false,
	'ISBLANK(': (value) => value === '',
	'ISERROR(': (value) => String(value).startsWith('#'),
	// A date is a number to the spreadsheet.
	'ISNUMBER(': (value) => typeof value === 'number' || /^\d{4}-\d\d-\d\d/.test(String(value)),
	'LEN(': (value) => String(value).length,
	'TRIM(': (value) => String(value).trim(),
	'UPPER(': (value) => String(value).toUpperCase(),
	'LOWER(': lower,
	'LEFT(': (value, count = 1) => String(value).slice(0, Number(count)),
	'RIGHT(': (value, count = 1) => String(value).slice(-Number(count)),
	'SEARCH(': (part, whole) =>
		/[*?]/.test(String(part)) ? undefined : lower(whole).indexOf(lower(part)) + 1 || NOT_FOUND,
};

function orderOf(left: Value, right: Value): number {
	const [a, b] = [left, right].map((one, at) =>
		one === '' && typeof [right, left][at] === 'number' ? 0 : one,
	);
	if (typeof a === 'number' && typeof b === 'number') return Math.sign(a - b);
	// To a spreadsheet, any text is more than any number.
	if (typeof a === 'number' || typeof b === 'number') return typeof a === 'number' ? -1 : 1;
	return lower(a) === lower(b) ? 0 : lower(a) < lower(b) ? -1 : 1;
}

/** 0 for "A7", 26 for "AA7". */
export function placeOf(address: string): number {
	let column = 0;
	for (let at = 0; address.charCodeAt(at) >= 65; at++) {
		column = column * 26 + (address.charCodeAt(at) & 31);
	}
	return column - 1;
}

function applied(work: (...values: Value[]) => Value, parts: Condition[]): Condition {
	return (cellAt) => {
		const values = parts.map((part) => part(cellAt));
		return values.includes(undefined) ? undefined : work(...values);
	};
}

export const UNKNOWN: Condition = () => undefined;

export function conditionOf(formula: string): Condition {
	if (formula.length > 300) return UNKNOWN;
	const tokens: string[] = formula.replace(/^=/, '').match(TOKEN) ?? [];

	function term(): Condition {
		const token = tokens.shift() ?? '';
		const [, fixedPlace, letters, fixedRow, row] = /^(\$?)([A-Z]+)(\$?)(\d+)$/i.exec(token) ?? [];
		if (letters) {
			const fixed = { isPlaceFixed: fixedPlace === '$', isRowFixed: fixedRow === '$' };
			const pointer = { place: placeOf(letters), row: Number(row), ...fixed };
			return (cellAt) => cellAt(pointer);
		}
		if (/^".*"$/s.test(token)) return () => token.slice(1, -1).replaceAll('""', '"');
		if (/^\d/.test(token)) return () => Number(token);
		if (/^(true|false)$/i.test(token)) return () => lower(token) === 'true';
		if (!token.endsWith('(')) return UNKNOWN;
		const parts = tokens[0] === ')' ? [] : [comparison()];
		while (tokens[0] === ',' && tokens.shift()) parts.push(comparison());
		const work = token === '(' ? (value: Value) => value : FUNCTIONS[token.toUpperCase()];
		return tokens.shift() === ')' && work ? applied(work, parts) : UNKNOWN;
	}

	function comparison(): Condition {
		const left = term();
		const orders = /^[<=>]/.test(tokens[0] ?? '') && COMPARISONS[tokens.shift()!];
		return orders ? applied((a, b) => orders.includes(orderOf(a, b)), [left, term()]) : left;
	}

	const whole = comparison();
	return tokens.length === 0 ? whole : UNKNOWN;
}
