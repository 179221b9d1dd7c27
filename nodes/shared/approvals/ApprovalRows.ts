import type { Identity } from '../money/instruction';
import type { Changes, RegisterRow } from '../money/register/columns';
import { answerOf, changesForClaim, rowNameOf } from '../money/register/entries';
import { HeldClaims } from '../money/register/heartbeat';
import { changesForNews, hasMismatch, isSettled } from '../money/register/news';
import { nameOf, type Register } from '../money/register/Register';
import { seal } from '../money/register/sealing';
import { is } from '../money/register/Table';
import type { Result } from '../operation/types';
import { localTime } from '../values/day';
import { isTurnedDown } from '../values/paymentStatus';
import { textAt } from '../values/records';
import type { Refusal } from '../values/refusal';
import { pageOf } from './paymentPage';

/** One approval that is about to be handed to the bank. */
export interface Approved {
	identity: Identity;
	consentId: string;
	/** What was approved, as the register shows it. */
	cells: Pick<Changes, 'amount' | 'currency' | 'payeeName' | 'accountNumber'>;
	branchCode?: string;
}

/** Why an approval is not handed in. `taken`: another one of its reference was. */
export type Obstacle = 'taken' | 'cancelled' | 'ended' | 'corrected';

function obstacleIn(row: RegisterRow | undefined, approved: Approved): Obstacle | undefined {
	if (!row) return undefined;
	const page = pageOf(row);
	if (row.outcome !== 'notSent' && !isClaimOf(row, approved.consentId)) return 'taken';
	if (!page) return undefined;
	if (page.details.cancelledAt) return 'cancelled';
	if (page.status === 'Ended') return 'ended';
	const { amount, currency, accountNumber } = approved.cells;
	const isSameSum = amount === row.amount && currency === row.currency;
	const isSamePayee =
		accountNumber === row.accountNumber && approved.branchCode === page.details.branchCode;
	return isSameSum && isSamePayee ? undefined : 'corrected';
}

/** The bank takes a consent only once, so the same one may be handed in again. */
function isClaimOf(row: RegisterRow, consentId: string): boolean {
	return row.consentId === consentId && row.outcome === 'unknown';
}

/** A link or a page stays in its row, and waits for another try. */
function released(row: RegisterRow): Changes {
	const waiting = row.pageId || row.answer ? 'open' : 'free';
	const stage = pageOf(row)?.details.cancelledAt ? 'cancelled' : waiting;
	return { stage, sentAt: null };
}

/** The register, for what people approve at the bank. A row belongs to one consent at a time. */
export class ApprovalRows {
	/** Shows Register → Resolve that the claim belongs to a call that still waits for the bank. */
	private readonly held: HeldClaims;
	private claimed?: RegisterRow;

	constructor(readonly register: Register) {
		this.held = new HeldClaims(register);
	}

	async rowOf(consentId: string): Promise<RegisterRow | undefined> {
		const [row] = await this.register.list([is('consentId', consentId)], 1);
		return row;
	}

	/** The bank's answer, if this very consent was handed in and answered. */
	answerIn(row: RegisterRow | undefined): Result | undefined {
		const answer = row?.stage === 'answered' ? answerOf(this.register.app, row) : undefined;
		// The follow-up changes the cells alone.
		const isCurrent =
			answer?.simple.consentId === row?.consentId && answer?.simple.status === row?.status;
		return isCurrent ? answer : undefined;
	}

	/** Nothing may be handed in unless this gives no obstacle. */
	async claim(approved: Approved): Promise<Obstacle | undefined> {
		const { identity, consentId, cells } = approved;
		const { row, written } = await this.register.write(rowNameOf(identity), (now) => {
			if (obstacleIn(now, approved)) return undefined;
			const state = now && isClaimOf(now, consentId) ? 'inDoubt' : 'new';
			const claim = changesForClaim({ entry: identity, known: { state } }, now);
			return { ...claim, ...cells, consentId, paymentId: null, reported: null, resolvedAt: null };
		});
		if (!written || !row) return obstacleIn(row, approved) ?? 'ended';
		this.claimed = row;
		this.held.add(row);
		return undefined;
	}

	/** The answer to a submission, or a later status. A stale one changes nothing. */
	async noteAnswer(answer: Result): Promise<void> {
		const { simple, raw, added } = answer;
		await this.update(String(simple.consentId), (row) => {
			// The bank's word also counts for a row that was taken to be unpaid.
			const news = changesForNews({ ...row, outcome: 'unknown' }, answer);
			if (!news) return undefined;
			// Until the workflow has been told, the follow-up must be able to tell it.
			const both = { ...news, followUp: 'due' };
			if (isTurnedDown(simple.status)) return { ...both, ...released(row), answer: row.answer };
			return {
				...both,
				sentAt: row.sentAt ?? localTime(Date.now()),
				paymentId: news.paymentId ?? textAt(simple, 'redemptionId'),
				answer: seal(this.register.app, row.key, { simple, raw, added }),
			};
		});
	}

	/** `facts.inDoubt` says whether the bank may have booked it. */
	async noteRefusal(consentId: string, { message: note, facts }: Refusal): Promise<void> {
		await this.update(consentId, (row) => {
			if (!isClaimOf(row, consentId)) return undefined;
			if (facts.inDoubt) return { stage: 'unanswered', status: 'NoAnswer', note };
			return { ...released(row), status: 'NotSent', note, followUp: null };
		});
	}

	/** n8n has saved an execution with this status. */
	async noteReported(consentId: string, status: string): Promise<void> {
		await this.update(consentId, (row) => {
			if (row.status !== status) return undefined;
			const isDone = isSettled({ paid: row.paid, status }) && !hasMismatch(row);
			return { reported: status, ...(isDone && { followUp: null }) };
		});
	}

	private async update(
		consentId: string,
		decide: (row: RegisterRow) => Changes | undefined,
	): Promise<void> {
		if (this.claimed) this.held.delete(this.claimed);
		const found = await this.rowOf(consentId);
		if (!found) return;
		await this.register.write(nameOf(found), (row) =>
			row?.consentId === consentId && !row.isEdited ? decide(row) : undefined,
		);
	}
}
