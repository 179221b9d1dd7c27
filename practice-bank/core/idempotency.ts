import { createHash } from 'node:crypto';
import type { Call } from '../http/route';
import type { Bank } from './bank';
import { Refusal } from './refusal';
import { DAY_MS } from './values';

/**
 * Runs `act` once for each x-idempotency-key in 24 hours. `act` returns a function that describes
 * the resource, so that a repeat sees its current state. A refused request does not use up its key.
 */
export function oncePerKey(bank: Bank, call: Call, act: () => () => unknown): unknown {
	const key = call.header('x-idempotency-key');
	const request = createHash('sha256').update(call.path).update(call.rawBody).digest('base64');
	const earlier = bank.idempotencyKeys.get(key);
	if (earlier && earlier.expiresAt > bank.now()) {
		if (earlier.request === request) return earlier.answer();
		throw new Refusal(
			400,
			'NB.APIM.Header.Invalid',
			'The x-idempotency-key has already been used with a different request',
			{
				path: 'x-idempotency-key',
			},
		);
	}
	const answer = act();
	bank.idempotencyKeys.set(key, { request, answer, expiresAt: bank.now() + DAY_MS });
	return answer();
}
