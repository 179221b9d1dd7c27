import { isDeepStrictEqual } from 'node:util';
import type { Account } from '../core/account';
import type { Bank } from '../core/bank';
import {
	consentMismatch,
	requirePermission,
	requireStatus,
	setConsentStatus,
} from '../core/consents';
import { accountOfKind, accountsOfKind, book, bookReturn, type LedgerEntry } from '../core/ledger';
import { found, invalid } from '../core/refusal';
import { object, text } from '../core/rules';
import { GENERAL_SCOPE } from '../core/tokens';
import { iso } from '../core/values';
import { FINANCIAL_ID, IDEMPOTENCY_KEY, SIGNATURE } from '../http/headers';
import { json, route, type Access, type Call, type Route } from '../http/route';
import { olderEnvelope } from './shapes';
import { redemptionInitiation } from './subscriptions';

const ACCESS: Access = { host: 'personal', product: 'rewards', errors: 'older' };
const READ: Access = { ...ACCESS, heavy: 'rewards', headers: [FINANCIAL_ID] };
const WRITE: Access = { ...ACCESS, headers: [FINANCIAL_ID, IDEMPOTENCY_KEY, SIGNATURE] };

const redeemRequest = object({ Data: object({ Initiation: redemptionInitiation }) });
const reversalRequest = object({ PurchaseOrderNumber: text(128), ReversalReason: text() });

function points({ id, balance, subType }: Account): object {
	return { RewardsAccountId: id, Amount: { Amount: String(balance), Currency: subType } };
}

export function rewardsRoutes(bank: Bank): Route[] {
	const accounts = accountsOfKind(bank, 'rewards');
	const redemptions = new Map<string, { booking: LedgerEntry; reversed: boolean }>();

	function redeem(call: Call): object {
		const { Initiation } = call.body(redeemRequest).Data;
		requireStatus(call.consent, 'Authorised');
		if (!isDeepStrictEqual(Initiation, call.consent.data.Initiation))
			throw consentMismatch('Data.Initiation');
		setConsentStatus(bank, call.consent, 'Consumed');
		const { InstructedAmount, RedemptionInformation: details } = Initiation;
		const account = accountOfKind(bank, 'rewards', Initiation.RewardsAccountId);
		const id = bank.nextNumber();
		const Status =
			account.balance < InstructedAmount.Amount ? 'Rejected' : bank.settings.paymentStatus;
		if (Status.startsWith('AcceptedSettlement')) {
			const booking = book(bank, {
				id,
				kind: 'reward-redemption',
				amount: InstructedAmount.Amount,
				currency: account.subType,
				from: account.id,
				to: `Supplier ${details?.SupplierName ?? InstructedAmount.Code}`,
				reference: details?.Reference,
				description: details?.Unstructured,
				instructionId: Initiation.InstructionIdentification,
				externalId: Initiation.EndToEndIdentification,
			});
			redemptions.set(id, { booking, reversed: false });
		}
		return {
			RewardRedemptionId: id,
			Status,
			CreationDateTime: iso(bank.now()),
			RewardsAccountBalance: String(account.balance),
			RandBalance: '0',
		};
	}

	function reverse(call: Call): object {
		const request = call.body(reversalRequest);
		const redemption = found(redemptions.get(request.PurchaseOrderNumber), 'Redemption', 400);
		if (redemption.reversed)
			throw invalid('PurchaseOrderNumber', 'names a redemption that has already been reversed');
		redemption.reversed = true;
		bookReturn(bank, redemption.booking, {
			kind: 'reward-reversal',
			description: request.ReversalReason,
			externalId: request.PurchaseOrderNumber,
		});
		return request;
	}

	return [
		route('GET /open-banking/rewards/accounts', READ, (call) => {
			requirePermission(call.consent, 'ReadAccounts');
			return json(
				olderEnvelope(
					accounts.map((account) => ({ ...points(account), RewardsAccountName: account.name })),
					call.path,
				),
			);
		}),
		route('GET /open-banking/rewards/{RewardsAccountId}/balances', READ, (call) => {
			requirePermission(call.consent, 'ReadBalances');
			const balance = {
				...points(accountOfKind(bank, 'rewards', call.params[0])),
				DateTime: iso(bank.now()),
			};
			return json({
				...olderEnvelope([balance], call.path),
				Links: { self: `undefined${call.path}` },
			});
		}),
		route('POST /open-banking/reward-redemption', { ...WRITE, heavy: 'redemptions' }, (call) =>
			json({ Data: redeem(call) }, 201),
		),
		route('POST /open-banking/reward-reversal', { ...WRITE, light: GENERAL_SCOPE }, (call) =>
			json(reverse(call)),
		),
	];
}
