import type { Account, AccountKind } from './account';
import type { Bank } from './bank';
import { found, Refusal } from './refusal';
import { iso, OWN_BRANCH_CODE } from './values';

export interface LedgerEntry {
	/** The ID that the bank's answer gave: of the payment, transaction, order, refund or redemption. */
	id: string;
	kind: string;
	/** In cents; in points for rewards. */
	amount: number;
	currency: string;
	/** An account number without its branch code, a wallet ID, a mobile number or a name. */
	from: string;
	to: string;
	toBranchCode?: string;
	reference: string;
	description: string;
	instructionId?: string;
	externalId?: string;
	/** The ID of the payment that came back. */
	returnOf?: string;
	bookedAt: string;
}

export type Booking = Pick<LedgerEntry, 'kind' | 'amount' | 'from' | 'to'> & Partial<LedgerEntry>;

export function accountOfKind(bank: Bank, kind: AccountKind, id: string): Account {
	const account = bank.accounts.get(id);
	return found(
		account?.kind === kind && account.id === id ? account : undefined,
		kind === 'wallet' ? 'Wallet' : 'Account',
	);
}

export function accountsOfKind(bank: Bank, kind: AccountKind): Account[] {
	return [...new Set(bank.accounts.values())].filter((account) => account.kind === kind);
}

export function requireFunds(account: Account, amount: number): void {
	if (account.balance < amount)
		throw new Refusal(400, 'NB.APIM.InsufficientFunds', 'Insufficient funds');
}

/** The only way that money or points move: one entry, and a transaction on each side that is held here. */
export function book(bank: Bank, booking: Booking, { isDebited = false } = {}): LedgerEntry {
	const now = bank.now();
	const entry: LedgerEntry = {
		...booking,
		id: booking.id ?? bank.nextNumber(),
		currency: booking.currency ?? 'ZAR',
		reference: booking.reference ?? '',
		description: booking.description ?? booking.reference ?? '',
		bookedAt: iso(now),
	};
	const { amount, reference, description, toBranchCode = OWN_BRANCH_CODE } = entry;
	bank.ledger.push(entry);
	// A batch can be debited beforehand, as one sum.
	if (!isDebited)
		bank.accounts.get(entry.from)?.add({ amount: -amount, reference, description }, now);
	if (toBranchCode === OWN_BRANCH_CODE)
		bank.accounts.get(entry.to)?.add({ amount, reference, description }, now);
	return entry;
}

/** Sends a booking's money back the way it came. */
export function bookReturn(
	bank: Bank,
	original: LedgerEntry,
	details: Partial<LedgerEntry> & { kind: string },
): LedgerEntry {
	const { amount, currency, reference, to, toBranchCode = OWN_BRANCH_CODE } = original;
	// The branch code keeps another bank's account apart from one of ours with the same number.
	const from = toBranchCode === OWN_BRANCH_CODE ? to : toBranchCode + to;
	return book(bank, { amount, currency, reference, from, to: original.from, ...details });
}
