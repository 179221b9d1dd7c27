import type { App } from '../shared/transport/app';
import { inTurn, RecentMap } from '../shared/transport/memory';

/* Anyone can call the trigger's address, and each call could cost a request at the bank. These
 * are the most a minute, for one app in one n8n process. */
const PER_MINUTE = {
	/** Look-ups of every sort. */
	lookUps: 600,
	/** Look-ups of IDs that the bank did not know. Past it, only IDs we have met are looked up. */
	misses: 30,
	/** Look-ups of any one payment or link. */
	each: 30,
};
const MINUTE_MS = 60_000;
/** Also bounds the look-ups that are under way when `misses` runs out. */
const LANES = 20;

const windows = new RecentMap<{ start: number; used: number }>(10_000);
let nextLane = 0;

export class Allowance {
	private readonly app: string;

	constructor(app: App) {
		this.app = app.identity;
	}

	has(name: keyof typeof PER_MINUTE, id = ''): boolean {
		return this.window(name, id).used < PER_MINUTE[name];
	}

	/** Uses one, and says whether there was one to use. */
	take(name: keyof typeof PER_MINUTE, id = ''): boolean {
		return this.window(name, id).used++ < PER_MINUTE[name];
	}

	async inLane<T>(work: () => Promise<T>): Promise<T> {
		nextLane = (nextLane + 1) % LANES;
		return await inTurn(`lane ${this.app} ${nextLane}`, work);
	}

	private window(name: string, id: string): { used: number } {
		const key = `${this.app} ${name} ${id}`;
		const known = windows.get(key);
		const window =
			known && Date.now() - known.start < MINUTE_MS ? known : { start: Date.now(), used: 0 };
		// Set again each time, so that a flood of other IDs cannot push it out.
		windows.set(key, window);
		return window;
	}
}
