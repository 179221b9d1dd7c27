import type { Refusal } from '../values/refusal';

const MOST_FAULTS = 2;
const MOST_RATE_LIMITS = 8;
const FIRST_DELAY_MS = 250;
/** A longer wait is reported with its end time, and not sat out. */
export const LONGEST_WAIT_MS = 60_000;
const LONGEST_TOTAL_MS = 120_000;

/** Decides whether, and how soon, one request is tried again. */
export class Retries {
	private faults = 0;
	private rateLimits = 0;
	private waited = 0;

	delayAfter({ kind, facts }: Refusal): number | undefined {
		// A proxy or firewall that answers with a refusal will not think again within seconds.
		const isFault = kind === 'unavailable' || (kind === 'unreachable' && !facts.httpStatus);
		if (!isFault && kind !== 'rateLimited') return undefined;
		const tries = isFault ? ++this.faults : ++this.rateLimits;
		if (tries > (isFault ? MOST_FAULTS : MOST_RATE_LIMITS)) return undefined;
		// The jitter keeps requests that failed together from returning together.
		const backoff = FIRST_DELAY_MS * 2 ** Math.min(tries - 1, 4) * (0.5 + Math.random());
		const delay = facts.retryAfterMs ?? backoff;
		this.waited += delay;
		return delay > LONGEST_WAIT_MS || this.waited > LONGEST_TOTAL_MS ? undefined : delay;
	}
}
