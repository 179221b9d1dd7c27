import type { IDataObject } from 'n8n-workflow';

import { outcomeOf } from '../money/payment';
import type { Result } from '../operation/types';
import type { App } from '../transport/app';
import { stableId } from '../values/keys';
import { amountText } from '../values/writtenAmount';
import type { Arrival } from './pageBalance';
import { pageUrl, type PaymentPage } from './paymentPage';

/* A payment page as people read it, and as Invoice → Match and Age take it. */

export const OVERPAID = 'payment.overpaid';

function inWords({ way, amount, date, paymentId, transactionId }: Arrival): string {
	const how =
		way === 'page'
			? `on the page${paymentId ? ` (payment ${paymentId})` : ''}`
			: `by EFT (transaction ${transactionId})`;
	return `${amountText(amount)} ${how}${date ? ` on ${date}` : ''}`;
}

function summaryOf({ status, total, balance }: PaymentPage): string {
	const { arrivals, outstanding, overpaid } = balance;
	const [whole, left] = [amountText(total), amountText(outstanding)];
	if (overpaid > 0) {
		const isTwice =
			arrivals.length > 1 && overpaid >= Math.min(...arrivals.map((one) => one.amount));
		return `${isTwice ? 'Paid twice' : 'Overpaid'}: the invoice is for ${whole}, and it got ${arrivals.map(inWords).join(' and ')}. Give ${amountText(overpaid)} back, or keep it as a credit.`;
	}
	const owed = outstanding < total ? `${left} of ${whole} is still owed` : `${whole} is owed`;
	return {
		Open: `${owed}.`,
		Confirming: 'A payment is with the bank, which has not confirmed it yet.',
		Paid: 'Nothing is owed. The bank confirmed the payment on its page.',
		Received: 'Nothing is owed, going by what was recorded from the statement.',
		Cancelled: 'The page was cancelled.',
		Ended: `The page has ended, and ${owed}.`,
	}[status];
}

/** The same whoever tells of it, and before and after the page's own payment shows on the statement. */
export function overpaidId({ id, balance }: PaymentPage): string {
	const sums = balance.arrivals.map((one) => one.paymentId ?? `${one.transactionId} ${one.date}`);
	return stableId(id, OVERPAID, String(balance.overpaid), ...sums.sort());
}

export function overpaidKeys(page: PaymentPage): IDataObject {
	if (page.balance.overpaid === 0) return { needsAttention: false };
	const payments = page.balance.arrivals;
	return { event: OVERPAID, eventId: overpaidId(page), needsAttention: true, payments };
}

/** A page is ours and not the bank's, so 'Simplify' changes nothing. */
export function pageItem(app: App, page: PaymentPage): Result {
	const { id, row, further, details, status, total, balance } = page;
	const outstanding = status === 'Cancelled' ? 0 : balance.outstanding;
	const last = [row, ...further].reverse().find((one) => outcomeOf(one) !== 'notSent');
	const record = {
		pageUrl: pageUrl(app, id),
		status,
		paid: status === 'Paid',
		uniqueReference: row.reference,
		amount: total,
		outstanding,
		summary: summaryOf(page),
		customer: details.customer ?? null,
		email: details.email ?? null,
		dueDate: details.dueDate ?? null,
		invoiceNumber: row.reference,
		date: details.date ?? null,
		amountText: amountText(total),
		outstandingText: amountText(outstanding),
		received: balance.received,
		pending: balance.pending,
		overpaid: balance.overpaid,
		currency: row.currency,
		payeeName: row.payeeName,
		description: details.description ?? null,
		endDate: details.endDate ?? null,
		paymentId: last?.paymentId ?? null,
		receipts: (details.receipts ?? []).map(({ transactionId, date, amount }) => ({
			transactionId,
			date,
			amount,
		})),
	};
	return { simple: record, raw: record };
}
