import type { ItemInput } from '../operation/input';
import type { App } from '../transport/app';
import { sum } from '../values/amount';
import { attempt, badValue, Refusal } from '../values/refusal';
import { parseId, parseReference } from '../values/text';
import { amountText } from '../values/writtenAmount';
import { isSameUndoing, leftOf } from './guards';
import type { Identity } from './instruction';
import { summaryOf } from './items';
import { outcomeOf, type Payment } from './payment';
import { editedByHand, registerOf, type Register } from './records';

/* A refund or reversal has a row of its own, and is also an event on the payment that it undoes. */

/** The payment that an item means to undo. */
export interface Undone {
	/** The bank's ID for it. */
	paymentId: string;
	/** Only the register knows these. */
	payment?: Payment;
	register?: Register;
}

/** The field holds the bank's ID or, with a register, the reference with which it was paid. */
export async function undoneBy(
	input: ItemInput,
	app: App,
	field: string,
	operations: string[],
): Promise<Undone> {
	const register = registerOf(input.context, app);
	if (!register) return { paymentId: input.get(field, parseId) };
	const typed = input.get(field, parseReference);
	const byId = (await register.withPaymentIds([typed])).filter(({ operation }) =>
		operations.includes(operation),
	);
	const found = byId.length > 0 ? byId : await register.search(typed, operations);
	// Such a row can neither say what is left nor take note of this.
	const edited = found.find(({ isEdited }) => isEdited);
	if (edited) throw editedByHand(edited.reference).with({ inDoubt: false });
	const sent = found.filter((one) => outcomeOf(one) === 'sent' && one.paymentId);
	if (sent.length > 1) {
		throw badValue(
			`"${typed}" fits ${sent.length} payments`,
			`Give the bank's ID of the one that you mean: ${sent.map(({ paymentId }) => paymentId).join(', or ')}.`,
		);
	}
	if (sent.length === 1)
		return { paymentId: String(sent[0].paymentId), payment: sent[0], register };
	if (found.length === 0 || byId.length > 0) return { paymentId: input.get(field, parseId) };
	throw badValue(
		`The bank has no payment "${typed}" that could be given back`,
		summaryOf(found[0]),
	);
}

function moreThanLeft(payment: Payment, undoing: Identity, amount: number): Refusal {
	const left = amountText(leftOf(payment, undoing), payment.currency);
	const others = payment.undoings.filter((one) => !isSameUndoing(undoing, one));
	const unknown = sum(
		others.filter(({ outcome }) => outcome === 'unknown').map((one) => one.amount),
	);
	const doubt =
		unknown > 0
			? ` Refunds of ${amountText(unknown, payment.currency)} whose outcome is unknown count too.`
			: '';
	return badValue(
		`'Amount' is ${amountText(amount, payment.currency)}, and only ${left} is left of "${payment.reference}"`,
		`Register → Get lists its refunds.${doubt}`,
	).with({ inDoubt: false });
}

/** For checking every row before any is sent. */
export function checkLeft({ payment }: Undone, undoing: Identity, amount: number): void {
	if (payment && amount > leftOf(payment, undoing)) throw moreThanLeft(payment, undoing, amount);
}

/**
 * To be called under the undoing's own claim, just before it is sent. The payment's row takes it by
 * compare-and-set, so refunds from any number of workers never add up to more than was paid. With no
 * amount it is a reversal of all, which the bank itself takes only once.
 */
export async function noteUndoing(
	{ payment, register }: Undone,
	identity: Identity,
	amount?: number,
): Promise<void> {
	if (!payment || !register) return;
	const { operation, reference } = identity;
	const undoing = {
		operation,
		reference,
		amount: amount ?? payment.amount ?? 0,
		outcome: 'unknown',
	} as const;
	const noted = await attempt(
		async () => await register.report(payment, { type: 'undo', undoing, detail: reference }),
	);
	if (!noted.ok) throw new Refusal('unavailable', noted.refusal.message, noted.refusal.advice);
	if (noted.value.refused === 'moreThanLeft' && amount !== undefined)
		throw moreThanLeft(noted.value.payment, identity, amount);
}
