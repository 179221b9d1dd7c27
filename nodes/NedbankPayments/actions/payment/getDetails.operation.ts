import type { ReadOperation } from '../../../shared/operation/types';
import { kindNamed, paymentPath } from '../../../shared/payments/kinds';
import { listAt, textAt, timeAt } from '../../../shared/values/records';
import { parseId } from '../../../shared/values/text';
import { kindFields, paymentIdField } from '../../fields';

export const getDetails: ReadOperation = {
	value: 'getDetails',
	name: 'Get Status History',
	action: 'Get payment status history',
	description: 'List the statuses of a payment, with the reasons that the bank gives',
	fields: [...kindFields, paymentIdField],
	async read(input, bank) {
		const paymentId = input.get('paymentId', parseId);
		const path = `${paymentPath(kindNamed(input.choice('kind')), paymentId)}/payment-details`;
		return listAt(await bank.json({ path, auth: 'payments' }), 'Data.PaymentStatus').map((raw) => ({
			raw,
			simple: {
				paymentId,
				status: textAt(raw, 'Status'),
				updatedAt: timeAt(raw, 'StatusUpdateDateTime'),
				reason: textAt(raw, 'StatusDetail.StatusReasonDescription', 'StatusDetail.StatusReason'),
				transactionId: textAt(raw, 'PaymentTransactionId'),
			},
		}));
	},
};
