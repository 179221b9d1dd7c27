import type { IDataObject } from 'n8n-workflow';

import { USUAL_HOURS } from '../../shared/approvals/link';
import type { LinkCheck } from '../../shared/money/instruction';
import type { Result } from '../../shared/operation/types';
import type { Kind } from '../../shared/payments/kinds';
import { fetchConsent } from '../../shared/payments/payment';
import type { Bank } from '../../shared/transport/Bank';
import { refusal } from '../../shared/transport/errorReplies';
import { HOUR_MS, instantOf, localTime } from '../../shared/values/day';
import { isPaid } from '../../shared/values/paymentStatus';
import { dataOf, numberAt, textAt } from '../../shared/values/records';
import { Refusal } from '../../shared/values/refusal';

/* Whether a link is open, dead or used. The bank's status does not know when our link expires. */

/** Where a consent says how long its link lasts, if that is not the usual time. A stored format. */
export const HOURS_PATH = 'Initiation.SupplementaryData.LinkValidHours';
/** A payer who came back in the link's last moment may still be on their way through the trigger. */
const GRACE_MS = 5 * 60_000;

export function awaitsApproval(status: unknown): boolean {
	return String(status).startsWith('Awaiting');
}

export function hasEnded(status: unknown): boolean {
	return /^(Rejected|Expired|Cancelled)$/.test(String(status));
}

/** Undefined where the bank does not say when the consent was made. */
export function endOfLink(consent: IDataObject, hours = USUAL_HOURS): number | undefined {
	const created = instantOf(consent.CreationDateTime);
	if (created === undefined) return undefined;
	const end = created + (numberAt(consent, HOURS_PATH) ?? hours) * HOUR_MS;
	return Math.floor(end / 60_000) * 60_000;
}

function notReplaced(problem: string, advice: string): Refusal {
	return new Refusal('declined', `The link for this 'Unique Reference' ${problem}`, advice);
}

export function approvedButNotHandedIn(): Refusal {
	return notReplaced(
		'was approved at the bank, and its payment has not been handed in',
		'Ask the payer to reload the page that they came back to. Check your statement before you use a new reference.',
	);
}

export function usedBefore(): Refusal {
	return notReplaced(
		'has been used',
		'Check your statement. If its payment did not go through, run this again in a day for a new link.',
	);
}

function hasExpiredForGood(earlier: Result, consent: IDataObject): boolean {
	const expiresAt = instantOf(earlier.simple.expiresAt) ?? Infinity;
	if (Date.now() < expiresAt) return false;
	// `earlier` can be a replay under a shorter 'Link Valid for (Hours)' than the payer's link has.
	const safeFrom = Math.max(expiresAt, endOfLink(consent) ?? 0) + GRACE_MS;
	if (Date.now() >= safeFrom) return true;
	throw notReplaced(
		'has expired, but it is too soon to be sure that nobody can still pay with it',
		`Run it again after ${localTime(safeFrom).slice(0, 16).replace('T', ' ')} South African time for a new link.`,
	);
}

export async function checkLink(
	bank: Bank,
	kind: Kind,
	earlier: Result,
	mayEnd: boolean,
): Promise<LinkCheck> {
	const isOut = Date.now() < (instantOf(earlier.simple.expiresAt) ?? 0);
	// A long sheet that is run again would otherwise spend all of an hour's calls on its first rows.
	if (!mayEnd && bank.quota.isShort && awaitsApproval(earlier.simple.status) && isOut) {
		bank.warn(
			'To save calls to the bank, some links were given again without asking whether they have been paid since.',
		);
		return { result: earlier, isDead: false };
	}
	const raw = dataOf(await fetchConsent(bank, kind, String(earlier.simple.consentId)));
	const status = textAt(raw, 'Status');
	if (!status) throw refusal('unreadable', 'it holds no status', { inDoubt: false });
	const result = { ...earlier, simple: { ...earlier.simple, status, paid: isPaid(status) }, raw };
	if (mayEnd && (awaitsApproval(status) || status === 'Authorised'))
		return { result, isDead: true };
	if (hasEnded(status)) return { result, isDead: true };
	if (awaitsApproval(status)) return { result, isDead: hasExpiredForGood(earlier, raw) };
	if (status !== 'Authorised')
		return { result: { ...result, added: { approvalUrl: null } }, isDead: false };
	throw approvedButNotHandedIn();
}
