import type { Fault, LoggedRequest, PracticeBank } from '../../practice-bank';
import type { Random } from '../../testkit/random';

export const TIMEOUT_SECONDS = 2;
const STALL_MS = TIMEOUT_SECONDS * 1000 + 400;
const MAINTENANCE = { status: 200, body: { message: 'We are doing maintenance. Back soon.' } };

type Make = (random: Random, bank: PracticeBank) => Fault | undefined;

const serverError = (random: Random): Fault => ({ status: random.pick([500, 502, 503, 504]) });
const page = (random: Random): Fault => ({ html: true, status: random.pick([200, 502, 504]) });

/** A 429 or a 400 is the bank's word that it did not act, so those never follow a booking. */
export const FAULTS: Record<string, Make> = {
	'reply dropped before booking': () => ({ drop: 'before' }),
	'reply dropped after booking': () => ({ drop: 'after' }),
	'stall, booked after the timeout': () => ({ stallMs: STALL_MS }),
	'stall after booking': () => ({ stallMs: STALL_MS, afterBooking: true }),
	'5xx before booking': serverError,
	'5xx after booking': (random) => ({ ...serverError(random), afterBooking: true }),
	'HTML before booking': page,
	'HTML after booking': (random) => ({ ...page(random), afterBooking: true }),
	'200 with a maintenance notice, before booking': () => MAINTENANCE,
	'200 with a maintenance notice, after booking': () => ({ ...MAINTENANCE, afterBooking: true }),
	'429': () => ({ status: 429 }),
	'refusal (400)': () => ({ status: 400 }),
	'tokens expired': (_random, bank) => void bank.expireTokens(),
};

/** Stalls cost seconds each, so they are drawn less often. */
export const DRAW = Object.keys(FAULTS).flatMap((name) =>
	name.startsWith('stall') ? [name] : [name, name, name],
);

/** Every answer to a booking is lost for a whole run. It asks for no wait, which keeps the run short. */
export function bankDown(random: Random): Fault {
	return { status: 503, headers: { 'retry-after': '0' }, afterBooking: random.chance(0.7) };
}

/** Tells a repeat from a first try, as the bank would. Only faults are aimed by it, never the audit. */
export function identityOf({ headers, path, body }: LoggedRequest): string {
	const inBody = /"(?:ExternalUniqueId|OrderCreateReference)":"[^"]+"/.exec(body)?.[0];
	return String(inBody ?? headers['x-idempotency-key'] ?? path + body);
}
