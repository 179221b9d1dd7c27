import { HOUR_MS } from '../values/day';
import type { Refusal } from '../values/refusal';
import type { App } from './app';
import { refusal } from './errorReplies';
import { RecentMap } from './memory';

/*
 * A plan of the Payments API may allow only so many calls an hour. A payer who comes back from the
 * bank needs three or four of them at once, so work that can wait leaves some unused.
 */

/** Who is calling: a `payer` is never held back, a `step` of a workflow late, and `spare` work early. */
export type Caller = 'payer' | 'step' | 'spare';

const SHARES: Record<Caller, number> = { payer: Infinity, step: 0.9, spare: 0.6 };
const REFRESH_SHARE = 0.25;
/** What the free plan is said to allow. */
const FREE_PLAN = 100;
/** Until the limit is known, spare work draws on a purse that fits the free plan's share. */
const PURSE = { holds: 40, refillsAnHour: 20 };
/** A plan can change, so a limit that the bank showed is believed for this long. */
const BELIEVED_MS = 24 * HOUR_MS;
const PATHS = /^\/(open-banking\/v[\d.]+\/pisp|payments)\//;

interface Usage {
	/** When each call of the last hour was made, oldest first. */
	calls: number[];
	purse: number;
	purseAt: number;
	/** The bank has taken more in an hour than the free plan allows. */
	isLarger: boolean;
	shown?: { limit: number; until: number };
	closedUntil: number;
}

const usages = new RecentMap<Usage>(500);

export function countsTowardsQuota(path: string): boolean {
	return PATHS.test(path);
}

/** One app's calls to the Payments API, as far as this n8n process has seen them. */
export class Quota {
	private readonly usage: Usage;
	private readonly stated?: number;

	constructor(app: App) {
		this.usage = usages.get(app.identity) ?? {
			calls: [],
			purse: PURSE.holds,
			purseAt: Date.now(),
			isLarger: false,
			closedUntil: 0,
		};
		usages.set(app.identity, this.usage);
		const stated = Number(app.setting('callsPerHour'));
		this.stated = stated >= 1 ? stated : undefined;
	}

	/** Why a call must wait, if it must. A spare call that may go is paid for from the purse. */
	holdBack(caller: Caller, leaveInPurse = 0): Refusal | undefined {
		const waitMs =
			caller === 'spare' ? this.spareWait(leaveInPurse) : this.wait(caller, this.stated);
		if (waitMs <= 0) return undefined;
		return refusal('rateLimited', "the rest of this hour's calls are kept for payers", {
			retryAfterMs: waitMs,
		});
	}

	/** Whether the limit is known, and so much is used that calls which only refresh should be left out. */
	get isShort(): boolean {
		return this.recent().length >= (this.limit ?? Infinity) * REFRESH_SHARE;
	}

	/** For a spare call that was made without asking first. */
	spend(): void {
		this.usage.purse--;
	}

	/** For a spare call that turned out to be needed. */
	refund(): void {
		this.usage.purse = Math.min(PURSE.holds, this.usage.purse + 1);
	}

	/** Returns the way to take the call back, as one that the bank turned away does not count. */
	noteCall(): () => void {
		const [calls, now] = [this.recent(), Date.now()];
		calls.push(now);
		return () => void (calls.includes(now) && calls.splice(calls.lastIndexOf(now), 1));
	}

	noteAccepted(): void {
		this.usage.closedUntil = 0;
		// Calls still under way are counted too, and the bank may yet refuse those.
		this.usage.isLarger ||= this.usage.calls.length > FREE_PLAN * 1.25;
	}

	/** The bank has shut us out for long. Gives the wait, judged from our own calls if it named none. */
	noteClosed(namedMs?: number): number | undefined {
		const calls = this.recent();
		const isSpent = calls.length >= (this.stated ?? FREE_PLAN) * SHARES.step;
		const waitMs = namedMs ?? (isSpent ? calls[0] + HOUR_MS - Date.now() : undefined);
		this.usage.closedUntil = Date.now() + (waitMs ?? 0);
		if (isSpent) this.usage.shown = { limit: calls.length, until: Date.now() + BELIEVED_MS };
		return waitMs;
	}

	private get limit(): number | undefined {
		const { shown } = this.usage;
		return this.stated ?? (shown && Date.now() < shown.until ? shown.limit : undefined);
	}

	private spareWait(leaveInPurse: number): number {
		const { usage, limit } = this;
		const now = Date.now();
		if (usage.closedUntil > now) return usage.closedUntil - now;
		if (limit || usage.isLarger) return this.wait('spare', limit);

		const msEach = HOUR_MS / PURSE.refillsAnHour;
		usage.purse = Math.min(PURSE.holds, usage.purse + Math.max(0, now - usage.purseAt) / msEach);
		usage.purseAt = now;
		const lacking = leaveInPurse + 1 - usage.purse;
		if (lacking <= 0) usage.purse--;
		return lacking * msEach;
	}

	/** A step is told when its whole share is free again, so that it need not be run call by call. */
	private wait(caller: Caller, limit = Infinity): number {
		const calls = this.recent();
		const most = Math.ceil(limit * SHARES[caller]);
		if (calls.length < most) return 0;
		const freesAt = calls[caller === 'step' ? calls.length - 1 : calls.length - most];
		return freesAt + HOUR_MS - Date.now();
	}

	private recent(): number[] {
		const { calls } = this.usage;
		const first = calls.findIndex((at) => at > Date.now() - HOUR_MS);
		calls.splice(0, first < 0 ? calls.length : first);
		return calls;
	}
}
