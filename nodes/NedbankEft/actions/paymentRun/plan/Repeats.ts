import { groupBy } from '../../../../shared/values/groups';
import { referenceStart } from '../../../../shared/values/listReference';
import { amountText } from '../../../../shared/values/writtenAmount';
import { dayInWords, isSame, numberKey, supplierKey } from './Payees';
import type { Bill, PastBill, PlannedBill } from './types';

export type Verdict = { bill: PlannedBill } | { held: string } | { leftOut: string };

export const rand = (cents: number): string => String(amountText(cents / 100));

const PART = /(?: PART (\d+))+$/i;
const WHOSE = / FOR \/\S+$/;
const CREDIT = /^CREDIT /i;
const MONTHS = /JAN|FEB|MAR|APR|MAY|JUN|JUL|AUG|SEP|OCT|NOV|DEC/g;
const HOW_TO_RELEASE = "name it under 'Release Bills'";

/**
 * A credit note may bear its invoice's number, each instalment is a claim of its own, and so is the
 * wage of each person who shares an account.
 */
export function claimNumber(
	{ invoiceNumber, cents, payeeName, sharesWith }: Bill,
	part = 1,
): string {
	const whose = sharesWith ? ` FOR ${supplierKey(payeeName).slice(0, 40)}` : '';
	return `${cents < 0 ? 'CREDIT ' : ''}${invoiceNumber}${whose}${part > 1 ? ` PART ${part}` : ''}`;
}

/** Equal for all instalments of one bill. */
function wholeOf(number: string): string {
	const credit = CREDIT.test(number) ? '-' : '';
	return credit + referenceStart(number.replace(CREDIT, '').replace(PART, '').replace(WHOSE, ''));
}

export const partOf = ({ number }: { number: string }): number =>
	Number(PART.exec(number)?.[1] ?? 1);

/** A bill that a person released, with the instalment and the payee if they named them. */
interface Release {
	whole: string;
	part?: number;
	payee?: string;
}

function releaseIn(text: string): Release {
	const [, name, payee] = /^(.+?) for (.+)$/i.exec(text) ?? [text, text];
	const part = Number(PART.exec(name)?.[1]) || undefined;
	return { whole: wholeOf(name), part, payee: payee && supplierKey(payee) };
}

/** INV-04471, INV4471 and 4471 are alike. The rent for Jan 2027 and Feb 2027 is not. */
function likenessOf(number: string, cents: number): string | undefined {
	const whole = number.replace(PART, '').toUpperCase();
	const digits = whole.replace(/(?<!\d)0+|\D/g, '');
	return digits ? `${digits} ${whole.match(MONTHS) ?? ''} ${cents}` : undefined;
}

function howPaid({ standing, at, runId, cents }: PastBill): string {
	const verb = cents < 0 ? 'used' : standing === 'filed' ? 'put in an import file' : 'sent';
	return `${verb} on ${dayInWords(at)}${runId ? ` in run ${runId}` : ''}`;
}

/** Tells a bill that is new from one that was paid before, or looks like it. */
export class Repeats {
	private readonly bySupplier: Map<string, PastBill[]>;
	private readonly byAccount: Map<string, PastBill[]>;
	private readonly alike = new Map<string, string>();
	private readonly listed = new Set<string>();
	private readonly released: Map<string, Release[]>;
	/** The list's bills, by their number. */
	private readonly numbered: Map<string, Bill[]>;

	constructor(
		private readonly past: PastBill[],
		bills: Bill[],
		released: string[],
		private readonly isKnown: (bill: Bill) => boolean,
	) {
		this.bySupplier = groupBy(past, (one) => wholeOf(one.number) + supplierKey(one.payeeName));
		this.byAccount = groupBy(past, (one) => wholeOf(one.number) + numberKey(one.to));
		for (const one of past.filter(({ standing }) => standing !== 'returned'))
			this.remember(one, one.number, `${one.number.replace(CREDIT, '')}, ${howPaid(one)}`);
		this.released = groupBy(released.map(releaseIn), ({ whole }) => whole);
		this.numbered = groupBy(bills, (bill) => wholeOf(claimNumber(bill)));
	}

	/** Bills that came back and have not been paid since, which the list no longer has. */
	unlisted(): PastBill[] {
		return this.past.filter(({ standing, cents, number, payeeName }) => {
			const key = wholeOf(number) + supplierKey(payeeName);
			const isPaidSince = this.bySupplier.get(key)?.some((one) => one.standing !== 'returned');
			return standing === 'returned' && cents > 0 && !this.listed.has(key) && !isPaidSince;
		});
	}

	/** A number that several payees have is released only together with a payee's name. */
	private releaseOf(bill: Bill): Release | undefined {
		const whole = wholeOf(claimNumber(bill));
		return this.released
			.get(whole)
			?.find(({ payee }) => (payee ? payee === supplierKey(bill.payeeName) : !this.isShared(bill)));
	}

	private isShared(bill: Bill): boolean {
		return (this.numbered.get(wholeOf(claimNumber(bill))) ?? []).length > 1;
	}

	private howToRelease(bill: Bill): string {
		const name = `${bill.cents < 0 ? 'Credit ' : ''}${bill.invoiceNumber}`;
		if (this.isShared(bill)) return `${HOW_TO_RELEASE} as "${name} for ${bill.payeeName}"`;
		return bill.cents < 0 ? `${HOW_TO_RELEASE} as "${name}"` : HOW_TO_RELEASE;
	}

	private likenesses(bill: Pick<Bill, 'payeeName' | 'cents' | 'to'>, number: string): string[] {
		const likeness = likenessOf(number, bill.cents);
		const owners = [supplierKey(bill.payeeName), ...(bill.to ? [numberKey(bill.to)] : [])];
		return likeness ? owners.map((owner) => `${likeness} ${owner}`) : [];
	}

	private remember(bill: Pick<Bill, 'payeeName' | 'cents' | 'to'>, number: string, words: string) {
		for (const key of this.likenesses(bill, number))
			if (!this.alike.has(key)) this.alike.set(key, words);
	}

	/** Call it for each bill in the order of the list: of two that are alike, the first goes on. */
	judge(bill: Bill): Verdict {
		const { to } = bill;
		const whole = wholeOf(claimNumber(bill));
		const key = whole + supplierKey(bill.payeeName);
		const keys = to && !bill.sharesWith ? [key, whole + numberKey(to)] : [key];
		if (keys.some((one) => this.listed.has(one)))
			return {
				held: 'It is in this list twice, for this payee or this account. Remove one of them.',
			};
		for (const one of keys) this.listed.add(one);

		const own = this.bySupplier.get(key) ?? [];
		const others = (to && this.byAccount.get(whole + numberKey(to))) ?? [];
		const payees = [supplierKey(bill.payeeName), ...(bill.sharesWith ?? [])];
		const renamed = others.find(
			(one) => one.standing !== 'returned' && !payees.includes(supplierKey(one.payeeName)),
		);
		if (renamed)
			return {
				held: `This number was ${howPaid(renamed)} to the same account, under the name ${renamed.payeeName}. If it is another bill, give it another number.`,
			};
		const paid = own.filter(({ standing }) => standing !== 'returned');
		const verdict = paid.length > 0 ? this.judgeRepeat(bill, paid) : this.judgeNew(bill);
		if (!('bill' in verdict)) return verdict;
		const part = partOf(verdict.bill);
		const returned = own.find((one) => one.standing === 'returned' && partOf(one) === part);
		if (!returned) return verdict;
		const mark = `${bill.invoiceNumber} was ${howPaid(returned)}, and the payment was returned.`;
		return { bill: { ...verdict.bill, returnedFrom: returned.payment, mark } };
	}

	private judgeRepeat(bill: Bill, paid: PastBill[]): Verdict {
		const doubted = paid.find(({ standing }) => standing === 'unknown');
		if (doubted)
			return {
				held: `It may have been ${howPaid(doubted)}: the bank gave no answer. Look at the statement, then use Register → Resolve.`,
			};
		const waiting = paid.find(({ standing }) => standing === 'waiting');
		if (waiting)
			return {
				held: `It is in ${waiting.runId ? `run ${waiting.runId}, which` : 'a file that'} is being paid. If that has stopped, pay it again or cancel it.`,
			};
		const next = Math.max(...paid.map(partOf)) + 1;
		const total = paid.reduce((sum, { cents }) => sum + cents, 0);
		const same = paid.find(({ cents }) => cents === bill.cents || total === bill.cents);
		const release = this.releaseOf(bill);
		const before = rand(total);
		// A release that stays in the node must not pay the same amount month after month.
		if (release && (release.part ? release.part === next : !same)) {
			const mark = `${bill.invoiceNumber} was released as part ${next}. ${before} of it was paid before.`;
			return { bill: { ...bill, number: claimNumber(bill, next), mark } };
		}
		if (same && bill.cents > 0 && bill.to && !isSame(bill.to, same.to) && !this.isKnown(bill))
			return {
				held: `It was ${howPaid(same)}, and now comes with another account. Do not pay it again, and ask who changed the account.`,
			};
		if (same)
			return { leftOut: `${bill.cents < 0 ? 'Credited' : 'Paid'} before: ${howPaid(same)}.` };
		return {
			held: `${before} of it was ${howPaid(paid[paid.length - 1])}, and the list now says ${rand(bill.cents)}. If that is what is still owed, ${this.howToRelease(bill)}.`,
		};
	}

	private judgeNew(bill: Bill): Verdict {
		const number = claimNumber(bill);
		if (bill.isForPeriod) return { bill: { ...bill, number } };
		const twin = this.likenesses(bill, number)
			.map((key) => this.alike.get(key))
			.find(Boolean);
		this.remember(bill, number, `${bill.invoiceNumber}, in this list`);
		if (!twin) return { bill: { ...bill, number } };
		const words = `has the digits and amount of ${twin}`;
		if (!this.releaseOf(bill))
			return {
				held: `It may be a duplicate: it ${words}. If it is not, ${this.howToRelease(bill)}.`,
			};
		return { bill: { ...bill, number, mark: `${bill.invoiceNumber} was released, but ${words}.` } };
	}
}
