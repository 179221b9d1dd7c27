import type { Result } from '../operation/types';
import { localTime } from '../values/day';
import { Refusal } from '../values/refusal';
import { alreadyDone, type Identity, type Instruction } from './instruction';
import type { Known, MoneyRecord } from './record';

/* What happens to a reference that the record has met before. */

/** Whether the bank may have acted on a request that it did not accept. */
export function leavesDoubt({ kind, facts }: Refusal): boolean {
	return kind !== 'rejected' && (kind === 'duplicate' || facts.inDoubt === true);
}

/** Whether an instruction in doubt can go again without the risk of a second booking. */
export function mayRepeat(record: MoneyRecord, instruction: Instruction, known: Known): boolean {
	const { repeatCheck, askAgain } = instruction;
	// Unless the bank gives the same link again, there would be two that can both be approved. And
	// in the register, the doubt may be over the payment itself.
	if (repeatCheck === 'link' && (!askAgain || record.isRegister)) return false;
	return repeatCheck === 'always' || (repeatCheck !== 'none' && known.isRecent === true);
}

export function tooRiskyToRepeat({ reference }: Identity): Refusal {
	return new Refusal(
		'duplicate',
		`An earlier try of "${reference}" got no clear answer, and the bank could book a repeat as new`,
		'It was not tried again.',
		{ inDoubt: true },
	);
}

const IF_EDITED = 'If the row was edited, put it back as it was or take it out.';

/** Refuses a reference that this item may not use. */
export function checkUsable({ reference }: Identity, { changed, refusal, state }: Known): void {
	if (refusal) throw refusal;
	if (!changed) return;
	const used = `'Unique Reference' "${reference}" was already used with other details`;
	const further =
		state === 'done'
			? ' Only a further payment, on top of that one, gets a reference of its own.'
			: '';
	if (changed === 'yes') throw new Refusal('duplicate', used, IF_EDITED + further);
	throw new Refusal(
		'duplicate',
		`'Unique Reference' "${reference}" was already used, and the row is not word for word as it was`,
		`An earlier release recorded it, which cannot tell a tidied name from another amount or account. ${IF_EDITED}${further}`,
	);
}

export function asRepeat(result: Result): Result {
	return { ...result, added: { ...result.added, repeat: true } };
}

/** The item for a reference that was sent or filed before. */
export function answerAgain(instruction: Instruction, { state, answer, sentAt }: Known): Result {
	const when = sentAt === undefined ? {} : { sentAt: localTime(sentAt) };
	if (state === 'filed') {
		const record = { status: 'Filed', paid: false, ...instruction.summary };
		return { simple: record, raw: record, added: { outcome: 'filed', repeat: true, ...when } };
	}
	const first = answer ?? alreadyDone(instruction);
	return asRepeat({ ...first, added: { ...first.added, outcome: 'sent', ...when } });
}

/** The workflow's own record cannot hold a link, and the bank gives one again for a day at most. */
export function isLinkLost({ askAgain }: Instruction, { state, answer, isRecent }: Known): boolean {
	return state === 'linked' && !answer && !(askAgain && isRecent);
}

export function linkLost({ reference }: Identity): Refusal {
	return new Refusal(
		'duplicate',
		`A link for "${reference}" was made before, and can no longer be looked up`,
		'Leave out rows that already have a link. With the register turned on in the credential, links are kept, and one that was declined or has expired is replaced.',
	);
}

/** How the link that was given out before stands now. `deadConsentId` says that it may be replaced. */
export async function linkAgain(
	instruction: Instruction,
	known: Known,
	replaces: string | undefined,
): Promise<{ result: Result; deadConsentId?: string }> {
	if (isLinkLost(instruction, known)) {
		if (replaces) throw linkLost(instruction);
		return { result: alreadyDone(instruction) };
	}
	const earlier = known.answer ?? (await instruction.send({ isRetry: true, replaces }));
	const now = await instruction.checkLink?.(earlier);
	const result = asRepeat(now?.result ?? earlier);
	return now?.isDead ? { result, deadConsentId: String(earlier.simple.consentId) } : { result };
}
