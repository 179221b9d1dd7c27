import {
	amountField,
	descriptionOption,
	statementReferenceOption,
	uniqueReferenceField,
} from '../../../shared/descriptions/commonFields';
import {
	descriptionOf,
	identify,
	statementReference,
	type MoneyOperation,
} from '../../../shared/money/instruction';
import type { Answer } from '../../../shared/money/answer';
import { checkBooked } from '../../../shared/payments/booking';
import { refundItem, REFUNDS } from '../../../shared/payments/refunds';
import { onTheWire, parseRand } from '../../../shared/values/amount';
import { numberAt, textAt } from '../../../shared/values/records';
import { parseId } from '../../../shared/values/text';
import { paymentIdField } from '../../fields';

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
		const paymentId = input.get('paymentId', parseId);
		const amount = input.get('amount', parseRand);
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
		const send = async (): Promise<Answer> => {
			const reply = await bank.send({
				path: `${REFUNDS}/initiate-refund`,
				auth: 'business',
				body,
				key: keys.forStep('send'),
				movesMoney: true,
			});
			const refund = refundItem(reply.body, summary);
			const { simple } = refund;
			checkBooked(reply, { status: textAt(simple, 'status'), id: textAt(simple, 'refundId') });
			const answered = { amount: numberAt(simple, 'amount'), currency: textAt(simple, 'currency') };
			return { ...refund, answered };
		};
		return {
			...identity,
			repeatCheck: 'day',
			amount: amount.value,
			terms: { amount: amount.value, currency: amount.currency, from: paymentId },
			statementReference: body.Data.RemittanceInformation.CreditorReferenceInfoReference,
			request: body,
			summary,
			send,
		};
	},
};
