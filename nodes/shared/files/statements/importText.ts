import type { Day } from '../../values/day';

/* Text and dates for a CSV file that an accounting program imports. */

/** As those programs expect in South Africa. */
export function dayFirst(day: Day): string {
	return day.split('-').reverse().join('/');
}

/**
 * Text that no spreadsheet runs as a formula. The usual apostrophe in front would end up in the
 * books, so the signs that begin a formula are dropped, and so is a semicolon before one: where
 * Excel splits at semicolons, it would start a cell there.
 */
export function harmless(text: string | null | undefined): string {
	return (text ?? '')
		.replace(/^[\s=+\-@]+/, '')
		.replace(/;[ ";]*[=+\-@]?/g, (run) => (/[=+\-@]$/.test(run) ? run.replaceAll(';', ' ') : run));
}
