import {
	statementReferenceOption,
	uniqueReferenceField,
} from '../../../shared/descriptions/commonFields';
import { count } from '../../../shared/descriptions/fields';
import {
	identify,
	statementReference,
	type MoneyOperation,
} from '../../../shared/money/instruction';
import type { Result } from '../../../shared/operation/types';
import { checkNotRejected } from '../../../shared/transport/errorReplies';
import { onTheWire } from '../../../shared/values/amount';
import { today } from '../../../shared/values/day';
import { parseAccountNumber } from '../../../shared/values/identifiers';
import { dataOf, textAt } from '../../../shared/values/records';
import { wholeNumber } from '../../../shared/values/text';
import { businessRequest } from '../../business';
import { fromAccountField } from '../common';
import {
	CASHOUT,
	cashOutBody,
	NAME_LENGTH,
	parseVoucherAmount,
	recipientFields,
	recipientOf,
	SEND_VOUCHER,
	voucherAmountField,
	voucherItem,
} from './common';

const USUAL_DAYS = 7;

export const sendVoucher: MoneyOperation = {
	value: 'send',
	name: 'Send',
	action: 'Send cash voucher',
	description:
		'Send cash to a mobile number, to be drawn at an ATM or shop. Nobody is asked to approve.',
	fields: [fromAccountField, voucherAmountField, ...recipientFields, uniqueReferenceField],
	options: [
		{
			...statementReferenceOption,
			description: "What your own statement shows. The 'Unique Reference' if not set.",
		},
		count({
			label: 'Valid for (Days)',
			name: 'validDays',
			min: 1,
			default: USUAL_DAYS,
			max: 365,
			description: 'How long the recipient has to draw the cash',
		}),
	],
	plan(input, bank) {
		const identity = identify(input, bank, SEND_VOUCHER);
		const { keys } = identity;
		const amount = input.get('amount', parseVoucherAmount);
		const recipient = recipientOf(input);
		const details = {
			InstructedAmount: onTheWire(amount),
			DebtorAccount: {
				SchemeName: 'account',
				Identification: input.get('fromAccountNumber', parseAccountNumber),
				Name: statementReference(input, identity, NAME_LENGTH),
				SecondaryIdentification: '1',
			},
			CreditorAccount: recipient,
		};
		const days = input.optional('options.validDays', wholeNumber(1, 365)) ?? USUAL_DAYS;
		// The bank answers a repeated `OrderCreateReference` with the earlier order.
		const body = cashOutBody(
			details,
			{ OrderCreateReference: keys.uuid, OrderDateTime: today() },
			keys.instructionId,
			days,
		);
		const summary = {
			amount: amount.value,
			currency: amount.currency,
			recipientName: recipient.Name,
			mobileNumber: recipient.Identification,
		};
		const send = async (): Promise<Result> => {
			const order = dataOf(
				await bank.json({
					...businessRequest(`${CASHOUT}/orders`, body, keys.forStep('send')),
					movesMoney: true,
				}),
			);
			const {
				simple: { paid, status, orderId },
				raw,
			} = voucherItem(order);
			checkNotRejected(
				textAt(order, 'Status', 'OrderStatus'),
				"the order failed, and a further one needs a new 'Unique Reference'",
			);
			return { simple: { paid, status: status ?? 'Accepted', ...summary, orderId }, raw };
		};
		return {
			...identity,
			repeatCheck: 'always',
			amount: amount.value,
			request: body,
			details,
			summary,
			send,
		};
	},
};
