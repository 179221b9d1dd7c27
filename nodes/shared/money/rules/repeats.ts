import type { Result } from '../../operation/types';
import { isTurnedDown } from '../../values/paymentStatus';
import { Refusal } from '../../values/refusal';
import { withMismatch } from '../answer';
import { hasOtherTerms, isRecent } from '../guards';
import {
	alreadyDone,
	digestOf,
	particularsOf,
	type Identity,
	type Instruction,
} from '../instruction';
import { summaryOf } from '../items';
import { next, type Refused } from '../lifecycle';
import { makesLink, outcomeOf, type Payment } from '../payment';

/* What happens to a reference that the record has met before. */

/** Whether the bank may have acted on a request that it did not accept. */
export function leavesDoubt({ kind, facts }: Refusal): boolean {
	return kind !== 'rejected' && (kind === 'duplicate' || facts.inDoubt === true);
}

/** Who is about to claim a payment. */
export interface Claimant {
	clientId: string;
	hasRegister: boolean;
	by?: string;
	runId?: string;
}

/** The payment under this run's claim, or why it cannot have one. */
export function claimed(
	{ clientId, hasRegister, by, runId }: Claimant,
	instruction: Instruction,
	payment: Payment,
	replaces?: string,
): Payment | Refusal {
	const { repeatCheck, askAgain, keyForm } = instruction;
	const claiming = { particulars: particularsOf(instruction), clientId, by, at: Date.now() };
	// Unless the bank gives the same link again, there would be two that can both be approved. And
	// in the register, the doubt may be over the payment itself.
	const linkMemory = askAgain && !hasRegister ? 'day' : 'none';
	const step = next(
		payment,
		repeatCheck === 'link'
			? { ...claiming, type: 'link', memory: linkMemory, replaces }
			: { ...claiming, type: 'send', memory: repeatCheck, runId, keyForm },
	);
	return step.ok ? step.payment : refusalOfClaim(instruction, payment, step.refused);
}

export function refusalOfClaim(identity: Identity, payment: Payment, refused: Refused): Refusal {
	if (refused === 'tooRisky') return tooRiskyToRepeat(identity);
	if (refused === 'otherTerms') return usedOtherwise(identity, payment);
	if (refused === 'otherRun' && payment.stage === 'free') {
		const advice = 'Its bills are open again. Prepare a new run for them.';
		return new Refusal(
			'duplicate',
			`"${identity.reference}" is no longer part of its payment run`,
			advice,
		);
	}
	const why =
		payment.runId && payment.stage !== 'returned'
			? 'is part of a payment run'
			: 'cannot be paid by this step now';
	const kind =
		payment.stage === 'reserved' || payment.stage === 'linking' ? 'unavailable' : 'duplicate';
	return new Refusal(kind, `"${identity.reference}" ${why}`, summaryOf(payment));
}

function tooRiskyToRepeat({ reference }: Identity): Refusal {
	return new Refusal(
		'duplicate',
		`An earlier try of "${reference}" got no clear answer, and the bank could book a repeat as new`,
		'It was not tried again.',
		{ inDoubt: true },
	);
}

const IF_EDITED = 'If the row was edited, put it back as it was or take it out.';

/** Whether a link that is out gives way to this one. Only the register, which has its consent, can end it. */
function replacesLink(instruction: Omit<Instruction, 'send'>, payment: Payment): boolean {
	const differs = hasOtherTerms(payment, digestOf(instruction.terms));
	return (
		differs &&
		instruction.replacesUnpaid === true &&
		payment.stage === 'open' &&
		payment.consentId !== null
	);
}

/** Refuses a reference that this item may not use, whether it would be sent or answered again. */
export function checkUsable(instruction: Omit<Instruction, 'send'>, payment: Payment): void {
	const { reference, terms } = instruction;
	if (payment.obstacle) throw payment.obstacle;
	if (payment.page && makesLink(instruction)) {
		throw new Refusal(
			'duplicate',
			`"${reference}" already has a payment page`,
			'Send the address of that page: Payment Page > Get gives it.',
		);
	}
	if (payment.stage === 'cancelled')
		throw new Refusal(
			'duplicate',
			`"${reference}" was cancelled`,
			'To ask for it again, give it a new reference.',
		);
	if (
		payment.stage === 'free' ||
		payment.stage === 'returned' ||
		replacesLink(instruction, payment)
	)
		return;
	if (hasOtherTerms(payment, digestOf(terms))) throw usedOtherwise(instruction, payment);
}

function usedOtherwise({ reference }: Identity, payment: Payment): Refusal {
	const used = `'Unique Reference' "${reference}" was already used with other details`;
	const further =
		outcomeOf(payment) === 'sent'
			? ' Only a further payment, on top of that one, gets a reference of its own.'
			: '';
	const replace =
		payment.stage === 'open' && payment.operation.startsWith('payment.')
			? " With the payment register, 'Replace Unpaid Link' under 'Options' ends the earlier link and gives a new one."
			: '';
	if (!payment.isOfFirstRelease)
		return new Refusal('duplicate', used, IF_EDITED + further + replace);
	return new Refusal(
		'duplicate',
		`'Unique Reference' "${reference}" was already used, and the row is not word for word as it was`,
		`An earlier release recorded it, which cannot tell a tidied name from another amount or account. ${IF_EDITED}${further}`,
	);
}

export function asRepeat(result: Result): Result {
	return { ...result, added: { ...result.added, repeat: true } };
}

/** What the register's cells say stands in where a person resolved it, or the secret has changed. */
function firstAnswerOf(instruction: Instruction, payment: Payment): Result {
	if (payment.answer) return payment.answer;
	if (!payment.key || payment.isVeto || payment.partOf) return alreadyDone(instruction);
	const { paid, status, amount, currency, payeeName, accountNumber, paymentId } = payment;
	const record = { paid, status, amount, currency, payeeName, accountNumber, paymentId };
	return { simple: record, raw: record };
}

/** The item for a reference that was sent or filed before. */
export function answerAgain(instruction: Instruction, payment: Payment): Result {
	const when = payment.sentAt ? { sentAt: payment.sentAt } : {};
	if (payment.stage === 'filed') {
		const record = { status: 'Filed', paid: false, ...instruction.summary };
		return { simple: record, raw: record, added: { outcome: 'filed', repeat: true, ...when } };
	}
	const first = withMismatch(firstAnswerOf(instruction, payment), payment.mismatch);
	return asRepeat({ ...first, added: { ...first.added, outcome: 'sent', ...when } });
}

/** The workflow's own record cannot hold a link, and the bank gives one again for a day at most. */
export function isLinkLost({ askAgain }: Instruction, payment: Payment): boolean {
	if (payment.stage !== 'open' || payment.answer || payment.consentId) return false;
	return !(askAgain && isRecent(payment, Date.now()));
}

export function linkLost({ reference }: Identity): Refusal {
	return new Refusal(
		'duplicate',
		`A link for "${reference}" was made before, and can no longer be looked up`,
		'Leave out rows that already have a link. With the register turned on in the credential, links are kept, and one that was declined or has expired is replaced. If you know that this one was not paid, say so with Register → Resolve.',
	);
}

/** How the link that was given out before stands now. `deadConsentId` says that it may be replaced. */
export async function linkAgain(
	instruction: Instruction,
	payment: Payment,
	replaces: string | undefined,
): Promise<{ result: Result; deadConsentId?: string }> {
	if (isLinkLost(instruction, payment)) {
		if (replaces) throw linkLost(instruction);
		return { result: alreadyDone(instruction) };
	}
	// Only the register has a consent ID, and with it each consent is handed in under a key of its own.
	const { answer, consentId, status } = payment;
	const known = { simple: { ...instruction.summary, consentId }, raw: {} };
	if (consentId && (status === 'Declined' || isTurnedDown(status)))
		return { result: known, deadConsentId: consentId };
	// A link that cannot be unsealed was made under an earlier client secret, and cannot be paid.
	const mayEnd = consentId !== null && (!answer || replacesLink(instruction, payment));
	const earlier =
		answer ?? (consentId ? known : await instruction.send({ isRetry: true, replaces }));
	const now = await instruction.checkLink?.(earlier, mayEnd);
	if (!now?.isDead && replacesLink(instruction, payment)) throw usedOtherwise(instruction, payment);
	const result = asRepeat(now?.result ?? earlier);
	return now?.isDead ? { result, deadConsentId: String(earlier.simple.consentId) } : { result };
}
