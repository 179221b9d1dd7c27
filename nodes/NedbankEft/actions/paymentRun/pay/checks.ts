import { environmentOf } from '../../../../shared/money/live';
import type { App } from '../../../../shared/transport/app';
import { today } from '../../../../shared/values/day';
import { badValue, type Refusal } from '../../../../shared/values/refusal';
import { inWords } from '../../../../shared/values/writtenDate';
import { checkApprover, checkOpen } from '../common';
import { historyFor } from '../history';
import { planRun } from '../plan/plan';
import type { Bill, PlannedBill } from '../plan/types';
import { whyNotApproved, type Run } from '../run';
import type { Runs } from '../Runs';
import type { Method } from './methods';

/* What stops a run before any of its bills is claimed. */

export function checkApproval(app: App, run: Run): void {
	checkOpen(run);
	const why = whyNotApproved(run);
	if (why)
		throw badValue(`Run ${run.runId} ${why}`, 'Have it approved with Payment Run → Approve.');
	// The approver may have prepared it again since, or been taken off the credential.
	checkApprover(app, run, String(run.approval?.by));
}

export function checkMethod(app: App, run: Run, method: Method): void {
	const unfit = run.payments.find(({ to }) => Boolean(to.isMobile) !== Boolean(method.isMobile));
	if (unfit)
		throw badValue(
			`${unfit.payeeName} has no ${method.isMobile ? 'mobile number' : 'bank account'}, which the method ${method.label} needs`,
			"Choose another 'Method', or take that payment out of the run.",
		);
	if ('write' in method.operation) return;
	app.needBank();
	if (run.isPractice && environmentOf(app, method.recordedAs) === 'live')
		throw badValue(
			`Run ${run.runId} is for practice, and the credential's address is that of a real bank`,
			"Turn off 'Practice' in the credential, and prepare the run again.",
		);
	if (today() < run.payDate)
		throw badValue(
			`Run ${run.runId} is to be paid on ${inWords(run.payDate)}, and this would pay it today`,
			'Run this step again on that day, or prepare the run with another pay date.',
		);
}

export function changedSince(run: Run, bill: string, how: string): Refusal {
	return badValue(
		`Run ${run.runId} has changed since it was approved, at ${bill}`,
		`${how} Prepare the run again from your list, and have it approved.`,
	);
}

const nameOf = ({ invoiceNumber, payeeName }: Bill): string => `${invoiceNumber} of ${payeeName}`;

/** Every check of Prepare again, as other runs, returns and confirmations may have come between. */
export async function checkUnchanged({ register }: Runs, run: Run): Promise<void> {
	const approved = run.payments.flatMap((payment) => payment.bills);
	const listed = approved.map((bill) => {
		const asListed = { ...bill, cents: bill.wholeCents ?? bill.cents, returnedFrom: undefined };
		return [`${nameOf(bill)} ${asListed.cents}`, asListed] as const;
	});
	const bills = [...new Map(listed).values()];
	const now = planRun({ ...run, bills, isApproved: true, ...(await historyFor(register, run)) });
	const [unpaid] = [...now.held, ...now.leftOut];
	if (unpaid) throw changedSince(run, nameOf(unpaid.bill), unpaid.reason);
	const tryOf = (bill: PlannedBill): string =>
		`${bill.payeeName} ${bill.number} ${bill.returnedFrom}`;
	const tries = new Set(now.payments.flatMap((payment) => payment.bills).map(tryOf));
	const other = approved.find((bill) => !tries.has(tryOf(bill)));
	if (other) throw changedSince(run, nameOf(other), 'It has been paid since, or has come back.');
}
