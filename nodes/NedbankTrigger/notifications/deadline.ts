/** The bank waits 10 seconds for our answer. */
const DEADLINE_MS = 6000;
const LONGEST_MS = 60_000;
const STEP_MS = 100;

/** Node's own, of which the browser's types know less. */
declare const performance: Performance & { eventLoopUtilization(): { idle: number } };

function idleMs(): number {
	return performance.eventLoopUtilization().idle;
}

/**
 * Gives up on a silent bank in time to answer. Only time in which n8n has nothing to do is counted:
 * the bank may never post again, so a late answer from a busy n8n beats a dropped event.
 */
export async function withDeadline<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
	const controller = new AbortController();
	const [idleUntil, until] = [idleMs() + DEADLINE_MS, performance.now() + LONGEST_MS];
	let isOver = false;
	const look = (): void => {
		if (isOver) return;
		const leftMs = Math.min(idleUntil - idleMs(), until - performance.now());
		if (leftMs <= 0) controller.abort();
		else AbortSignal.timeout(Math.ceil(Math.max(leftMs, STEP_MS))).addEventListener('abort', look);
	};
	look();
	try {
		return await work(controller.signal);
	} finally {
		isOver = true;
	}
}
