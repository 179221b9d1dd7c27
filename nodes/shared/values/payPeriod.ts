import { badValue } from './refusal';
import { parseLine, quoted, textOfAtMost } from './text';
import { readDate } from './writtenDate';

/** One month or week, however it is written, is one period: otherwise its salaries could be paid twice. */
export function parsePayPeriod(value: unknown): string {
	const text = textOfAtMost(40)(parseLine(value).replace(/ {2,}/g, ' '));
	const [, year] = /(?<!\d)(20\d\d)/.exec(text) ?? [];
	if (!year) {
		throw badValue(
			`is ${quoted(text)}, which names no year`,
			'Enter e.g. March 2027, or Week 12 2027.',
		);
	}
	const month = text.replace(year, '').replace(/^[-/., ]+|[-/., ]+$/g, '');
	const asMonth = /^\d\d?$/.test(month) ? `${year}-${month}-1` : `1 ${month} ${year}`;
	const [first, whole] = [readDate(asMonth).days, readDate(text).days];
	if (first.length === 1) return first[0].slice(0, 7);
	if (whole.length === 1) return whole[0];
	// "Wk 02, 2027" and "2027-W2" are "Week 2 2027".
	const words = (month.match(/\p{L}+|\d+/gu) ?? []).map((word) =>
		/^(week|wk|w)$/i.test(word) ? 'Week' : word.replace(/^0+(?=\d)/, ''),
	);
	return [...words, year].join(' ');
}
