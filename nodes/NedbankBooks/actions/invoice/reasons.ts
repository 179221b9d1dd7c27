import { writtenAmount } from '../../../shared/values/writtenAmount';
import { totalOwed, type Decision, type Doubt } from './decide';
import type { Invoice } from './OpenInvoices';

const MOST_LISTED = 5;

export function money(cents: number, currency: string): string {
	return writtenAmount(cents / 100, currency);
}

export function listed(invoices: Invoice[]): string {
	const names = invoices
		.slice(0, MOST_LISTED)
		.map(({ number, customer }) => (customer ? `${number} (${customer})` : number));
	if (invoices.length > MOST_LISTED) names.push('others');
	return names.length > 1 ? `${names.slice(0, -1).join(', ')} and ${names.at(-1)}` : names[0];
}

export function reasonToReview(doubt: Doubt, invoices: Invoice[], cents: number): string {
	const names = listed(invoices);
	const [paid, owed] = [cents, totalOwed(invoices)].map((one) => money(one, invoices[0].currency));
	const reasons: Record<Doubt, string> = {
		tie: `The number fits more than one invoice: ${names}.`,
		settled: `Nothing is owed any more on ${listed(invoices.filter((one) => one.owed <= 0))}. This may be a second payment.`,
		unevenSplit: `It names ${names}, which come to ${owed}, but pays ${paid}. Ask how to divide it.`,
		otherCustomer: `It has the number of ${names}, but the name of another customer.`,
		longerNumber: `It has a longer number that starts like ${names}, and may be for another invoice.`,
		maybeCut: `The number may have been cut short. The invoices that could be meant: ${names}.`,
		range: `It pays ${paid}, more than is owed on ${names}, and seems to name a run of invoices. Check which are meant.`,
		returned: `It has the number of ${names}, but reads like a refund or a payment of yours that came back.`,
		unconfirmed: `A number in it could be ${names}, but it pays ${paid} where ${owed} is owed, and nothing else confirms it.`,
	};
	return reasons[doubt];
}

export interface Shares {
	allocated: number;
	outstanding: number;
	/** What was left unpaid within the tolerance. */
	writtenOff: number;
	overpaid: number;
}

export function reasonToMatch(invoice: Invoice, decision: Decision, shares: Shares): string {
	const amount = (cents: number): string => money(cents, invoice.currency);
	const others = decision.invoices.filter((one) => one !== invoice);
	const isCut = decision.wasCut && invoice === decision.invoices.at(-1);
	const found = isCut
		? `It has the start of ${invoice.number}, cut short by the bank,`
		: `It names ${invoice.number}`;
	const together = others.length > 0 ? `, together with ${listed(others)}` : '';
	if (shares.outstanding > 0)
		return `${found} and pays part of it. ${amount(shares.outstanding)} is still owed.`;
	if (shares.writtenOff > 0)
		return `${found} and pays it${together}. It is ${amount(shares.writtenOff)} short, which is within the tolerance.`;
	const extra = shares.overpaid > 0 ? ` It is overpaid by ${amount(shares.overpaid)}.` : '';
	return `${found} and pays it in full${together}.${extra}`;
}
