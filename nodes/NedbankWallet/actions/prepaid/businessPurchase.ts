import type { IDataObject } from 'n8n-workflow';

import {
	amountField,
	mobileField,
	uniqueReferenceField,
} from '../../../shared/descriptions/commonFields';
import { count } from '../../../shared/descriptions/fields';
import type { Answer } from '../../../shared/money/answer';
import { identify, type MoneyOperation } from '../../../shared/money/instruction';
import type { Described } from '../../../shared/operation/types';
import { checkBooked, saysTurnedDown } from '../../../shared/payments/booking';
import type { BankReply } from '../../../shared/transport/request';
import { parseRand, sum } from '../../../shared/values/amount';
import { parseMobile } from '../../../shared/values/identifiers';
import { dataOf, listAt, numberAt, textAt } from '../../../shared/values/records';
import { parseId, wholeNumber } from '../../../shared/values/text';
import { productField } from '../../products';
import { pinNotice } from '../../../shared/wallet/fields';

const MOST_QUANTITY = 100;

function orderItem(reply: BankReply, summary: IDataObject, price: number): Answer {
	const raw = dataOf(reply.body);
	const orderId = textAt(raw, 'OrderID');
	const status = textAt(raw, 'OrderStatus', 'Result.Status');
	const result = textAt(raw, 'Result.Status') ?? status;
	const tokens = listAt(raw, 'Tokens').map(({ Key, Value }) => `${String(Key)}: ${String(Value)}`);
	// A voucher that was handed over must reach the user, whatever the status says.
	if (tokens.length === 0 || saysTurnedDown(status))
		checkBooked(reply, { status, id: orderId, reason: textAt(raw, 'Result.Description') });
	// An order that the bank calls both done and failed is left as neither.
	const paid =
		status === 'SUCCESS' &&
		result === 'SUCCESS' &&
		(textAt(raw, 'Result.Code') ?? 'R000') === 'R000';
	const simple = {
		paid,
		status: status === 'SUCCESS' && !paid ? 'Unconfirmed' : (status ?? 'Accepted'),
		...summary,
		orderId,
		...(tokens.length > 0 && { voucher: tokens.join('; ') }),
	};
	// The bank's examples name no amount. One that does could be the price of one, or of all.
	const amount = numberAt(raw, 'Amount');
	const answered = { amount: amount === price ? null : amount, currency: textAt(raw, 'Currency') };
	return { simple, raw, answered };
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
			const send = async (): Promise<Answer> => {
				const reply = await bank.send({
					path: `/nb-vas/${product}/purchase`,
					auth: 'business',
					body,
					movesMoney: true,
					neverRetry: true,
				});
				return orderItem(reply, summary, value);
			};
			return {
				...identity,
				repeatCheck: 'none',
				amount,
				terms: { amount, currency, to: body.MobileNumber, other: [body.ProductID, body.Quantity] },
				isCash: !toPhone,
				request: body,
				summary,
				send,
			};
		},
	};
}
