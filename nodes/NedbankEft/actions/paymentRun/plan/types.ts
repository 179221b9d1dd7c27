import type { Day } from '../../../../shared/values/day';

/** Where money goes: a bank account, or for a voucher or a wallet a mobile number. */
export interface Destination {
	number: string;
	/** A mobile number has none, and nor has a payment that an early release recorded. */
	branchCode?: string;
	isMobile?: boolean;
}

/** A bill, or with a negative amount a credit note, as the list gives it. */
export interface Bill {
	payeeName: string;
	invoiceNumber: string;
	cents: number;
	to?: Destination;
	/** What the payee wants on their statement, where that is not just the invoice number. */
	reference?: string;
	dueDate?: Day;
	email?: string;
	/** It has no invoice number, and is known by the run's period. */
	isForPeriod?: boolean;
	/** The others in a list for one period who are paid at the same number, as a couple may be. */
	sharesWith?: string[];
	/** Its ID in the accounting program. */
	billId?: string;
}

/** What the register knows of a bill or credit, from a run or a payment on its own. */
export interface PastBill {
	payeeName: string;
	/** As it was claimed: see `claimNumber`. */
	number: string;
	cents: number;
	to: Destination;
	/** An ISO moment. */
	at: string;
	/** It is `waiting` in a run that has begun to pay, and has not sent it yet. */
	standing: 'paid' | 'filed' | 'unknown' | 'waiting' | 'returned';
	/** Shared by the bills that were paid as one sum, and by no later try. */
	payment: string;
	runId?: string;
}

export interface Confirmation {
	payeeName: string;
	to: Destination;
	by: string;
	at: string;
}

export interface PlannedBill extends Bill {
	/** What the register knows it by. */
	number: string;
	/** The whole bill's amount, where this is one voucher's share of it. */
	wholeCents?: number;
	/** For the approver: it came back before, or a person released it. */
	mark?: string;
	/** The payment of it that came back. An approval from before that no longer holds. */
	returnedFrom?: string;
}

export interface PlannedPayment {
	payeeName: string;
	to: Destination;
	cents: number;
	reference?: string;
	email?: string;
	payeeCheck: 'same' | 'new';
	/** What the approver should look at. */
	marks: string[];
	bills: PlannedBill[];
}

export interface Unpaid {
	bill: Bill;
	reason: string;
}

export interface Plan {
	payments: PlannedPayment[];
	/** A person must do something before these can be paid. */
	held: Unpaid[];
	/** Nothing need be done about these. */
	leftOut: Unpaid[];
}
