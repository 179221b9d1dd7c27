import type { Bank } from './bank';
import { invalid, Refusal } from './refusal';
import type { Fields } from './rules';

export const OAUTH_TYPES = ['accounts', 'customers', 'payments', 'rewards', 'redemptions'] as const;
export type ConsentType = (typeof OAUTH_TYPES)[number] | 'wallet';

export interface Consent {
	id: string;
	type: ConsentType;
	status: string;
	createdAt: number;
	updatedAt: number;
	/** The end of the access that was asked for. */
	expiresAt: number;
	permissions: string[];
	/** The request's `Data`, as sent. */
	data: Fields;
	/** What the approval page tells the customer. */
	description: string;
	/** The authorize address, once a browser has opened it. */
	openedUrl?: string;
}

type NewConsent = Pick<Consent, 'id' | 'type' | 'data' | 'description'> & { status?: string };

export function createConsent(bank: Bank, details: NewConsent): Consent {
	const now = bank.now();
	const { Permissions = [], ExpirationDateTime } = details.data as {
		Permissions?: string[];
		ExpirationDateTime?: string;
	};
	const expiresAt = ExpirationDateTime ? Date.parse(ExpirationDateTime) : Infinity;
	if (expiresAt <= now) throw invalid('Data.ExpirationDateTime', 'must be in the future');
	const consent: Consent = {
		...details,
		status: details.status ?? 'AwaitingAuthorisation',
		createdAt: now,
		updatedAt: now,
		expiresAt,
		permissions: Permissions,
	};
	bank.consents.set(consent.id, consent);
	return consent;
}

export function setConsentStatus(bank: Bank, consent: Consent, status: string): void {
	consent.status = status;
	consent.updatedAt = bank.now();
}

export function awaitsApproval(consent: Consent): boolean {
	return consent.status.startsWith('AwaitingAuth');
}

export function tooOldToApprove(bank: Bank, consent: Consent): boolean {
	return (
		bank.now() >=
		Math.min(consent.expiresAt, consent.createdAt + bank.settings.consentLifetimeSeconds * 1000)
	);
}

export function hasEnded(bank: Bank, consent: Consent): boolean {
	return consent.status === 'Revoked' || bank.now() >= consent.expiresAt;
}

export function requireStatus(consent: Consent, status: string): void {
	if (consent.status === status) return;
	throw new Refusal(
		400,
		'NB.APIM.Resource.InvalidConsentStatus',
		`The consent is ${consent.status}, not ${status}`,
	);
}

export function consentMismatch(what: string): Refusal {
	return new Refusal(
		400,
		'NB.APIM.Resource.ConsentMismatch',
		`${what} does not match the consent`,
		{ path: what },
	);
}

export function requirePermission(consent: Consent, ...anyOf: string[]): void {
	if (anyOf.some((permission) => consent.permissions.includes(permission))) return;
	throw new Refusal(
		403,
		'NB.APIM.Resource.ConsentMismatch',
		`The consent lacks the permission ${anyOf.join(' or ')}`,
	);
}
