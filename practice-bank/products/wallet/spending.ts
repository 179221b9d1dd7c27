import { randomUUID } from 'node:crypto';
import { consentMismatch, requireStatus, setConsentStatus } from '../../core/consents';
import { deliver } from '../../core/deliver';
import { book, type Booking, type LedgerEntry } from '../../core/ledger';
import type { Rule } from '../../core/rules';
import { toCents } from '../../core/values';
import { json, route, type Call, type Route } from '../../http/route';
import { businessRefusal, HEAVY, WALLET, type Wallet, type Wallets } from './wallets';

/** One use of an approval: a heavy token that is good for one successful call. */
export class Spend {
	readonly wallet: Wallet;

	constructor(
		private readonly spending: Spending,
		readonly call: Call,
		permission: string,
		readonly externalId?: string,
	) {
		this.wallet = spending.wallets.permitted(call, permission);
		requireStatus(call.consent, 'Authorised');
	}

	/** In cents; 0 if the approval names no amount. */
	get approvedAmount(): number {
		return toCents(String(this.call.consent.data.Amount ?? 0));
	}

	cover(amount: number): void {
		if (amount !== this.approvedAmount) throw consentMismatch('The amount');
		const available = this.wallet.account.balance - this.spending.wallets.reserved(this.wallet);
		if (amount > available)
			throw businessRefusal('INSUFFICIENT_FUNDS', 'Insufficient funds in the wallet');
	}

	pay(booking: Omit<Booking, 'from'>): string {
		this.cover(booking.amount);
		const entry = book(this.spending.wallets.bank, {
			...booking,
			from: this.wallet.account.id,
			externalId: this.externalId,
		});
		this.spending.reversible.set(entry.id, entry);
		return entry.id;
	}

	finish(): void {
		setConsentStatus(this.spending.wallets.bank, this.call.consent, 'Consumed');
	}
}

/** What every wallet call that needs a money approval has in common. */
export class Spending {
	readonly reversible = new Map<string, LedgerEntry>();

	constructor(readonly wallets: Wallets) {}

	route<T extends { ExternalUniqueId: string; CallbackUrl?: string }>(
		path: string,
		permission: string,
		rule: Rule<T>,
		act: (body: T, spend: Spend) => object,
	): Route {
		const { wallets } = this;
		return route(`POST ${WALLET}/${path}`, HEAVY, (call) => {
			const body = call.body(rule);
			const { ExternalUniqueId, CallbackUrl = '' } = body;
			// Before the approval is looked at, so that a retry learns that its first try went through.
			wallets.requireUnused(ExternalUniqueId);
			const spend = new Spend(this, call, permission, ExternalUniqueId);
			const result = act(body, spend);
			spend.finish();
			wallets.usedIds.add(ExternalUniqueId);
			if (!/^https?:\/\//.test(CallbackUrl)) return json(result);
			const CallbackId = randomUUID();
			const callback = { ...result, CallbackId };
			wallets.results.set(CallbackId, callback);
			void deliver(wallets.bank, CallbackUrl, callback);
			return json({ CallbackId });
		});
	}
}
