import type { OpenInvoices } from '../accounts/OpenInvoices';
import type { Invoice } from '../records';

const RANGE = /(\d{2,20}) ?(?:[-–]|TO|TOT|THRU) ?(?:[A-Z]{2,7}[- ]?)?(?=(\d{1,20}))/gi;
const LONGEST_RANGE = 50;

export type Range = [first: number, last: number];

/** As in "602-604" and "10310-12", which leave a number unsaid. */
export function rangesIn(text: string): Range[] {
	return [...text.slice(0, 500).matchAll(RANGE)]
		.map(([, from, to]): Range => {
			const stem = from.slice(0, Math.max(0, from.length - to.length));
			return [Number(from), Number(stem + to)];
		})
		.filter(([first, last]) => Number.isSafeInteger(last) && last - first > 1)
		.filter(([first, last]) => last - first <= LONGEST_RANGE);
}

/** Other customers' invoices lie between, so only those are meant that `isTheirs` allows. */
export function invoicesInRange(
	[first, last]: Range,
	open: OpenInvoices,
	isTheirs: (invoice: Invoice) => boolean,
): Invoice[] {
	const steps = Array.from({ length: last - first + 1 }, (_, step) =>
		(['figures', 'lastFigures'] as const)
			.flatMap((form) => open.numbered(form, String(first + step)))
			.filter(isTheirs),
	);
	// Both ends must be theirs, or it is a date or some other number.
	return steps[0].length > 0 && steps[last - first].length > 0 ? steps.flat() : [];
}
