import { attempt, type Attempt } from '../values/refusal';

/**
 * Works through `count` items, `width` at a time, in order. With `stopAtRefusal`, work under way
 * is finished and the rest is left undefined.
 */
export async function inPool<T>(
	count: number,
	width: number,
	stopAtRefusal: boolean,
	work: (index: number) => Promise<T> | T,
): Promise<Array<Attempt<T> | undefined>> {
	const attempts = new Array<Attempt<T> | undefined>(count).fill(undefined);
	let next = 0;
	const worker = async (): Promise<void> => {
		while (next < count) {
			const index = next++;
			const tried = await attempt(async () => await work(index));
			attempts[index] = tried;
			if (!tried.ok && (stopAtRefusal || tried.refusal.kind === 'cancelled')) next = count;
		}
	};
	await Promise.all(Array.from({ length: Math.min(width, count) }, worker));
	return attempts;
}
