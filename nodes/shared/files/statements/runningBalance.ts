import { centsOf, writtenAmount } from '../../values/writtenAmount';

export interface Step {
	row: number;
	/** Empty for an opening or closing balance that has none. */
	date: string;
	amount: number;
	balance: number | null;
	currency: string;
	/** A file can hold several accounts, each with a balance of its own. */
	account: string;
	standing?: string;
}

type Break = [at: number, expected: number];

/** After a break it goes on from the file's figure, so that one slip makes one break. */
function breaksIn(steps: Step[], order: number[], cents?: number[]): Break[] {
	const breaks: Break[] = [];
	const balances = new Map<string, number>();
	for (const at of order) {
		const { amount, balance, account, standing } = steps[at];
		if (balance === null && standing === 'pending') continue;
		const expected = (balances.get(account) ?? NaN) + (cents?.[at] ?? centsOf(amount));
		const given = balance === null ? expected : centsOf(balance);
		// A pending row may show the balance as it stands without it.
		if (standing === 'pending' && given !== expected) continue;
		if (given !== expected && !Number.isNaN(expected)) breaks.push([at, expected]);
		balances.set(account, given);
	}
	return breaks;
}

/** A spreadsheet that sorts by date turns the days round, and leaves each day's rows in order. */
function fewestBreaks(steps: Step[], cents?: number[]): Break[] {
	const order = [...steps.keys()];
	const asTheyStand = breaksIn(steps, order, cents);
	if (asTheyStand.length === 0) return asTheyStand;
	const reversed = breaksIn(steps, [...order].reverse(), cents);
	if (reversed.length === 0) return reversed;
	const dated = order.filter((at) => steps[at].date !== '');
	const byDate = dated.sort(
		(a, b) => Number(steps[a].date > steps[b].date) - Number(steps[a].date < steps[b].date),
	);
	const others = isNewestFirst(steps) ? [reversed, asTheyStand] : [asTheyStand, reversed];
	if (dated.length === order.length || isNewestFirst(steps))
		others.push(breaksIn(steps, byDate, cents));
	return others.sort((a, b) => a.length - b.length)[0];
}

/** A file may have been sorted with the newest row first. */
export function isNewestFirst(steps: Step[]): boolean {
	const [first, last] = [steps.find(({ date }) => date), steps.findLast(({ date }) => date)];
	if (!first || !last || first === last) return false;
	if (first.date !== last.date) return first.date > last.date;
	const order = [...steps.keys()];
	return breaksIn(steps, [...order].reverse()).length < breaksIn(steps, order).length;
}

/** How often the balance does not add up, with the steps' own amounts or with `cents` in their place. */
export function breaksWith(steps: Step[], cents?: number[]): number {
	return fewestBreaks(steps, cents).length;
}

/** Whether there is a running balance, and it adds up throughout. */
export function provesAmounts(steps: Step[], cents?: number[]): boolean {
	const withBalance = ({ balance }: Step): boolean => balance !== null;
	const [first, last] = [steps.findIndex(withBalance), steps.findLastIndex(withBalance)];
	return first < last && breaksWith(steps, cents) === 0;
}

/** By row. */
export function balanceWarnings(steps: Step[]): Map<number, string> {
	return new Map(
		fewestBreaks(steps).map(([at, expected]) => {
			const { row, balance, currency } = steps[at];
			const [given, due] = [Number(balance), expected / 100].map((one) =>
				writtenAmount(one, currency),
			);
			return [
				row,
				`The running balance does not add up at row ${row}: it is ${given}, where the rows before it give ${due}. A row may be missing or changed.`,
			];
		}),
	);
}
