import type { IDataObject } from 'n8n-workflow';

import type { Input, ItemInput } from '../operation/input';
import type { Described, Result, Task } from '../operation/types';
import type { App } from '../transport/app';
import type { Bank } from '../transport/Bank';
import { fingerprint, keysFor, type Keys } from '../values/keys';
import { badValue } from '../values/refusal';
import { parseExact, parseReference, textOfAtMost } from '../values/text';
import type { Answer } from './answer';
import type { BankMemory } from './events';
import { environmentOf } from './live';
import type { KeyForm, Particulars, Payment } from './payment';

/** With `link`, nothing moves until someone follows the link, so a try that gave none is harmless. */
export type RepeatCheck = BankMemory | 'link';

export interface Identity {
	/** As in the keys: `transfer.create`, `payment.domestic`. */
	operation: string;
	/** A test payment never stands for a live one. */
	isLive: boolean;
	reference: string;
	/** Equal for all tries of this reference by this app. */
	id: string;
	/** What the bank sees. They are new for a payment that goes again after its money came back. */
	keys: Keys;
	/** The `attempt` of the payment that `keys` are for, where they were made for one. */
	attempt?: number;
	/** It goes into a practice file. */
	isPractice?: boolean;
}

/**
 * What moves money, and so must match for a second item to count as a repeat. Names and
 * descriptions have no place here. Its digest is a stored format.
 */
export interface Terms {
	amount?: number;
	currency?: string;
	/** The account, wallet or payment that the money comes from. */
	from?: string;
	/** The account, wallet or mobile number that gets it. */
	to?: string;
	/** The branch code that goes with `to`. */
	toBank?: string;
	/** Whatever else decides what is booked, such as a product or a schedule. */
	other?: unknown;
}

export interface Try {
	/** An earlier try of this reference is in doubt. */
	isRetry: boolean;
	/** The consent ID of a dead link. The request's keys must derive from it, to get a new consent. */
	replaces?: string;
	/** The form to send the key in. For a retry it is that of the first try, whichever version made it. */
	keyForm?: KeyForm;
}

/** How a link that was given out stands now. */
export interface LinkCheck {
	result: Result;
	/** It was not paid and never can be, so that a new one is safe. */
	isDead: boolean;
}

/** One checked item of an operation that moves money or points. */
export interface Instruction extends Identity {
	repeatCheck: RepeatCheck;
	/** The form that this version of the node gives a first try, where versions differ. */
	keyForm?: KeyForm;
	/** What the maximums are held against. Undefined where the request names no amount. */
	amount?: number;
	terms: Terms;
	/** For the register. */
	payeeName?: string;
	/** For the register: the text on the payee's statement. */
	statementReference?: string;
	/** For the register: the text on our own statement. */
	description?: string;
	/** For the register: the reference of the payment that this gives back. */
	undoes?: string;
	/** The answer holds something as good as cash, which the bank shows only once. */
	isCash?: boolean;
	/** What would be sent, for Dry Run. */
	request: IDataObject;
	/** What release 0.1.0 kept a digest of, key for key, where that is not `request`. */
	details?: unknown;
	/** Flat fields for every item about this instruction: who, and how much. */
	summary: IDataObject;
	/** The bank answers a repeat within 24 hours with the same link. */
	askAgain?: boolean;
	/** Refuses what is wrong only for a new instruction, such as a date that has passed. */
	checkNew?(): void;
	/**
	 * Asks the bank about an earlier link. Refuses one that is of no use and not safe to replace.
	 * With `mayEnd`, the register can keep it from being handed in, so only a used one must stay.
	 */
	checkLink?(earlier: Result, mayEnd: boolean): Promise<LinkCheck>;
	/** A link that has not been paid gives way to this one, if their terms differ. */
	replacesUnpaid?: boolean;
	/** Steps that move nothing, such as getting approval. A result ends the item there. */
	prepare?(): Promise<Result | undefined>;
	/** Must not throw once the bank has accepted. */
	send(thisTry: Try): Promise<Answer>;
}

const identities = new WeakMap<Input, Identity>();
const attempts = new WeakMap<Input, number>();

/** A stored format: the first attempt keeps the keys that earlier releases gave it. */
export function keysOf(
	app: App,
	payment: Pick<Payment, 'operation' | 'reference' | 'attempt'>,
): Keys {
	const { operation, reference, attempt } = payment;
	return keysFor(app.clientId, attempt > 0 ? `${operation} ${attempt}` : operation, reference);
}

/** `operation` goes into the keys, so it must never change once released. */
export function identityOf(app: App, operation: string, reference: string): Identity {
	const keys = keysOf(app, { operation, reference, attempt: 0 });
	const isLive = environmentOf(app, operation) === 'live';
	return { operation, isLive, reference, id: keys.uuid, keys };
}

/** From now on, `identify` gives this item the keys of that attempt. */
export function useAttempt(input: Input, attempt: number): void {
	attempts.set(input, attempt);
}

/** Call it before reading any other field: a row that is refused later still has its outcome. */
export function identify(
	input: Input,
	bank: Bank,
	operation: string,
	reference = input.get('uniqueReference', parseReference),
): Identity {
	const attempt = attempts.get(input) ?? 0;
	const identity = { ...identityOf(bank.app, operation, reference), attempt };
	if (attempt > 0) identity.keys = keysOf(bank.app, identity);
	identities.set(input, identity);
	return identity;
}

/** What `identify` found for this item, if it got that far. */
export function identified(input: Input): Identity | undefined {
	return identities.get(input);
}

/** Equal for equal terms, in whatever order they were written. */
export function digestOf({ amount, currency, from, to, toBank, other }: Terms): string {
	return fingerprint([amount, currency, from, to, toBank, other]);
}

export function particularsOf(instruction: Omit<Instruction, 'send' | 'repeatCheck'>): Particulars {
	const { terms, payeeName, statementReference: text, description, undoes } = instruction;
	return {
		amount: terms.amount ?? null,
		currency: terms.currency ?? null,
		payeeName: payeeName ?? null,
		accountNumber: terms.to ?? null,
		branchCode: terms.toBank ?? null,
		fromAccountNumber: terms.from ?? null,
		statementReference: text ?? null,
		description: description ?? null,
		undoes: undoes ?? null,
		digest: digestOf(terms),
	};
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
	/** Its requests name no amount, so no maximum can hold, and no AI agent may send them. */
	hasNoAmount?: boolean;
}

/** A payment that goes into a file for a person to import, and not to the bank. */
export type FileLine<Line> = Omit<Instruction, 'send' | 'repeatCheck'> & { line: Line };

export interface Filing<Line> {
	/** In the order of the input. It is empty when every row was left out. */
	lines: Array<FileLine<Line>>;
	/** Those of the lines that an earlier file holds too. */
	filedBefore: Array<FileLine<Line>>;
	leftOut: Array<{
		uniqueReference: string;
		outcome: 'sent' | 'unknown' | 'filed';
		payeeName: string | null;
		amount: number | null;
	}>;
	/** Nothing is recorded, so no file may be given out. */
	isDryRun: boolean;
}

/** An operation under the money rules that gives one output item for the whole batch. */
export interface FileOperation<Line = unknown> extends Described {
	plan(input: ItemInput, bank: Bank): FileLine<Line>;
	/** The text of one line, which the register keeps. With no line, that of the headings, if any. */
	textOf(line: Line | undefined, input: ItemInput): string;
	/** `input` is the first item's. If it throws, nothing counts as filed. */
	write(filing: Filing<Line>, input: ItemInput): Promise<Result>;
}
