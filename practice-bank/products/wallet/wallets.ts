import { randomUUID } from 'node:crypto';
import { Account } from '../../core/account';
import type { Bank, Prompt } from '../../core/bank';
import { consentMismatch, requirePermission, type Consent } from '../../core/consents';
import { answerPrompt } from '../../core/prompts';
import { found, Refusal } from '../../core/refusal';
import { GENERAL_SCOPE } from '../../core/tokens';
import { iso } from '../../core/values';
import type { Access, Call } from '../../http/route';
import { SAMPLE } from '../../sample/constants';

export const PREFIX = '/nb-wallet';
export const WALLET = `${PREFIX}/wallets/{walletId}`;
export const LIGHT: Access = {
	host: 'personal',
	product: 'wallet',
	light: GENERAL_SCOPE,
	errors: 'wallet',
};
export const HEAVY: Access = { ...LIGHT, light: undefined, heavy: 'wallet' };

export interface Reservation {
	amount: number;
	expiresAt: number;
	record: object;
}

export interface Wallet {
	account: Account;
	mobile: string;
	identityNumber: string;
	createdAt: number;
	reservations: Map<string, Reservation>;
	consents: Set<Consent>;
}

/** The wallet reports a business refusal as a 500. */
export function businessRefusal(code: string, description: string): Refusal {
	return new Refusal(500, code, description);
}

export function pendingAnswer({ url, id }: Prompt): object {
	return { AuthUrl: url, CallbackId: id, Status: 'PENDING' };
}

/** The state that the wallet's operations share. */
export class Wallets {
	readonly byId = new Map<string, Wallet>();
	readonly byMobile = new Map<string, Wallet>();
	readonly byIdentity = new Map<string, Wallet>();
	/** What GET /callbacks/{id} answers once the work is done. */
	readonly results = new Map<string, object>();
	readonly usedIds = new Set<string>();
	/** These tokens read the wallet itself, and nothing else. */
	readonly refreshedTokens = new Set<string>();

	constructor(readonly bank: Bank) {
		for (const { id, name, balance, mobile, identityNumber } of Object.values(SAMPLE.wallets)) {
			this.open(new Account('wallet', id, id, name, balance), mobile, identityNumber);
		}
	}

	open(account: Account, mobile: string, identityNumber: string): Wallet {
		const wallet: Wallet = {
			account,
			mobile,
			identityNumber,
			createdAt: this.bank.now(),
			reservations: new Map(),
			consents: new Set(),
		};
		this.bank.accounts.set(account.id, account);
		this.byId.set(account.id, wallet);
		this.byMobile.set(mobile, wallet);
		this.byIdentity.set(identityNumber, wallet);
		return wallet;
	}

	named(call: Call): Wallet {
		return found(this.byId.get(call.params[0]), 'Wallet');
	}

	/** The wallet in the path, provided that the heavy token is for it and has this permission. */
	permitted(call: Call, permission: string): Wallet {
		const wallet = this.named(call);
		requirePermission(call.consent, permission);
		const isRefreshed = this.refreshedTokens.has(call.header('authorization').split(' ')[1]);
		if (isRefreshed && call.path !== `${PREFIX}/wallets/${wallet.account.id}`)
			throw new Refusal(403, 'TOKEN_NOT_ALLOWED', 'A refreshed token only reads the wallet');
		if (call.consent.data.WalletId !== wallet.account.id) throw consentMismatch('The wallet');
		return wallet;
	}

	requireUnused(externalId: string): void {
		if (this.usedIds.has(externalId))
			throw businessRefusal('DUPLICATE_TRANSACTION', `Duplicate ExternalUniqueId ${externalId}`);
	}

	/** Drops expired reservations on the way. */
	reserved(wallet: Wallet): number {
		const now = this.bank.now();
		let total = 0;
		for (const [id, { amount, expiresAt }] of wallet.reservations) {
			if (expiresAt <= now) wallet.reservations.delete(id);
			else total += amount;
		}
		return total;
	}

	/** Stands in for the USSD message that asks the owner for their PIN. */
	ask(
		description: string,
		onAnswer: (approved: boolean, callbackId: string) => void,
		page = 'wallet',
	): Prompt {
		const { bank } = this;
		const id = randomUUID();
		const prompt: Prompt = {
			id,
			kind: 'wallet',
			description,
			url: `${bank.baseUrl}/authenticator/${page}?callbackid=${id}`,
			expiresAt: bank.now() + bank.settings.walletPromptLifetime * 1000,
			status: 'PENDING',
			onAnswer: (approved) => onAnswer(approved, id),
		};
		bank.prompts.set(id, prompt);
		if (bank.settings.autoApproveWallet) answerPrompt(bank, prompt, true);
		return prompt;
	}

	record({ account: { id }, createdAt }: Wallet): object {
		return {
			AccountNumber: id.padStart(16, '0'),
			Created: iso(createdAt),
			Status: { Locked: false, Restricted: true },
			SupplementaryData: [{ Att: 'WalletReference', Val: id.padStart(10, '0') }],
			UnitType: 'ZAR',
			WalletId: id,
		};
	}
}
