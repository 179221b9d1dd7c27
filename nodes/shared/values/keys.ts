import { createHash } from 'node:crypto';
import { v5 } from 'uuid';

/** Never change this, or how names are joined: every reference already sent would look new. */
const NAMESPACE = '6f1d1c0e-7b0a-5d53-9a55-3c1f0b8e6a27';

/** The same UUID for the same parts, on any machine and in any release. */
export function stableId(...parts: string[]): string {
	return v5(JSON.stringify(parts), NAMESPACE);
}

/** 39 digits: the bank's guide asks for an integer, and its reference for 40 characters at most. */
export function digitsOfId(uuid: string): string {
	return String(10n ** 38n + BigInt(`0x${uuid.replaceAll('-', '')}`));
}

export interface Keys {
	uuid: string;
	/** 32 characters, for fields too short for a UUID with dashes. */
	instructionId: string;
	/** For `x-idempotency-key`. Each request of one instruction is a step with its own key. */
	forStep(step: string): string;
}

/** Letter case and spacing do not make a reference new: "inv 7" is "INV  7". */
export function keysFor(clientId: string, operation: string, reference: string): Keys {
	const uuid = stableId(clientId, operation, reference.toUpperCase().replace(/ +/g, ' '));
	return {
		uuid,
		instructionId: uuid.replaceAll('-', ''),
		forStep: (step) => digitsOfId(stableId(uuid, step)),
	};
}

/** A short digest of any JSON value. */
export function fingerprint(value: unknown): string {
	return createHash('sha256').update(JSON.stringify(value)).digest('base64url').slice(0, 22);
}
