import type { Day } from '../../../../shared/values/day';
import { writtenAmount } from '../../../../shared/values/writtenAmount';
import { inWords } from '../../../../shared/values/writtenDate';
import type { MissingPart } from '../continuity';
import { grouped, unpaired, type Movement, type Open } from './pairs';

/* Says what is most likely the matter with a line that is on one side only. */

export type OneSided = Movement & { reason: string };

export interface Setting {
	from: Day;
	to: Day;
	days: number;
	currency: string;
	gaps: MissingPart[];
}

const MOST_LOOKED_AT = 50;

type Search = (line: Open) => Open | undefined;

/** Finds another line within `days` that shares a key. The keys hold the week, which keeps the lists short. */
function search(
	lines: Open[],
	days: number,
	keysOf: (line: Open) => string[],
	wantedOf = keysOf,
): Search {
	const span = (day: number): number => Math.floor(day / (days + 1));
	let groups: Map<string, Open[]> | undefined;
	return (line) => {
		groups ??= grouped(lines, (one) => keysOf(one).map((key) => `${span(one.day)} ${key}`));
		for (const step of [0, -1, 1]) {
			for (const key of wantedOf(line)) {
				const near = groups.get(`${span(line.day) + step} ${key}`)?.slice(0, MOST_LOOKED_AT);
				const found = near?.find((one) => one !== line && Math.abs(one.day - line.day) <= days);
				if (found) return found;
			}
		}
		return undefined;
	};
}

/** What the other side's unpaired lines suggest. */
function slipsAgainst(
	others: Open[],
	side: string,
	{ days, currency }: Setting,
): (line: Open) => string | undefined {
	const turned = search(
		others,
		days,
		({ cents }) => [`${cents}`],
		({ cents }) => [`${-cents}`],
	);
	const alike = search(others, days, ({ cents, clues }) =>
		clues.map((clue) => `${cents < 0} ${clue}`),
	);
	const later = search(others, 62, ({ cents }) => [`${cents}`]);
	return (line) => {
		const opposite = turned(line);
		if (opposite)
			return `${side} has this amount as money ${opposite.cents < 0 ? 'out' : 'in'} on ${inWords(opposite.line.date)}, so it may be entered on the wrong side.`;
		const far = later(line);
		if (far)
			return `${side} has this amount on ${inWords(far.line.date)}, which is too far off to be sure.`;
		const like = alike(line)?.line;
		return (
			like &&
			`${side} has a line like it on ${inWords(like.date)}, but for ${writtenAmount(like.amount, currency)}.`
		);
	};
}

function oneSided(
	{ line: { date, description, reference, amount } }: Open,
	reason: string,
): OneSided {
	return { date, description, reference, amount, reason };
}

function inDateOrder(lines: Open[]): Open[] {
	return unpaired(lines).sort((a, b) => a.day - b.day);
}

export function notInBooks(bank: Open[], book: Open[], setting: Setting): OneSided[] {
	const slipOf = slipsAgainst(unpaired(book), 'The cash book', setting);
	return inDateOrder(bank).map((line) =>
		oneSided(line, slipOf(line) ?? 'It is not in the cash book yet.'),
	);
}

export function notOnStatement(bank: Open[], book: Open[], setting: Setting): OneSided[] {
	const { from, to, days, gaps } = setting;
	const slipOf = slipsAgainst(unpaired(bank), 'The statement', setting);
	const twinOf = search(book, days, ({ cents, clues }) => [`${cents} ${clues[0] ?? ''}`]);
	const missingDays = new Set(
		gaps.flatMap((gap) => (gap.missingDays.length > 0 ? gap.missingDays : [gap.after, gap.before])),
	);
	const reasonFor = (open: Open): string => {
		const { date } = open.line;
		const twin = twinOf(open);
		const isMissing = missingDays.has(date);
		if (twin && (twin.isPaired || !isMissing) && (twin.day === open.day || !isMissing))
			return `It may be entered twice: the cash book has the same line on ${inWords(twin.line.date)}.`;
		if (isMissing) return 'It falls on a day that is missing from the statements.';
		const slip = slipOf(open);
		if (slip) return slip;
		if (date < from) return "It is dated before the statement's first line.";
		return date > to
			? "It is dated after the statement's last line."
			: 'The bank has not booked it.';
	};
	return inDateOrder(book).map((line) => oneSided(line, reasonFor(line)));
}
