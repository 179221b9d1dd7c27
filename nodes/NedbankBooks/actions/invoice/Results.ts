import type { Customer } from './accounts/Customers';
import type { Entry } from './accounts/Ledger';
import { byDate, type Invoice, type Payment } from './records';

export interface Match extends Entry {
	payment: Payment;
	kind: 'receipt' | 'corrected' | 'reversal';
	reason: string;
}

export interface Query {
	payment: Payment;
	candidates: Invoice[];
	/** Whose it seems to be. */
	customer?: Customer;
	kind?: 'repeat' | 'reversed' | 'reversal';
	reason: string;
}

/** The three outputs. */
export class Results {
	readonly matched: Match[] = [];
	readonly toReview: Query[] = [];
	readonly unmatched: Query[] = [];

	review(payment: Payment, candidates: Invoice[], reason: string, more: Partial<Query> = {}): void {
		this.toReview.push({ payment, candidates, reason, ...more });
	}

	leave(payment: Payment, reason: string, kind?: Query['kind']): void {
		this.unmatched.push({ payment, candidates: [], reason, kind });
	}

	/** Matches stay in the order in which they were made, so that the last has what is owed now. */
	sort(): void {
		for (const queries of [this.toReview, this.unmatched])
			queries.sort((a, b) => byDate(a.payment, b.payment) || a.payment.index - b.payment.index);
	}
}
