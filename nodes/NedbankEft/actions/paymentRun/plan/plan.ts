import type { Day } from '../../../../shared/values/day';
import { groupBy } from '../../../../shared/values/groups';
import { inWords } from '../../../../shared/values/writtenDate';
import { centsIn, net, requiredReference, unfitReference } from './netting';
import { destinationInWords, isSame, numberKey, Payees, supplierKey } from './Payees';
import { rand, Repeats } from './Repeats';
import type { Bill, Confirmation, PastBill, Plan, PlannedBill, PlannedPayment } from './types';
import { asVouchers } from './vouchers';

export interface Given {
	bills: Bill[];
	past?: PastBill[];
	/** Bills that went to a test bank, and so are still owed. */
	tested?: PastBill[];
	confirmations?: Confirmation[];
	dueBy?: Day;
	/** Invoice numbers that a person has looked at. */
	released?: string[];
	isForVouchers?: boolean;
	/** The bills are only those that were approved, and not the whole list. */
	isApproved?: boolean;
}

/** A sum this many times a supplier's usual one is marked. */
const FAR_ABOVE = 3;

const bySupplier = <T extends { payeeName: string }>(list: T[]): Map<string, T[]> =>
	groupBy(list, ({ payeeName }) => supplierKey(payeeName));

function usualOf(past: PastBill[] = []): number | undefined {
	const sums = [...groupBy(past, ({ payment }) => payment).values()].map(centsIn);
	return sums.sort((a, b) => a - b)[Math.floor((sums.length - 1) / 2)];
}

/** A bill without bank details goes where its supplier was last paid, or confirmed. */
function withDetails(bill: Bill, payees: Payees): Bill {
	const last = bill.to ? undefined : payees.last(bill.payeeName)?.to;
	return last?.branchCode || last?.isMobile ? { ...bill, to: last } : bill;
}

/** A supplier whom nobody has paid yet must come with one account, or there is no telling which is theirs. */
function twoPlaces(given: Bill[]): string | undefined {
	const places = given.flatMap(({ to }) => to ?? []);
	const other = places.find((to) => !isSame(to, places[0]));
	return (
		other &&
		`This new payee has both ${destinationInWords(places[0])} and ${destinationInWords(other)}. Record the right one with Payee → Confirm.`
	);
}

function paymentOf(bills: PlannedBill[], payees: Payees, usual?: number): PlannedPayment {
	const [{ payeeName }] = bills;
	const [to, cents] = [bills[0].to!, centsIn(bills)];
	const isNew = !payees.last(payeeName);
	const marks = [
		isNew && 'New payee: never paid or confirmed before.',
		payees.change(payeeName, to),
		usual && cents >= FAR_ABOVE * usual && `Far above the usual payment of ${rand(usual)}.`,
		...bills.map(({ mark, cents }) => cents > 0 && mark),
	];
	return {
		payeeName,
		to,
		cents,
		reference: requiredReference(bills[0]),
		email: bills.find(({ email }) => email)?.email,
		payeeCheck: isNew ? 'new' : 'same',
		marks: marks.filter((mark) => typeof mark === 'string'),
		bills,
	};
}

function markTested(payments: PlannedPayment[], tested: PastBill[] = []): void {
	const keys = new Set(tested.map(({ number, to }) => `${numberKey(to)} ${number}`));
	for (const { to, bills, marks } of payments)
		if (bills.some(({ number }) => keys.has(`${numberKey(to)} ${number}`)))
			marks.push(
				"Sent before, but only to a test bank, so it is still owed. To rehearse whole runs, turn on 'Practice' in the credential.",
			);
}

/** Decides what a run pays. Every bill ends in a payment, in `held` or in `leftOut`. */
export function planRun(given: Given): Plan {
	const { past = [], confirmations = [], released = [], dueBy } = given;
	const payees = new Payees(past, confirmations);
	const repeats = new Repeats(past, given.bills, released, ({ payeeName, to }) =>
		payees.knows(payeeName, to!),
	);
	const history = bySupplier(past);
	const bills = given.bills.map((bill) => withDetails(bill, payees));
	const placed = bills.flatMap(({ payeeName, to }) => (to ? [{ payeeName, to }] : []));
	const distinct = groupBy(placed, ({ payeeName, to }) => supplierKey(payeeName) + to.number);
	const byNumber = groupBy(
		[...distinct.values()].map(([one]) => one),
		({ to }) => numberKey(to),
	);
	const plan: Plan = { payments: [], held: [], leftOut: [] };
	const putAside = (bill: Bill, why: { held: string } | { leftOut: string }): [] => {
		if ('held' in why) plan.held.push({ bill, reason: why.held });
		else plan.leftOut.push({ bill, reason: why.leftOut });
		return [];
	};

	const withSharers = (bill: Bill): Bill => {
		const listed = (bill.isForPeriod && bill.to && byNumber.get(numberKey(bill.to))) || [];
		const sharesWith = listed.map(({ payeeName }) => supplierKey(payeeName));
		return sharesWith.length > 1 ? { sharesWith, ...bill } : bill;
	};

	for (const [key, own] of bySupplier(bills.map(withSharers))) {
		const unclear = payees.last(own[0].payeeName) ? undefined : twoPlaces(own);
		const objectionTo = (bill: Bill): string | undefined => {
			if (!bill.to && payees.last(bill.payeeName))
				return "An earlier release kept this payee's account without its branch code. Add the bank details to the list, or give a supplier list.";
			if (!bill.to)
				return 'There are no bank details or mobile number for this payee. Add them to the list, or give a supplier list.';
			const listed = byNumber.get(numberKey(bill.to)) ?? [];
			return unclear ?? payees.objection(bill.payeeName, bill.to, listed) ?? unfitReference(bill);
		};
		const payable = own.flatMap((bill) => {
			const verdict = repeats.judge(bill);
			if (!('bill' in verdict)) return putAside(bill, verdict);
			if (bill.cents < 0) return [verdict.bill];
			if (dueBy && bill.dueDate && bill.dueDate > dueBy)
				return putAside(bill, { leftOut: `Not due until ${inWords(bill.dueDate)}.` });
			const held = objectionTo(bill);
			return held ? putAside(bill, { held }) : [verdict.bill];
		});
		const whole = net(payable);
		const netted = given.isForVouchers && 'sums' in whole ? asVouchers(whole.sums) : whole;
		const usual = usualOf(history.get(key));
		if ('sums' in netted)
			for (const sum of netted.sums) plan.payments.push(paymentOf(sum, payees, usual));
		else for (const bill of payable) putAside(bill, netted);
	}
	markTested(plan.payments, given.tested);
	// An accounting program that was told of the payment no longer exports its bills.
	for (const { payeeName, number: invoiceNumber, cents, to } of given.isApproved
		? []
		: repeats.unlisted()) {
		const held =
			'Its payment came back, and it is not in this list. Add it to the list, or if it was settled in another way, record its payment as booked with Register → Resolve.';
		putAside({ payeeName, invoiceNumber, cents, to }, { held });
	}
	return plan;
}
