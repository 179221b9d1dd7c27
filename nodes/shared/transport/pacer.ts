const WINDOW_MS = 1000;
/** Fewer accepted requests than this before a first 429 say nothing about the limit. */
const FEWEST_TO_JUDGE = 10;
const SAFETY = 0.98;
/** The pace stays level at first and has doubled after this long, in case the limit was lifted. */
const DOUBLING_MS = 30_000;

/**
 * Spaces out the requests of one run. Nothing waits until the bank answers 429. Then everything
 * pauses, and goes on at the rate that the bank accepted in the second before.
 */
export class Pacer {
	private accepted: number[] = [];
	private pausedUntil = 0;
	private limitedAt?: number;
	private pauses = 0;
	private perSecond = Infinity;
	private nextSlot = 0;

	constructor(private readonly wait: (ms: number) => Promise<void>) {}

	/** Resolves when a request may start. */
	async turn(): Promise<void> {
		for (;;) {
			const now = performance.now();
			if (now < this.pausedUntil) {
				await this.wait(this.pausedUntil - now);
				continue;
			}
			this.learnRate();
			if (this.perSecond === Infinity) return;
			const { pauses } = this;
			const growth = ((now - this.pausedUntil) / DOUBLING_MS) ** 6;
			const slot = Math.max(now, this.nextSlot);
			this.nextSlot = slot + WINDOW_MS / (this.perSecond * (SAFETY + growth));
			if (slot > now) await this.wait(slot - now);
			if (pauses === this.pauses) return;
		}
	}

	noteAccepted(startedAt: number): void {
		this.accepted.push(startedAt);
		if (this.accepted.length > 4000) this.accepted.splice(0, 2000);
	}

	noteLimited(startedAt: number, pauseMs: number): void {
		if (this.limitedAt === undefined) this.pauses++;
		this.limitedAt ??= startedAt;
		this.pausedUntil = Math.max(this.pausedUntil, performance.now() + pauseMs);
	}

	/** Done after the pause, when the requests that were under way have been answered. */
	private learnRate(): void {
		if (this.limitedAt === undefined) return;
		const since = this.limitedAt - WINDOW_MS;
		const count = this.accepted.filter((startedAt) => startedAt > since).length;
		if (count >= FEWEST_TO_JUDGE || (this.pauses > 1 && count > 0)) this.perSecond = count;
		this.limitedAt = undefined;
		this.nextSlot = 0;
	}
}
