import { attempt } from '../../../values/refusal';
import type { Payment } from '../../payment';

/*
 * A claim with no answer belongs to a run that died, or to one that still waits for the bank. Freeing
 * the second kind would pay twice, so a waiting run touches its rows, and others look for that.
 */

const BEAT_MS = 4000;
/** A claim that has not been touched for this long belongs to no living run. */
export const SILENCE_MS = 15_000;
/** Longer than any answer can take. */
const MOST_BEATS = 900;

export function isSilent({ updatedAt = 0 }: Payment): boolean {
	return Date.now() - updatedAt >= SILENCE_MS;
}

/** The claims that one run holds. */
export class HeldClaims {
	private readonly claims = new Map<string | undefined, Payment>();
	private isBeating = false;

	constructor(private readonly touch: (payments: Payment[]) => Promise<void>) {}

	get isEmpty(): boolean {
		return this.claims.size === 0;
	}

	add(payment: Payment): void {
		this.claims.set(payment.key, payment);
		if (!this.isBeating) this.beatLater(MOST_BEATS);
	}

	delete(payment: Payment): void {
		this.claims.delete(payment.key);
	}

	/** Unlike `sleep`, this timer does not keep n8n from shutting down. */
	private beatLater(beatsLeft: number): void {
		this.isBeating = true;
		const earlier = new Set(this.claims.values());
		AbortSignal.timeout(BEAT_MS).addEventListener('abort', () => {
			// A claim made since the last beat is still fresh.
			const waiting = [...this.claims.values()].filter((one) => earlier.has(one));
			const left = waiting.length > 0 ? beatsLeft - 1 : MOST_BEATS;
			this.isBeating = !this.isEmpty && left > 0;
			if (this.isBeating) this.beatLater(left);
			void attempt(async () => await this.touch(waiting));
		});
	}
}
