import { centsOf, writtenAmount } from '../../values/writtenAmount';

export interface Step {
	row: number;
	date: string;
	amount: number;
	balance: number | null;
	currency: string;
}

/** By row. After a break it goes on from the file's figure, so that one slip draws one warning. */
function breaksIn(steps: Step[]): Map<number, string> {
	const breaks = new Map<number, string>();
	let expected: number | undefined;
	for (const { row, amount, balance, currency } of steps) {
		if (expected !== undefined) expected += centsOf(amount);
		if (balance === null) continue;
		if (expected !== undefined && expected !== centsOf(balance)) {
			const [given, due] = [balance, expected / 100].map((one) => writtenAmount(one, currency));
			breaks.set(
				row,
				`The running balance does not add up at row ${row}: it is ${given}, where the rows before it give ${due}. A row may be missing or changed.`,
			);
		}
		expected = centsOf(balance);
	}
	return breaks;
}

/** A file may have been sorted with the newest row first. */
export function isNewestFirst(steps: Step[]): boolean {
	if (steps.length < 2) return false;
	const [first, last] = [steps[0].date, steps[steps.length - 1].date];
	if (first !== last) return first > last;
	return breaksIn([...steps].reverse()).size < breaksIn(steps).size;
}

/** A spreadsheet that sorts by date turns the days round, and leaves each day's rows in order. */
export function balanceWarnings(steps: Step[]): Map<number, string> {
	const asTheyStand = breaksIn(steps);
	if (asTheyStand.size === 0) return asTheyStand;
	const byDate = [...steps].sort((a, b) => a.date.localeCompare(b.date));
	const others = [breaksIn([...steps].reverse()), breaksIn(byDate)];
	return [asTheyStand, ...others].sort((a, b) => a.size - b.size)[0];
}
