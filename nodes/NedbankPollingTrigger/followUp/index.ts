import type { IPollFunctions } from 'n8n-workflow';

import { accountsAt, credentialFor } from '../../shared/accounts/access';
import { newsOf } from '../../shared/approvals/ApprovalRows';
import { SET_UP } from '../../shared/approvals/orders';
import { overpayments } from '../../shared/approvals/overpayments';
import { eventOfAnswer } from '../../shared/money/answer';
import type { PaymentEvent } from '../../shared/money/events';
import type { Payment } from '../../shared/money/payment';
import { claimLine, requiredRegister, type Register } from '../../shared/money/records';
import { logRefusal } from '../../shared/operation/errors';
import type { Input } from '../../shared/operation/input';
import type { Result } from '../../shared/operation/types';
import { saysNoSuchOrder } from '../../shared/payments/vouchers';
import type { Bank } from '../../shared/transport/Bank';
import { APP_CREDENTIAL, connect } from '../../shared/transport/connect';
import { DAY_MS, localTime } from '../../shared/values/day';
import { isPaid } from '../../shared/values/paymentStatus';
import { attempt, type Refusal, type RefusalKind } from '../../shared/values/refusal';
import { wholeNumber } from '../../shared/values/text';
import { pollBudgetMs } from '../budget';
import { giveOut, type Report } from '../outbox';
import { APP_AND_SIGN_IN, MOST_MINUTES } from './fields';
import { isLookDue, isSpaced, lookUpFor } from './lookUp';
import { finalEvent, isBanksNews, reportOf, stepFor, type Patience } from './report';
import { Statements } from './statement';

export { FOLLOW_UP, followUpFields, statementAccessField, triggerCredentials } from './fields';

const MOST_ROWS = 5000;
const BUSY_MS = 2 * 60_000;
/** Any other refusal may be about one payment, which must not stop the trigger for weeks. */
const ABOUT_ALL: RefusalKind[] = ['settings', 'wrongSecret', 'unreachable', 'unavailable'];

interface Round {
	bank: Bank;
	register: Register;
	statements: Statements;
	patience: Patience;
	/** A test in the editor writes nothing, and spends no voucher's look-ups. */
	isTest: boolean;
	/** Look-ups that got no answer. A payment is reported as overdue all the same. */
	refusals: Refusal[];
}

/** A run is still sending it, or the Nedbank Trigger is about to report it. */
function isInOtherHands(row: Payment): boolean {
	if (row.followUp === SET_UP) return false;
	const isBusy = row.stage === 'sending' || (finalEvent(row) !== undefined && !row.mismatch);
	return isBusy && Date.now() - Number(row.updatedAt) < BUSY_MS;
}

/** An event that does not fit changes nothing. */
function after({ register }: Round, payment: Payment, event: PaymentEvent): Payment {
	const step = register.step(payment, event);
	return step.ok ? step.payment : payment;
}

/** Gives the row too, as a voucher's look-up is counted on it first, so that two polls make one. */
async function ask(round: Round, seen: Payment): Promise<[Payment?, Result?]> {
	const lookUp = lookUpFor(round.bank, seen);
	if (!lookUp || (isSpaced(seen) && (round.isTest || !isLookDue(seen)))) return [seen];
	const row = isSpaced(seen)
		? await round.register.save(
				after(round, seen, { type: 'note', facts: { checkedAt: localTime(Date.now()) } }),
			)
		: seen;
	if (!row) return [];
	const asked = await attempt(lookUp);
	if (asked.ok) return [row, asked.value];
	if (asked.refusal.kind === 'cancelled') return [];
	if (!saysNoSuchOrder(asked.refusal)) round.refusals.push(asked.refusal);
	return [row];
}

/** Whichever poll changes the row reports it, so that it is reported once. */
async function follow(round: Round, seen: Payment): Promise<Report | undefined> {
	const { bank, register, statements, patience, isTest } = round;
	if (isInOtherHands(seen)) return undefined;
	const [row, answer] = await ask(round, seen);
	if (!row) return undefined;
	let now = answer ? after(round, row, eventOfAnswer(answer)) : row;
	const evidence = async () => await statements.evidenceFor(now);
	const canAsk = lookUpFor(bank, now) !== undefined;
	const { event, followUp } = await stepFor(now, patience, canAsk, evidence);
	const found = event && !finalEvent(now) ? await evidence() : undefined;
	const line = event === 'payment.onStatement' && !now.debit ? found?.line : undefined;
	if (line) {
		if (!isTest && !(await claimLine(register, now.environment, line, String(now.key))))
			return undefined;
		now = after(round, now, { type: 'cleared', line });
	}
	const told = event && isBanksNews(now, event) ? newsOf(now.paymentId, now.status) : undefined;
	// A payment can go through two statuses that mean paid.
	const wasTold =
		event === 'payment.paid' && (isPaid(now.reported) || (told && now.more?.told === told));
	const report = event && !wasTold ? reportOf(bank.app, now, event, found) : undefined;
	const facts = { followUp, ...(told && { more: { ...now.more, told } }) };
	const mark = async (): Promise<boolean> =>
		Boolean(await register.save(after(round, now, { type: 'note', facts })));
	if (report) return { result: report, mark };
	if (!isTest && (now !== row || followUp !== row.followUp)) await mark();
	return undefined;
}

/** In any order, so that rows which are slow to settle cannot keep the others waiting for ever. */
function shuffled(rows: Payment[]): Payment[] {
	const places = new Map(rows.map((row) => [row, Math.random()]));
	return [...rows].sort((a, b) => places.get(a)! - places.get(b)!);
}

function roundFor(
	context: IPollFunctions,
	input: Input,
	bank: Bank,
	register: Register,
	rows: Payment[],
	signal: AbortSignal,
): Round {
	const authentication = input.given('authentication') === APP_AND_SIGN_IN ? 'oAuth2' : 'business';
	const accounts = async () =>
		accountsAt(await connect(context, credentialFor(authentication), { signal }), authentication);
	return {
		bank,
		register,
		statements: new Statements(accounts, register, rows),
		patience: {
			unknownMs: input.get('unknownMinutes', wholeNumber(0, MOST_MINUTES)) * 60_000,
			pendingMs: input.get('pendingDays', wholeNumber(1, 30)) * DAY_MS,
		},
		isTest: context.getMode() === 'manual',
		refusals: [],
	};
}

/** Asks the bank about the register's unsettled rows. Its memory is the register. */
export async function pollFollowUp(context: IPollFunctions, input: Input): Promise<Result[]> {
	// Rows that a poll has no time for are left to the next one.
	const signal = AbortSignal.timeout(pollBudgetMs(context));
	const bank = await connect(context, APP_CREDENTIAL, { caller: 'spare', signal });
	const register = requiredRegister(context, bank.app);
	const rows = (await register.list({ isWatched: true }, MOST_ROWS)).filter((row) => !row.isEdited);
	const round = roundFor(context, input, bank, register, rows, signal);

	const found = new Map<Payment, Report>();
	const overpaid: Report[] = [];
	const followed = await attempt(async () => {
		for (const row of shuffled(rows)) {
			const report = !signal.aborted && (await follow(round, row));
			if (report) found.set(row, report);
		}
		overpaid.push(...(await overpayments(register, round.isTest)));
	});
	const reports = [...rows.reverse().flatMap((row) => found.get(row) ?? []), ...overpaid];
	const { results, refusal: unmarked } = round.isTest
		? { results: reports.map(({ result }) => result), refusal: undefined }
		: await giveOut(context, register, reports);
	const stopper =
		unmarked ??
		(followed.ok ? round.refusals.find(({ kind }) => ABOUT_ALL.includes(kind)) : followed.refusal);
	if (stopper && results.length === 0) throw stopper;
	const refusal = stopper ?? round.refusals[0];
	if (refusal) logRefusal(context, refusal);
	return results;
}
