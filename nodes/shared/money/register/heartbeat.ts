import { sleep } from 'n8n-workflow';

import { attempt } from '../../values/refusal';
import type { RegisterRow } from './columns';
import { nameOf, type Register } from './Register';

/*
 * A claim with no answer belongs to a run that died, or to one that still waits for the bank. Freeing
 * the second kind would pay twice, so a waiting run touches its rows, and Resolve looks for that.
 */

const BEAT_MS = 4000;
/** A claim that has not been touched for this long belongs to no living run. */
export const SILENCE_MS = 15_000;
/** Longer than any answer can take. */
const MOST_BEATS = 900;

/** The claims that one run holds. */
export class HeldClaims {
	private readonly rows = new Map<string, RegisterRow>();
	private isBeating = false;

	constructor(private readonly register: Register) {}

	get isEmpty(): boolean {
		return this.rows.size === 0;
	}

	add(row: RegisterRow): void {
		this.rows.set(row.key, row);
		if (!this.isBeating) this.beatLater(MOST_BEATS);
	}

	delete(row: RegisterRow): void {
		this.rows.delete(row.key);
	}

	/** Unlike `sleep`, this timer does not keep n8n from shutting down. */
	private beatLater(beatsLeft: number): void {
		this.isBeating = true;
		const earlier = new Set(this.rows.values());
		AbortSignal.timeout(BEAT_MS).addEventListener('abort', () => {
			// A claim made since the last beat is still fresh.
			const waiting = [...this.rows.values()].filter((row) => earlier.has(row));
			const left = waiting.length > 0 ? beatsLeft - 1 : MOST_BEATS;
			this.isBeating = !this.isEmpty && left > 0;
			if (this.isBeating) this.beatLater(left);
			void attempt(async () => await this.register.touch(waiting));
		});
	}
}

/** Whether a living run is sending this row. It can take `SILENCE_MS` to tell. */
export async function isBeingSent(register: Register, row: RegisterRow): Promise<boolean> {
	if (row.stage !== 'sending') return false;
	const silent = Math.max(0, Date.now() - Date.parse(row.updatedAt));
	const end = performance.now() + SILENCE_MS - silent;
	while (performance.now() < end) {
		await sleep(1000);
		if ((await register.find(nameOf(row)))?.updatedAt !== row.updatedAt) return true;
	}
	return false;
}
