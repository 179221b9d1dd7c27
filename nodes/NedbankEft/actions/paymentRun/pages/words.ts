import { inWords } from '../../../../shared/values/writtenDate';
import { centsIn } from '../plan/netting';
import { dayInWords } from '../plan/Payees';
import { rand } from '../plan/Repeats';
import { statusOf, type Run } from '../run';

export function counted(count: number, noun: string): string {
	return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function titleOf(run: Run): string {
	const { payments, isPractice, runId } = run;
	if (payments.length === 0) return 'Nothing to pay';
	const name = `${isPractice ? 'Practice run' : 'Run'} ${runId}`;
	return `${name}: ${counted(payments.length, 'payment')}, ${rand(centsIn(payments))}`;
}

/** In cents, or undefined where no balance was given. */
export function shortfallOf({ balance, payments }: Run): number | undefined {
	return balance === undefined ? undefined : Math.max(0, centsIn(payments) - balance);
}

function balanceWords(run: Run): string | undefined {
	const shortfall = shortfallOf(run);
	if (shortfall === undefined) return undefined;
	const covers = shortfall > 0 ? `does not cover it: ${rand(shortfall)} is short` : 'covers it';
	return `The balance of ${rand(run.balance!)} ${covers}.`;
}

function standingOf(run: Run): string {
	const { approval, cancellation } = run;
	const approved = approval && `${approval.by} approved it on ${dayInWords(approval.at)}.`;
	return {
		AwaitingApproval: 'It waits for approval, and nothing has been paid.',
		Approved: `${approved} Nothing has been paid yet.`,
		Filed: `${approved} Its import file has been made.`,
		Released: `${approved} It has been released for sending. Paying it again sends only what has not gone.`,
		Expired: 'It was never paid, and is now too old. Prepare it again.',
		Cancelled: `${cancellation?.by} cancelled it.`,
		Refused: `${cancellation?.by} recorded that the bank refused its file.`,
	}[statusOf(run)]!;
}

/** What an approver reads first. */
export function openingOf(run: Run): string[] {
	const { payments, held, leftOut, preparations } = run;
	const unpaid = [
		held.length > 0 && `${counted(held.length, 'bill')} held for a person`,
		leftOut.length > 0 && `${counted(leftOut.length, 'bill')} left out`,
	].filter(Boolean);
	const rest = unpaid.length > 0 ? `Not in it: ${unpaid.join(', and ')}.` : undefined;
	if (payments.length === 0) return [rest ?? 'The list has no bills.'];
	const bills = payments.flatMap((payment) => payment.bills);
	const credits = bills.filter(({ cents }) => cents < 0).length;
	const less = credits > 0 ? `, less ${counted(credits, 'credit note')},` : '';
	return [
		`It pays ${counted(bills.length - credits, 'bill')}${less} from account ${run.fromAccountNumber} on ${inWords(run.payDate)}.`,
		run.payDateNote,
		balanceWords(run),
		`Prepared by ${preparations.map(({ by }) => by).join(' and ')}.`,
		standingOf(run),
		rest,
	].filter((words) => words !== undefined);
}
