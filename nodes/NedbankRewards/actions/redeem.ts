import { SUBSCRIPTIONS } from '../../shared/accounts/consent';
import { linkMaker, linkNotice, linkOptions } from '../../shared/approvals/link';
import {
	REDEEM,
	redemptionInitiation,
	type RedemptionTerms,
} from '../../shared/approvals/redemption';
import { GENERAL_SCOPE } from '../../shared/bank/request';
import { descriptionOption, uniqueReferenceField } from '../../shared/execution/commonFields';
import { optionalText, text } from '../../shared/execution/fields';
import type { MoneyOperation, Result } from '../../shared/execution/operation';
import { identify } from '../../shared/money/instruction';
import { parsePoints } from '../../shared/values/amount';
import { dataOf, textAt } from '../../shared/values/records';
import { parseId, textOfAtMost } from '../../shared/values/text';

const parseCode = textOfAtMost(35);

export const createLink: MoneyOperation = {
	value: 'createLink',
	name: 'Create Link',
	action: 'Create redemption link',
	description: 'Get a link at which the customer approves spending their points',
	approvedByPerson: true,
	fields: [
		text(
			'Rewards Account ID',
			'rewardsAccountId',
			'601710000123',
			'The rewardsAccountId from Balance → Get',
		),
		text('Points', 'points', '1500', 'How many points to spend'),
		uniqueReferenceField,
		linkNotice,
	],
	options: [
		...linkOptions,
		descriptionOption,
		optionalText(
			'Product Code',
			'productCode',
			'APIMP1',
			"From the bank. If not set, the one in the bank's guide.",
		),
		optionalText(
			'Supplier Code',
			'supplierCode',
			'APIM',
			"Your code at the bank. If not set, the one in the bank's guide.",
		),
		optionalText(
			'Supplier Name',
			'supplierName',
			'APIM',
			"Your name at the bank. If not set, the one in the bank's guide.",
		),
	],
	plan(input, bank) {
		const identity = identify(input, bank, REDEEM);
		const summary = {
			points: input.get('points', parsePoints),
			rewardsAccountId: input.get('rewardsAccountId', parseId),
		};
		const terms: RedemptionTerms = [
			identity.reference,
			summary.rewardsAccountId,
			String(summary.points),
			input.optional('options.productCode', parseCode) ?? 'APIMP1',
			input.optional('options.supplierCode', parseCode) ?? 'APIM',
			input.optional('options.supplierName', parseCode) ?? 'APIM',
			input.optional('options.description', textOfAtMost(140)) ?? '',
		];
		const body = {
			Data: { Permissions: ['Redemptions'], Initiation: redemptionInitiation(bank.app, terms) },
		};
		const makeLink = linkMaker(input, bank.app, {
			subject: 'redemption',
			flags: {},
			extras: terms,
		});
		const send = async (): Promise<Result> => {
			const raw = dataOf(await bank.json({ path: SUBSCRIPTIONS, auth: GENERAL_SCOPE, body }));
			const { approvalUrl, ...link } = makeLink(raw);
			return {
				simple: { ...summary, status: textAt(raw, 'Status'), paid: false, ...link },
				raw,
				ours: { approvalUrl },
			};
		};
		return {
			...identity,
			protection: 'link',
			amount: summary.points,
			request: body,
			summary,
			send,
		};
	},
};
