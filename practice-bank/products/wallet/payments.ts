import { consentMismatch } from '../../core/consents';
import { bookReturn } from '../../core/ledger';
import { found, invalid } from '../../core/refusal';
import {
	accountNumber,
	amountNumber,
	branchCode,
	listOf,
	matching,
	object,
	oneOf,
	text,
} from '../../core/rules';
import { randomDigits, toCents } from '../../core/values';
import type { Route } from '../../http/route';
import { priceProduct } from '../catalogue';
import type { Spend, Spending } from './spending';
import { businessRefusal } from './wallets';

const once = { ExternalUniqueId: text() };
const callback = { CallbackUrl: text(2000, 0) };
const movement = {
	...once,
	Amount: amountNumber,
	Description: text(),
	Channel: text(),
	Location: text(),
};
const movementExtras = {
	...callback,
	SupplementaryData: listOf(object({ Att: text(), Val: text(1000, 0) }), 0),
};
const mapping = object({
	ExternalIdType: oneOf('IdentityNumber', 'Msisdn', 'OrganisationId', 'CisReference', 'UserId'),
	ExternalId: text(),
});

const transferRequest = object(
	{ ...movement, ToWallet: object({}, { WalletId: text(), WalletMapping: mapping }) },
	movementExtras,
);
const impersonalRequest = object({ ...movement, ImpersonalAccountName: text() }, movementExtras);
const eftRequest = object(
	{ ...once, AccountNumber: accountNumber, BranchCode: branchCode, amount: amountNumber },
	{ ...callback, Bank: text(), RecipientReference: text(), OwnReference: text() },
);
const vasRequest = object(
	{ ...once, ProductId: text(), Msisdn: matching(/^27\d{9}$/, '27 and nine digits') },
	{ ...callback, Amount: amountNumber },
);

function transfer(
	{ wallets }: Spending,
	body: ReturnType<typeof transferRequest>,
	spend: Spend,
): object {
	const { WalletId, WalletMapping } = body.ToWallet;
	if (!WalletId === !WalletMapping)
		throw invalid('ToWallet', 'must have either WalletId or WalletMapping');
	const alias = WalletId ?? WalletMapping?.ExternalId ?? '';
	if (alias !== spend.call.consent.data.ToWalletId) throw consentMismatch('ToWallet');
	const indexes = new Map([
		[undefined, wallets.byId],
		['Msisdn', wallets.byMobile],
		['IdentityNumber', wallets.byIdentity],
	]);
	const recipient = indexes.get(WalletMapping?.ExternalIdType)?.get(alias);
	if (!recipient) throw businessRefusal('WALLET_NOT_FOUND', 'The recipient has no wallet');
	const booking = {
		kind: 'wallet-transfer',
		amount: toCents(body.Amount),
		to: recipient.account.id,
		reference: body.Description,
	};
	return { DebitTransactionId: spend.pay(booking) };
}

function reverse({ wallets, reversible }: Spending, spend: Spend): object {
	const entry = reversible.get(spend.call.params[1]);
	const original = found(
		entry?.from === spend.wallet.account.id ? entry : undefined,
		'A transaction that can be reversed',
	);
	reversible.delete(original.id);
	return {
		TransactionId: bookReturn(wallets.bank, original, {
			kind: 'wallet-reversal',
			externalId: spend.externalId,
		}).id,
	};
}

export function walletPaymentRoutes(spending: Spending): Route[] {
	return [
		spending.route('p2p-transfers', 'DoPeer2Peer', transferRequest, (body, spend) =>
			transfer(spending, body, spend),
		),
		spending.route('efts-out', 'DoEFT', eftRequest, (body, spend) => ({
			TransactionId: spend.pay({
				kind: 'wallet-eft',
				amount: toCents(body.amount),
				to: body.AccountNumber,
				toBranchCode: body.BranchCode,
				reference: body.RecipientReference,
				description: body.OwnReference,
			}),
			CallbackId: null,
		})),
		spending.route('atm-withdrawals', 'DoATM', object(once, callback), (_body, spend) => {
			spend.pay({ kind: 'wallet-atm', amount: spend.approvedAmount, to: 'ATM' });
			return { AtmOtp: randomDigits(10), CallbackId: null };
		}),
		spending.route('vas-purchases', 'DoEFT', vasRequest, (body, spend) => {
			const { product, price } = priceProduct(body.ProductId, body.Amount);
			return {
				TransactionId: spend.pay({
					kind: 'wallet-vas',
					amount: price,
					to: body.Msisdn,
					reference: product.name,
				}),
				Amount: price / 100,
				VoucherId: product.category === 'vouchers' ? randomDigits(16) : null,
				CallbackId: null,
			};
		}),
		spending.route('impersonal-transactions', 'DoEFT', impersonalRequest, (body, spend) => ({
			DebitTransactionId: spend.pay({
				kind: 'wallet-impersonal',
				amount: toCents(body.Amount),
				to: body.ImpersonalAccountName,
				reference: body.Description,
			}),
			CreditTransactionId: spending.wallets.bank.nextNumber(),
			CallbackId: null,
		})),
		spending.route('reversals/{transactionId}', 'DoEFT', object(once), (_body, spend) =>
			reverse(spending, spend),
		),
	];
}
