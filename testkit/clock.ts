export const TWO_DAYS_MS = 2 * 86_400_000;

/** Moves `Date.now`, which the nodes and every practice bank in this process read. Returns the way back. */
export function moveClock(ms: number): () => void {
	const { now } = Date;
	Date.now = (): number => now() + ms;
	return () => {
		Date.now = now;
	};
}
