import type { Bank } from './bank';
import type { Consent } from './consents';
import { randomSecret } from './values';

export const GENERAL_SCOPE = 'tpp_client_credential';
export const LIGHT_SCOPES = [GENERAL_SCOPE, 'accounts', 'payments'] as const;

/** A light token has no consent; a heavy token has one. */
export interface Token {
	scope: string;
	expiresAt: number;
	consent?: Consent;
}

export type TokenAnswer = {
	access_token: string;
	token_type: 'bearer';
	expires_in: number;
	scope: string;
	refresh_token?: string;
};

export function issueSecret(bank: Bank, length: number): string {
	const secret = randomSecret(length);
	bank.secrets.push(secret);
	return secret;
}

export function issueToken(bank: Bank, scope: string, consent?: Consent): TokenAnswer {
	const token = issueSecret(bank, 20);
	const lifetime = bank.settings.tokenLifetimeSeconds;
	bank.tokens.set(token, { scope, consent, expiresAt: bank.now() + lifetime * 1000 });
	return { access_token: token, token_type: 'bearer', expires_in: lifetime, scope };
}

export function issueHeavyToken(bank: Bank, consent: Consent): Required<TokenAnswer> {
	const refreshToken = issueSecret(bank, 40);
	bank.refreshTokens.set(refreshToken, consent);
	return { ...issueToken(bank, `openid ${consent.type}`, consent), refresh_token: refreshToken };
}
