import type { IDataObject } from 'n8n-workflow';

import {
	amountField,
	mobileField,
	uniqueReferenceField,
} from '../../../shared/descriptions/commonFields';
import { count } from '../../../shared/descriptions/fields';
import { identify, type MoneyOperation } from '../../../shared/money/instruction';
import type { Described, Result } from '../../../shared/operation/types';
import { checkNotRejected } from '../../../shared/transport/errorReplies';
import { parseRand, sum } from '../../../shared/values/amount';
import { parseMobile } from '../../../shared/values/identifiers';
import { dataOf, listAt, textAt } from '../../../shared/values/records';
import { parseId, wholeNumber } from '../../../shared/values/text';
import { productField } from '../../products';
import { pinNotice } from '../common';

const MOST_QUANTITY = 100;

function orderItem(raw: IDataObject, summary: IDataObject): Result {
	const status = textAt(raw, 'OrderStatus', 'Result.Status');
	const result = textAt(raw, 'Result.Status') ?? status;
	// An order that the bank calls both done and failed is left as neither.
	if (status !== 'SUCCESS') checkNotRejected(status, textAt(raw, 'Result.Description'));
	const tokens = listAt(raw, 'Tokens').map(({ Key, Value }) => `${String(Key)}: ${String(Value)}`);
	const paid =
		status === 'SUCCESS' &&
		result === 'SUCCESS' &&
		(textAt(raw, 'Result.Code') ?? 'R000') === 'R000';
	const simple = {
		paid,
		status: status === 'SUCCESS' && !paid ? 'Unconfirmed' : (status ?? 'Accepted'),
		...summary,
		orderId: textAt(raw, 'OrderID'),
		...(tokens.length > 0 && { voucher: tokens.join('; ') }),
	};
	return { simple, raw };
}

/** The bank has no guard against a repeat here, so a purchase is sent once and never retried. */
export function businessPurchase(
	product: 'prepaid' | 'vouchers',
	described: Described,
): MoneyOperation {
	const toPhone = product === 'prepaid';
	return {
		...described,
		fields: [
			...(toPhone ? [] : [pinNotice]),
			productField('searchBusinessProducts'),
			amountField,
			...(toPhone ? [mobileField('The phone that gets the airtime or data')] : []),
			uniqueReferenceField,
		],
		options: [
			count({
				label: 'Quantity',
				name: 'quantity',
				min: 1,
				default: 1,
				max: MOST_QUANTITY,
				description: "How many to buy, each for the 'Amount'",
			}),
		],
		plan(input, bank) {
			const identity = identify(input, bank, `business.${product}`);
			const { value, currency } = input.get('amount', parseRand);
			const body = {
				ProductID: input.get('productId', parseId),
				Amount: value,
				Quantity: input.optional('options.quantity', wholeNumber(1, MOST_QUANTITY)) ?? 1,
				Reference: identity.reference,
				MobileNumber: toPhone ? input.get('mobileNumber', parseMobile).local : undefined,
			};
			const amount = sum(new Array<number>(body.Quantity).fill(value));
			const summary = { amount, currency, ...(toPhone && { mobileNumber: body.MobileNumber }) };
			const send = async (): Promise<Result> =>
				orderItem(
					dataOf(
						await bank.json({
							path: `/nb-vas/${product}/purchase`,
							auth: 'business',
							body,
							movesMoney: true,
							neverRetry: true,
						}),
					),
					summary,
				);
			return { ...identity, repeatCheck: 'none', amount, request: body, summary, send };
		},
	};
}
