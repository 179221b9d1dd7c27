import type { IDataObject } from 'n8n-workflow';

import type { Input, ItemInput } from '../operation/input';
import type { Described, Result, Task } from '../operation/types';
import type { Bank } from '../transport/Bank';
import { keysFor, type Keys } from '../values/keys';
import { badValue } from '../values/refusal';
import { parseExact, parseReference, textOfAtMost } from '../values/text';

/**
 * What the bank itself does about a repeat, which decides whether a try in doubt may go again.
 * - `day`: it knows the idempotency key for 24 hours.
 * - `always`: it knows an ID in the body for good.
 * - `none`: it would book again.
 * - `link`: nothing moves until someone follows the link, so a try that gave no link is harmless.
 */
export type RepeatCheck = 'day' | 'always' | 'none' | 'link';

export interface Identity {
	reference: string;
	keys: Keys;
}

/** One checked item of an operation that moves money or points. */
export interface Instruction extends Identity {
	repeatCheck: RepeatCheck;
	/** What the maximums are held against. Undefined where the request names no amount. */
	amount?: number;
	/** What would be sent, for Dry Run. */
	request: IDataObject;
	/** What must match for a second item to count as a repeat. The request, unless that holds dates. */
	details?: unknown;
	/** Flat fields for every item about this instruction: who, and how much. */
	summary: IDataObject;
	/** The bank answers a repeat within 24 hours with how things stand now, which is worth asking. */
	askAgain?: boolean;
	/** Refuses what is wrong only for a new instruction, such as a date that has passed. */
	checkNew?(): void;
	/** Steps that move nothing, such as getting approval. A result ends the item there. */
	prepare?(): Promise<Result | undefined>;
	/** Must not throw once the bank has accepted. */
	send(): Promise<Result>;
}

/** `operation` goes into the keys, so it must never change once released. */
export function identify(input: Input, bank: Bank, operation: string): Identity {
	const reference = input.get('uniqueReference', parseReference);
	return { reference, keys: keysFor(bank.app.clientId, operation, reference) };
}

/** The 'Statement Reference' option, or else the reference itself, which must then fit: it is never cut. */
export function statementReference(input: Input, { reference }: Identity, most = 35): string {
	const text =
		input.optional('options.statementReference', textOfAtMost(most, parseExact)) ?? reference;
	if ([...text].length <= most) return text;
	throw badValue(
		`'Unique Reference' has more than the ${most} characters that fit on a statement`,
		"Shorten it, or add a 'Statement Reference' under 'Options'.",
	);
}

export function descriptionOf(input: Input, { reference }: Identity): string {
	return input.optional('options.description', textOfAtMost(140)) ?? reference;
}

/** A repeat of which we know only that the bank took the first. */
export function alreadyDone({ summary }: Pick<Instruction, 'summary'>): Result {
	const record = { status: 'AlreadyDone', paid: false, ...summary };
	return { simple: record, raw: record, added: { repeat: true } };
}

/** An operation under the money rules: every item is planned before the first is sent. */
export interface MoneyOperation extends Described {
	/** Checks the item and says what to send, without calling the bank. */
	plan(input: ItemInput, bank: Bank): Instruction | Task | Promise<Instruction | Task>;
	/** A person approves each payment at the bank, so an AI agent needs no permission. */
	approvedByPerson?: boolean;
}
