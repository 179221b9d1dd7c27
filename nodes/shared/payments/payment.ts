import type { IDataObject } from 'n8n-workflow';

import type { Result } from '../operation/types';
import type { Bank } from '../transport/Bank';
import { refusal } from '../transport/errorReplies';
import { isPaid } from '../values/paymentStatus';
import { dataOf, numberAt, textAt, timeAt, valueAt } from '../values/records';
import { consentPath, paymentPath, type Kind } from './kinds';

/** Who and how much, from the `Initiation` of any kind. */
export function termsOf(initiation: unknown): IDataObject {
	return {
		amount: numberAt(
			initiation,
			'InstructedAmount.Amount',
			'FirstPaymentAmount.Amount',
			'ControlSum',
		),
		currency: textAt(initiation, 'InstructedAmount.Currency', 'FirstPaymentAmount.Currency'),
		payeeName: textAt(initiation, 'CreditorAccount.Name'),
	};
}

/** A reference that did not fit was replaced by the instruction's ID. Standing orders hold none. */
export function referenceIn(initiation: unknown): string | null {
	const reference = textAt(initiation, 'EndToEndIdentification', 'FileReference');
	return reference === textAt(initiation, 'InstructionIdentification') ? null : reference;
}

/** A payment, or the consent before it. `initiation` stands in where the answer repeats none. */
export function paymentItem(kind: Kind, raw: IDataObject, initiation?: unknown): Result {
	const terms = valueAt(raw, 'Initiation') ?? initiation;
	const status = textAt(raw, 'Status');
	const refundAccount = textAt(raw, 'Refund.Account.Identification');
	const simple = {
		paid: isPaid(status),
		status,
		uniqueReference: referenceIn(terms),
		...termsOf(terms),
		paymentId: textAt(raw, kind.idKey),
		consentId: textAt(raw, 'ConsentId'),
		kind: kind.name,
		updatedAt: timeAt(raw, 'StatusUpdateDateTime'),
		...(refundAccount && { refundAccount }),
	};
	return { simple, raw };
}

export async function fetchPayment(bank: Bank, kind: Kind, paymentId: string): Promise<Result> {
	const raw = dataOf(await bank.json({ path: paymentPath(kind, paymentId), auth: 'payments' }));
	if (!textAt(raw, 'Status')) throw refusal('unreadable', 'it holds no status');
	const item = paymentItem(kind, raw);
	item.simple.paymentId ??= paymentId;
	return item;
}

/** The whole body, as a submission needs its `Risk` too. */
export async function fetchConsent(bank: Bank, kind: Kind, consentId: string): Promise<unknown> {
	return await bank.json({ path: consentPath(kind, consentId), auth: 'payments' });
}
