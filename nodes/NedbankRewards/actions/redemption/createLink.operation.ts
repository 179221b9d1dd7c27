import { SUBSCRIPTIONS } from '../../../shared/transport/auth/consents';
import { linkMaker, linkNotice, linkOptions } from '../../../shared/approvals/link';
import {
	REDEEM,
	redemptionInitiation,
	type RedemptionTerms,
} from '../../../shared/approvals/redemption';
import { descriptionOption, uniqueReferenceField } from '../../../shared/descriptions/commonFields';
import { optionalText, text } from '../../../shared/descriptions/fields';
import type { Answer } from '../../../shared/money/answer';
import { identify, type LinkCheck, type MoneyOperation } from '../../../shared/money/instruction';
import type { Input } from '../../../shared/operation/input';
import type { Result } from '../../../shared/operation/types';
import { deadRedemptions } from '../../../shared/payments/deadRedemptions';
import { GENERAL_SCOPE } from '../../../shared/transport/request';
import { parseLevel, parsePoints } from '../../../shared/values/amount';
import { instantOf } from '../../../shared/values/day';
import { dataOf, numberAt, textAt } from '../../../shared/values/records';
import { badValue, Refusal } from '../../../shared/values/refusal';
import { parseId, textOfAtMost } from '../../../shared/values/text';

const parseCode = textOfAtMost(35);

/** The bank cannot read a redemption request back, so no link is ever known to be unused. */
function checkLink(input: Input, earlier: Result, mayEnd: boolean): LinkCheck {
	if (mayEnd) return { result: earlier, isDead: true };
	if (deadRedemptions.has(String(earlier.simple.consentId))) {
		throw new Refusal(
			'declined',
			"The link for this 'Unique Reference' was declined or turned down",
			"If the customer's points were not taken, make a link with a new reference.",
		);
	}
	if (Date.now() >= (instantOf(earlier.simple.expiresAt) ?? Infinity)) {
		throw new Refusal(
			'declined',
			"The link for this 'Unique Reference' has expired, and the bank cannot say whether it was used",
			"If the customer's points were not taken, make a link with a new reference.",
		);
	}
	input.warn(
		'This is the link that was made before. If the customer declined it, a new one needs a new reference.',
	);
	return { result: earlier, isDead: false };
}

export const createLink: MoneyOperation = {
	value: 'createLink',
	name: 'Create Link',
	action: 'Create redemption link',
	description: 'Get a link at which the customer approves spending their points',
	approvedByPerson: true,
	fields: [
		text({
			label: 'Rewards Account ID',
			name: 'rewardsAccountId',
			example: '601710000123',
			description: 'The rewardsAccountId from Balance → Get',
		}),
		text({
			label: 'Points',
			name: 'points',
			example: '1500',
			description: 'How many points to spend',
		}),
		uniqueReferenceField,
		linkNotice,
	],
	options: [
		...linkOptions,
		descriptionOption,
		optionalText({
			label: 'Points Available',
			name: 'pointsAvailable',
			example: '5000',
			description: 'The points from Balance → Get. A new link for more than this is refused.',
		}),
		optionalText({
			label: 'Product Code',
			name: 'productCode',
			example: 'APIMP1',
			description: "From the bank. If not set, the one in the bank's guide.",
		}),
		optionalText({
			label: 'Supplier Code',
			name: 'supplierCode',
			example: 'APIM',
			description: "Your code at the bank. If not set, the one in the bank's guide.",
		}),
		optionalText({
			label: 'Supplier Name',
			name: 'supplierName',
			example: 'APIM',
			description: "Your name at the bank. If not set, the one in the bank's guide.",
		}),
	],
	plan(input, bank) {
		const identity = identify(input, bank, REDEEM);
		const summary = {
			points: input.get('points', parsePoints),
			rewardsAccountId: input.get('rewardsAccountId', parseId),
		};
		const available = input.optional('options.pointsAvailable', parseLevel);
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
		const send = async (): Promise<Answer> => {
			const raw = dataOf(await bank.json({ path: SUBSCRIPTIONS, auth: GENERAL_SCOPE, body }));
			const { approvalUrl, ...link } = makeLink(raw);
			return {
				simple: { ...summary, status: textAt(raw, 'Status'), paid: false, ...link },
				raw,
				added: { approvalUrl },
				answered: { amount: numberAt(raw, 'Initiation.InstructedAmount.Amount') },
			};
		};
		return {
			...identity,
			repeatCheck: 'link',
			amount: summary.points,
			terms: { amount: summary.points, from: summary.rewardsAccountId },
			request: body,
			summary,
			checkLink: async (earlier, mayEnd) => checkLink(input, earlier, mayEnd),
			checkNew() {
				if (available !== undefined && summary.points > available)
					throw badValue(`The account holds only ${available} points`, 'Ask for fewer points.');
			},
			send,
		};
	},
};
