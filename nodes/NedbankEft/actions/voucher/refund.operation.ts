import { uniqueReferenceField } from '../../../shared/descriptions/commonFields';
import { alreadyDone, identify, type MoneyOperation } from '../../../shared/money/instruction';
import type { Result } from '../../../shared/operation/types';
import { checkNotRejected } from '../../../shared/transport/errorReplies';
import { at } from '../../../shared/transport/request';
import { onTheWire } from '../../../shared/values/amount';
import { dataOf, textAt } from '../../../shared/values/records';
import { attempt } from '../../../shared/values/refusal';
import { parseId } from '../../../shared/values/text';
import { businessRequest } from '../../business';
import {
	CASHOUT,
	cashOutBody,
	fetchVoucher,
	parseVoucherAmount,
	recipientFields,
	recipientOf,
	voucherAmountField,
	voucherCodeField,
	voucherItem,
} from './common';

export const refundVoucher: MoneyOperation = {
	value: 'refund',
	name: 'Refund',
	action: 'Refund cash voucher',
	description: 'Cancel a voucher that has not been drawn, and get the money back',
	fields: [voucherCodeField, voucherAmountField, ...recipientFields, uniqueReferenceField],
	plan(input, bank) {
		const identity = identify(input, bank, 'voucher.refund');
		const [voucherCode, amount] = [
			input.get('voucherCode', parseId),
			input.get('amount', parseVoucherAmount),
		];
		const recipient = recipientOf(input);
		const initiation = { InstructedAmount: onTheWire(amount), CreditorAccount: recipient };
		const body = cashOutBody(
			initiation,
			{ RequestorId: recipient.Identification },
			identity.keys.instructionId,
		);
		const summary = { amount: amount.value, currency: amount.currency, voucherCode };

		const send = async (): Promise<Result> => {
			const request = businessRequest(
				CASHOUT + at`/vouchers/${voucherCode}/refunds`,
				body,
				identity.keys.forStep('send'),
			);
			const sent = await attempt(async () => {
				const voucher = voucherItem(dataOf(await bank.json({ ...request, movesMoney: true })));
				checkNotRejected(textAt(voucher.simple, 'status'));
				return voucher;
			});
			if (sent.ok)
				return {
					simple: { paid: false, status: sent.value.simple.status ?? 'Accepted', ...summary },
					raw: sent.value.raw,
				};
			// A voucher can be refunded only once, so its status tells what a refusal leaves open.
			const now = await attempt(async () =>
				voucherItem(await fetchVoucher(bank, voucherCode, recipient)),
			);
			if (now.ok && now.value.simple.status === 'REFUNDED') return alreadyDone({ summary });
			throw sent.refusal;
		};
		return {
			...identity,
			repeatCheck: 'always',
			amount: amount.value,
			request: body,
			details: [voucherCode, initiation],
			summary,
			send,
		};
	},
};
