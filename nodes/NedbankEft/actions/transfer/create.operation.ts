import {
	descriptionOption,
	statementReferenceOption,
	unconfirmedNotice,
} from '../../../shared/descriptions/commonFields';
import type { Answer } from '../../../shared/money/answer';
import type { MoneyOperation } from '../../../shared/money/instruction';
import { checkBooked } from '../../../shared/payments/booking';
import { isPaid } from '../../../shared/values/paymentStatus';
import { dataOf, numberAt, textAt } from '../../../shared/values/records';
import { planTransfer, transferFields } from './transfer';

export const createTransfer: MoneyOperation = {
	value: 'create',
	name: 'Create',
	action: 'Create instant transfer',
	description: 'Pay a bank account from your own. Nobody is asked to approve.',
	fields: [unconfirmedNotice, ...transferFields],
	options: [statementReferenceOption, descriptionOption],
	plan(input, bank) {
		const transfer = planTransfer(input, bank);
		const send = async (): Promise<Answer> => {
			const reply = await bank.send({
				path: '/v1/instant-eft/transfer',
				auth: 'payments',
				body: transfer.request,
				key: transfer.keys.forStep('send'),
				movesMoney: true,
			});
			const raw = dataOf(reply.body);
			const status = textAt(raw, 'Status');
			const paymentId = textAt(raw, 'TransactionId');
			checkBooked(reply, { status, id: paymentId });
			return {
				simple: {
					paid: isPaid(status),
					status: status ?? 'Accepted',
					...transfer.summary,
					paymentId,
				},
				raw,
				answered: {
					amount: numberAt(raw, 'Amount.Amount', 'TransactionAmount.Amount', 'Amount'),
					currency: textAt(raw, 'Amount.Currency', 'TransactionAmount.Currency', 'Currency'),
				},
			};
		};
		return { ...transfer, repeatCheck: 'day', send };
	},
};
