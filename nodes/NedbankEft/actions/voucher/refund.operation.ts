import { uniqueReferenceField } from '../../../shared/descriptions/commonFields';
import { alreadyDone, identify, type MoneyOperation } from '../../../shared/money/instruction';
import type { Answer } from '../../../shared/money/answer';
import { checkBooked } from '../../../shared/payments/booking';
import { CASHOUT, voucherItem } from '../../../shared/payments/vouchers';
import { refusal } from '../../../shared/transport/errorReplies';
import { at } from '../../../shared/transport/request';
import { onTheWire } from '../../../shared/values/amount';
import { dataOf, numberAt, textAt } from '../../../shared/values/records';
import { attempt } from '../../../shared/values/refusal';
import { parseId } from '../../../shared/values/text';
import { businessRequest } from '../../../shared/payments/business';
import {
	parseVoucherAmount,
	recipientFields,
	voucherAmountField,
	voucherCodeField,
} from './fields';
import { mobileFormOption, namingMobileForm } from './mobileForm';
import { noteRefunded } from './refunded';
import { cashOutBody, fetchVoucher, recipientAsTyped, recipientOf } from './requests';

export const refundVoucher: MoneyOperation = {
	value: 'refund',
	name: 'Refund',
	action: 'Refund cash voucher',
	description: 'Cancel a voucher that has not been drawn, and get the money back',
	fields: [voucherCodeField, voucherAmountField, ...recipientFields, uniqueReferenceField],
	options: [mobileFormOption],
	plan(input, bank) {
		const identity = identify(input, bank, 'voucher.refund');
		const voucherCode = input.get('voucherCode', parseId);
		const amount = input.get('amount', parseVoucherAmount);
		const recipient = recipientOf(input);
		const initiation = { InstructedAmount: onTheWire(amount), CreditorAccount: recipient };
		const body = cashOutBody(
			initiation,
			{ RequestorId: recipient.Identification },
			identity.keys.instructionId,
		);
		const summary = { amount: amount.value, currency: amount.currency, voucherCode };

		const refund = async (): Promise<Answer> => {
			const request = businessRequest(
				CASHOUT + at`/vouchers/${voucherCode}/refunds`,
				body,
				identity.keys.forStep('send'),
			);
			const sent = await attempt(async (): Promise<Answer> => {
				const reply = await bank.send({ ...request, movesMoney: true });
				const { simple, raw } = voucherItem(dataOf(reply.body));
				const status = textAt(simple, 'status');
				checkBooked(reply, { status, id: textAt(simple, 'voucherCode') });
				if (status === 'REDEEMED') throw refusal('rejected', 'the voucher has been drawn');
				return {
					simple: { paid: false, status: status ?? 'Accepted', ...summary },
					raw,
					answered: { amount: numberAt(simple, 'amount'), currency: textAt(simple, 'currency') },
				};
			});
			if (sent.ok) return sent.value;
			// A voucher can be refunded only once, so its status tells what a refusal leaves open.
			const now = await attempt(async () =>
				voucherItem(await fetchVoucher(bank, voucherCode, recipient)),
			);
			if (now.ok && now.value.simple.status === 'REFUNDED') return alreadyDone({ summary });
			throw sent.refusal;
		};
		const send = async (): Promise<Answer> => {
			const answer = await refund();
			const refunded = {
				voucherCode,
				orderId: textAt(answer.raw, 'OrderId'),
				amount: amount.value,
			};
			await noteRefunded(input, bank, identity, {
				...refunded,
				mobileNumber: recipient.Identification,
			});
			return answer;
		};
		return {
			...identity,
			repeatCheck: 'always',
			amount: amount.value,
			request: body,
			terms: { amount: amount.value, currency: amount.currency, other: voucherCode },
			details: [voucherCode, { ...initiation, CreditorAccount: recipientAsTyped(input) }],
			summary,
			send: async () => await namingMobileForm(input, send),
		};
	},
};
