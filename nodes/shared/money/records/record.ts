import type { IDataObject } from 'n8n-workflow';

import { fingerprint } from '../../values/keys';
import type { PaymentEvent } from '../events';
import type { Identity, Instruction } from '../instruction';
import { next } from '../lifecycle';
import type { Payment } from '../payment';
import type { Subject } from '../rules/bills';
import type { Register } from './register/Register';

/** What a record is told. A row that could not be read has only its identity, and is only looked up. */
export interface Entry
	extends Identity, Partial<Pick<Instruction, 'terms' | 'payeeName' | 'keyForm'>> {
	/** The digest that release 0.1.0 kept. Only the workflow's own record has a use for it. */
	releasedDigest?: string;
	/** The consent ID of the dead link whose place this one takes. */
	replaces?: string;
	/** The payment run that claims it. */
	runId?: string;
}

export function entryOf(instruction: Omit<Instruction, 'send' | 'repeatCheck'>): Entry {
	return {
		...instruction,
		releasedDigest: fingerprint(instruction.details ?? instruction.request),
	};
}

export function subjectOf(entry: Entry): Subject {
	const { isLive, operation, reference, payeeName, terms, isPractice, runId } = entry;
	const accounts = { accountNumber: terms?.to, fromAccountNumber: terms?.from };
	const environment = isLive ? 'live' : 'test';
	return { environment, operation, reference, payeeName, ...accounts, isPractice, runId };
}

/** A claim that is wanted: how the payment stood at the last look, and what `next` made of that. */
export interface Move {
	entry: Entry;
	from: Payment;
	to: Payment;
}

/** Won: the payment under this run's claim. Lost: how it stands now. */
export interface Claim {
	isWon: boolean;
	payment: Payment;
}

/** What came of a claim that was won. */
export interface Ending {
	entry: Entry;
	claim: Payment;
	event: PaymentEvent;
}

export function ended({ claim, event }: Omit<Ending, 'entry'>, by?: string | null): Payment {
	const step = next(claim, { by, ...event, at: Date.now() });
	if (step.ok) return step.payment;
	throw new RangeError(`A claim that is ${claim.stage} cannot end with ${event.type}`);
}

/**
 * Where the money rules remember payments: the workflow's own record, or the register. Lists come
 * back in the order given. A record that cannot be used throws a `Refusal`, and nothing is sent.
 */
export interface MoneyRecord {
	/** Where there is one, people can read it and resolve its rows, which changes our advice. */
	readonly register?: Register;
	/** Changes nothing. With `willClaim`, what it leaves for the claims is tidied up by `close`. */
	look(entries: Entry[], willClaim?: boolean): Promise<Payment[]>;
	/**
	 * Keeps each claim, provided that its payment still stands as it was seen. Of several runs that
	 * saw the same, at most one wins, and an earlier claimant can then no longer give it up.
	 */
	claim(moves: Move[]): Promise<Claim[]>;
	settle(endings: Ending[]): Promise<void>;
	/** Before payments are reserved under this ID. */
	openHold?(id: string): Promise<void>;
	/** One write, before a file leaves. False if the hold was made void, and nothing may leave. */
	commitHold?(id: string, about?: IDataObject): Promise<boolean>;
	/** Called once at the end of a run. It never throws. */
	close?(): Promise<void>;
	/** What the user should know about the record itself, once it has been used. */
	warning?(): string | undefined;
}
