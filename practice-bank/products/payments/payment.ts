import { randomUUID } from 'node:crypto';
import type { Account } from '../../core/account';
import type { Bank, StatusHolder } from '../../core/bank';
import type { Consent } from '../../core/consents';
import { deliver } from '../../core/deliver';
import { book, bookReturn, type LedgerEntry } from '../../core/ledger';
import type { Fields } from '../../core/rules';
import { iso, toCents, toDecimal } from '../../core/values';
import { SAMPLE } from '../../sample/constants';
import type { Initiation, Money, Party, PaymentKind } from './kinds';

/** A consent with what the payments product adds to it. */
export interface Order {
	kind: PaymentKind;
	consent: Consent;
	initiation: Initiation;
	risk?: Fields;
	file?: { bytes: Buffer; type: string };
}

const BOOKED = new Set([
	'AcceptedSettlementInProcess',
	'AcceptedSettlementCompleted',
	'AcceptedCreditSettlementCompleted',
	'InitiationCompleted',
]);
const UNDONE = new Set(['Rejected', 'InitiationFailed', 'Cancelled']);
const INITIATION_STATUSES: Record<string, string> = {
	Pending: 'InitiationPending',
	Rejected: 'InitiationFailed',
	AcceptedSettlementInProcess: 'InitiationPending',
	AcceptedSettlementCompleted: 'InitiationCompleted',
	AcceptedCreditSettlementCompleted: 'InitiationCompleted',
};

export function moneyOf({
	InstructedAmount,
	FirstPaymentAmount,
	ControlSum = 0,
}: Initiation): Money {
	return (
		InstructedAmount ??
		FirstPaymentAmount ?? { Amount: toDecimal(toCents(ControlSum)), Currency: 'ZAR' }
	);
}

function splitAccount({ SchemeName, Identification }: Party): {
	to: string;
	toBranchCode?: string;
} {
	if (!SchemeName.endsWith('SortCodeAccountNumber')) return { to: Identification };
	return { to: Identification.slice(6), toBranchCode: Identification.slice(0, 6) };
}

/** The account that the consent names if it is held here, or else the customer's everyday account. */
export function payerOf(bank: Bank, { DebtorAccount }: Initiation): Account {
	const named = DebtorAccount && bank.accounts.get(splitAccount(DebtorAccount).to);
	return named ?? (bank.accounts.get(SAMPLE.accounts.current.id) as Account);
}

export function hasFunds(bank: Bank, initiation: Initiation): boolean {
	return payerOf(bank, initiation).balance >= toCents(moneyOf(initiation).Amount);
}

/** A submitted payment. Its money moves when its status first says so, and comes back if it is later rejected. */
export class Payment implements StatusHolder {
	readonly id: string;
	readonly createdAt: number;
	readonly history: Array<{ status: string; at: number }> = [];
	status = 'AwaitingAuthorisation';
	updatedAt = 0;
	booking?: LedgerEntry;
	refunded = 0;

	constructor(
		private readonly bank: Bank,
		readonly order: Order,
	) {
		this.id = bank.nextNumber();
		this.createdAt = bank.now();
		bank.statusHolders.set(this.id, this);
		const status = hasFunds(bank, order.initiation) ? bank.settings.paymentStatus : 'Rejected';
		void this.setStatus(
			order.kind.immediate ? status : (INITIATION_STATUSES[status] ?? status),
			true,
		);
	}

	async setStatus(status: string, notify: boolean): Promise<number | undefined> {
		const { bank } = this;
		const previousStatus = this.status;
		this.status = status;
		this.updatedAt = bank.now();
		this.history.push({ status, at: this.updatedAt });
		if (BOOKED.has(status)) this.booking ??= this.book();
		if (UNDONE.has(status) && this.booking) {
			bookReturn(bank, this.booking, {
				kind: 'payment-return',
				amount: this.booking.amount - this.refunded,
			});
			this.booking = undefined;
		}
		if (!notify) return undefined;
		const { Amount, Currency } = moneyOf(this.order.initiation);
		return await deliver(bank, bank.settings.webhookUrl, {
			eventId: `EVT-${randomUUID()}`,
			eventType: 'payment.status.updated',
			timestamp: iso(this.updatedAt),
			resourceId: this.id,
			data: { status, previousStatus, amount: { amount: Amount, currency: Currency } },
		});
	}

	private book(): LedgerEntry {
		const { kind, initiation } = this.order;
		const { CreditorAccount, RemittanceInformation } = initiation;
		const { Amount, Currency } = moneyOf(initiation);
		return book(this.bank, {
			id: this.id,
			kind: kind.name,
			amount: toCents(Amount),
			currency: Currency,
			from: payerOf(this.bank, initiation).number,
			...(CreditorAccount ? splitAccount(CreditorAccount) : { to: 'The payees in the file' }),
			reference:
				RemittanceInformation?.Reference ?? initiation.Reference ?? initiation.FileReference,
			description: RemittanceInformation?.Unstructured,
			instructionId: initiation.InstructionIdentification,
			externalId: initiation.EndToEndIdentification,
		});
	}
}
