import { setTimeout as sleep } from 'node:timers/promises';
import type { Fault, LoggedRequest } from '../../practice-bank';
import type { SheetRunner } from '../../testkit/money/SheetRunner';
import type { Random } from './random';
import type { Tally } from './tally';

export const TIMEOUT_SECONDS = 2;
const STALL_MS = TIMEOUT_SECONDS * 1000 + 400;
/** The request that books is aimed at hardest. */
const SHARE = { booking: 0.25, other: 0.04 };
/** An outage outlasts the transport's three tries, which is what leaves a payment in doubt. */
const OUTAGE = { share: 0.2, requests: 3 };

type Make = (random: Random, runner: SheetRunner) => Fault | undefined;

const serverError = (random: Random): Fault => ({ status: random.pick([500, 502, 503, 504]) });
const page = (random: Random): Fault => ({ html: true, status: random.pick([200, 502, 504]) });

/** A 429 or a 400 is the bank's word that it did not act, so those never follow a booking. */
const FAULTS: Record<string, Make> = {
	'reply dropped before booking': () => ({ drop: 'before' }),
	'reply dropped after booking': () => ({ drop: 'after' }),
	'stall, booked after the timeout': () => ({ stallMs: STALL_MS }),
	'stall after booking': () => ({ stallMs: STALL_MS, afterBooking: true }),
	'5xx before booking': serverError,
	'5xx after booking': (random) => ({ ...serverError(random), afterBooking: true }),
	'HTML before booking': page,
	'HTML after booking': (random) => ({ ...page(random), afterBooking: true }),
	'429': () => ({ status: 429 }),
	'refusal (400)': () => ({ status: 400 }),
	'tokens expired': (_random, { fixture }) => void fixture.bank.expireTokens(),
};

export const FAULT_NAMES = Object.keys(FAULTS);
/** Stalls cost seconds each, so they are drawn less often. */
const DRAW = FAULT_NAMES.flatMap((name) =>
	name.startsWith('stall') ? [name] : [name, name, name],
);

export interface FaultTallies {
	booking: Tally;
	other: Tally;
}

/** Makes one runner's bank misbehave. */
export class Saboteur {
	private underWay = new Set<LoggedRequest>();
	private outage: string[] = [];

	constructor(
		private readonly runner: SheetRunner,
		private readonly random: Random,
		private readonly tallies: FaultTallies,
	) {
		runner.fixture.bank.onRequest((request) => this.underWay.delete(request));
	}

	/** Ends only when the bank has finished every request, since a stalled one can still book. */
	async during<T>(work: () => Promise<T>): Promise<T> {
		const { bank } = this.runner.fixture;
		bank.setFaultPolicy((request) => this.faultFor(request));
		const result = await work();
		while (this.underWay.size > 0) await sleep(50);
		bank.clearFaults();
		return result;
	}

	private faultFor(request: LoggedRequest): Fault | undefined {
		const { runner, random } = this;
		this.underWay.add(request);
		const isBooking = request.method === 'POST' && runner.operation.books.test(request.path);
		const target = isBooking ? 'booking' : 'other';
		let name = isBooking ? this.outage.pop() : undefined;
		if (!name) {
			if (!random.chance(SHARE[target])) return undefined;
			name = random.pick(DRAW);
			if (isBooking && random.chance(OUTAGE.share))
				this.outage = Array.from({ length: OUTAGE.requests - 1 }, () => random.pick(DRAW));
		}
		this.tallies[target].add(name);
		return FAULTS[name](random, runner);
	}
}
