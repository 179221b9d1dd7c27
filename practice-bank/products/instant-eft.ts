import type { Bank } from '../core/bank';
import { oncePerKey } from '../core/idempotency';
import { book, requireFunds } from '../core/ledger';
import { invalid } from '../core/refusal';
import { accountNumber, branchCode, object, randAmount, text } from '../core/rules';
import { requireWithinLimit } from '../core/sandbox-limit';
import { toCents } from '../core/values';
import { FINANCIAL_ID, IDEMPOTENCY_KEY } from '../http/headers';
import { json, route, type Access, type Call, type Route } from '../http/route';

const ACCESS: Access = {
	host: 'personal',
	product: 'eft',
	light: 'payments',
	headers: [FINANCIAL_ID, IDEMPOTENCY_KEY],
};
const holder = { AccountNumber: accountNumber, AccountHolder: text(350) };

const transferRequest = object(
	{
		DebtorAccount: object(holder),
		CreditorAccount: object({ ...holder, BankCode: branchCode }),
		TransactionAmount: randAmount,
	},
	{ Reference: text(35), Description: text(140), ChannelIndicator: text(35) },
);

function transfer(bank: Bank, call: Call): () => object {
	const { DebtorAccount, CreditorAccount, TransactionAmount, Reference, Description } =
		call.body(transferRequest);
	const payer = bank.accounts.get(DebtorAccount.AccountNumber);
	if (payer?.kind !== 'personal' && payer?.kind !== 'business') {
		throw invalid('DebtorAccount.AccountNumber', 'is not an account that this app may pay from');
	}
	const amount = toCents(TransactionAmount.Amount);
	requireWithinLimit(bank, amount, 'TransactionAmount');
	requireFunds(payer, amount);
	const { id, bookedAt } = book(bank, {
		id: `EFT-${bank.nextNumber()}`,
		kind: 'instant-eft',
		amount,
		from: payer.number,
		to: CreditorAccount.AccountNumber,
		toBranchCode: CreditorAccount.BankCode,
		reference: Reference,
		description: Description,
		externalId: call.header(IDEMPOTENCY_KEY),
	});
	return () => ({
		TransactionId: id,
		Status: 'Processing',
		CreatedDate: bookedAt,
		Amount: TransactionAmount,
		Reference,
	});
}

export function instantEftRoutes(bank: Bank): Route[] {
	return [
		route('POST /v1/instant-eft/transfer', ACCESS, (call) =>
			json(
				oncePerKey(bank, call, () => transfer(bank, call)),
				202,
			),
		),
	];
}
