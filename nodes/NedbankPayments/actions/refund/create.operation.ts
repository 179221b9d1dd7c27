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
import type { Payment } from '../../../shared/money/payment';
import { checkLeft, noteUndoing, undoneBy } from '../../../shared/money/undoing';
import { KINDS } from '../../../shared/payments/kinds';
import { checkBooked } from '../../../shared/payments/booking';
import { refundItem, REFUNDS } from '../../../shared/payments/refunds';
import { onTheWire, parseRand } from '../../../shared/values/amount';
import { numberAt, textAt } from '../../../shared/values/records';
import { paymentIdField } from '../../fields';

const REFUNDABLE = KINDS.map(({ name }) => `payment.${name}`);

/** The money goes to whoever paid, whom the bank names only sometimes. */
function payerOf({ answer, reference }: Payment): string {
	const names = ['Refund.Account.Name', 'Debtor.Name', 'Initiation.DebtorAccount.Name'];
	return textAt(answer?.raw, ...names) ?? `Payer of ${reference}`;
}

export const createRefund: MoneyOperation = {
	value: 'create',
	name: 'Create',
	action: 'Create refund',
	description: 'Give all or part of a payment back to the payer. Nobody is asked to approve.',
	fields: [
		{
			...paymentIdField,
			description:
				"The paymentId from the Nedbank Trigger's output. With the payment register, the 'Unique Reference' of the payment works too.",
		},
		amountField,
		uniqueReferenceField,
	],
	options: [statementReferenceOption, descriptionOption],
	async plan(input, bank) {
		const identity = identify(input, bank, 'refund.create');
		const { keys } = identity;
		const undone = await undoneBy(input, bank.app, 'paymentId', REFUNDABLE);
		const { paymentId, payment } = undone;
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
		const named = payment && { paymentReference: payment.reference, payeeName: payerOf(payment) };
		const summary = { amount: amount.value, currency: amount.currency, paymentId, ...named };
		const send = async (): Promise<Answer> => {
			await noteUndoing(undone, identity, amount.value);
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
			return { ...refund, added: named, answered };
		};
		return {
			...identity,
			repeatCheck: 'day',
			amount: amount.value,
			terms: { amount: amount.value, currency: amount.currency, from: paymentId },
			statementReference: body.Data.RemittanceInformation.CreditorReferenceInfoReference,
			request: body,
			summary,
			payeeName: named?.payeeName,
			undoes: payment?.reference,
			checkNew: () => checkLeft(undone, identity, amount.value),
			send,
		};
	},
};
