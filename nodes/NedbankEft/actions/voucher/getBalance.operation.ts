import type { ReadOperation } from '../../../shared/operation/types';
import { businessRequest } from '../../../shared/payments/business';
import { CASHOUT } from '../../../shared/payments/vouchers';
import { refusal } from '../../../shared/transport/errorReplies';
import { listAt, signedAmount, textAt, timeAt } from '../../../shared/values/records';

export const getVoucherBalance: ReadOperation = {
	value: 'getBalance',
	name: 'Get Account Balance',
	action: 'Get cash voucher account balance',
	description: 'See how much is in the account that pays for the vouchers',
	async read(input, bank) {
		const body = await bank.json(businessRequest(`${CASHOUT}/accounts/balances`));
		const balances = listAt(body, 'Data.Balances', 'Data.Balance');
		if (balances.length === 0) throw refusal('unreadable', 'it holds no balance');
		return balances.map((raw) => {
			const simple = {
				amount: signedAmount(raw),
				currency: textAt(raw, 'Amount.Currency'),
				type: textAt(raw, 'Type'),
				accountId: textAt(raw, 'AccountId'),
				updatedAt: timeAt(raw, 'DateTime'),
			};
			if (simple.amount === null)
				input.warn("A balance has no amount that can be read. Turn 'Simplify' off to see it.");
			return { simple, raw };
		});
	},
};
