/** What became of an instruction to move money. `filed`: a person has it in an import file. */
export type Outcome = 'sent' | 'notSent' | 'unknown' | 'filed';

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
	| 'cancelled'
	/** A fault in this package. */
	| 'bug';

export interface RefusalFacts {
	/** The bank may have acted on the request. */
	inDoubt?: boolean;
	httpStatus?: number;
	bankCode?: string;
	interactionId?: string;
	retryAfterMs?: number;
	/** Where in the code a bug struck, for n8n's log. */
	frames?: string[];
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
	if (kind === 'bug') throw result.refusal;
	throw new Refusal(kind, `'${label}' ${message}`, advice);
}

export type Attempt<T> = { ok: true; value: T } | { ok: false; refusal: Refusal };

/** What JavaScript itself throws. n8n's own errors have other names. */
const BUGS = ['TypeError', 'RangeError', 'ReferenceError', 'SyntaxError', 'URIError'];

/** The error's message is left out, as it can quote the value that was being handled. */
function bug({ name, message, stack = '' }: Error): Refusal {
	const frames = stack
		.replace(message, '')
		.split('\n')
		.map((line) => line.trim())
		.filter((line) => line.startsWith('at '));
	return new Refusal(
		'bug',
		`This is a fault in the n8n-nodes-nedbank package (${name}), not in your fields`,
		"Please report it to the package's maintainers, with the lines that n8n's log has about it.",
		{ inDoubt: true, frames },
	);
}

/** Runs what the user wrote, such as an expression, so that nothing it throws counts as our bug. */
export function asUsers<T>(work: () => T): T {
	const tried = attemptNow(work, toSlip);
	if (tried.ok) return tried.value;
	throw tried.refusal;
}

function toRefusal(error: unknown): Refusal {
	if (error instanceof Refusal) return error;
	return BUGS.includes((error as Error | undefined)?.name ?? '')
		? bug(error as Error)
		: toSlip(error);
}

function toSlip(error: unknown): Refusal {
	const { message, description } = (error ?? {}) as { message?: unknown; description?: unknown };
	const advice = typeof description === 'string' ? description : "Check the node's fields.";
	// Nothing is known about where this came from, so money may have moved before it.
	return new Refusal('input', String(message ?? error), advice, { inDoubt: true });
}

export function attemptNow<T>(work: () => T, explain = toRefusal): Attempt<T> {
	try {
		return { ok: true, value: work() };
	} catch (error) {
		return { ok: false, refusal: explain(error) };
	}
}

export async function attempt<T>(work: () => Promise<T> | T): Promise<Attempt<T>> {
	try {
		return { ok: true, value: await work() };
	} catch (error) {
		return { ok: false, refusal: toRefusal(error) };
	}
}
