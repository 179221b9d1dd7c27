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
import type { Result } from '../../../shared/operation/types';
import { checkNotRejected } from '../../../shared/transport/errorReplies';
import { onTheWire, parseRand } from '../../../shared/values/amount';
import { textAt } from '../../../shared/values/records';
import { parseId } from '../../../shared/values/text';
import { paymentIdField } from '../../fields';
import { refundItem, REFUNDS } from './common';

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
		return { ...identity, repeatCheck: 'day', amount: amount.value, request: body, summary, send };
	},
};
