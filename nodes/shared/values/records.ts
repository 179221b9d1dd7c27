import type { IDataObject } from 'n8n-workflow';

import { parseLevel } from './amount';
import { DAY_MS, instantOf, localTime, parseDay, startOf } from './day';
import { attemptNow } from './refusal';

/* Readers for the bank's answers, which give the same thing in different shapes. Each takes
 * dotted paths and uses the first that holds something. */

export function isRecord(value: unknown): value is IDataObject {
	return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A list met half way stands for its first entry: the bank mixes up objects and lists of one. */
export function valueAt(source: unknown, ...paths: string[]): unknown {
	for (const path of paths) {
		let value = source;
		for (const key of path.split('.')) {
			const holder: unknown = Array.isArray(value) ? value[0] : value;
			value = isRecord(holder) ? holder[key] : undefined;
		}
		if (value !== undefined && value !== null && value !== '') return value;
	}
	return undefined;
}

export function asList(value: unknown): IDataObject[] {
	return (Array.isArray(value) ? (value as unknown[]) : [value]).filter(isRecord);
}

export function listAt(source: unknown, ...paths: string[]): IDataObject[] {
	return asList(valueAt(source, ...paths));
}

export function textAt(source: unknown, ...paths: string[]): string | null {
	for (const path of paths) {
		const value = valueAt(source, path);
		if (typeof value === 'string' || typeof value === 'number') return String(value);
	}
	return null;
}

export function numberAt(source: unknown, ...paths: string[]): number | null {
	const text = textAt(source, ...paths)?.trim() ?? '';
	return /^[+-]?(\d+\.?\d*|\.\d+)$/.test(text) ? Number(text) : null;
}

/** South African time, or null where the bank wrote something like "Invalid date". */
export function timeAt(source: unknown, ...paths: string[]): string | null {
	const instant = instantOf(valueAt(source, ...paths));
	return instant === undefined ? null : localTime(instant);
}

/** Also reads a count of seconds or milliseconds, and a day as people write it. */
function looseInstantOf(value: unknown): number | undefined {
	const text = String(value ?? '').trim();
	if (/^\d{10}(\d{3})?$/.test(text)) return Number(text.padEnd(13, '0'));
	const instant = instantOf(text);
	if (instant !== undefined || !text) return instant;
	const day = attemptNow(() => parseDay(text.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3')));
	return day.ok ? startOf(day.value) : undefined;
}

/** When something happened on an account. Systems write the year 1, 1970 or 9999 for "no date". */
export function eventTimeAt(source: unknown, ...paths: string[]): string | null {
	const isReal = (instant = 0): boolean =>
		instant > Date.UTC(1980, 0, 2) && instant < Date.now() + 10 * 365 * DAY_MS;
	const instant = paths.map((path) => looseInstantOf(valueAt(source, path))).find(isReal);
	return instant === undefined ? null : localTime(instant);
}

/** Also reads "1 250,50" and the like. What could mean two things is not read. */
export function amountOf(entry: unknown): number | null {
	const paths = ['Amount.Amount', 'Amount'];
	const [plain, text] = [numberAt(entry, ...paths), textAt(entry, ...paths)];
	if (plain !== null || text === null) return plain;
	const written = attemptNow(() => parseLevel(text));
	return written.ok ? written.value : null;
}

export function directionOf(entry: unknown): 'in' | 'out' | undefined {
	const indicator = textAt(entry, 'CreditDebitIndicator')?.trim() ?? '';
	if (/^(debit|dbit|dr|dt|d)$/i.test(indicator)) return 'out';
	return /^(credit|crdt|cr|ct|c)$/i.test(indicator) ? 'in' : undefined;
}

/** Negative for a debit, whether or not the bank also wrote a minus sign. */
export function signedAmount(entry: unknown): number | null {
	const amount = amountOf(entry);
	return amount && directionOf(entry) === 'out' ? -Math.abs(amount) : amount;
}

/** What stands under `Data`, or the body itself for the products that have no envelope. */
export function dataOf(body: unknown): IDataObject {
	return listAt(body, 'Data')[0] ?? asList(body)[0] ?? {};
}

export function setAt(target: IDataObject, path: string, value: unknown): void {
	const keys = path.split('.');
	const holder = keys
		.slice(0, -1)
		.reduce((parent, key) => (parent[key] ??= {}) as IDataObject, target);
	holder[keys[keys.length - 1]] = value as IDataObject;
}

/** A copy without the named keys, at any depth. */
export function without<T>(value: T, keys: string[]): T {
	return JSON.parse(
		JSON.stringify(value, (key, inner: unknown) => (keys.includes(key) ? undefined : inner)),
	) as T;
}
