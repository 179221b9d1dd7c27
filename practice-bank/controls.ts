import type { Account, Transaction, TransactionInput } from './core/account';
import type { Bank } from './core/bank';
import { awaitsApproval, setConsentStatus, tooOldToApprove, type Consent } from './core/consents';
import { book, type LedgerEntry } from './core/ledger';
import { answerPromptAt, promptStatus } from './core/prompts';
import { found } from './core/refusal';
import type { Settings } from './core/settings';
import { issueHeavyToken, type TokenAnswer } from './core/tokens';
import { importFile, returnPayment, type ImportOptions } from './files/import';
import { statementCsv } from './files/statement';
import {
	Traffic,
	type Fault,
	type FaultPolicy,
	type LoggedRequest,
	type RequestListener,
} from './http/traffic';
import { ACCOUNT_PERMISSIONS, createAccountConsent } from './products/accounts';
import { AUTHORIZE_PATH, type Authorisation } from './products/authorisation';
import { createCustomerConsent, CUSTOMER_PERMISSIONS } from './products/customers';
import { createSubscription, REWARDS_PERMISSIONS } from './products/subscriptions';
import { generatedHistory } from './sample/accounts';

export interface PendingApproval {
	id: string;
	/** 'wallet', 'loan', or the consent's `itype`. */
	kind: string;
	description: string;
	/** For a consent this is known only once a browser has opened it, as the app builds the address. */
	url?: string;
}

const CONNECTORS = {
	accounts: (bank: Bank): Consent =>
		createAccountConsent(bank, { Permissions: ACCOUNT_PERMISSIONS }),
	customers: (bank: Bank): Consent =>
		createCustomerConsent(bank, { Permissions: CUSTOMER_PERMISSIONS }),
	rewards: (bank: Bank): Consent => createSubscription(bank, { Permissions: REWARDS_PERMISSIONS }),
};

/** Everything that a test, a script or the home page can do to the bank from outside its API. */
export class Controls {
	readonly settings: Settings;
	readonly ledger: LedgerEntry[];
	readonly requests: LoggedRequest[];

	constructor(
		private readonly bank: Bank,
		private readonly traffic: Traffic,
		private readonly authorisation: Authorisation,
	) {
		this.settings = bank.settings;
		this.ledger = bank.ledger;
		this.requests = traffic.requests;
	}

	/** Every token and code ever issued, and the client secret. */
	issuedSecrets(): string[] {
		return [...this.bank.secrets];
	}

	/** Acts as the customer on an approval address. Resolves to where the browser would be sent back to. */
	async approve(url: string): Promise<string | undefined> {
		return this.decide(url, true);
	}

	async decline(url: string): Promise<string | undefined> {
		return this.decide(url, false);
	}

	pendingApprovals(): PendingApproval[] {
		const { bank } = this;
		const consents = [...bank.consents.values()]
			.filter(
				(consent) =>
					consent.type !== 'wallet' && awaitsApproval(consent) && !tooOldToApprove(bank, consent),
			)
			.map(({ id, type, description, openedUrl }) => ({
				id,
				kind: type,
				description,
				url: openedUrl,
			}));
		const prompts = [...bank.prompts.values()]
			.filter((prompt) => promptStatus(bank, prompt) === 'PENDING')
			.map(({ id, kind, description, url }) => ({ id, kind, description, url }));
		return [...consents, ...prompts];
	}

	/** The ID of a consent that waits for its customer. */
	newConsent(product: keyof typeof CONNECTORS): string {
		return CONNECTORS[product](this.bank).id;
	}

	/** An approved consent with its tokens, as n8n would hold them after Connect. */
	connect(product: keyof typeof CONNECTORS = 'accounts'): {
		consentId: string;
		oauthTokenData: Required<TokenAnswer>;
	} {
		const consent = CONNECTORS[product](this.bank);
		setConsentStatus(this.bank, consent, 'Authorised');
		return { consentId: consent.id, oauthTokenData: issueHeavyToken(this.bank, consent) };
	}

	/** Ends every access token. Refresh tokens still work. */
	expireTokens(): void {
		this.bank.tokens.clear();
	}

	withdrawConsent(id: string): void {
		setConsentStatus(this.bank, found(this.bank.consents.get(id), 'Consent'), 'Revoked');
	}

	advanceClock(ms: number): void {
		this.bank.clockOffsetMs += ms;
	}

	/** Also takes a refund's or a cash voucher order's ID. Resolves, once delivery ends, to the status that the webhook last answered. */
	async setPaymentStatus(
		id: string,
		status: string,
		{ notify = true } = {},
	): Promise<number | undefined> {
		return await found(this.bank.statusHolders.get(id), 'Payment').setStatus(status, notify);
	}

	/** A booked row moves the balance. It is not a ledger entry. */
	addTransaction(accountId: string, transaction: TransactionInput = {}): Transaction {
		return this.account(accountId).add(transaction, this.bank.now());
	}

	removeTransaction(accountId: string, id: string | bigint): void {
		if (!this.account(accountId).remove(id))
			throw new Error(`Account ${accountId} has no transaction ${id}`);
	}

	/** Replaces the account's history and keeps its balance. */
	setTransactions(accountId: string, transactions: TransactionInput[]): void {
		this.account(accountId).replaceHistory(transactions, this.bank.now());
	}

	/** Replaces the account's history with `count` rows over the last 90 days. */
	seedTransactions(accountId: string, count: number): void {
		this.setTransactions(accountId, generatedHistory(this.bank.now(), count));
	}

	/** Also takes a wallet's ID, or a rewards account's with points. */
	setBalance(accountId: string, cents: number): void {
		this.account(accountId).balance = cents;
	}

	balanceOf(accountId: string): number {
		return this.account(accountId).balance;
	}

	receiveMoney(accountId: string, cents: number, reference: string): LedgerEntry {
		const to = this.account(accountId).number;
		return book(this.bank, {
			kind: 'deposit',
			amount: cents,
			from: 'Sample Customer',
			to,
			reference,
		});
	}

	/** Imports and authorises the text of a payment import file. Each row is a ledger entry. */
	importFile(file: string, options: ImportOptions = {}): LedgerEntry[] {
		return importFile(this.bank, file, options);
	}

	/** Takes the ledger's ID of an imported payment or a transfer. */
	returnPayment(id: string): LedgerEntry {
		return returnPayment(this.bank, id);
	}

	statementCsv(accountId: string, days = 60): string {
		return statementCsv(this.account(accountId), this.bank.now(), days);
	}

	fault(fault: Fault): void {
		this.traffic.addFault(fault);
	}

	/** Removes the policy too. */
	clearFaults(): void {
		this.traffic.faults = [];
		this.traffic.policy = undefined;
	}

	/** Asked about every API request that no listed fault takes. */
	setFaultPolicy(policy: FaultPolicy | undefined): void {
		this.traffic.policy = policy;
	}

	/** Called with each finished request, just before its answer is sent. Returns a function that stops it. */
	onRequest(listener: RequestListener): () => void {
		this.traffic.listeners.add(listener);
		return () => void this.traffic.listeners.delete(listener);
	}

	requestCounts(): Traffic['counts'] {
		return structuredClone(this.traffic.counts);
	}

	/** Empties the log and the counts. */
	clearRequests(): void {
		this.requests.length = 0;
		this.traffic.counts = Traffic.noCounts();
	}

	private account(id: string): Account {
		return found(this.bank.accounts.get(id), 'Account');
	}

	private decide(url: string, approved: boolean): string | undefined {
		const { origin, pathname, searchParams } = new URL(url);
		if (origin + pathname === this.bank.baseUrl + AUTHORIZE_PATH)
			return this.authorisation.decide(searchParams, approved);
		return answerPromptAt(this.bank, searchParams, approved);
	}
}
