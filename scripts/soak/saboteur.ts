import { setTimeout as sleep } from 'node:timers/promises';
import type { Fault, LoggedRequest, PracticeBank } from '../../practice-bank';
import { bankDown, DRAW, FAULTS, identityOf } from './faults';
import { OddAnswers } from './oddAnswers';
import type { Random } from '../../testkit/random';
import { BANK_DOWN, type Counts } from './records';

/** The request that books is aimed at hardest. */
const SHARE = { bookingFaults: 0.25, otherFaults: 0.04, oddAnswers: 0.2 };
/** An outage outlasts the transport's three tries, which is what leaves a payment in doubt. */
const OUTAGE = { share: 0.2, requests: 3 };

/** Makes one bank misbehave. */
export class Saboteur {
	readonly odd: OddAnswers;
	/** The faults met since this list was last emptied. */
	readonly met: string[] = [];
	private readonly underWay = new Set<LoggedRequest>();
	private readonly tried = new Set<string>();
	private outage: string[] = [];

	constructor(
		private readonly bank: PracticeBank,
		private readonly books: RegExp,
		private readonly random: Random,
		private readonly counts: Counts,
	) {
		this.odd = new OddAnswers(bank, random);
		bank.settings.logRequests = false;
		bank.onRequest((request) => this.underWay.delete(request));
	}

	/** Ends only when the bank has finished every request, since a stalled one can still book. */
	async during<T>(work: () => Promise<T>, isDown = false): Promise<T> {
		this.bank.setFaultPolicy((request) => {
			this.underWay.add(request);
			const fault = this.faultFor(request, isDown);
			return { rewrite: this.odd.rewriteFor(request), ...fault };
		});
		const result = await work();
		while (this.underWay.size > 0) await sleep(50);
		this.bank.clearFaults();
		return result;
	}

	private faultFor(request: LoggedRequest, isDown: boolean): Fault | undefined {
		const { random, bank } = this;
		if (request.method !== 'POST' || !this.books.test(request.path)) {
			if (!random.chance(SHARE.otherFaults)) return undefined;
			return FAULTS[this.count('otherFaults', random.pick(DRAW))](random, bank);
		}
		const isFirstTry = !this.tried.has(identityOf(request));
		this.tried.add(identityOf(request));
		if (isDown) {
			this.count('bookingFaults', BANK_DOWN);
			return bankDown(random);
		}
		const odd = isFirstTry && random.chance(SHARE.oddAnswers) && this.odd.draw(request);
		if (odd) {
			this.count('oddAnswers', odd.name);
			return odd.fault;
		}
		const name = this.outage.pop() ?? this.drawForBooking();
		return name ? FAULTS[this.count('bookingFaults', name)](random, bank) : undefined;
	}

	private drawForBooking(): string | undefined {
		const { random } = this;
		if (!random.chance(SHARE.bookingFaults)) return undefined;
		if (random.chance(OUTAGE.share))
			this.outage = Array.from({ length: OUTAGE.requests - 1 }, () => random.pick(DRAW));
		return random.pick(DRAW);
	}

	private count(kind: keyof typeof SHARE, name: string): string {
		this.counts[kind].add(name);
		this.met.push(kind === 'otherFaults' ? `(${name})` : name);
		return name;
	}
}
