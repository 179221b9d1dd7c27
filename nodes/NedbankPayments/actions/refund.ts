import type { IDataObject } from 'n8n-workflow';

import { checkNotRejected } from '../../shared/bank/refusals';
import { at } from '../../shared/bank/request';
import {
	amountField,
	descriptionOption,
	statementReferenceOption,
	uniqueReferenceField,
} from '../../shared/execution/commonFields';
import { text } from '../../shared/execution/fields';
import type { MoneyOperation, ReadOperation, Result } from '../../shared/execution/operation';
import { descriptionOf, identify, statementReference } from '../../shared/money/instruction';
import { isPaid } from '../../shared/payments/status';
import { onTheWire, parseRand } from '../../shared/values/amount';
import { dataOf, numberAt, textAt, timeAt } from '../../shared/values/records';
import { parseId } from '../../shared/values/text';
import { paymentIdField } from '../fields';

const REFUNDS = '/payments/v1/refunds';

function refundItem(body: unknown, asked: IDataObject = {}): Result {
	const raw = dataOf(body);
	const status = textAt(raw, 'RefundStatus');
	// An object when sent, a bare string when read.
	const amount = 'RefundDetails.InterBankSettlementAmount';
	const simple = {
		paid: isPaid(status),
		status,
		amount: numberAt(raw, amount, `${amount}.Amount`) ?? asked.amount ?? null,
		currency: textAt(raw, 'RefundDetails.Currency', `${amount}.Currency`) ?? 'ZAR',
		refundId: textAt(raw, 'ID'),
		paymentId: textAt(raw, 'PaymentID') ?? asked.paymentId ?? null,
		createdAt: timeAt(raw, 'RequestedDateTime'),
	};
	return { simple, raw };
}

export const createRefund: MoneyOperation = {
	value: 'create',
	name: 'Create',
	action: 'Create refund',
	description: 'Give all or part of a payment back to the payer. Nobody is asked to approve.',
	fields: [paymentIdField, amountField, uniqueReferenceField],
	options: [statementReferenceOption, descriptionOption],
	plan(input, bank) {
		const identity = identify(input, bank, 'refund.create');
		const { keys } = identity;
		const [paymentId, amount] = [input.get('paymentId', parseId), input.get('amount', parseRand)];
		const body = {
			Data: {
				PaymentID: paymentId,
				RefundIdentifiers: {
					EndToEndID: keys.instructionId,
					InstructionIdentification: keys.instructionId,
				},
				InterBankSettlementAmount: onTheWire(amount),
				RemittanceInformation: {
					Unstructured: descriptionOf(input, identity),
					CreditorReferenceInfoReference: statementReference(input, identity),
				},
			},
		};
		const summary = { amount: amount.value, currency: amount.currency, paymentId };
		const send = async (): Promise<Result> => {
			const answer = await bank.json({
				path: `${REFUNDS}/initiate-refund`,
				auth: 'business',
				body,
				key: keys.forStep('send'),
				movesMoney: true,
			});
			checkNotRejected(textAt(answer, 'Data.RefundStatus'));
			return refundItem(answer, summary);
		};
		return { ...identity, protection: 'day', amount: amount.value, request: body, summary, send };
	},
};

export const getRefund: ReadOperation = {
	value: 'get',
	name: 'Get',
	action: 'Get refund',
	description: 'Ask the bank how far a refund is',
	fields: [
		text(
			'Refund ID',
			'refundId',
			'01JF3K8ZQ4T6V9XB2M5N7P0RSD',
			'The refundId from the output of Refund → Create',
		),
	],
	read: async (input, bank) =>
		refundItem(
			await bank.json({ path: REFUNDS + at`/${input.get('refundId', parseId)}`, auth: 'business' }),
		),
};
