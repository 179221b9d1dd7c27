import { badValue } from './refusal';
import { parseLine, quoted, textOfAtMost } from './text';
import { readDate } from './writtenDate';

/** One month, however it is written, is one period: otherwise its salaries could be paid twice. */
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
	return whole.length === 1 ? whole[0] : text;
}
