import type { Clues } from '../text/Clues';
import type { Decision } from '../text/decide';
import type { Plan, Planner } from './Planner';
import { byDate, sum, type Invoice, type Line } from '../records';

/* What a payment that names invoices can mean beyond those very invoices at their full amounts. */

export interface Naming {
	line: Line;
	clues: Clues;
	decision?: Decision;
	planner: Planner;
	oldestFirst: boolean;
}

/** Credits and other invoices can make up many an amount, so a bare number needs the name too. */
function isBeyondDoubt(clues: Clues, [first]: Invoice[]): boolean {
	return clues.plainlyNamed(true).length > 0 || clues.namesCustomerOf(first);
}

/** A range, a discount, a credit that was taken off, or a further invoice. */
function adjusted({ line, clues, decision, planner }: Naming, named: Invoice[]): Plan | undefined {
	const { doubt, invoices = [] } = decision ?? {};
	const fitsAsItIs = decision && !doubt && sum(invoices, ({ owed }) => owed) === line.cents;
	const namesPaid = doubt === 'settled' && invoices.some(({ owed }) => owed === 0);
	const isFaint = clues.plainlyNamed().length === 0 && clues.ranges.length === 0;
	if (fitsAsItIs || namesPaid || isFaint) return undefined;
	const plan = planner.around(named, line);
	return plan?.added && !isBeyondDoubt(clues, named) ? undefined : plan;
}

/** A payment page knows whether this is its own payment or a second one, so it is told of both. */
function forPaidPage({ line, clues, decision }: Naming): Plan | undefined {
	const [page, ...others] = decision?.doubt === 'settled' ? decision.invoices : [];
	if (!page?.recorded || others.length > 0) return undefined;
	const isMeant = isBeyondDoubt(clues, [page]) || page.total === line.cents;
	return isMeant ? { invoices: [page], how: 'named' } : undefined;
}

/** It pays less than the invoices that it names come to. */
function dividedByAge(naming: Naming, named: Invoice[]): Plan | undefined {
	const { line, clues, decision, planner, oldestFirst } = naming;
	if (!oldestFirst || decision?.doubt !== 'unevenSplit' || named.length === 0) return undefined;
	return isBeyondDoubt(clues, named) ? planner.oldestOf([...named].sort(byDate), line) : undefined;
}

export function widerPlan(naming: Naming): Plan | undefined {
	const { clues, decision, planner } = naming;
	const plainly = clues.plainlyNamed();
	const isAnothers = plainly.some((invoice) => clues.namesAnotherCustomerThan(invoice));
	if (isAnothers || clues.isReturned || decision?.wasCut || decision?.doubt === 'tie')
		return undefined;
	const named = planner.named(clues, plainly.length > 0 ? plainly : (decision?.invoices ?? []));
	return adjusted(naming, named) ?? forPaidPage(naming) ?? dividedByAge(naming, named);
}
