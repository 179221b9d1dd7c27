import { createHash } from 'node:crypto';
import type { Bank } from '../core/bank';
import {
	awaitsApproval,
	hasEnded,
	OAUTH_TYPES,
	setConsentStatus,
	tooOldToApprove,
	type Consent,
} from '../core/consents';
import { Refusal } from '../core/refusal';
import {
	issueHeavyToken,
	issueSecret,
	issueToken,
	LIGHT_SCOPES,
	type TokenAnswer,
} from '../core/tokens';
import { isLoopbackUrl, withQuery } from '../core/values';
import { json, route, type Route } from '../http/route';

export const AUTHORIZE_PATH = '/nboauth/oauth20/authorize';
const CODE_LIFETIME_MS = 600_000;

interface Code {
	consent: Consent;
	redirectUri: string;
	challenge: string | null;
	expiresAt: number;
}

function oauthError(code: string, message: string): Refusal {
	return new Refusal(400, code, message);
}

function returnUrl(query: URLSearchParams, result: Record<string, string>): string {
	return withQuery(query.get('redirect_uri') ?? '', {
		...result,
		state: query.get('state') ?? undefined,
	});
}

/** The OAuth server: the customer's decision, and the three grants. */
export class Authorisation {
	private readonly codes = new Map<string, Code>();

	constructor(private readonly bank: Bank) {}

	/** The consent that an authorize request is about, or the address that its failure is sent back to. */
	open(query: URLSearchParams): Consent | string {
		if (query.get('client_id') !== this.bank.clientId)
			throw oauthError('invalid_client', 'The client_id is not known.');
		this.requireRegistered(query.get('redirect_uri'));
		const fail = (error: string): string => returnUrl(query, { error });
		const type = OAUTH_TYPES.find((name) => name === query.get('itype'));
		const id = query.get('intentid');
		const consent = this.bank.consents.get(id ?? '');
		if (query.get('response_type') !== 'code') return fail('unsupported_response_type');
		if (!type) return fail('ITYPE_MISSING_OR_INVALID');
		if (!id) return fail('INTENT_ID_MISSING');
		if (consent?.type !== type || consent.status === 'AwaitingUpload')
			return fail('INTENT_NOT_FOUND');
		if (query.get('scope') !== `openid,${type}`) return fail('invalid_scope');
		if (query.has('code_challenge') && query.get('code_challenge_method') !== 'S256')
			return fail('invalid_request');
		if (!awaitsApproval(consent)) return fail('INTENT_HAS_BEEN_USED_BEFORE');
		return tooOldToApprove(this.bank, consent) ? fail('INTENT_HAS_EXPIRED') : consent;
	}

	/** Returns the address that the browser goes back to. */
	decide(query: URLSearchParams, approved: boolean): string {
		const consent = this.open(query);
		if (typeof consent === 'string') return consent;
		setConsentStatus(this.bank, consent, approved ? 'Authorised' : 'Rejected');
		if (!approved) return returnUrl(query, { error: 'USER_DECLINED' });
		const code = issueSecret(this.bank, 30);
		this.codes.set(code, {
			consent,
			redirectUri: query.get('redirect_uri') ?? '',
			challenge: query.get('code_challenge'),
			expiresAt: this.bank.now() + CODE_LIFETIME_MS,
		});
		return returnUrl(query, { code });
	}

	routes(): Route[] {
		return [
			route(
				'POST /nboauth/oauth20/token',
				{ host: 'personal', product: 'authorisation', errors: 'token' },
				(call) => json(this.grant(call.form())),
			),
		];
	}

	private grant(form: URLSearchParams): TokenAnswer {
		const { clientId, clientSecret } = this.bank;
		if (form.get('client_id') !== clientId)
			throw oauthError('invalid_client', 'The client identifier could not be found.');
		if (form.get('client_secret') !== clientSecret) {
			throw oauthError(
				'invalid_client',
				`FBTOAU204E An invalid secret was provided for the client with identifier: [${clientId}].`,
			);
		}
		switch (form.get('grant_type')) {
			case 'client_credentials': {
				const scope = LIGHT_SCOPES.find((name) => name === form.get('scope'));
				if (!scope)
					throw oauthError('invalid_scope', `The scope must be one of ${LIGHT_SCOPES.join(', ')}.`);
				return issueToken(this.bank, scope);
			}
			case 'authorization_code':
				return this.exchange(form);
			case 'refresh_token':
				return this.refresh(form);
			default:
				throw oauthError('unsupported_grant_type', 'The grant type is not supported.');
		}
	}

	private exchange(form: URLSearchParams): TokenAnswer {
		const value = form.get('code') ?? '';
		const code = this.codes.get(value);
		this.codes.delete(value);
		if (!code || code.expiresAt <= this.bank.now())
			throw oauthError('invalid_grant', 'The authorization code is unknown, used or expired.');
		if (form.get('redirect_uri') !== code.redirectUri)
			throw oauthError(
				'invalid_grant',
				'The redirect_uri differs from the one that was authorised.',
			);
		const proof = createHash('sha256')
			.update(form.get('code_verifier') ?? '')
			.digest('base64url');
		if (code.challenge !== null && proof !== code.challenge)
			throw oauthError('invalid_grant', 'The code_verifier does not match the code_challenge.');
		return this.heavyToken(code.consent);
	}

	private refresh(form: URLSearchParams): TokenAnswer {
		if (form.has('redirect_uri') || this.bank.settings.refreshNeedsRedirectUri)
			this.requireRegistered(form.get('redirect_uri'));
		const value = form.get('refresh_token') ?? '';
		const consent = this.bank.refreshTokens.get(value);
		if (!consent)
			throw oauthError('invalid_grant', 'The refresh token is unknown or has been used.');
		this.bank.refreshTokens.delete(value);
		return this.heavyToken(consent);
	}

	private heavyToken(consent: Consent): TokenAnswer {
		if (hasEnded(this.bank, consent))
			throw oauthError('invalid_grant', 'The consent has been revoked or has expired.');
		return issueHeavyToken(this.bank, consent);
	}

	private requireRegistered(url: string | null): void {
		const { redirectUrls } = this.bank.settings;
		if (url && (redirectUrls.length ? redirectUrls.includes(url) : isLoopbackUrl(url))) return;
		throw oauthError(
			'invalid_request',
			'The redirect_uri is missing or is not registered for this app.',
		);
	}
}
