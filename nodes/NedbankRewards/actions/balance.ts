import type { IDataObject } from 'n8n-workflow';

import { checkProduct } from '../../shared/accounts/access';
import type { Bank } from '../../shared/bank/Bank';
import { CUSTOMER_SIGN_IN } from '../../shared/bank/customerToken';
import { refusal } from '../../shared/bank/refusals';
import { at } from '../../shared/bank/request';
import { listFields } from '../../shared/execution/commonFields';
import { picker } from '../../shared/execution/fields';
import type { ReadOperation, Result } from '../../shared/execution/operation';
import { searchOf } from '../../shared/execution/search';
import { asList, numberAt, textAt, timeAt, valueAt } from '../../shared/values/records';
import { parseId } from '../../shared/values/text';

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

async function fetchPoints(bank: Bank, accountId?: string): Promise<Result[]> {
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

export const getAccounts: ReadOperation = {
	value: 'getAll',
	name: 'Get Many',
	action: 'Get many rewards accounts',
	description: "List the customer's rewards accounts with their points",
	fields: listFields,
	read: async (input, bank) => (await fetchPoints(bank)).slice(0, input.limit),
};

export const getBalance: ReadOperation = {
	value: 'get',
	name: 'Get',
	action: 'Get points balance',
	description: 'Retrieve how many points one rewards account holds',
	fields: [
		picker(
			'Rewards Account',
			'rewardsAccountId',
			'searchRewardsAccounts',
			['By ID', '601710000123'],
			'Pick the account, or use the rewardsAccountId from Account → Get Many',
		),
	],
	async read(input, bank) {
		const balances = await fetchPoints(bank, input.get('rewardsAccountId', parseId));
		if (balances.length === 0) throw refusal('notFound', 'it gave no balance');
		return balances;
	},
};
