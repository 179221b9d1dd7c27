/* The ways in which people, spreadsheets and databases write a date, in English or Afrikaans. */

const MONTHS = [
	['January', 'Januarie'],
	['February', 'Februarie'],
	['March', 'Maart', 'Mrt'],
	['April'],
	['May', 'Mei'],
	['June', 'Junie'],
	['July', 'Julie'],
	['August', 'Augustus'],
	['September'],
	['October', 'Oktober'],
	['November'],
	['December', 'Desember'],
];
const WEEKDAYS = [
	['Sunday', 'Sondag'],
	['Monday', 'Maandag'],
	['Tuesday', 'Dinsdag'],
	['Wednesday', 'Woensdag'],
	['Thursday', 'Donderdag'],
	['Friday', 'Vrydag'],
	['Saturday', 'Saterdag'],
];
const CLOCK = /(?:T|,? )(\d{1,2})[:h](\d{2})(?::(\d{2}(?:\.\d+)?))?(?: ?([AP])M)? ?(.*)$/i;
/** JavaScript ends a date with its zone's name in brackets. */
const ZONE = /^(?:Z|UTC|GMT|(?:UTC|GMT)?([+-])(1[0-4]|0?\d)(?::?([0-5]\d))?)(?: \([a-z ]+\))?$/i;
const LAST_MS_OF_DAY = 86_399_999;

export interface WrittenDate {
	/** Every calendar day that the text could mean, as 2027-03-01. */
	days: string[];
	/** Only where the text names a moment in some time zone, and not just a day. */
	msAfterUtcMidnight?: number;
}

/** The place in the list of a name or its abbreviation, or -1. */
function placeOf(word: string, list: string[][]): number {
	const start = word.toLowerCase();
	if (start.length < 3) return -1;
	return list.findIndex((names) => names.some((one) => one.toLowerCase().startsWith(start)));
}

function calendarDay(year: number, month: number, day: number): string | undefined {
	const date = new Date(Date.UTC(year, month - 1, day));
	const exists = date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
	return exists && year >= 1900 && year < 2200 ? date.toISOString().slice(0, 10) : undefined;
}

export function inWords(day: string): string {
	const [year, month, date] = day.split('-').map(Number);
	return `${date} ${MONTHS[month - 1][0]} ${year}`;
}

function daysOfWords(words: string[]): string[] {
	if (words.length !== 3 || !words.every((word) => /^(\d+|[a-z]+)$/i.test(word))) return [];
	const named = words.findIndex((word) => /^\D/.test(word));
	const [a, b, c] = words.map((word, at) =>
		at === named ? placeOf(word, MONTHS) + 1 : Number(word),
	);
	const days: Array<string | undefined> = [];
	if (words[0].length === 4 && named !== 0 && named !== 2) days.push(calendarDay(a, b, c));
	else if (words[2].length === 4 && named !== 2) {
		if (named !== 0) days.push(calendarDay(c, b, a));
		if (named !== 1) days.push(calendarDay(c, a, b));
	}
	return [...new Set(days)].filter((day) => day !== undefined);
}

function daysOf(text: string): string[] {
	const words = text
		.replace(/^['‘’]/, '')
		.replace(/(?<=\d)(ste?|nd|rd|th|de)\b( of)?/i, '')
		.replace(/^(\d{4})(\d{2})(\d{2})$/, '$1-$2-$3')
		.split(/[\p{Pd}/., ]+/u);
	const weekday = placeOf(words[0], WEEKDAYS);
	if (weekday < 0) return daysOfWords(words);
	// A weekday that does not fit means that one of the two is a slip.
	return daysOfWords(words.slice(1)).filter((day) => new Date(day).getUTCDay() === weekday);
}

function msOfClock([, hours, minutes, seconds = '0', half]: string[]): number | undefined {
	const [hour, minute, second] = [hours, minutes, seconds].map(Number);
	if (hour > (half ? 12 : 23) || minute > 59 || second >= 60) return undefined;
	const hourOfDay = half ? (hour % 12) + (/p/i.test(half) ? 12 : 0) : hour;
	return (hourOfDay * 60 + minute) * 60_000 + Math.floor(second * 1000 + 1e-6);
}

export function readDate(text: string): WrittenDate {
	const clock = CLOCK.exec(text);
	if (!clock) return { days: daysOf(text) };
	const [days, ms] = [daysOf(text.slice(0, clock.index)), msOfClock(clock)];
	if (ms === undefined) return { days: [] };
	if (/^(SAST)?$/i.test(clock[5])) return { days };
	const zone = ZONE.exec(clock[5]);
	if (!zone) return { days: [] };
	// $today and endOf('month') name a day by its first or last moment in n8n's own time zone.
	if (ms === 0 || ms === LAST_MS_OF_DAY) return { days };
	const [, sign, hours = 0, minutes = 0] = zone;
	const ahead = (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * 60_000;
	return { days, msAfterUtcMidnight: ms - ahead };
}
