import type { IDataObject } from 'n8n-workflow';

import type { Result } from '../../../shared/operation/types';
import { isPaid } from '../../../shared/values/paymentStatus';
import { dataOf, numberAt, textAt, timeAt } from '../../../shared/values/records';

export const REFUNDS = '/payments/v1/refunds';

export function refundItem(body: unknown, asked: IDataObject = {}): Result {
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
