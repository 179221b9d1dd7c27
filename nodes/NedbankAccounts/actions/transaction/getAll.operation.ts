import type { INodeProperties } from 'n8n-workflow';

import { accountField, accountsAt } from '../../../shared/accounts/access';
import { withAccount } from '../../../shared/accounts/named';
import { DIRECTIONS, fits, type Search } from '../../../shared/accounts/search';
import { listFields } from '../../../shared/descriptions/commonFields';
import { dropdown, optionalText, toggle } from '../../../shared/descriptions/fields';
import type { Input } from '../../../shared/operation/input';
import { periodFields, periodOf } from '../../../shared/operation/periodFields';
import type { ReadOperation, Result } from '../../../shared/operation/types';
import { parseLevel } from '../../../shared/values/amount';
import { badValue } from '../../../shared/values/refusal';
import { parseLine } from '../../../shared/values/text';
import { withAmountTexts } from '../versions';
import { totalsOf } from './totals';

const options: INodeProperties[] = [
	optionalText({
		label: 'Text Contains',
		name: 'contains',
		example: 'Engen, Shell, Sasol',
		description:
			'Text to look for in the reference or description, in any letter case. With commas between several texts, any one of them will do.',
	}),
	dropdown({
		label: 'Direction',
		name: 'direction',
		choices: DIRECTIONS,
		description: 'Which way the money went',
	}),
	optionalText({
		label: 'Minimum Amount',
		name: 'minimumAmount',
		example: '500',
		description: 'Leave out smaller transactions, in or out',
	}),
	optionalText({
		label: 'Maximum Amount',
		name: 'maximumAmount',
		example: '5000',
		description: 'Leave out larger transactions, in or out',
	}),
	toggle({
		label: 'Totals Only',
		name: 'totalsOnly',
		description:
			"Whether to output the count and the sums in place of the transactions. All booked ones are added up, whatever the 'Limit'.",
	}),
];

function searchOf(input: Input): Search {
	const size = (name: string, usual: number): number =>
		Math.abs(input.optional(`options.${name}`, parseLevel) ?? usual);
	const [least, most] = [size('minimumAmount', 0), size('maximumAmount', Infinity)];
	if (most < least || most === 0) {
		throw badValue(
			`'Maximum Amount' is ${most}, so no transaction can fit`,
			"Leave it empty, or enter more than the 'Minimum Amount'. Both are sizes, without a minus sign.",
		);
	}
	const typed = input.optional('options.contains', parseLine)?.toLowerCase() ?? '';
	const texts = typed.split(/\s*,\s*/).filter(Boolean);
	const direction = input.optionalChoice('options.direction') ?? 'any';
	return { direction, least, most, texts: texts.length > 0 ? texts : [typed] };
}

export const getTransactions: ReadOperation = {
	value: 'getAll',
	name: 'Get Many',
	action: 'Get many transactions',
	description: 'List or add up what came into and went out of an account. Money out is negative.',
	fields: [accountField, ...periodFields, ...listFields],
	options,
	async read(input, bank) {
		const accounts = accountsAt(bank, input.given('authentication'));
		const [period, search] = [periodOf(input), searchOf(input)];
		const wantsTotals = input.isOn('options.totalsOnly');
		const limit = wantsTotals ? Infinity : input.limit;
		return await withAccount(input, accounts, async (accountId): Promise<Result[]> => {
			let isWhole = true;
			const found = await accounts.transactions(
				accountId,
				period,
				limit,
				() => (isWhole = false),
				(transaction) => fits(transaction, search),
			);
			if (!wantsTotals) return withAmountTexts(input, found);
			return totalsOf(found, { accountId, period, isWhole });
		});
	},
};
