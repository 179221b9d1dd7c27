import type { Obstacle } from '../../shared/approvals/ApprovalRows';
import { logRefusal } from '../../shared/operation/errors';
import { inTurn } from '../../shared/transport/memory';
import { isTurnedDown, KNOWN_STATUSES } from '../../shared/values/paymentStatus';
import { attempt, Refusal } from '../../shared/values/refusal';
import { NOT_SENT } from '../events';
import { isClear } from '../ReturnNotes';
import { unrecorded } from '../unrecorded';
import { keptApproval, newApproval, type Approval, type Ending, type Return } from './approval';
import { answerLost, asItStands, notCarriedOut } from './endings';
import { PAGES } from './pages';
import { isPassing, referenceKeyOf, submit, type Submission } from './submission';

const REASONS: Record<Obstacle, string> = {
	taken: 'another approval of it was handed in first',
	replaced: 'a newer link has replaced it',
	received: 'its page has been settled by EFT',
	cancelled: 'its page was cancelled',
	ended: 'its page has ended',
	corrected: 'its page asks for something else now',
};

/** Whether another link of this reference was handed in while there was no register to say so. */
async function isTaken({ call }: Return, submission: Submission): Promise<boolean> {
	const { returns } = call.history;
	for (const other of returns.handedIn(referenceKeyOf(submission))) {
		if (other === submission.consentId) continue;
		const { status, triedAt = Infinity } = returns.get(other) ?? {};
		if (isClear(status)) return true;
		// A person has since recorded what became of it, so the register decides.
		if (call.rows && (await call.rows.resolvedAt(submission)) > triedAt) continue;
		const use = await submission.useOf(other);
		if (use === 'used' || use === 'unclear') return true;
	}
	return false;
}

/** No event goes out, as it would contradict the one about the payment that counts. */
async function turnedAway(
	back: Return,
	submission: Submission,
	{ isKept }: Approval,
	obstacle: Obstacle,
): Promise<Ending> {
	const { context, history, rows } = back.call;
	const { consentId, identity } = submission;
	const problem = `An approval of "${identity.reference}" was not handed in: ${REASONS[obstacle]}`;
	const refusal = new Refusal('duplicate', problem, 'Nothing was taken from the payer.');
	if (isKept && (await submission.useOf(consentId)) !== 'unused')
		return { page: PAGES.unconfirmed };
	logRefusal(context, refusal);
	if (isKept) await rows?.noteRefusal(consentId, refusal);
	history.returns.update(consentId, { status: NOT_SENT });
	history.save();
	return { page: PAGES[obstacle] };
}

/** Once the bank has answered, a register that cannot be written must not cost the event. */
async function record(
	{ call }: Return,
	write: () => Promise<unknown> | undefined,
): Promise<boolean> {
	const written = await attempt(write);
	if (!written.ok) logRefusal(call.context, written.refusal);
	return written.ok;
}

async function carryOut(back: Return, submission: Submission, approval: Approval): Promise<Ending> {
	const { context, history, rows } = back.call;
	const { consentId } = submission;
	if (!rows) history.returns.update(consentId, { triedAt: Date.now() });
	const sent = await submit(back, submission, approval);
	if (sent.ok) {
		if (!(await record(back, () => rows?.noteAnswer(sent.value))))
			unrecorded.set(String(sent.value.simple.paymentId), true);
		return submission.endingFor(sent.value);
	}
	const { refusal } = sent;
	await record(back, () => rows?.noteRefusal(consentId, refusal));
	if (refusal.facts.inDoubt) return notCarriedOut(back, submission, refusal);

	// The code was another link's, so there is no news about this one.
	if ((await submission.useOf(consentId)) === 'unapproved') {
		logRefusal(context, refusal);
		history.returns.forget(consentId);
		history.save();
		return { page: PAGES.unfinished };
	}
	if (!isPassing(refusal)) return notCarriedOut(back, submission, refusal);
	logRefusal(context, refusal);
	return { page: PAGES.tryAgain };
}

/** Approvals of one reference go in turn, so that the second learns what came of the first. */
async function claimAndCarryOut(
	back: Return,
	submission: Submission,
	approval: Approval,
): Promise<Ending> {
	return await inTurn(`reference ${referenceKeyOf(submission)}`, async () => {
		const obstacle = (await isTaken(back, submission))
			? 'taken'
			: await back.call.rows?.claim(submission);
		if (obstacle) return await turnedAway(back, submission, approval, obstacle);
		return await carryOut(back, submission, approval);
	});
}

/**
 * Takes an approval to the bank, once. Each step can be cut short by a stop of n8n: a reload then
 * goes on from what the register or the trigger's notes hold, and brings out the same event.
 */
export async function handIn(back: Return, submission: Submission): Promise<Ending> {
	const { history, rows } = back.call;
	const { consentId, consentStatus } = submission;
	const isUsed = consentStatus === 'Consumed';
	// The bank's guide shows a used consent with its payment's status in place of "Consumed".
	const looksUsed = isUsed || KNOWN_STATUSES.includes(String(consentStatus));
	const told = history.returns.get(consentId)?.status;
	if (isTurnedDown(told) || (looksUsed && told === NOT_SENT)) return { page: PAGES.turnedDown };
	const row = await rows?.rowOf(consentId);
	if (isClear(told))
		return asItStands(submission, row) ?? { page: looksUsed ? PAGES.used : PAGES.spent };

	const answer = rows?.answerIn(row);
	if (answer) return (row?.reported && asItStands(submission, row)) || submission.endingFor(answer);

	let approval = keptApproval(back, looksUsed);
	// Repeating the request for a used consent books nothing, and gets the bank's first answer.
	if (approval && looksUsed) return await carryOut(back, submission, approval);
	if (isUsed) return answerLost(back, submission, row);
	if (approval && back.state.expiresAt < Date.now())
		return await turnedAway(back, submission, approval, 'ended');
	if (!approval) {
		const traded = await newApproval(back, rows ? '' : referenceKeyOf(submission));
		if (!traded.ok) return looksUsed ? answerLost(back, submission, row) : { page: traded.page };
		approval = traded.approval;
	}

	return await claimAndCarryOut(back, submission, approval);
}
