import type { IExecuteFunctions } from 'n8n-workflow';

import type { App } from '../../transport/app';
import { RecentMap } from '../../transport/memory';
import { parseRand, sum } from '../../values/amount';
import { addDays, dayAt, today, type Day } from '../../values/day';
import { attempt, badValue, labelled } from '../../values/refusal';
import { amountText } from '../../values/writtenAmount';
import { outcomeOf, plainReference, type Payment, type PaymentName } from '../payment';
import { ended, type Ending, type MoneyRecord, type Register } from '../records';

/* The credential's 'Maximum per Day', which no new chat message, execution or workflow starts again. */

/** What takes rand out of an account or a wallet. Links bring money in, and reversals take it back. */
const SPENDS = /^(transfer\.|voucher\.send|refund\.|business\.|wallet\.(?!reverse|reserve|create))/;

type Spending = PaymentName & { amount: number | null };
/** Amounts by payment. */
type Amounts = Record<string, number>;

function nameOf({ environment, operation, reference }: PaymentName): string {
	return `${environment} ${operation} ${plainReference(reference)}`;
}

function maximumOf(app: App): number | undefined {
	const typed = app.setting('maxPerDay');
	return typed ? labelled('Maximum per Day', () => parseRand(typed)).value : undefined;
}

/** An unknown payment counts, on each day that it was tried. */
function countsOn(day: Day, payment: Payment): boolean {
	const { stage, history, sentAt } = payment;
	if (outcomeOf(payment) === 'notSent' && stage !== 'reserved' && stage !== 'approved')
		return false;
	const tries = history.filter(({ event }) => event === 'send' || event === 'reserve');
	return sentAt?.startsWith(day) === true || tries.some(({ at }) => dayAt(at) === day);
}

/** Executions at the same moment each get their own copy of static data, so this process keeps one too. */
const inProcess = new RecentMap<Amounts>(200);

/** Without a register, all that is known is what this workflow has sent. */
function ofWorkflow(context: IExecuteFunctions): Amounts {
	const stored = context.getWorkflowStaticData('global') as { nedbankDay?: [Day, Amounts] };
	const name = `${context.getWorkflow().id} ${today()}`;
	const amounts = inProcess.get(name) ?? {};
	if (stored.nedbankDay?.[0] === today())
		Object.assign(amounts, { ...stored.nedbankDay[1], ...amounts });
	inProcess.set(name, amounts);
	return amounts;
}

function keepInWorkflow(context: IExecuteFunctions, changes: Amounts): void {
	const amounts = Object.assign(ofWorkflow(context), changes);
	context.getWorkflowStaticData('global').nedbankDay = [today(), { ...amounts }];
}

async function ofRegister(register: Register): Promise<Amounts> {
	const day = today();
	const payments = await register.list({ from: addDays(day, -1) });
	return amountsOf(payments.filter((payment) => countsOn(day, payment)));
}

function amountsOf(payments: Spending[]): Amounts {
	const spending = payments.filter(({ operation }) => SPENDS.test(operation));
	return Object.fromEntries(spending.map((one) => [nameOf(one), one.amount ?? 0]));
}

/** Refuses payments that would take the day past its maximum. Each counts once, claimed or not. */
export async function checkDayMaximum(
	context: IExecuteFunctions,
	app: App,
	register: Register | undefined,
	payments: Spending[],
): Promise<void> {
	const most = maximumOf(app);
	const wanted = amountsOf(payments);
	if (most === undefined || Object.keys(wanted).length === 0) return;
	const all = Object.entries(register ? await ofRegister(register) : ofWorkflow(context));
	const others = all.filter(
		([name]) => name.startsWith(payments[0].environment) && !(name in wanted),
	);
	const [spent, more] = [others.map(([, amount]) => amount), Object.values(wanted)].map(sum);
	if (sum([spent, more]) <= most) return;
	throw badValue(
		`${amountText(more)} on top of today's ${amountText(spent)} is above the credential's 'Maximum per Day' of ${amountText(most)}`,
		'Send it tomorrow, or have the maximum raised in the credential. Payments whose outcome is unknown count too.',
	).with({ inDoubt: false });
}

/**
 * Checks again once a claim stands, when other runs can see it. Of two runs that pass the maximum
 * together, at least one then sees the other, and gives its claims up.
 */
export function withDayMaximum(
	record: MoneyRecord,
	context: IExecuteFunctions,
	app: App,
): MoneyRecord {
	if (!app.setting('maxPerDay')) return record;
	const { register } = record;
	const settle = async (endings: Ending[]): Promise<void> => {
		const unsent = endings.map((one) => ended(one)).filter(({ stage }) => stage === 'free');
		if (!register) keepInWorkflow(context, amountsOf(unsent.map((one) => ({ ...one, amount: 0 }))));
		await record.settle(endings);
	};
	return {
		register,
		look: record.look.bind(record),
		openHold: record.openHold?.bind(record),
		commitHold: record.commitHold?.bind(record),
		close: record.close?.bind(record),
		warning: record.warning?.bind(record),
		settle,
		async claim(moves) {
			const claims = await record.claim(moves);
			const won = moves.flatMap(({ entry }, at): Ending[] =>
				claims[at].isWon ? [{ entry, claim: claims[at].payment, event: { type: 'release' } }] : [],
			);
			const payments = won.map(({ claim }) => claim).filter(({ partOf }) => !partOf);
			if (!register) keepInWorkflow(context, amountsOf(payments));
			const checked = await attempt(
				async () => await checkDayMaximum(context, app, register, payments),
			);
			if (checked.ok) return claims;
			await attempt(async () => await settle(won));
			throw checked.refusal;
		},
	};
}
