/** What became of an instruction to move money. */
export type Outcome = 'sent' | 'notSent' | 'unknown';

export type RefusalKind =
	| 'input'
	| 'settings'
	| 'wrongSecret'
	| 'notSubscribed'
	| 'reconnect'
	| 'expiredToken'
	| 'spentCode'
	| 'rateLimited'
	| 'notFound'
	| 'duplicate'
	| 'declined'
	/** The bank turned down this very instruction, which also settles earlier tries of it. */
	| 'rejected'
	| 'unreachable'
	| 'unavailable'
	| 'unreadable'
	| 'cancelled';

export interface RefusalFacts {
	/** The bank may have acted on the request. */
	inDoubt?: boolean;
	httpStatus?: number;
	bankCode?: string;
	interactionId?: string;
	retryAfterMs?: number;
}

/**
 * Anything that stops an item, in words fit for the screen. It never holds the request or the
 * error that caused it, because n8n saves errors and those carry secrets.
 */
export class Refusal extends Error {
	constructor(
		readonly kind: RefusalKind,
		message: string,
		/** What to do next. */
		readonly advice: string,
		readonly facts: RefusalFacts = {},
	) {
		super(message);
	}

	/** A copy, since several items can be waiting on the same refusal. */
	with(facts: RefusalFacts): Refusal {
		return new Refusal(this.kind, this.message, this.advice, { ...this.facts, ...facts });
	}
}

/** Refuses a value. The caller puts the field's label in front of `problem`. */
export function badValue(problem: string, advice: string): Refusal {
	return new Refusal('input', problem, advice);
}

export function runStopped(): Refusal {
	return new Refusal('cancelled', 'The run was stopped', 'Run it again.');
}

/** Runs a parser, naming the field in whatever it refuses. */
export function labelled<T>(label: string, parse: () => T): T {
	const result = attemptNow(parse);
	if (result.ok) return result.value;
	const { kind, message, advice } = result.refusal;
	throw new Refusal(kind, `'${label}' ${message}`, advice);
}

export type Attempt<T> = { ok: true; value: T } | { ok: false; refusal: Refusal };

function toRefusal(error: unknown): Refusal {
	if (error instanceof Refusal) return error;
	const { message, description } = (error ?? {}) as { message?: unknown; description?: unknown };
	const advice = typeof description === 'string' ? description : "Check the node's fields.";
	// Nothing is known about where this came from, so money may have moved before it.
	return new Refusal('input', String(message ?? error), advice, { inDoubt: true });
}

export function attemptNow<T>(work: () => T): Attempt<T> {
	try {
		return { ok: true, value: work() };
	} catch (error) {
		return { ok: false, refusal: toRefusal(error) };
	}
}

export async function attempt<T>(work: () => Promise<T> | T): Promise<Attempt<T>> {
	try {
		return { ok: true, value: await work() };
	} catch (error) {
		return { ok: false, refusal: toRefusal(error) };
	}
}
