import {
	businessDayAfter,
	businessDayBefore,
	holidayOn,
	parseHolidays,
} from '../../nodes/shared/values/businessDays';
import { addDays } from '../../nodes/shared/values/day';

const holidaysOf = (year: number) =>
	Array.from({ length: 365 }, (_, index) => addDays(`${year}-01-01`, index))
		.filter((day) => holidayOn(day))
		.map((day) => day.slice(5))
		.join(' ');

test('a year has its twelve holidays, and the Monday after each that falls on a Sunday', () => {
	expect(holidaysOf(2027)).toBe(
		'01-01 03-21 03-22 03-26 03-29 04-27 05-01 06-16 08-09 09-24 12-16 12-25 12-26 12-27',
	);
});

// 1954, 1981, 2049 and 2076 are the exceptions to Gauss's rule, and 2038 has the latest Easter.
test.each([
	'1954-04-16',
	'1981-04-17',
	'2024-03-29',
	'2025-04-18',
	'2026-04-03',
	'2038-04-23',
	'2049-04-16',
	'2076-04-17',
])('%s is Good Friday', (day) => expect(holidayOn(day)).toBe('Good Friday'));

test.each([
	['2027-03-25', '', '2027-03-24'],
	['2027-03-01', '', '2027-02-26'],
	['2027-03-30', '', '2027-03-25'],
	['2027-03-30', '25 March 2027; 2027-03-24,', '2027-03-23'],
])('the business day before %s, with the extra holidays "%s", is %s', (day, extra, before) => {
	expect(businessDayBefore(day, parseHolidays(extra))).toBe(before);
	expect(businessDayAfter(before, parseHolidays(extra))).toBe(day);
});
