import type { App } from '../shared/transport/app';
import { inTurn, RecentMap } from '../shared/transport/memory';

/* Anyone can call the trigger's address, and each call could cost a request at the bank. These
 * are the most a minute, for one app in one n8n process. */
const PER_MINUTE = {
	/** Look-ups of IDs that we have met, and as many again of others. */
	lookUps: 600,
	/** Look-ups of IDs that the bank did not know. Past it, only IDs we have met are looked up. */
	misses: 30,
	/** Look-ups of any one payment or link. */
	each: 30,
};
export const MINUTE_MS = 60_000;
/** Also bounds the look-ups that are under way when `misses` runs out. */
const LANES = 20;

export interface Limit {
	most: number;
	ms: number;
}

const windows = new RecentMap<{ start: number; used: number }>(10_000);
const nextLanes: Record<string, number> = {};

/** Counts what one app has used of each limit, in all or for one ID. */
export class Counters<Name extends string> {
	protected readonly app: string;

	constructor(
		app: App,
		private readonly limits: Record<Name, Limit>,
	) {
		this.app = app.identity;
	}

	has(name: Name, id = ''): boolean {
		return this.window(name, id).used < this.limits[name].most;
	}

	/** Uses one, and says whether there was one to use. */
	take(name: Name, id = ''): boolean {
		return this.window(name, id).used++ < this.limits[name].most;
	}

	private window(name: Name, id: string): { used: number } {
		const key = `${this.app} ${name} ${id}`;
		const known = windows.get(key);
		const isOpen = known && Date.now() - known.start < this.limits[name].ms;
		const window = isOpen ? known : { start: Date.now(), used: 0 };
		// Set again each time, so that a flood of other IDs cannot push it out.
		windows.set(key, window);
		return window;
	}
}

export class Allowance extends Counters<keyof typeof PER_MINUTE> {
	constructor(app: App) {
		super(app, {
			lookUps: { most: PER_MINUTE.lookUps, ms: MINUTE_MS },
			misses: { most: PER_MINUTE.misses, ms: MINUTE_MS },
			each: { most: PER_MINUTE.each, ms: MINUTE_MS },
		});
	}

	/** Each group has lanes of its own, so that one never waits behind another. */
	async inLane<T>(group: string, work: () => Promise<T>): Promise<T> {
		const lane = (nextLanes[group] = ((nextLanes[group] ?? 0) + 1) % LANES);
		return await inTurn(`lane ${this.app} ${group} ${lane}`, work);
	}
}
