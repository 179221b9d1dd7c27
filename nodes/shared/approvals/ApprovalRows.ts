import { eventOfAnswer, mismatchIn, withMismatch } from '../money/answer';
import type { PaymentEvent } from '../money/events';
import type { Identity } from '../money/instruction';
import { isInDoubt, outcomeOf, type Particulars, type Payment } from '../money/payment';
import { subjectOf, type Register } from '../money/records';
import type { Result } from '../operation/types';
import { isSettled } from '../values/paymentStatus';
import type { Refusal } from '../values/refusal';
import { pageOf } from './paymentPage';

/** One approval that is about to be handed to the bank. */
export interface Approved {
	identity: Identity;
	consentId: string;
	/** What was approved. */
	particulars: Partial<Particulars>;
}

/** Why an approval is not handed in. `taken`: another one of its reference was. */
export type Obstacle = 'taken' | 'replaced' | 'cancelled' | 'ended' | 'corrected';

function obstacleOfPage(payment: Payment, { particulars }: Approved): Obstacle | undefined {
	const page = pageOf(payment);
	if (!page || outcomeOf(payment) !== 'notSent') return undefined;
	if (page.status === 'Cancelled') return 'cancelled';
	if (page.status === 'Ended') return 'ended';
	const { amount, currency, accountNumber, branchCode } = particulars;
	const isSameSum = amount === payment.amount && currency === payment.currency;
	const isSamePayee =
		accountNumber === payment.accountNumber && branchCode === page.details.branchCode;
	return isSameSum && isSamePayee ? undefined : 'corrected';
}

/** The register, for what people approve at the bank. A payment belongs to one consent at a time. */
export class ApprovalRows {
	private claimed?: Payment;

	constructor(readonly register: Register) {}

	async rowOf(consentId: string): Promise<Payment | undefined> {
		return (await this.register.list({ consentId }, 1))[0];
	}

	/** The bank's answer, if this very consent was handed in and answered. */
	answerIn(payment: Payment | undefined): Result | undefined {
		const answer = payment && outcomeOf(payment) === 'sent' ? payment.answer : undefined;
		// The follow-up changes the status, and keeps the answer.
		const { consentId, status } = answer?.simple ?? {};
		return consentId === payment?.consentId && status === payment?.status ? answer : undefined;
	}

	/** Nothing may be handed in unless this gives no obstacle. */
	async claim(approved: Approved): Promise<Obstacle | undefined> {
		const { register } = this;
		const { identity, consentId, particulars } = approved;
		const event = { consentId, particulars, clientId: register.app.clientId };
		const subject = { ...subjectOf(identity), accountNumber: particulars.accountNumber };
		const { payment, written, refused } = await register.report(subject, (now) =>
			obstacleOfPage(now, approved) ? undefined : { type: 'handIn', ...event },
		);
		if (!written)
			return obstacleOfPage(payment, approved) ?? (refused === 'replaced' ? refused : 'taken');
		// Shows Register → Resolve that the claim belongs to a call that still waits for the bank.
		register.held.add((this.claimed = payment));
		return undefined;
	}

	/** The answer to a submission, or a later status. Gives it back with any mismatch that stands. */
	async noteAnswer(answer: Result): Promise<Result> {
		const held = (payment: Payment): Result =>
			withMismatch(answer, payment.mismatch ?? mismatchIn(payment, { answer }));
		const payment = await this.report(String(answer.simple.consentId), (now) =>
			eventOfAnswer(held(now), true),
		);
		return withMismatch(answer, payment?.mismatch);
	}

	/** `facts.inDoubt` says whether the bank may have booked it. */
	async noteRefusal(consentId: string, { message: reason, facts }: Refusal): Promise<void> {
		await this.report(consentId, (payment) =>
			isInDoubt(payment) ? { type: facts.inDoubt ? 'lost' : 'refused', reason } : undefined,
		);
	}

	async noteDeclined(consentId: string): Promise<void> {
		await this.report(consentId, () => ({ type: 'declined', consentId }));
	}

	/** n8n has saved an execution with this status. */
	async noteReported(consentId: string, status: string): Promise<void> {
		await this.report(consentId, (payment) => {
			if (payment.status !== status) return undefined;
			const isDone = isSettled(payment) && !payment.mismatch;
			return { type: 'note', facts: { reported: status, ...(isDone && { followUp: null }) } };
		});
	}

	private async report(
		consentId: string,
		choose: (payment: Payment) => PaymentEvent | undefined,
	): Promise<Payment | undefined> {
		if (this.claimed) this.register.held.delete(this.claimed);
		const found = await this.rowOf(consentId);
		if (!found || found.isEdited) return undefined;
		const { payment } = await this.register.report(found, (now) =>
			now.consentId === consentId && !now.isEdited ? choose(now) : undefined,
		);
		return payment.consentId === consentId ? payment : undefined;
	}
}
