import type { IPollFunctions } from 'n8n-workflow';

/** Ends a poll before the next one, a minute later, is due. */
const LONGEST_MS = 40_000;

/** How long a poll may work. n8n's durable scheduler throws away one that overruns its budget. */
export function pollBudgetMs(context: IPollFunctions): number {
	// Older versions of n8n have no budget.
	return Math.min(LONGEST_MS, context.getPollBudgetMs?.() ?? LONGEST_MS);
}
