import { badValue } from './refusal';
import { parseLine, quoted } from './text';
import { inWords, readDate } from './writtenDate';

/** A South African calendar day, written 2027-03-01. Days compare as text. */
export type Day = string;

export const HOUR_MS = 3_600_000;
export const DAY_MS = 24 * HOUR_MS;
/** South Africa is two hours ahead of UTC all year. */
const OFFSET_MS = 2 * HOUR_MS;

const HOW_TO_WRITE = 'Write it as year-month-day, e.g. 2027-03-25.';

export function dayAt(instant: number): Day {
	return new Date(instant + OFFSET_MS).toISOString().slice(0, 10);
}

export function today(): Day {
	return dayAt(Date.now());
}

export function startOf(day: Day): number {
	return Date.parse(day) - OFFSET_MS;
}

export function endOf(day: Day): number {
	return startOf(day) + DAY_MS - 1;
}

export function addDays(day: Day, days: number): Day {
	return dayAt(startOf(day) + days * DAY_MS);
}

/** A moment that falls on this day both in South Africa and in UTC, whichever the bank reads. */
export function momentOn(day: Day): string {
	return `${day}T02:00:00+02:00`;
}

/** A moment as South African time, with its offset. */
export function localTime(instant: number): string {
	return `${new Date(instant + OFFSET_MS).toISOString().slice(0, 19)}+02:00`;
}

/** Reads one of the bank's timestamps. One without a zone is South African time. */
export function instantOf(value: unknown): number | undefined {
	if (typeof value !== 'string' || !/^\d{4}-\d{2}-\d{2}/.test(value)) return undefined;
	// Date.parse would make 2 March of 30 February.
	const day = Date.parse(value.slice(0, 10));
	if (new Date(day).getUTCDate() !== Number(value.slice(8, 10))) return undefined;
	const stamp = value.length === 10 ? `${value}T00:00:00` : value.replace(' ', 'T');
	const instant = Date.parse(/(Z|[+-]\d{2}:?\d{2})$/.test(stamp) ? stamp : `${stamp}+02:00`);
	return Number.isNaN(instant) ? undefined : instant;
}

/** Dates and Luxon values, which may come from another realm than ours. */
function asText(value: unknown): unknown {
	const { toJSON } = (value ?? {}) as { toJSON?: () => unknown };
	return typeof toJSON === 'function' ? (toJSON.call(value) ?? 'Invalid date') : value;
}

export function parseDay(value: unknown): Day {
	const text = parseLine(asText(value));
	if (/^\d{5}(\.\d+)?$/.test(text)) {
		throw badValue(
			`is ${quoted(text)}, a spreadsheet's day count and not a date`,
			`Format the column as text. ${HOW_TO_WRITE}`,
		);
	}
	const { days, msAfterUtcMidnight } = readDate(text);
	if (days.length > 1) {
		throw badValue(
			`is ${quoted(text)}, which could mean ${days.map(inWords).join(' or ')}`,
			HOW_TO_WRITE,
		);
	}
	if (days.length === 0) throw badValue(`is not a date: ${quoted(text)}`, HOW_TO_WRITE);
	return msAfterUtcMidnight === undefined
		? days[0]
		: dayAt(Date.parse(days[0]) + msAfterUtcMidnight);
}

export function parseDayToCome(value: unknown): Day {
	const day = parseDay(value);
	if (day < today()) throw badValue(`is ${day}, which has passed`, 'Choose today or a later day.');
	return day;
}
