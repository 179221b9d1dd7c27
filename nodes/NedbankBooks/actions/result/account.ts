import { sum } from '../../../shared/values/amount';
import { amountText } from '../../../shared/values/writtenAmount';
import { GROUPS, type Group, type GroupName } from './groups';
import type { Line } from './lines';

/* The lines in their groups, in the words that the page, the text and the workbook share. */

export interface Section extends Group {
	lines: Line[];
	/** The heading, with how many and how much. */
	caption: string;
}

export function sizeOf({ amount, currency, points }: Line): string | null {
	return points === null ? amountText(amount, currency) : `${points} points`;
}

/** A total that leaves a line out would be untrue, so then there is none. */
function totalOf(lines: Line[]): string | null {
	if (lines.some(({ amount, points }) => amount === null || points !== null)) return null;
	const currencies = [...new Set(lines.map(({ currency }) => currency))];
	const inOne = (currency: string): string | null =>
		amountText(
			sum(lines.map((one) => (one.currency === currency ? (one.amount ?? 0) : 0))),
			currency,
		);
	return currencies.map(inOne).join(' and ');
}

function forPoints(words: string): string {
	return words.replace(/\bSent\b/, 'Redeemed').replace(/\bsent\b/, 'redeemed');
}

export function sectionsOf(all: Line[]): Section[] {
	return (Object.keys(GROUPS) as GroupName[]).flatMap((name) => {
		const lines = all.filter(({ group }) => group === name);
		if (lines.length === 0) return [];
		const group = GROUPS[name];
		// "Redeemed" says more than "sent", so it waits for the bank's word.
		const isRedeemed = lines.every(
			(one) => one.points !== null && (one.paid || name !== 'sentNow'),
		);
		const worded = isRedeemed ? forPoints : String;
		const [heading, phrase] = [worded(group.heading), worded(group.phrase)];
		const total = group.differs ? null : totalOf(lines);
		const figures = `: ${lines.length}${total ? `, ${total} in all` : ''}`;
		return [{ ...group, heading, phrase, lines, caption: heading + (lines[1] ? figures : '') }];
	});
}

export function titleOf(sections: Section[]): string {
	if (sections.length === 0) return 'There was no payment to make';
	const [first, second] = sections;
	if (!second && first.lines.length === 1) return first.heading;
	return sections.map(({ lines, phrase }) => `${lines.length} ${phrase}`).join(', ');
}
