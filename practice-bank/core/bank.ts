import type { Account } from './account';
import type { Consent } from './consents';
import type { LedgerEntry } from './ledger';
import type { Settings } from './settings';
import type { Token } from './tokens';

/** Something a person answers outside the OAuth pages: a wallet prompt or a loan application. */
export interface Prompt {
	id: string;
	kind: 'wallet' | 'loan';
	description: string;
	url: string;
	expiresAt: number;
	status: 'PENDING' | 'APPROVED' | 'DECLINED';
	/** Where the browser goes afterwards, when that was fixed beforehand. */
	returnUrl?: string;
	onAnswer: (approved: boolean) => void;
}

/** What `setPaymentStatus` can move on: a payment, a refund or a cash voucher order. */
export interface StatusHolder {
	setStatus: (status: string, notify: boolean) => Promise<number | undefined>;
}

/** The state that products share. What only one product needs stays in that product's file. */
export class Bank {
	baseUrl = '';
	businessBaseUrl = '';
	clockOffsetMs = 0;
	serial = 26_400_000;
	/** Bank accounts under both ID and number; wallets and rewards accounts under their ID. */
	readonly accounts = new Map<string, Account>();
	readonly ledger: LedgerEntry[] = [];
	readonly consents = new Map<string, Consent>();
	readonly tokens = new Map<string, Token>();
	readonly refreshTokens = new Map<string, Consent>();
	readonly prompts = new Map<string, Prompt>();
	readonly statusHolders = new Map<string, StatusHolder>();
	readonly idempotencyKeys = new Map<
		string,
		{ request: string; expiresAt: number; answer: () => unknown }
	>();
	readonly secrets: string[];
	private readonly onClose = new Set<() => void>();
	private closed = false;

	constructor(
		readonly clientId: string,
		readonly clientSecret: string,
		readonly settings: Settings,
	) {
		this.secrets = [clientSecret];
	}

	now(): number {
		return Date.now() + this.clockOffsetMs;
	}

	/** Eight digits, never the same twice. */
	nextNumber(): string {
		return String(++this.serial);
	}

	/** Resolves to false, early, if the bank closes, so that no timer outlives it. */
	async pause(ms: number): Promise<boolean> {
		if (this.closed) return false;
		await new Promise<void>((resolve) => {
			const finish = (): void => {
				clearTimeout(timer);
				this.onClose.delete(finish);
				resolve();
			};
			const timer = setTimeout(finish, ms);
			this.onClose.add(finish);
		});
		return !this.closed;
	}

	close(): void {
		this.closed = true;
		for (const finish of this.onClose) finish();
	}
}
