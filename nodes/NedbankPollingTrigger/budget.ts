import type { IPollFunctions } from 'n8n-workflow';

/** Ends a poll before the next one, a minute later, is due. */
const LONGEST_MS = 40_000;

/** How long a poll may work. n8n's durable scheduler throws away one that overruns its budget. */
export function pollBudgetMs(context: IPollFunctions): number {
	// Older versions of n8n have no budget.
	return Math.min(LONGEST_MS, context.getPollBudgetMs?.() ?? LONGEST_MS);
}

/** The budget that n8n gives where it sets none. */
const NO_BUDGET_MS = 300_000;

/** That scheduler loads the workflow anew for each poll, and so forgets what a quiet one noted. */
export function isDurablyScheduled(context: IPollFunctions): boolean {
	return (context.getPollBudgetMs?.() ?? NO_BUDGET_MS) !== NO_BUDGET_MS;
}
