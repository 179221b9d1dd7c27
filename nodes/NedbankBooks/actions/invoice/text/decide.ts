import type { Clues } from './Clues';
import { STRENGTHS, type Strength } from './mentions';
import type { OpenInvoices } from '../accounts/OpenInvoices';
import { totalOwed, type Invoice } from '../records';

/* Which invoices a payment names. The amount and the customer can confirm a number or cast doubt
 * on it. */

export type Doubt =
	| 'tie'
	| 'settled'
	| 'unevenSplit'
	| 'otherCustomer'
	| 'longerNumber'
	| 'maybeCut'
	| 'unconfirmed'
	| 'range'
	| 'returned';

export interface Decision {
	invoices: Invoice[];
	/** Without one, it is a match. */
	doubt?: Doubt;
	wasCut?: boolean;
}

export interface Question {
	cents: number;
	tolerance: number;
	clues: Clues;
	open: OpenInvoices;
	/** Version 1 of the node takes a text that is nothing but a number for a part payment too. */
	takesBareParts: boolean;
}

const MOST_DIGITS_CUT = 2;

interface Named {
	invoice: Invoice;
	strength: Strength;
	endsText: boolean;
}

function invoicesOf(named: Named[]): Invoice[] {
	return named.map(({ invoice }) => invoice);
}

function fits({ cents, tolerance }: Question, invoices: Invoice[]): boolean {
	const owed = totalOwed(invoices);
	return owed > 0 && Math.abs(owed - cents) <= tolerance;
}

/** Each invoice once, plainest mention first; and the invoices of a number that several share. */
function namedIn({ clues }: Question): { named: Named[]; tied: Invoice[] } {
	const named = new Map<Invoice, Named>();
	const ties: Invoice[][] = [];
	for (const strength of STRENGTHS) {
		const hasPlainer = named.size > 0;
		for (const mention of clues.mentions.filter((one) => one.strength === strength)) {
			const [invoice, ...rivals] = clues.narrow(mention.invoices);
			if (rivals.length > 0 && !hasPlainer) ties.push([invoice, ...rivals]);
			if (rivals.length === 0 && !named.has(invoice)) named.set(invoice, { ...mention, invoice });
		}
	}
	return { named: [...named.values()], tied: ties[0] ?? [] };
}

/** Where the text ends in the first digits of an invoice number, and the bank may have cut it. */
function decideCut(question: Question, named: Named[]): Decision | undefined {
	const { clues, open, cents } = question;
	if (!clues.ending) return undefined;
	const { digits, isLong, looksCut } = clues.ending;
	const last = named.find(({ endsText }) => endsText)?.invoice;
	if (last ? !isLong : fits(question, invoicesOf(named))) return undefined;
	const earlier = invoicesOf(named.filter((one) => !one.endsText && one.strength === 'labelled'));
	const longer = open
		.owing(cents - totalOwed(earlier), digits)
		.filter((one) => !earlier.includes(one));
	const candidates = clues.narrow(last ? [last, ...longer] : longer);
	const [invoice] = candidates;
	if (!invoice) return undefined;
	if (candidates.length > 1) return { invoices: candidates, doubt: 'maybeCut' };
	const isCustomers = clues.namesCustomerOf(invoice);
	if (invoice === last) {
		const isSure =
			isCustomers ||
			earlier.length > 0 ||
			fits(question, invoicesOf(named)) ||
			fits(question, [last]);
		return isSure ? undefined : { invoices: candidates, doubt: 'maybeCut' };
	}
	// Too few digits would leave the amount as the only evidence.
	const allDigits = invoice.number.replace(/\D/g, '').replace(/^0+/, '').length;
	const isMostlyThere = digits.length > 1 && allDigits - digits.length <= MOST_DIGITS_CUT;
	const isSure =
		isLong &&
		(isCustomers || (looksCut && isMostlyThere && !clues.namesAnotherCustomerThan(invoice)));
	const invoices = [...earlier.filter(({ owed }) => owed > 0), invoice];
	return isSure ? { invoices, wasCut: true } : { invoices, doubt: 'maybeCut' };
}

function doubtAbout(question: Question, { invoice, strength }: Named): Doubt | undefined {
	const { clues, cents } = question;
	if (strength === 'extended') return 'longerNumber';
	const isExact = fits(question, [invoice]);
	if (clues.namesAnotherCustomerThan(invoice)) {
		// One business can pay for another, but then the number is plain and the amount is right.
		const isPlain = strength === 'labelled' && isExact && clues.customersOwing(cents).length === 0;
		if (!isPlain || clues.payer) return 'otherCustomer';
	}
	if (invoice.owed <= 0) return 'settled';
	if (strength === 'labelled' || isExact) return undefined;
	const isCustomers = clues.namesCustomerOf(invoice);
	const isPart = cents < invoice.owed;
	// "DEPOSIT 1500" for R1 500 only repeats the amount.
	if (Number(invoice.number.replace(/\D/g, '')) * 100 === cents) return 'unconfirmed';
	const isConfirmed =
		strength === 'faint'
			? clues.namesOnlyCustomerOf(invoice) && isPart && clues.customersOwing(cents).length === 0
			: isCustomers || (question.takesBareParts && clues.isOnlyFigures && cents < 2 * invoice.owed);
	return isConfirmed ? undefined : 'unconfirmed';
}

function decideSeveral(question: Question, named: Named[]): Decision {
	const invoices = invoicesOf(named);
	const unpaid = invoices.filter(({ owed }) => owed > 0);
	if (named.some(({ strength }) => strength === 'extended'))
		return { invoices, doubt: 'longerNumber' };
	if (question.clues.payer && unpaid.some((one) => question.clues.namesAnotherCustomerThan(one)))
		return { invoices, doubt: 'otherCustomer' };
	if (fits(question, unpaid)) return { invoices: unpaid };
	if (unpaid.length < invoices.length) return { invoices, doubt: 'settled' };
	if (question.cents < totalOwed(invoices)) return { invoices, doubt: 'unevenSplit' };
	const doubt = named.map((one) => doubtAbout(question, one)).find(Boolean);
	return { invoices, doubt };
}

function decideByNumber(question: Question): Decision | undefined {
	const { named, tied } = namedIn(question);
	if (tied.length > 0) return { invoices: tied, doubt: 'tie' };
	const cut = decideCut(question, named);
	if (cut || named.length === 0) return cut;

	// A fainter number beside a plain one counts only if the amount needs it.
	const plainest = named.filter(({ strength }) => strength === named[0].strength);
	const needsAll = !fits(question, invoicesOf(plainest)) && fits(question, invoicesOf(named));
	const meant = needsAll ? named : plainest;
	if (meant.length > 1) return decideSeveral(question, meant);
	return { invoices: invoicesOf(meant), doubt: doubtAbout(question, meant[0]) };
}

/** Undefined where the payment names no invoice. */
export function decide(question: Question): Decision | undefined {
	const decision = decideByNumber(question);
	if (!decision || decision.doubt) return decision;
	const { clues, cents, tolerance } = question;
	if (clues.isReturned) return { ...decision, doubt: 'returned' };
	const isOverpaid = cents > totalOwed(decision.invoices) + tolerance;
	return isOverpaid && clues.ranges.length > 0 ? { ...decision, doubt: 'range' } : decision;
}
