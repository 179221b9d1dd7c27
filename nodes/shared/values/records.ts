import type { IDataObject } from 'n8n-workflow';

import { instantOf, localTime } from './day';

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
	return /^-?\d+(\.\d+)?$/.test(text) ? Number(text) : null;
}

/** South African time, or null where the bank wrote something like "Invalid date". */
export function timeAt(source: unknown, ...paths: string[]): string | null {
	const instant = instantOf(valueAt(source, ...paths));
	return instant === undefined ? null : localTime(instant);
}

/** Negative for a debit, whether or not the bank also wrote a minus sign. */
export function signedAmount(entry: unknown): number | null {
	const amount = numberAt(entry, 'Amount.Amount');
	const isDebit = textAt(entry, 'CreditDebitIndicator')?.toLowerCase() === 'debit';
	return amount && isDebit ? -Math.abs(amount) : amount;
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
