import { invoiceIn, listReference, suppliersInvoice } from '../../values/listReference';
import { Refusal } from '../../values/refusal';
import { TRANSFER, type Particulars, type PaymentName } from '../payment';

/*
 * The reference of a payment list's row holds the account, so a supplier's new bank details would make
 * a paid invoice look new. A bill therefore takes a second claim, on its supplier and invoice.
 */

/** A payment that is asked about, with what is known of whom it pays. */
export interface Subject
	extends
		PaymentName,
		Partial<Pick<Particulars, 'payeeName' | 'accountNumber' | 'fromAccountNumber'>> {
	/** It goes into a practice file. */
	isPractice?: boolean;
	/** It is asked about for this payment run. */
	runId?: string;
}

export interface Bill {
	invoice: string;
	/** Equal for one supplier's invoice, whatever account it is paid into. */
	claim: string;
}

/** Undefined where the reference is not that of a list's row which pays this account. */
export function billOf({
	operation,
	reference,
	accountNumber,
	payeeName,
}: Subject): Bill | undefined {
	if (operation !== TRANSFER || !accountNumber || !payeeName) return undefined;
	const invoice = invoiceIn(reference, accountNumber);
	return invoice ? { invoice, claim: suppliersInvoice(payeeName, invoice) } : undefined;
}

/** For a transfer whose reference may be a bare invoice number: the reference that its bill would have. */
export function referenceAsBill(subject: Subject): string | undefined {
	const { operation, reference, accountNumber } = subject;
	if (operation !== TRANSFER || !accountNumber || invoiceIn(reference, accountNumber))
		return undefined;
	return listReference(reference, accountNumber);
}

export function paidInRun({ reference }: Subject, { runId }: { runId?: string }): Refusal {
	return new Refusal(
		'duplicate',
		`Invoice "${reference}" for this account is in the payment run ${runId}`,
		`Register → Get says how it stands. Only a further payment, on top of that one, gets a reference of its own, such as "${reference}-B".`,
	);
}

const BY_PHONE = 'Confirm new bank details with the supplier by phone.';

/** Only the register can name the other payment. */
export function wentElsewhere(subject: Subject, other?: PaymentName): Refusal {
	const earlier = other?.reference;
	const invoice = billOf(subject)?.invoice;
	const who = earlier ? `"${earlier}" was sent or filed` : 'this workflow sent or filed it';
	const wayOut = earlier
		? `record that for "${earlier}" with Register → Resolve`
		: `change the invoice number to "${invoice}-B"`;
	return new Refusal(
		'duplicate',
		`Invoice "${invoice}" of ${subject.payeeName} may be paid already: ${who} for another account`,
		`Look at your statement, and take the row out if it was paid. Only if that money never left or has come back, ${wayOut}. ${BY_PHONE}`,
	);
}

export function billTwice(subject: Subject, otherItem: number): Refusal {
	return new Refusal(
		'input',
		`Invoice "${billOf(subject)?.invoice}" of ${subject.payeeName} is also on item ${otherItem}, for another account`,
		`Take out the row with the wrong account. ${BY_PHONE}`,
	);
}
