import { sleep } from 'n8n-workflow';

import { attempt, type Attempt } from '../values/refusal';

const LONGEST_STRETCH_MS = 50;
/** Slow enough that a rate limit shows before many requests are under way. */
const SUCCESSES_TO_WIDEN = 4;

/** Like `map`, but lets n8n answer other requests meanwhile: expressions take time to evaluate. */
export async function mapWithPauses<T, U>(
	items: T[],
	work: (item: T, index: number) => Promise<U> | U,
): Promise<U[]> {
	const results: U[] = [];
	let pausedAt = performance.now();
	for (const item of items) {
		results.push(await work(item, results.length));
		if (performance.now() - pausedAt < LONGEST_STRETCH_MS) continue;
		await sleep(0);
		pausedAt = performance.now();
	}
	return results;
}

/**
 * Works through `count` items, `width` at a time, in order. With `stopAtRefusal`, work under way
 * is finished and the rest is left undefined. While work succeeds, the pool grows to `widest`.
 */
export async function inPool<T>(
	count: number,
	width: number,
	stopAtRefusal: boolean,
	work: (index: number) => Promise<T> | T,
	widest = width,
): Promise<Array<Attempt<T> | undefined>> {
	const attempts = new Array<Attempt<T> | undefined>(count).fill(undefined);
	const workers: Array<Promise<void>> = [];
	let [next, successes] = [0, 0];
	const worker = async (): Promise<void> => {
		while (next < count) {
			const index = next++;
			const tried = await attempt(async () => await work(index));
			attempts[index] = tried;
			if (!tried.ok && (stopAtRefusal || tried.refusal.kind === 'cancelled')) next = count;
			const mayWiden = tried.ok && ++successes % SUCCESSES_TO_WIDEN === 0;
			if (mayWiden && workers.length < widest) workers.push(worker());
		}
	};
	workers.push(...Array.from({ length: Math.min(width, count) }, worker));
	// This also meets the workers that are added meanwhile.
	for (const running of workers) await running;
	return attempts;
}
