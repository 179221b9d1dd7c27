import { randomUUID } from 'node:crypto';
import type { Bank } from '../core/bank';
import { createConsent, type Consent, type ConsentType } from '../core/consents';
import { accountOfKind } from '../core/ledger';
import {
	amountText,
	anyObject,
	count,
	dateTime,
	listOf,
	object,
	oneOf,
	text,
	type Fields,
} from '../core/rules';
import { GENERAL_SCOPE } from '../core/tokens';
import { iso } from '../core/values';
import { FINANCIAL_ID } from '../http/headers';
import { json, route, type Access, type Route } from '../http/route';
import { olderEnvelope } from './shapes';

const ACCESS: Access = {
	host: 'personal',
	product: 'subscriptions',
	light: GENERAL_SCOPE,
	headers: [FINANCIAL_ID],
	errors: 'older',
};
export const REWARDS_PERMISSIONS = ['ReadBalances', 'ReadAccounts'];

export const redemptionInitiation = object(
	{
		RewardsAccountId: text(40),
		InstructionIdentification: text(35),
		EndToEndIdentification: text(35),
		InstructedAmount: object({ Amount: count, Code: text(35) }),
	},
	{
		RedemptionInformation: object(
			{},
			{ SupplierCode: text(), SupplierName: text(), Reference: text(35), Unstructured: text(140) },
		),
	},
);

const expiry = { ExpirationDateTime: dateTime };
const only = (permission: string): { Permissions: ReturnType<typeof listOf<string>> } => ({
	Permissions: listOf(oneOf(permission)),
});
const wallet = { WalletId: text(40) };

const reading = object({ Permissions: listOf(oneOf(...REWARDS_PERMISSIONS)) }, expiry);
const redeeming = object({ ...only('Redemptions'), Initiation: redemptionInitiation }, expiry);
const WALLET_INTENTS = new Map<
	string,
	{ rule: (value: unknown, path: string) => Fields; asks: string }
>([
	[
		'ReadBalance',
		{ rule: object({ ...only('ReadBalance'), ...wallet }, expiry), asks: 'read the balance' },
	],
	[
		'DoPeer2Peer',
		{
			rule: object(
				{ ...only('DoPeer2Peer'), ...wallet, ToWalletId: text(40), Amount: amountText },
				expiry,
			),
			asks: 'send',
		},
	],
	[
		'DoEFT',
		{
			rule: object({ ...only('DoEFT'), ...wallet }, { ...expiry, Amount: amountText }),
			asks: 'pay',
		},
	],
	[
		'DoATM',
		{ rule: object({ ...only('DoATM'), ...wallet, Amount: amountText }, expiry), asks: 'withdraw' },
	],
]);

function examine(bank: Bank, data: Fields): { type: ConsentType; description: string } {
	const [permission] = listOf(text())(data.Permissions, 'Data.Permissions');
	const intent = WALLET_INTENTS.get(permission);
	if (intent) {
		const { WalletId, Amount, ToWalletId } = intent.rule(data, 'Data');
		const { id, name } = accountOfKind(bank, 'wallet', String(WalletId));
		const action = permission === 'DoEFT' && !Amount ? 'release or reverse an amount' : intent.asks;
		const words = [action, Amount && `R${Amount}`, ToWalletId && `to ${ToWalletId}`]
			.filter(Boolean)
			.join(' ');
		return { type: 'wallet', description: `Wallet ${id} (${name}): the app asks to ${words}.` };
	}
	if (permission === 'Redemptions') {
		const { RewardsAccountId, InstructedAmount } = redeeming(data, 'Data').Initiation;
		const { id, name } = accountOfKind(bank, 'rewards', RewardsAccountId);
		return {
			type: 'redemptions',
			description: `Redeem ${InstructedAmount.Amount} points from ${name} account ${id}.`,
		};
	}
	reading(data, 'Data');
	return {
		type: 'rewards',
		description: 'The app asks to read your rewards accounts and their points.',
	};
}

/** One call makes the consents for rewards, redemptions and wallets; the permission says which. */
export function createSubscription(bank: Bank, data: Fields): Consent {
	return createConsent(bank, { id: randomUUID(), data, ...examine(bank, data) });
}

export function subscriptionRoutes(bank: Bank): Route[] {
	const request = object({ Data: anyObject }, { Risk: object({}) });
	return [
		route('POST /open-banking/v1/subscriptions', ACCESS, (call) => {
			const { id, status, createdAt, data } = createSubscription(bank, call.body(request).Data);
			const record = {
				subscription_id: id,
				Status: status,
				CreationDateTime: iso(createdAt),
				...data,
			};
			return json(olderEnvelope(record, `${call.path}/${id}`, { Risk: {} }), 201);
		}),
	];
}
