import { sleep } from 'n8n-workflow';

import { runStopped } from '../values/refusal';

/** n8n's `sleep` cannot be cut short in every version, so long waits are made of short ones. */
const NAP_MS = 200;

/** Lets all the waits and requests of one run end together, through one listener on its signal. */
export class Stopping {
	private readonly listeners = new Set<() => void>();

	constructor(private readonly signal?: AbortSignal) {
		signal?.addEventListener('abort', () => this.listeners.forEach((stop) => stop()), {
			once: true,
		});
	}

	get stopped(): boolean {
		return this.signal?.aborted === true;
	}

	check(): void {
		if (this.stopped) throw runStopped();
	}

	/** Returns the way to stop listening. */
	onStop(listener: () => void): () => void {
		this.listeners.add(listener);
		return () => this.listeners.delete(listener);
	}

	/** Waits for work that others share, but no longer than this run lasts. */
	async join<T>(work: Promise<T>): Promise<T> {
		let forget: (() => void) | undefined;
		const stopped = new Promise<void>((resolve) => {
			forget = this.onStop(resolve);
			if (this.stopped) resolve();
		});
		try {
			await Promise.race([work, stopped]);
		} finally {
			forget?.();
		}
		this.check();
		return await work;
	}

	async wait(ms: number): Promise<void> {
		const end = performance.now() + ms;
		for (let left = ms; left > 0; left = end - performance.now()) {
			this.check();
			await sleep(Math.ceil(Math.min(left, NAP_MS)));
		}
		this.check();
	}

	/** Asks until `isDone` or the time is up, ever less often. Gives the last answer. */
	async poll<T>(
		seconds: number,
		ask: () => Promise<T>,
		isDone: (answer: T) => boolean,
	): Promise<T> {
		const end = performance.now() + seconds * 1000;
		for (let gap = 500; ; gap = Math.min(gap * 1.5, 5000)) {
			const answer = await ask();
			const left = end - performance.now();
			if (isDone(answer) || left <= 0) return answer;
			await this.wait(Math.min(gap, left));
		}
	}
}
