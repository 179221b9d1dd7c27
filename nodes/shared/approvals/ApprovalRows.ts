import { eventOfAnswer, mismatchIn, withMismatch } from '../money/answer';
import type { PaymentEvent } from '../money/events';
import type { Identity } from '../money/instruction';
import {
	isInDoubt,
	outcomeOf,
	type Particulars,
	type Payment,
	type PaymentName,
} from '../money/payment';
import { subjectOf, type Register } from '../money/records';
import type { Result } from '../operation/types';
import { isPaid, isSettled } from '../values/paymentStatus';
import type { Refusal } from '../values/refusal';
import { followUpOnceTold } from './orders';
import { changePage, nextRowOf, readPage } from './pageRows';
import { pageOf, type PaymentPage } from './paymentPage';

/** One approval that is about to be handed to the bank. */
export interface Approved {
	identity: Identity;
	consentId: string;
	/** What was approved. */
	particulars: Partial<Particulars>;
}

/** Why an approval is not handed in. `taken`: another one of its reference was. */
export type Obstacle = 'taken' | 'received' | 'replaced' | 'cancelled' | 'ended' | 'corrected';

function isClaimOf(payment: Payment, { consentId }: Approved): boolean {
	return isInDoubt(payment) && payment.consentId === consentId;
}

/** Only what is owed at this moment is handed in. */
function obstacleOfPage(page: PaymentPage | undefined, approved: Approved): Obstacle | undefined {
	if (!page || [page.row, ...page.further].some((one) => isClaimOf(one, approved)))
		return undefined;
	const { row, status, details, balance } = page;
	if (status === 'Cancelled') return 'cancelled';
	if (status === 'Ended') return 'ended';
	if (status === 'Received' && page.payments.length === 0) return 'received';
	if (status !== 'Open') return 'taken';
	const { amount, currency, accountNumber, branchCode } = approved.particulars;
	const isSameSum = amount === balance.outstanding && currency === row.currency;
	const isSamePayee = accountNumber === row.accountNumber && branchCode === details.branchCode;
	return isSameSum && isSamePayee ? undefined : 'corrected';
}

/** How the follow-up notes on a payment what it has told. Two statuses mean paid. */
export function newsOf(paymentId: unknown, status: unknown): string {
	return `${String(paymentId)} ${isPaid(status) ? 'paid' : String(status)}`;
}

/** The register, for what people approve at the bank. A payment belongs to one consent at a time. */
export class ApprovalRows {
	private claimed?: Payment;
	private noted?: Payment;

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

	/** The last Resolve of its reference, in milliseconds, or 0. */
	async resolvedAt({ identity }: Approved): Promise<number> {
		const { history } = await this.register.find(subjectOf(identity));
		return history.findLast(({ event }) => event === 'resolve')?.at ?? 0;
	}

	/** Nothing may be handed in unless this gives no obstacle. */
	async claim(approved: Approved): Promise<Obstacle | undefined> {
		const { identity, consentId, particulars } = approved;
		const subject = { ...subjectOf(identity), accountNumber: particulars.accountNumber };
		let obstacle: Obstacle | undefined;
		let further: PaymentName | undefined;
		const { row, page, written } = await changePage(this.register, subject, (now) => {
			obstacle = obstacleOfPage(now, approved);
			further = undefined;
			if (obstacle) return undefined;
			if (!now || isClaimOf(now.row, approved)) return this.handIn(approved);
			const { name, last } = nextRowOf(now);
			if (last === now.row) return this.handIn(approved);
			const claimed = now.further.find((one) => isClaimOf(one, approved));
			further = claimed ?? name;
			if (claimed || last) return undefined;
			return { type: 'note', facts: { page: { ...now.details, further: now.further.length + 1 } } };
		});
		if (obstacle) return obstacle;
		if (further && page) return await this.claimFurther(page, further, approved);
		if (!written) return row.replaced.includes(consentId) ? 'replaced' : 'taken';
		return this.hold(row);
	}

	/** Whether either trigger has told a workflow of this status, going by the row that was last noted. */
	wasTold({ simple: { paymentId, status } }: Result): boolean {
		const { reported, more } = this.noted ?? {};
		return reported === status || more?.told === newsOf(paymentId, status);
	}

	/** The answer to a submission, or a later status. Gives it back with any mismatch that stands. */
	async noteAnswer(answer: Result): Promise<Result> {
		const held = (payment: Payment): Result =>
			withMismatch(answer, payment.mismatch ?? mismatchIn(payment, { answer }));
		const payment = await this.report(String(answer.simple.consentId), (now) =>
			eventOfAnswer(held(now), true),
		);
		this.noted = payment;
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
			return {
				type: 'note',
				facts: { reported: status, ...(isDone && { followUp: followUpOnceTold(payment) }) },
			};
		});
	}

	private handIn({ consentId, particulars }: Approved): PaymentEvent {
		return { type: 'handIn', consentId, particulars, clientId: this.register.app.clientId };
	}

	/** Shows Register → Resolve that the claim belongs to a call that still waits for the bank. */
	private hold(payment: Payment): undefined {
		this.register.held.add((this.claimed = payment));
		return undefined;
	}

	/** This claim is not on the page's own row, so the page is read once more after it is made. */
	private async claimFurther(
		page: PaymentPage,
		name: PaymentName,
		approved: Approved,
	): Promise<Obstacle | undefined> {
		const { register } = this;
		const isAgain = page.further.some((one) => isClaimOf(one, approved));
		const { payment, written } = await register.report(name, this.handIn(approved));
		if (!written) return 'taken';
		if (isAgain) return this.hold(payment);
		const now = await readPage(register, await register.find(page.row));
		const others = now?.further.filter(({ key }) => key !== payment.key) ?? [];
		const obstacle = obstacleOfPage(now && pageOf(now.row, others), approved);
		if (!obstacle) return this.hold(payment);
		await register.report(name, (mine) =>
			isClaimOf(mine, approved) ? { type: 'release' } : undefined,
		);
		return obstacle;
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
