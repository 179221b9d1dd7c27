import { addDays, parseDay, type Day } from './day';
import { isBlank } from './text';

/** Schedule 1 of the Public Holidays Act, 1994, apart from the two days of Easter. */
const EVERY_YEAR: Record<string, string> = {
	'01-01': "New Year's Day",
	'03-21': 'Human Rights Day',
	'04-27': 'Freedom Day',
	'05-01': "Workers' Day",
	'06-16': 'Youth Day',
	'08-09': "National Women's Day",
	'09-24': 'Heritage Day',
	'12-16': 'Day of Reconciliation',
	'12-25': 'Christmas Day',
	'12-26': 'Day of Goodwill',
};

const weekdayOf = (day: Day): number => new Date(day).getUTCDay();

/** Gauss's rule for the Gregorian calendar, with Lichtenberg's correction. */
function easterSunday(year: number): Day {
	const century = Math.floor(year / 100);
	const leapsDropped = Math.floor((3 * century + 3) / 4);
	const moonShift = 15 + leapsDropped - Math.floor((8 * century + 13) / 25);
	const cycle = year % 19;
	const seed = (19 * cycle + moonShift) % 30;
	const fullMoon = addDays(`${year}-03-21`, seed - Math.floor((seed + cycle / 11) / 29));
	return addDays(fullMoon, 7 - weekdayOf(fullMoon));
}

/** The public holiday on this day. One that falls on a Sunday makes the Monday one too. */
export function holidayOn(day: Day, proclaimed: Day[] = []): string | undefined {
	if (EVERY_YEAR[day.slice(5)]) return EVERY_YEAR[day.slice(5)];
	const easter = easterSunday(Number(day.slice(0, 4)));
	if (day === addDays(easter, -2)) return 'Good Friday';
	if (day === addDays(easter, 1)) return 'Family Day';
	const onSunday = weekdayOf(day) === 1 && EVERY_YEAR[addDays(day, -1).slice(5)];
	if (onSunday) return `the Monday after ${onSunday}`;
	return proclaimed.includes(day) ? 'a public holiday' : undefined;
}

/** Completes "25 December is ...". Undefined on a business day. */
export function whyClosed(day: Day, proclaimed: Day[] = []): string | undefined {
	return holidayOn(day, proclaimed) ?? { 0: 'a Sunday', 6: 'a Saturday' }[weekdayOf(day)];
}

export function isBusinessDay(day: Day, proclaimed: Day[] = []): boolean {
	return whyClosed(day, proclaimed) === undefined;
}

/** The last business day that is earlier than this day. */
export function businessDayBefore(day: Day, proclaimed: Day[] = []): Day {
	let earlier = addDays(day, -1);
	while (!isBusinessDay(earlier, proclaimed)) earlier = addDays(earlier, -1);
	return earlier;
}

/** The first business day that is later than this day. */
export function businessDayAfter(day: Day, proclaimed: Day[] = []): Day {
	let later = addDays(day, 1);
	while (!isBusinessDay(later, proclaimed)) later = addDays(later, 1);
	return later;
}

/** Holidays that the President has proclaimed, as a list or with commas between them. */
export function parseHolidays(value: unknown): Day[] {
	const listed = typeof value === 'string' ? value.split(/[,;\n]/) : [value].flat();
	return listed.filter((one) => !isBlank(one)).map(parseDay);
}
