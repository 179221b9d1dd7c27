import type { Approved } from '../../shared/approvals/ApprovalRows';
import { leavesDoubt } from '../../shared/money/rules/repeats';
import type { Result } from '../../shared/operation/types';
import { checkBooked } from '../../shared/payments/booking';
import type { BankReply, TokenSource } from '../../shared/transport/request';
import { fingerprint } from '../../shared/values/keys';
import { isTurnedDown } from '../../shared/values/paymentStatus';
import { attempt, type Attempt, type RefusalKind } from '../../shared/values/refusal';
import type { Approval, Ending, Return } from './approval';

/** How a consent stands at the bank. `unclear`: it did not say, or has no way to be asked. */
export type ConsentUse = 'unapproved' | 'unused' | 'used' | 'unclear';

/** A payment or a redemption that someone has been asked to approve. */
export interface Submission extends Approved {
	product: 'payment' | 'redemption';
	/** What was asked for, as an item. */
	link: Result;
	/** Its consent's status when the payer came back, where the bank shows one. */
	consentStatus?: string;
	useOf(consentId: string): Promise<ConsentUse>;
	/** Refuses what must not be sent, and moves nothing. */
	check?(auth: TokenSource): Promise<void>;
	send(auth: TokenSource, key: string): Promise<Result>;
	endingFor(answer: Result): Ending;
}

/** How long the payer is kept waiting while the bank is out. A reload goes on from there. */
const PATIENCE_MS = 4000;
const PAUSE_MS = 500;
const PASSING: RefusalKind[] = ['unavailable', 'unreachable', 'rateLimited'];

/** A payment that the bank turned down still has its record, which the workflow is given. */
export function checkAnswer(reply: BankReply, status: string | null, id: string | null): void {
	if (!isTurnedDown(status)) checkBooked(reply, { status, id });
}

/** Equal for all links of one reference. */
export function referenceKeyOf({ identity }: Submission): string {
	return fingerprint([identity.isLive, identity.keys.uuid]);
}

/**
 * With no register, the bank's memory of one key for each reference helps to keep two links apart.
 * But a payment that the bank rejected has used that key up, and the next try needs its own.
 */
function keyOf({ call }: Return, submission: Submission): string {
	const { returns } = call.history;
	// A reload keeps its first try's key, though the register has been switched on or off since.
	const hadRegister = !returns.get(submission.consentId)?.referenceKey;
	const needsOwnKey = hadRegister || returns.wasTurnedDown(referenceKeyOf(submission));
	return submission.identity.keys.forStep(
		needsOwnKey ? `submit ${submission.consentId}` : 'submit',
	);
}

/** Hands it in, and sits out a short outage. A refusal's `inDoubt` covers earlier tries too. */
export async function submit(
	back: Return,
	submission: Submission,
	{ auth, isKept }: Approval,
): Promise<Attempt<Result>> {
	const { consentId } = submission;
	const end = performance.now() + PATIENCE_MS;
	let mayBeBooked = isKept;
	for (;;) {
		const sent = await attempt(async () => {
			if (!mayBeBooked || (await submission.useOf(consentId)) === 'unused')
				await submission.check?.(auth);
			return await submission.send(auth, keyOf(back, submission));
		});
		if (sent.ok) return sent;

		const isUnclear = leavesDoubt(sent.refusal);
		const use = await submission.useOf(consentId);
		const isUnbooked = use === 'unused' || use === 'unapproved';
		mayBeBooked = isUnclear || (mayBeBooked && !isUnbooked && sent.refusal.kind !== 'rejected');
		if (!isPassing(sent.refusal) || use === 'used' || performance.now() > end)
			return { ok: false, refusal: sent.refusal.with({ inDoubt: mayBeBooked }) };
		await back.call.bank.stopping.wait(PAUSE_MS);
	}
}

export function isPassing({ kind }: { kind: RefusalKind }): boolean {
	return PASSING.includes(kind);
}
