import type { IPollFunctions } from 'n8n-workflow';

import { accountsAt, credentialFor } from '../../shared/accounts/access';
import { readRow, revised, type RegisterRow } from '../../shared/money/register/columns';
import { changesForNews } from '../../shared/money/register/news';
import { requiredRegister, type Register } from '../../shared/money/register/Register';
import { visibleRows } from '../../shared/money/register/search';
import { logRefusal } from '../../shared/operation/errors';
import type { Input } from '../../shared/operation/input';
import type { Result } from '../../shared/operation/types';
import { saysNoSuchOrder } from '../../shared/payments/vouchers';
import type { Bank } from '../../shared/transport/Bank';
import { APP_CREDENTIAL, connect } from '../../shared/transport/connect';
import { DAY_MS, localTime, today } from '../../shared/values/day';
import { attempt, type Refusal, type RefusalKind } from '../../shared/values/refusal';
import { wholeNumber } from '../../shared/values/text';
import { APP_AND_SIGN_IN, MOST_MINUTES } from './fields';
import { isLookDue, isRationed, lookUpFor } from './lookUp';
import { finalEvent, reportOf, stepFor, type Patience } from './report';
import { Statements } from './statement';

export { FOLLOW_UP, followUpFields, statementAccessField, triggerCredentials } from './fields';

/** A poll stops starting on rows after this long. The rest are for the next one. */
const POLL_MS = 40_000;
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
function isInOtherHands(row: RegisterRow): boolean {
	const isBusy = row.stage === 'sending' || finalEvent(row) !== undefined;
	return isBusy && Date.now() - Date.parse(row.updatedAt) < BUSY_MS;
}

/** Gives the row too, as a voucher's look-up is counted on it first, so that two polls make one. */
async function ask(round: Round, seen: RegisterRow): Promise<[RegisterRow?, Result?]> {
	const lookUp = lookUpFor(round.bank, seen);
	if (!lookUp || (isRationed(seen) && (round.isTest || !isLookDue(seen)))) return [seen];
	const row = isRationed(seen)
		? await round.register.change(seen, { checkedAt: localTime(Date.now()) })
		: seen;
	if (!row) return [];
	const asked = await attempt(lookUp);
	if (asked.ok) return [row, asked.value];
	if (!saysNoSuchOrder(asked.refusal)) round.refusals.push(asked.refusal);
	return [row];
}

/** Whichever poll changes the row reports it, so that it is reported once. */
async function follow(round: Round, seen: RegisterRow): Promise<Result | undefined> {
	const { bank, register, statements, patience, isTest } = round;
	if (isInOtherHands(seen)) return undefined;
	const [row, answer] = await ask(round, seen);
	if (!row) return undefined;
	const news = answer && changesForNews(row, answer);
	// An answer at last makes it a pending payment, which may come to need a warning of its own.
	const watch = row.outcome === 'unknown' ? { followUp: 'due' } : {};
	const now = news ? readRow({ ...revised(row, { ...news, ...watch }), id: row.id }) : row;
	const evidence = async () => await statements.evidenceFor(now);
	const canAsk = lookUpFor(bank, now) !== undefined;
	const { event, followUp } = await stepFor(now, patience, canAsk, evidence);
	const needsEvidence = !finalEvent(now);
	const report = event && reportOf(now, event, needsEvidence ? await evidence() : undefined);
	if (isTest || (!news && followUp === row.followUp)) return report;
	return (await register.change(row, { ...news, followUp })) && report;
}

/** In any order, so that rows which are slow to settle cannot keep the others waiting for ever. */
function shuffled(rows: RegisterRow[]): RegisterRow[] {
	const places = new Map(rows.map((row) => [row, Math.random()]));
	return [...rows].sort((a, b) => places.get(a)! - places.get(b)!);
}

function roundFor(
	context: IPollFunctions,
	input: Input,
	bank: Bank,
	register: Register,
	rows: RegisterRow[],
): Round {
	const authentication = input.given('authentication') === APP_AND_SIGN_IN ? 'oAuth2' : 'business';
	const accounts = async () =>
		accountsAt(await connect(context, credentialFor(authentication)), authentication);
	const days = rows.flatMap(({ fromAccountNumber, day }) => (fromAccountNumber && day) || []);
	return {
		bank,
		register,
		statements: new Statements(accounts, days.sort()[0] ?? today()),
		patience: {
			unknownMs: input.get('unknownMinutes', wholeNumber(0, MOST_MINUTES)) * 60_000,
			pendingMs: input.get('pendingDays', wholeNumber(1, 30)) * DAY_MS,
		},
		isTest: context.getMode() === 'manual',
		refusals: [],
	};
}

/** Asks the bank about the register's unsettled rows. Its memory is the register, not static data. */
export async function pollFollowUp(context: IPollFunctions, input: Input): Promise<Result[]> {
	const bank = await connect(context, APP_CREDENTIAL);
	const register = requiredRegister(context, bank.app);
	const watched = { columnName: 'followUp', condition: 'neq', value: null } as const;
	const rows = (await visibleRows(register, [watched], MOST_ROWS)).filter((row) => !row.isEdited);
	const round = roundFor(context, input, bank, register, rows);

	const reports = new Map<RegisterRow, Result>();
	const end = performance.now() + POLL_MS;
	const followed = await attempt(async () => {
		for (const row of shuffled(rows)) {
			const report = performance.now() < end && (await follow(round, row));
			if (report) reports.set(row, report);
		}
	});
	const stopper = followed.ok
		? round.refusals.find(({ kind }) => ABOUT_ALL.includes(kind))
		: followed.refusal;
	// What has been marked as reported must go out, whatever came after it.
	if (stopper && reports.size === 0) throw stopper;
	const refusal = stopper ?? round.refusals[0];
	if (refusal) logRefusal(context, refusal);
	return rows.reverse().flatMap((row) => reports.get(row) ?? []);
}
