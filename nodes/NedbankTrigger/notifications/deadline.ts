/** The bank waits 10 seconds for our answer. */
const DEADLINE_MS = 6000;
const STEP_MS = 100;

/**
 * Gives up on a silent bank in time to answer. The time is counted in short steps, which stretch
 * while n8n itself is busy: the bank may never post again, so a late answer beats a dropped event.
 */
export async function withDeadline<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
	const controller = new AbortController();
	let isOver = false;
	const step = (leftMs: number): void => {
		if (isOver) return;
		if (leftMs <= 0) controller.abort();
		else AbortSignal.timeout(STEP_MS).addEventListener('abort', () => step(leftMs - STEP_MS));
	};
	step(DEADLINE_MS);
	try {
		return await work(controller.signal);
	} finally {
		isOver = true;
	}
}
