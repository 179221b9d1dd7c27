import type { IDataObject } from 'n8n-workflow';

import { searchOf } from '../shared/methods/search';
import { CUSTOMER_SIGN_IN } from '../shared/transport/auth/customerToken';
import { checkProduct } from '../shared/accounts/access';
import type { Result } from '../shared/operation/types';
import type { Bank } from '../shared/transport/Bank';
import { at } from '../shared/transport/request';
import { asList, numberAt, textAt, timeAt, valueAt } from '../shared/values/records';

/** The bank puts the programme's code where a currency would be. */
const PROGRAMMES = new Map([['GB', 'Greenbacks']]);

function pointsItem(raw: IDataObject, accountId?: string): Result {
	const code = textAt(raw, 'Amount.Currency', 'RewardProgram');
	const name = textAt(raw, 'RewardsAccountName');
	const simple = {
		rewardsAccountId: textAt(raw, 'RewardsAccountId') ?? accountId ?? null,
		points: numberAt(raw, 'Amount.Amount', 'AvailablePoints', 'TotalPoints'),
		programme: PROGRAMMES.get(code ?? '') ?? code,
		...(accountId ? { asOf: timeAt(raw, 'DateTime') } : { name }),
	};
	return { simple, raw };
}

export async function fetchPoints(bank: Bank, accountId?: string): Promise<Result[]> {
	checkProduct(bank, 'rewards');
	const path = `/open-banking/rewards${accountId ? at`/${accountId}/balances` : '/accounts'}`;
	const body = await bank.json({ path, auth: 'customer' });
	return asList(valueAt(body, 'Data') ?? (textAt(body, 'TotalPoints') && body)).map((raw) =>
		pointsItem(raw, accountId),
	);
}

export const searchRewardsAccounts = searchOf(
	async (bank) =>
		(await fetchPoints(bank)).map(({ simple }) => ({
			name: `${String(simple.name ?? simple.programme)} (${String(simple.rewardsAccountId)})`,
			value: String(simple.rewardsAccountId),
		})),
	() => CUSTOMER_SIGN_IN,
);
