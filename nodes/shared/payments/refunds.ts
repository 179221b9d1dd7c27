import type { IDataObject } from 'n8n-workflow';

import type { Result } from '../operation/types';
import type { Bank } from '../transport/Bank';
import { refusal } from '../transport/errorReplies';
import { at } from '../transport/request';
import { isPaid } from '../values/paymentStatus';
import { dataOf, numberAt, textAt, timeAt } from '../values/records';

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

export async function fetchRefund(bank: Bank, refundId: string): Promise<Result> {
	const refund = refundItem(
		await bank.json({ path: REFUNDS + at`/${refundId}`, auth: 'business' }),
	);
	if (refund.simple.status === null) throw refusal('unreadable', 'it holds no status');
	return refund;
}
