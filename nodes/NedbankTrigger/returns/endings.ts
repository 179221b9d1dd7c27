import { isTakenByBank } from '../../shared/money/guards';
import { isInDoubt, type Payment } from '../../shared/money/payment';
import { DAY_MS, instantOf } from '../../shared/values/day';
import { isTurnedDown } from '../../shared/values/paymentStatus';
import { Refusal } from '../../shared/values/refusal';
import { NOT_SENT, UNKNOWN, type BankEvent } from '../events';
import { codeIn, type Ending, type Return } from './approval';
import { PAGES } from './pages';
import type { Submission } from './submission';

/* The ways in which an approval ends without an answer from the bank. */

export const NO_FUNDS = new Refusal(
	'declined',
	"The payer's account does not hold enough",
	'Send a new link.',
);

const ANSWER_LOST = new Refusal(
	'unavailable',
	"It was handed to the bank, and the bank's answer was not saved",
	'Look for it on the statement.',
	{ inDoubt: true },
);

/** Tells the workflow and the person that an approval did not end in a clear yes. */
export function notCarriedOut({ call }: Return, submission: Submission, refusal: Refusal): Ending {
	const { product, consentId, link, consentStatus } = submission;
	const { inDoubt } = refusal.facts;
	const event: BankEvent = {
		name: `${product}.${inDoubt ? 'unconfirmed' : 'failed'}`,
		about: { type: 'link', id: consentId },
		result: {
			simple: { ...link.simple, paid: false, status: inDoubt ? UNKNOWN : NOT_SENT },
			raw: link.raw,
			added: { paid: false, uniqueReference: link.simple.uniqueReference, reason: refusal.message },
		},
	};
	if (!inDoubt)
		return { page: refusal.message === NO_FUNDS.message ? PAGES.noFunds : PAGES.turnedDown, event };
	const page = consentStatus === 'Consumed' ? PAGES.used : PAGES.unconfirmed;
	return call.history.isNews(event) ? { page, event } : { page };
}

/** Whether this trigger may have handed it in without the workflow ever being told. */
function mayBeUntold(back: Return, { consentId, link }: Submission, row?: Payment): boolean {
	const { returns } = back.call.history;
	if (row && row.stage !== 'open') return isInDoubt(row);
	if (returns.get(consentId)) return true;
	// The note itself may not have been stored. Notes of long ago have been pushed out.
	const usedAt = instantOf(link.simple.updatedAt) ?? 0;
	return codeIn(back) !== undefined && usedAt > Math.max(returns.since, Date.now() - DAY_MS);
}

/** The consent is used, and no token is left with which to ask what came of it. */
export function answerLost(back: Return, submission: Submission, row?: Payment): Ending {
	if (!mayBeUntold(back, submission, row)) return { page: PAGES.used };
	return notCarriedOut(back, submission, ANSWER_LOST);
}

/** What a reload shows once the workflow has been told: the bank's latest word in the register. */
export function asItStands(submission: Submission, row?: Payment): Ending | undefined {
	if (!row) return undefined;
	if (isTurnedDown(row.status)) return { page: PAGES.turnedDown };
	if (!isTakenByBank(row)) return undefined;
	const { status, paid, paymentId, mismatch } = row;
	const { page } = submission.endingFor({ simple: { status, paid }, raw: {}, added: { mismatch } });
	return { page, paymentId };
}
