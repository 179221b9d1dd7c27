import { writtenAmount } from '../../../shared/values/writtenAmount';
import type { Doubt } from './text/decide';
import type { Entry } from './accounts/Ledger';
import type { Payer } from './text/Names';
import type { Plan } from './accounts/Planner';
import { totalOwed, type Invoice } from './records';

const MOST_LISTED = 5;

export function money(cents: number, currency: string): string {
	return writtenAmount(cents / 100, currency);
}

/** Undefined for none. A credit on account has no number, and is left out. */
export function listed(all: Invoice[], withCustomers = true): string | undefined {
	const invoices = all.filter(({ number }) => number);
	const names = invoices
		.slice(0, MOST_LISTED)
		.map(({ number, customer }) =>
			customer && withCustomers ? `${number} (${customer})` : number,
		);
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

const WHOSE: Record<Payer['by'], string> = {
	name: 'It has the name of',
	code: 'It has the account code of',
	text: 'Its text was used before by',
	person: 'A person gave a payment with this text to',
};

function whose({ by, customers }: Payer): string {
	return `${WHOSE[by]} ${customers.map(({ name, code }) => name ?? code).join(' or ')}`;
}

interface Doubts {
	hasSeveralSets?: boolean;
	rival?: Invoice;
	isReturned: boolean;
	namesUnlisted: boolean;
}

/** For a payment that names a customer and no invoice. */
export function reasonToAsk(payer: Payer, open: Invoice[], doubts: Doubts): string {
	const offer = open.length > 0 ? ` Open: ${listed(open, payer.customers.length > 1)}.` : '';
	const why = (): string => {
		if (doubts.isReturned) return 'but reads like a refund or a payment of yours that came back';
		if (doubts.namesUnlisted) return 'but names an invoice that is not on the list';
		if (payer.certainty === 'maybe') return 'or one like it, and names no invoice';
		if (open.length === 0) return 'who has no open invoice';
		if (doubts.rival)
			return `and some of their invoices add up to it, but it is also just what is owed on ${listed([doubts.rival])}`;
		return doubts.hasSeveralSets
			? 'and more than one set of their invoices adds up to it'
			: 'but does not say which invoices it pays';
	};
	return `${whose(payer)}, ${why()}.${offer}`;
}

function howFound(invoice: Invoice, plan: Plan, isLast: boolean): string {
	const { number } = invoice;
	if (plan.how === 'told') return `A person said whose it is. It goes to ${number}`;
	if (plan.how === 'oldest')
		return `${plan.payer ? whose(plan.payer) : 'It names several invoices'}. The oldest come first, so it goes to ${number}`;
	if (plan.payer) return `${whose(plan.payer)}. By its amount it is for ${number}`;
	if (plan.wasCut && isLast) return `It has the start of ${number}, cut short by the bank,`;
	return plan.added?.includes(invoice) ? `The rest of it fits ${number}` : `It names ${number}`;
}

export function reasonToMatch(entry: Entry, plan: Plan, entries: Entry[]): string {
	const { invoice, allocated, outstanding, writtenOff, discount, overpaid } = entry;
	const amount = (cents: number): string => money(cents, invoice.currency);
	if (allocated < 0) return `The payment takes off the credit note ${invoice.number}.`;
	if (overpaid < 0) return `The payment takes off ${amount(-overpaid)} that was paid over before.`;
	if (!invoice.number)
		return `${plan.payer && plan.how !== 'told' ? whose(plan.payer) : 'A person said whose it is'}. No invoice is left for it, so it stays as their credit.`;
	if (allocated === 0 && overpaid > 0)
		return `It names ${invoice.number}, on which nothing is owed. It is the page's own payment, or a second one.`;
	const found = howFound(invoice, plan, entry === entries.at(-1));
	const others = entries.slice(0, MOST_LISTED + 2).filter((one) => one !== entry);
	const names = listed(others.map((one) => one.invoice));
	const together = names ? `, together with ${names}` : '';
	if (outstanding > 0) return `${found} and pays part of it. ${amount(outstanding)} is still owed.`;
	if (discount > 0)
		return `${found} and pays it${together}, less a discount of ${amount(discount)}.`;
	if (writtenOff > 0)
		return `${found} and pays it${together}. It is ${amount(writtenOff)} short, which is within the tolerance.`;
	const extra = overpaid > 0 ? ` It is overpaid by ${amount(overpaid)}.` : '';
	return `${found} and pays it in full${together}.${extra}`;
}

/** `day` is that of the receipt, as in " on 2 March 2027". */
export function reasonToReopen({ invoice, outstanding }: Entry, day: string): string {
	const start = `It takes back the payment${day}`;
	if (!invoice.number) return `${start}, and with it the change to the customer's credit.`;
	if (outstanding < 0) return `${start}, so the credit note ${invoice.number} is unused again.`;
	return `${start}, so ${money(outstanding, invoice.currency)} is owed on ${invoice.number} again.`;
}
