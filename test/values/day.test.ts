import fc from 'fast-check';
import { execFileSync } from 'node:child_process';

import {
	addDays,
	dayAt,
	endOf,
	instantOf,
	parseDay,
	parseDayToCome,
	startOf,
	today,
} from '../../nodes/shared/values/day';
import { includes, NAMED_PERIODS } from '../../nodes/shared/values/period';
import { refusalOf, SEEDED } from './refusalOf';

// prettier-ignore
const FIRST_OF_MARCH = [
	'2027-03-01', '2027/03/01', '2027.03.01', '2027-3-1', '20270301', 20270301, "'2027-03-01", '2027\u201303\u201301',
	'1 March 2027', '01-Mar-2027', 'March 1, 2027', '1st of March 2027', '1\u00a0March\u00a02027', 'Monday, 1 March 2027',
	'1 Maart 2027', '1 Mrt. 2027', '1ste Maart 2027', 'Maandag 1 Maart 2027',
	'2027-03-01T00:00:00', '2027-03-01 23:59:59', '1 March 2027, 11:30 PM', '1 Maart 2027 23h30', '2027-03-01 23:30 SAST',
	'2027-02-28T22:00:00.000Z', '2027-03-01T21:59:59.999Z', '2027-02-28 22:30:00+00', '2027-02-28 10:30 PM UTC',
	'2027-02-28T19:00:00-05:00', '2027-03-02T06:00:00+13:00', '2027-03-02 1:00 +0530',
	'Sun, 28 Feb 2027 23:00:00 GMT', 'Sun Feb 28 2027 18:00:00 GMT-0500 (Eastern Standard Time)',
	'2027-03-01T00:00:00.000+13:00', '2027-03-01T23:59:59.999-05:00',
];

describe('a date', () => {
	test.each(FIRST_OF_MARCH)('%j is 1 March 2027', (given) => {
		expect(parseDay(given)).toBe('2027-03-01');
	});

	test.each([
		['25/03/2027', '2027-03-25'],
		['03/25/2027', '2027-03-25'],
		['03/03/2027', '2027-03-03'],
		['29 Feb 2028', '2028-02-29'],
		['2de Mei 2027', '2027-05-02'],
		['16 Des 2027', '2027-12-16'],
		['10 Oktober 2027', '2027-10-10'],
		['24 Sept 2027', '2027-09-24'],
		['2027-03-01T22:00:00Z', '2027-03-02'],
		[new Date('2027-02-28T22:00:00Z'), '2027-03-01'],
	])('%j is %s', (given, day) => expect(parseDay(given)).toBe(day));

	test.each(['03/04/2027', '3-4-2027', '03.04.2027', '03/04/2027 10:00'])(
		'%j is refused, naming both readings',
		(given) => expect(refusalOf(parseDay, given)).toContain('3 April 2027 or 4 March 2027'),
	);

	// prettier-ignore
	test.each([
		'29 Feb 2027', '2027-04-31', '2027-13-01', '25/03/27', '1 March', 'March 2027', 'tomorrow', '01032027', '1 Ma 2027',
		'Tuesday 1 March 2027', '2027-03-01 25:00', '2027-03-01 10:61', '2027-03-01 13:00 AM', '2027-03-01 23:00 EST',
		'2027-03-01 10:00 to 2027-03-02', 1803859200000, new Date(NaN),
	])('%p is not a date', (given) => expect(refusalOf(parseDay, given)).toMatch(/^is not a date/));

	test.each([46447, '46447.5'])("%j is a spreadsheet's day count", (given) => {
		expect(refusalOf(parseDay, given)).toContain("a spreadsheet's day count");
	});

	test.each(['Pacific/Kiritimati', 'America/Los_Angeles'])(
		'is the same on a server in %s',
		(TZ) => {
			const script = `const { parseDay } = require('./nodes/shared/values/day.ts');
			console.log(JSON.stringify([new Date().getTimezoneOffset(), ${JSON.stringify(FIRST_OF_MARCH)}.map(parseDay)]))`;
			const printed = execFileSync(process.execPath, ['--require', 'tsx/cjs', '-e', script], {
				env: { ...process.env, TZ },
			});
			const [offset, days] = JSON.parse(String(printed));
			expect(Math.abs(offset)).toBeGreaterThanOrEqual(7 * 60);
			expect(days).toEqual(FIRST_OF_MARCH.map(() => '2027-03-01'));
		},
	);
});

describe('just after midnight in South Africa, while UTC is still on the day before', () => {
	beforeEach(() => jest.useFakeTimers({ now: new Date('2027-02-28T22:00:01Z') }));
	afterEach(() => jest.useRealTimers());

	test('today may be chosen, and yesterday has passed', () => {
		expect(parseDayToCome('2027-03-01')).toBe('2027-03-01');
		expect(refusalOf(parseDayToCome, '2027-02-28')).toBe('is 2027-02-28, which has passed');
	});

	test.each([
		['today', '2027-03-01', '2027-03-01'],
		['yesterday', '2027-02-28', '2027-02-28'],
		['last7Days', '2027-02-23', '2027-03-01'],
		['last30Days', '2027-01-31', '2027-03-01'],
		['lastWeek', '2027-02-22', '2027-02-28'],
		['thisMonth', '2027-03-01', '2027-03-01'],
		['lastMonth', '2027-02-01', '2027-02-28'],
	])('the period %s runs from %s to %s', (name, from, to) => {
		expect(NAMED_PERIODS[name](today())).toEqual({ from, to });
	});
});

test("a bank's time without a zone is South African, and a garbled one is none", () => {
	expect(instantOf('2027-03-01 00:30:00')).toBe(Date.parse('2027-02-28T22:30:00Z'));
	expect(instantOf('Invalid date')).toBeUndefined();
});

describe('for any day', () => {
	const anyMoment = fc.integer({ min: Date.UTC(2000, 0), max: Date.UTC(2100, 0) });
	const inJohannesburg = new Intl.DateTimeFormat('sv', { timeZone: 'Africa/Johannesburg' });
	const inWords = new Intl.DateTimeFormat('en-GB', { dateStyle: 'full', timeZone: 'UTC' });

	test('year first, or with the month in words, it is that day', () => {
		const property = fc.property(anyMoment, (moment) => {
			const day = new Date(moment).toISOString().slice(0, 10);
			const forms = [
				day,
				day.replaceAll('-', '/'),
				day.replaceAll('-', ''),
				inWords.format(moment),
			];
			for (const form of forms) expect(parseDay(form)).toBe(day);
		});
		fc.assert(property, SEEDED);
	});

	test('year last, it is that day unless day and month could be swapped', () => {
		const property = fc.property(anyMoment, (moment) => {
			const [year, month, date] = new Date(moment).toISOString().slice(0, 10).split('-');
			const written = `${date}/${month}/${year}`;
			if (Number(date) > 12 || date === month)
				expect(parseDay(written)).toBe(`${year}-${month}-${date}`);
			else expect(refusalOf(parseDay, written)).toContain('could mean');
		});
		fc.assert(property, SEEDED);
	});

	test('a moment in any zone falls on the day that the time zone database gives', () => {
		const property = fc.property(anyMoment, fc.integer({ min: -12, max: 14 }), (moment, hours) => {
			const clock = new Date(moment + hours * 3_600_000).toISOString().slice(0, -1);
			fc.pre(!/T(00:00:00.000|23:59:59.999)/.test(clock));
			const zone = `${hours < 0 ? '-' : '+'}${String(Math.abs(hours)).padStart(2, '0')}:00`;
			expect(parseDay(clock + zone)).toBe(inJohannesburg.format(moment));
		});
		fc.assert(property, SEEDED);
	});

	test('a period that ends on it includes its last moment and not the next', () => {
		const property = fc.property(anyMoment, (moment) => {
			const to = inJohannesburg.format(moment);
			expect(inJohannesburg.format(endOf(to))).toBe(to);
			expect(startOf(addDays(to, 1))).toBe(endOf(to) + 1);
			expect(includes({ to }, dayAt(endOf(to)))).toBe(true);
			expect(includes({ to }, dayAt(endOf(to) + 1))).toBe(false);
		});
		fc.assert(property, SEEDED);
	});
});

test("a day of the bank's that does not exist is not moved to the next month", () => {
	expect(instantOf('2027-02-30T10:00:00+02:00')).toBeUndefined();
	expect(instantOf('2028-02-29')).toBe(Date.parse('2028-02-28T22:00:00Z'));
});
