import type { Result } from '../operation/types';
import type {
	Facts,
	FileEntry,
	KeyForm,
	Page,
	Particulars,
	Payment,
	RESOLVED,
	Sighting,
	Undoing,
} from './payment';

/**
 * What the bank itself does about a repeat, which decides whether a try in doubt may go again.
 * - `day`: it knows the idempotency key for 24 hours.
 * - `always`: it knows an ID in the body for good.
 * - `none`: it would book again.
 */
export type BankMemory = 'day' | 'always' | 'none';

export type Finding = keyof typeof RESOLVED;

interface Claiming {
	particulars: Partial<Particulars>;
	clientId: string;
}

/** What can happen to a payment. Everyone reports these, and `next` decides what follows. */
export interface Events {
	/** A run is about to send it. */
	send: Claiming & { memory: BankMemory; runId?: string; keyForm?: KeyForm };
	/** A run is about to make a link, perhaps in place of the one with this consent. */
	link: Claiming & { memory: BankMemory; replaces?: string };
	linked: { answer: Result };
	/** The bank says that the payer declined the link with this consent. */
	declined: { consentId: string };
	/** A page is made for it, or its page is corrected. */
	publish: { pageId: string; page: Page; particulars: Partial<Particulars> };
	cancel: object;
	/** The trigger is about to hand in what a payer has approved. */
	handIn: Claiming & { consentId: string };
	/** It is held for a file or a run. `again` takes a payment that is filed already. */
	reserve: Claiming & {
		holdId: string;
		file?: FileEntry;
		again?: boolean;
		runId?: string;
		partOf?: string;
		more?: Facts['more'];
	};
	/** Its hold was committed. */
	commit: object;
	/** It is read as the payment that it is part of stands. */
	follow: { payment: Payment };
	/** A claim is given up, and nothing left under it. */
	release: object;
	/** This try was certainly not booked. */
	refused: { reason: string };
	/** This try got no clear answer. */
	lost: { reason: string };
	/** The bank took it. `isFirst` for the answer to sending it, which is kept. */
	accepted: { answer: Result; isFirst?: boolean };
	/** The bank rejected the instruction itself, which also settles earlier tries. */
	turnedDown: { status: string; reason: string; paymentId?: string | null };
	cleared: { line: Sighting };
	returned: { line?: Sighting; reason?: string };
	/** A refund or reversal of it is about to be sent, or was booked. */
	undo: { undoing: Undoing };
	/** A person says what the statement shows. */
	resolve: { finding: Finding; note: string | null };
	/** Housekeeping, which the history leaves out unless it has a `detail`. */
	note: {
		facts: Partial<Pick<Facts, 'followUp' | 'checkedAt' | 'reported' | 'page' | 'more' | 'amount'>>;
	};
}

export type EventName = keyof Events;

export type EventOf<Name extends EventName> = Events[Name] & {
	type: Name;
	/** A person's name, or else the workflow's. */
	by?: string | null;
	/** For the history, in words. */
	detail?: string | null;
};

export type PaymentEvent = { [Name in EventName]: EventOf<Name> }[EventName];

/** An event, with the time in milliseconds. */
export type Timed<Event> = Event & { at: number };
