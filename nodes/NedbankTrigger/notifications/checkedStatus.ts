import { invoiceOf } from '../../shared/approvals/pageRows';
import { heldAgainst, sumIn, type Sum } from '../../shared/money/answer';
import { kindNamed } from '../../shared/payments/kinds';
import { fetchConsent, paymentItem } from '../../shared/payments/payment';
import { dataOf } from '../../shared/values/records';
import { attempt } from '../../shared/values/refusal';
import type { Call } from '../Call';
import type { BankEvent } from '../events';

/** What the payer approved. A bank that no longer shows the consent leaves nothing to compare. */
async function approvedSum({ bank }: Call, event: BankEvent, consentId: string): Promise<Sum> {
	const kind = kindNamed(event.about.type);
	const consent = await attempt(async () => await fetchConsent(bank, kind, consentId));
	if (consent.ok) return sumIn(paymentItem(kind, dataOf(consent.value)));
	if (['notFound', 'declined'].includes(consent.refusal.kind)) return {};
	throw consent.refusal;
}

/** Gives a payment's status its reference, and holds "paid" against the sum that was approved. */
export async function checkedStatus(
	call: Call,
	event: BankEvent,
	consentId: string,
): Promise<BankEvent> {
	const { simple, raw } = event.result;
	const row = await call.rows?.rowOf(consentId);
	const uniqueReference = call.history.referenceFor(consentId) ?? (row && invoiceOf(row));
	const result = { simple, raw, ...(uniqueReference && { added: { uniqueReference } }) };
	if (!simple.paid) return { ...event, result };
	// With a register its row remembers this, until a person settles it.
	const mismatch = call.rows ? undefined : call.history.mismatchFor(consentId);
	if (mismatch) {
		const added = { ...result.added, paid: false, mismatch };
		return { ...event, result: { simple: { ...simple, paid: false }, raw, added } };
	}
	const asked = await approvedSum(call, event, consentId);
	return { ...event, result: heldAgainst(asked, { ...result, answered: sumIn(result) }) };
}
