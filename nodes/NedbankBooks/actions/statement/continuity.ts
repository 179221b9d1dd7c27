import { chainOf, type Gap } from '../../../shared/files/statements/chain';
import type { Entry } from '../../../shared/files/statements/types';
import { sum } from '../../../shared/values/amount';
import { addDays, type Day } from '../../../shared/values/day';
import { writtenAmount } from '../../../shared/values/writtenAmount';
import { inWords } from '../../../shared/values/writtenDate';

/** A place where a statement does not open at the balance at which the one before it closed. */
export type MissingPart = {
	accountId: string | null;
	/** The days of the lines on either side. */
	after: Day;
	before: Day;
	/** What the missing lines add up to. */
	amount: number;
	/** The days between, on which the statements have no line. */
	missingDays: Day[];
	message: string;
};

const MOST_DAYS = 400;

function daysBetween({ after, before }: Gap): Day[] {
	const days: Day[] = [];
	for (let day = addDays(after, 1); day < before && days.length < MOST_DAYS; day = addDays(day, 1))
		days.push(day);
	return days;
}

function whatIsMissing({ after, before }: Gap, days: Day[]): string {
	if (days.length === 1) return `${inWords(days[0])} is missing`;
	if (days.length > 1) return `${inWords(days[0])} to ${inWords(addDays(before, -1))} are missing`;
	return `Part of ${inWords(after)}${after === before ? '' : ` or ${inWords(before)}`} is missing`;
}

export function missingPart(gap: Gap, of: Pick<Entry, 'accountId' | 'currency'>): MissingPart {
	const { after, before, closed, opened } = gap;
	const { accountId, currency } = of;
	const [amount, missingDays] = [sum([opened, -closed]), daysBetween(gap)];
	const [left, found, size] = [closed, opened, Math.abs(amount)].map((one) =>
		writtenAmount(one, currency),
	);
	const message = `${whatIsMissing(gap, missingDays)} from the statements${accountId ? ` of account ${accountId}` : ''}. They close at ${left} on ${inWords(after)} and go on from ${found} on ${inWords(before)}, so ${size} of money ${amount > 0 ? 'in' : 'out'} is not on them. Download the days from ${inWords(after)} to ${inWords(before)}, and add that file.`;
	return { accountId, after, before, amount, missingDays, message };
}

/** Takes a list of lines for each account. */
export function gapsIn(accounts: Entry[][]): MissingPart[] {
	return accounts.flatMap((lines) => chainOf(lines).gaps.map((gap) => missingPart(gap, lines[0])));
}
