import type { Entry } from '../accounts/Ledger';
import type { Matcher } from '../Matcher';
import type { Done } from './Past';
import { reasonToReopen } from '../reasons';
import { byDate, onlyAllocated, totalOwed } from '../records';
import type { Books } from './takeBack';

type Accounts = Pick<Books, 'past' | 'ledger' | 'results'>;

/** What to undo for money out that a person put on an account: a like receipt, or that much of one invoice. */
function takenBackBy({ line, named = [], customer }: Done, past: Done[]): Entry[] {
	const own = past.filter(
		(one) => one.state === 'matched' && one.customer === customer && byDate(one.line, line) <= 0,
	);
	const [receipts, reversals] = [-line.cents, line.cents].map((cents) =>
		own.filter((one) => one.line.cents === cents),
	);
	const isNamed = ({ entries }: Done): boolean =>
		named.length === 0 || entries.some(({ invoice }) => named.includes(invoice));
	const receipt = receipts.length > reversals.length ? receipts.findLast(isNamed) : undefined;
	if (receipt) return receipt.entries;
	return named.length === 1 ? [{ ...onlyAllocated(-line.cents), invoice: named[0] }] : [];
}

function carryOut(
	done: Done,
	{ past, ledger, results }: Accounts,
	matcher: Matcher,
): string | undefined {
	const { line, named = [], customer } = done;
	if (!line.isBooked) return 'The bank has not booked it.';
	if (named.some(({ currency }) => currency !== line.currency))
		return `The correction names an invoice that is not in ${line.currency}.`;
	if (line.cents > 0) {
		if (!customer && totalOwed(named) === 0)
			return 'The correction names no open invoice on the list.';
		return void matcher.post(line, ledger.planner.told(named, customer, line));
	}
	const entries = ledger.undo(takenBackBy(done, past));
	for (const entry of entries)
		results.matched.push({
			...entry,
			payment: line,
			kind: 'reversal',
			reason: reasonToReopen(entry, ''),
		});
	return entries.length > 0
		? undefined
		: 'It is money out, so the correction must name the one invoice that is owed again.';
}

/** Allocates the lines for which a person named the customer or the invoices, and no amount. */
export function carryOutCorrections(accounts: Accounts, matcher: Matcher): void {
	const { past, results } = accounts;
	for (const done of past.filter(({ state }) => state === 'told')) {
		const from = results.matched.length;
		const obstacle = carryOut(done, accounts, matcher);
		if (obstacle)
			results.review(done.line, done.named ?? [], obstacle, { customer: done.customer });
		else Object.assign(done, { state: 'matched', entries: results.matched.slice(from) });
	}
}
