import { environmentOfFiles } from '../../../shared/money/live';
import { outcomeOf, RESOLVED, TRANSFER, type Payment } from '../../../shared/money/payment';
import type { Entries, Register } from '../../../shared/money/records';
import { instantOf } from '../../../shared/values/day';
import { invoiceIn } from '../../../shared/values/listReference';
import { centsOf } from '../../../shared/values/writtenAmount';
import type { Confirmation, PastBill } from './plan/types';
import { isPreparer, type Run } from './run';

/* What the register knows of a business's suppliers. */

/** Each is a row of its own, so that none is ever overwritten. A stored format. */
export function confirmationsIn(register: Register): Entries<Confirmation> {
	return register.entries('payee', environmentOfFiles(register.app));
}

function standingOf(payment: Payment): PastBill['standing'] | undefined {
	const { stage, status } = payment;
	if (stage === 'returned' || status === RESOLVED.returned) return 'returned';
	if (stage === 'approved' || stage === 'reserved') return 'waiting';
	const standings = {
		sent: 'paid',
		filed: 'filed',
		unknown: 'unknown',
		notSent: undefined,
	} as const;
	return standings[outcomeOf(payment)];
}

/** A payment on its own counts as a bill too: its reference is taken for the invoice number. */
function pastBillOf(payment: Payment): PastBill[] {
	const { reference, payeeName, accountNumber, amount, runId, partOf, history, more } = payment;
	const standing = standingOf(payment);
	if (!standing || (runId && !partOf) || !payeeName || !accountNumber) return [];
	const claim = history.findLast(({ event }) => event === 'send' || event === 'reserve');
	return [
		{
			payeeName,
			number: invoiceIn(reference, accountNumber) ?? reference,
			cents: centsOf(amount ?? 0),
			to: {
				number: accountNumber,
				branchCode: payment.branchCode ?? undefined,
				isMobile: more?.isMobile === true || undefined,
			},
			at: new Date(claim?.at ?? instantOf(payment.sentAt) ?? 0).toISOString(),
			standing,
			payment: partOf ?? `${reference} ${payment.attempt}`,
			runId,
		},
	];
}

/** What a run's own preparers confirmed does not count for it, unless there is only one person. */
export async function historyFor(
	register: Register,
	run: Pick<Run, 'preparations'>,
): Promise<{ past: PastBill[]; tested: PastBill[]; confirmations: Confirmation[] }> {
	const { app } = register;
	const payments = await register.list({ operation: TRANSFER, withBills: true });
	// A credential with the sandbox's address sees tests too, and none of those has paid a real bill.
	const counts = ({ environment, file }: Payment): boolean =>
		environment === environmentOfFiles(app) || (!!file && !file.isPractice && !app.isPractice);
	const tests = payments.filter((one) => !counts(one) && one.environment === 'test' && !one.file);
	const confirmed = await confirmationsIn(register).list();
	return {
		past: payments.filter(counts).flatMap(pastBillOf),
		tested: tests.flatMap(pastBillOf),
		confirmations: confirmed
			.map(({ data }) => data)
			.filter(({ by }) => register.app.isOn('soleOwner') || !isPreparer(run, by)),
	};
}
