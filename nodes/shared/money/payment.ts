import type { IDataObject } from 'n8n-workflow';

import type { Result } from '../operation/types';
import type { Day } from '../values/day';
import type { Outcome, Refusal } from '../values/refusal';

/**
 * How far a payment has come, and the outcome that users see for it. The names are a stored format.
 * Where nothing else says which of two rows counts, it is the one nearer the top.
 */
export const STAGES = {
	/** A statement shows its debit. */
	cleared: 'sent',
	/** The bank accepted it, or a person recorded that it was booked. */
	answered: 'sent',
	/** It was sent, and no clear answer came. */
	unanswered: 'unknown',
	/** Claimed by a run that is sending it, or that died doing so. */
	sending: 'unknown',
	/** A bill or credit that a payment run's payment settles. It is read as that payment stands. */
	included: 'unknown',
	cancelled: 'notSent',
	/** Written to an import file, which a person may or may not have given to the bank. */
	filed: 'filed',
	/** Part of a payment run that is being paid. Only that run may send it. */
	approved: 'notSent',
	/** Held for an import file or a payment run that has not been given out. */
	reserved: 'notSent',
	/** The money came back. Only a newly approved run, or a person, makes it payable again. */
	returned: 'notSent',
	/** A link or a page that waits for its payer. */
	open: 'notSent',
	/** Claimed by a run that is making a link. */
	linking: 'notSent',
	/** Never tried, or certainly not booked, so it may be sent. */
	free: 'notSent',
} as const satisfies Record<string, Outcome>;

export type Stage = keyof typeof STAGES;
export type Environment = 'test' | 'live';

/** The two ways in which versions of a node write one key for the bank. The names are a stored format. */
export const KEY_FORMS = ['uuid4', 'uuid5'] as const;
export type KeyForm = (typeof KEY_FORMS)[number];

/** What makes two items the same payment. */
export interface PaymentName {
	/** A test payment never stands for a live one. */
	environment: Environment;
	operation: string;
	reference: string;
}

/** Who is paid, how much and from where. */
export interface Particulars {
	amount: number | null;
	currency: string | null;
	payeeName: string | null;
	accountNumber: string | null;
	branchCode: string | null;
	fromAccountNumber: string | null;
	/** The text on the payee's statement. */
	statementReference: string | null;
	/** The text on our own statement. */
	description: string | null;
	/** For a refund or reversal: the reference of the payment that it undoes. */
	undoes: string | null;
	/** A fingerprint of what must match for a second item to count as a repeat. */
	digest: string | null;
}

/** A payment's place in an import file. */
export interface FileEntry {
	/** Empty for a file that release 0.2.0 made, which kept neither this nor the line. */
	id: string;
	line?: string;
	isPractice?: boolean;
}

/** A line of a bank statement, as far as a payment needs to name it. */
export interface Sighting {
	transactionId: string | null;
	date: Day;
	amount: number;
}

/** What the lifecycle needs of a payment page. The rest is the page's own. */
export interface Page extends IDataObject {
	cancelledAt?: string;
}

/** A refund or reversal, which has a row of its own, as the payment that it undoes knows it. */
export interface Undoing {
	operation: string;
	reference: string;
	amount: number;
	/** As its own row stands. One that is unknown counts against what is left. */
	outcome: Outcome;
}

export interface Happening {
	/** In milliseconds. */
	at: number;
	event: string;
	stage: Stage;
	status: string | null;
	/** A person's name, or else the workflow's. */
	by: string | null;
	detail: string | null;
}

/** Everything about a payment that an event can change, except its stage. */
export interface Facts extends Particulars {
	/** The app under which the bank knows its keys. */
	clientId: string | null;
	/** How the first try wrote its key, where node versions differ. The bank knows a retry only by that. */
	keyForm?: KeyForm;
	status: string | null;
	/** True only when the bank said so, of the sum that was asked for. */
	paid: boolean;
	/** The first try, or the making of the newest link. */
	sentAt: string | null;
	paymentId: string | null;
	consentId: string | null;
	/** The bank's first answer, or the newest link. It can hold a PIN. */
	answer?: Result;
	/** The bank named another sum. It stays until a person settles it. */
	mismatch: string | null;
	/** Why it was not sent, or is unknown. */
	reason: string | null;
	/** The user's own words. Nothing depends on them. */
	note: string | null;
	/** When a person, or a later answer of the bank, overruled what any workflow has on record. */
	resolvedAt: string | null;
	/** How often money that the bank took has come back. It goes into the bank's keys. */
	attempt: number;
	/** The consents of links that a newer one has replaced, oldest first. */
	replaced: string[];
	undoings: Undoing[];
	/** `due` until the follow-up has reported it as final, `overdue` once it has warned of it. */
	followUp: string | null;
	/** The last look-up of a voucher, of which the bank allows few. */
	checkedAt: string | null;
	/** The last status that the Nedbank Trigger gave out. */
	reported: string | null;
	pageId: string | null;
	page?: Page;
	file?: FileEntry;
	/** The hold under which it is reserved. */
	holdId?: string;
	runId?: string;
	/** For a bill or credit: the reference of the payment that settles it. */
	partOf?: string;
	/** The statement's lines that cleared or returned it. */
	debit?: Sighting;
	credit?: Sighting;
	/** Whatever else its operation wants kept. The lifecycle does not read it. */
	more?: IDataObject;
	/** What a claim changed, so that it can be given up. */
	before?: Partial<Facts> & { stage: Stage };
}

/** Where it was last sent from. */
export interface Origin {
	workflowName?: string | null;
	workflowId?: string | null;
	executionId?: string | null;
}

/** One payment, as any record knows it. Only `next` gives one a stage. */
export interface Payment extends PaymentName, Readonly<Facts>, Origin {
	readonly stage: Stage;
	/** Rises with every event. Stages can go back, so this says which of two rows is newer. */
	readonly sequence: number;
	readonly history: Happening[];
	/** Names its row in the register, for good. */
	readonly key?: string;
	/** When its row was last written or touched, in milliseconds. */
	readonly updatedAt?: number;
	/** Its row was changed by hand. It then reads as `unanswered` until a person resolves it. */
	readonly isEdited?: boolean;
	/** Release 0.1.0 recorded it, which did not tell test from live, nor a name from an amount. */
	readonly isOfFirstRelease?: boolean;
	/** Only the workflow's own record knows this much of it, and the register less. */
	readonly isVeto?: boolean;
	/** Why it must not be sent whatever its stage, such as its invoice having gone to another account. */
	readonly obstacle?: Refusal;
	/** The record's own note of what it read or wrote. It is handed back untouched. */
	readonly stored?: unknown;
}

export const NO_FACTS: Facts = {
	amount: null,
	currency: null,
	payeeName: null,
	accountNumber: null,
	branchCode: null,
	fromAccountNumber: null,
	statementReference: null,
	description: null,
	undoes: null,
	digest: null,
	clientId: null,
	status: null,
	paid: false,
	sentAt: null,
	paymentId: null,
	consentId: null,
	mismatch: null,
	reason: null,
	note: null,
	resolvedAt: null,
	attempt: 0,
	replaced: [],
	undoings: [],
	followUp: null,
	checkedAt: null,
	reported: null,
	pageId: null,
};

/** A statement is a person's evidence and not the bank's answer, so none of these is ever "paid". */
export const RESOLVED = {
	booked: 'ResolvedAsBooked',
	notBooked: 'ResolvedAsNotBooked',
	returned: 'ResolvedAsReturned',
} as const;

export const TRANSFER = 'transfer.create';

export function outcomeOf({ stage }: Pick<Payment, 'stage'>): Outcome {
	return STAGES[stage];
}

/** It may have been booked, and nothing says whether it was. */
export function isInDoubt({ stage }: Payment): boolean {
	return stage === 'sending' || stage === 'unanswered';
}

/** Whether the operation gives out a link, so that money moves only once someone follows it. */
export function makesLink({ operation }: Pick<PaymentName, 'operation'>): boolean {
	return operation.startsWith('payment.') || operation === 'rewards.redeem';
}

/** Letter case and spacing do not make a reference new. */
export function plainReference(reference: string): string {
	return reference.toUpperCase().replace(/ +/g, ' ');
}
