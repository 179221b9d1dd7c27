import { fileText } from '../../../shared/values/bankText';
import { businessDayBefore, whyClosed } from '../../../shared/values/businessDays';
import { DAY_MS, type Day } from '../../../shared/values/day';
import { fingerprint } from '../../../shared/values/keys';
import { inWords } from '../../../shared/values/writtenDate';
import type { Plan, PlannedPayment } from './plan/types';

export interface Signed {
	by: string;
	at: string;
}

export interface RunPayment extends PlannedPayment {
	/** The run's ID and the payment's number in it. */
	uniqueReference: string;
}

/** What the register keeps of a run. This is a stored format. */
export interface Run extends Plan {
	runId: string;
	/** It is `paying` while a Pay claims its bills, and `paid` once they are all its own. */
	state: 'open' | 'paying' | 'paid' | 'cancelled';
	isPractice: boolean;
	payments: RunPayment[];
	fromAccountNumber: string;
	fromAccountHolder: string;
	batchName?: string;
	payDate: Day;
	/** Why the pay date is not the one that was asked for, or that it has passed. */
	payDateNote?: string;
	balance?: number;
	/** The bills that a person released. */
	released: string[];
	isForVouchers?: boolean;
	preparations: Signed[];
	approval?: Signed & { digest: string };
	removals: Array<Signed & { uniqueReference: string }>;
	cancellation?: Signed & { wasRefused: boolean };
	/** The hold under which its bills are claimed, and how they are paid. */
	payout?: { holdId: string; method: string; at: string };
}

const APPROVAL_DAYS = 7;
/** After its pay date, a run that nobody paid is too old to trust. */
const RUN_DAYS = 30;

/** Covers all that decides where money goes, in whatever order the list had it. */
export function digestOf(run: Run): string {
	const payments = run.payments.map(({ payeeName, to, cents, reference, bills }) =>
		fingerprint([
			[payeeName, to.number, to.branchCode, cents, reference],
			bills.map((bill) => `${bill.number} ${bill.cents} ${bill.returnedFrom ?? ''}`).sort(),
		]),
	);
	const { fromAccountNumber, fromAccountHolder, payDate, batchName } = run;
	return fingerprint([fromAccountNumber, fromAccountHolder, payDate, batchName, payments.sort()]);
}

export function isSamePerson(one: string, other: string): boolean {
	const plain = (name: string): string => name.normalize('NFKC').toLowerCase().replace(/\s/g, '');
	return plain(one) === plain(other);
}

export function isPreparer({ preparations }: Pick<Run, 'preparations'>, name: string): boolean {
	return preparations.some(({ by }) => isSamePerson(by, name));
}

export function hasExpired({ payDate, preparations }: Run): boolean {
	const from = Math.max(Date.parse(payDate), Date.parse(preparations[0].at));
	return Date.now() > from + RUN_DAYS * DAY_MS;
}

/** It can still be approved and paid. */
export function isOpen(run: Run): boolean {
	return run.state !== 'paid' && run.state !== 'cancelled' && !hasExpired(run);
}

/** An approval lasts for a week from the pay date, or from when it was given if that is later. */
function hasLapsed({ approval, payDate }: Run): boolean {
	const from = Math.max(Date.parse(payDate), Date.parse(approval?.at ?? payDate));
	return Date.now() > from + APPROVAL_DAYS * DAY_MS;
}

/** Completes "The run ...". */
export function whyNotApproved(run: Run): string | undefined {
	if (!run.approval) return 'has not been approved';
	if (run.approval.digest !== digestOf(run)) return 'has changed since it was approved';
	return hasLapsed(run) ? 'was approved too long ago' : undefined;
}

export function signed(by: string): Signed {
	return { by, at: new Date(Date.now()).toISOString() };
}

export function statusOf(run: Run): string {
	if (run.state === 'cancelled') return run.cancellation?.wasRefused ? 'Refused' : 'Cancelled';
	if (run.state === 'paid') return run.payout?.method === 'importFile' ? 'Filed' : 'Released';
	if (hasExpired(run)) return 'Expired';
	return whyNotApproved(run) ? 'AwaitingApproval' : 'Approved';
}

/** A closed day gives way to the business day before. */
export function payDateFor(
	wanted: Day,
	today: Day,
	holidays: Day[],
): Pick<Run, 'payDate' | 'payDateNote'> {
	const why = whyClosed(wanted, holidays);
	const payDate = why ? businessDayBefore(wanted, holidays) : wanted;
	const notes = [
		why && `${inWords(wanted)} is ${why}, so the pay date is ${inWords(payDate)}.`,
		payDate < today && 'That day has passed, so pay as soon as you can.',
	];
	return { payDate, payDateNote: notes.filter(Boolean).join(' ') || undefined };
}

/** What our own statement shows. The reference comes first, so that only the name is ever cut. */
export function ownText(run: Run, { uniqueReference, payeeName }: RunPayment): string {
	return fileText(`${uniqueReference} ${run.batchName ?? payeeName}`);
}

/** What the payee's statement shows: their own reference, their one invoice, or who paid and in which run. */
export function payeesText(run: Run, { reference, bills }: RunPayment): string {
	if (reference) return reference;
	const [{ invoiceNumber, isForPeriod }] = bills;
	if (bills.length === 1 && !isForPeriod && fileText(invoiceNumber) === invoiceNumber)
		return invoiceNumber;
	const payer = fileText(run.fromAccountHolder).slice(0, 19);
	return fileText(`${payer} ${isForPeriod ? invoiceNumber : run.runId}`);
}
