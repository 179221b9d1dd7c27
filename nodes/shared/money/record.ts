import type { Result } from '../operation/types';
import { HOUR_MS } from '../values/day';
import { fingerprint } from '../values/keys';
import type { Refusal } from '../values/refusal';
import type { Identity, Instruction } from './instruction';

/** How long after a first try the bank is trusted to know its key: safely inside its 24 hours. */
export const RECENT_MS = 20 * HOUR_MS;

type Facts = 'terms' | 'payeeName' | 'statementReference' | 'repeatCheck';

/** What a record is told. A row that could not be read has only its identity, and is only looked up. */
export interface Entry extends Identity, Partial<Pick<Instruction, Facts>> {
	/** The digest that release 0.1.0 kept. Only the workflow's own record has a use for it. */
	releasedDigest?: string;
	/** The consent ID of the dead link whose place this one takes. */
	replaces?: string;
}

export function entryOf(instruction: Omit<Instruction, 'send'>): Entry {
	return {
		...instruction,
		releasedDigest: fingerprint(instruction.details ?? instruction.request),
	};
}

/**
 * - `new`: never tried, or certainly not sent.
 * - `inDoubt`: claimed, and no answer is recorded. It may be under way elsewhere.
 * - `done`: the bank took it, or a person recorded that it did.
 * - `linked`: a link was given out, and nothing is known to have been handed in.
 * - `filed`: it was written to an import file.
 */
export type ReferenceState = 'new' | 'inDoubt' | 'done' | 'linked' | 'filed';

/** What a record knows of one reference. */
export interface Known {
	state: ReferenceState;
	/** It was recorded with other terms. `maybe`: something differs, perhaps only the wording. */
	changed?: 'yes' | 'maybe';
	/** The first try, or that of the newest link, was less than `RECENT_MS` ago. */
	isRecent?: boolean;
	/** The bank's first answer, or the newest link. */
	answer?: Result;
	/** When that was, in milliseconds. */
	sentAt?: number;
	/** A person or a later answer of the bank settled it, which overrules what the workflow's own record knows. */
	isResolved?: boolean;
	/** It was recorded by release 0.1.0, which did not tell test from live. */
	mayBeTest?: boolean;
	/** This reference must not be sent, such as one whose row was damaged. The others may go on. */
	refusal?: Refusal;
	/** The record's own note of what it read or wrote. It is handed back untouched. */
	version?: unknown;
}

/** An entry, with how it stood at the last look or claim. */
export interface Seen {
	entry: Entry;
	known: Known;
}

/** Won: `known` is how it stood before, with the claim's `version`. Lost: how it stands now. */
export interface Claim {
	isWon: boolean;
	known: Known;
}

/** What came of a claim that was won. `known` is the claim's. */
export interface Ending extends Seen {
	/** `new` gives the claim up, so that the row can be corrected and sent. */
	state: ReferenceState;
	answer?: Result;
	refusal?: Refusal;
}

/**
 * Where the money rules remember references: the workflow's own record, or the register. Lists come
 * back in the order given. A record that cannot be used throws a `Refusal`, and nothing is sent.
 */
export interface MoneyRecord {
	/** Whether people can read it and resolve its rows, which changes our advice. */
	readonly isRegister: boolean;
	/** Changes nothing. With `willClaim`, what it leaves for the claims is tidied up by `close`. */
	look(entries: Entry[], willClaim?: boolean): Promise<Known[]>;
	/**
	 * Puts each entry in doubt before it is sent, provided that it still stands as it was seen. Of
	 * several runs that saw the same, at most one wins. Claiming what is already in doubt keeps the
	 * time of its first try, and an earlier claimant can then no longer give it up.
	 */
	claim(seen: Seen[]): Promise<Claim[]>;
	settle(endings: Ending[]): Promise<void>;
	/** Called once at the end of a run. It never throws. */
	close?(): Promise<void>;
	/** What the user should know about the record itself, once it has been used. */
	warning?(): string | undefined;
}
