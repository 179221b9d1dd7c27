import type { IDataObject } from 'n8n-workflow';

import type { EventOf } from '../../../../shared/money/events';
import { identityOf, particularsOf, type FileLine } from '../../../../shared/money/instruction';
import { summaryOf } from '../../../../shared/money/items';
import { TRANSFER } from '../../../../shared/money/payment';
import { entryOf, type Ending, type Move } from '../../../../shared/money/records';
import { recordOf, type Batch } from '../../../../shared/money/rows';
import { listReference } from '../../../../shared/values/listReference';
import { attempt, Refusal } from '../../../../shared/values/refusal';
import type { Run, RunPayment } from '../run';
import type { Runs } from '../Runs';
import { changedSince } from './checks';

type Planned = Omit<FileLine<unknown>, 'line'>;

/** A run's payment as its method planned it. */
export interface Payout {
	payment: RunPayment;
	instruction: Planned;
	/** Its line, where it goes into a file. */
	line?: string;
}

interface Wanted {
	name: string;
	instruction: Planned;
	more: Partial<EventOf<'reserve'>>;
}

/** A bill takes the row that a transfer of it alone would have, so that neither can follow the other. */
function rowsOf({ app }: Runs, run: Run, holdId: string, payout: Payout): Wanted[] {
	const { payment, instruction, line } = payout;
	const { isLive, isPractice, terms, operation } = instruction;
	const file =
		line === undefined ? undefined : { id: holdId, line, ...(isPractice && { isPractice }) };
	const bills = payment.bills.map((bill): Wanted => {
		const identity = identityOf(app, TRANSFER, listReference(bill.number, payment.to.number));
		const amount = bill.cents / 100;
		return {
			name: `${bill.invoiceNumber} of ${bill.payeeName}`,
			instruction: {
				...instruction,
				...identity,
				isLive,
				amount,
				payeeName: bill.payeeName,
				terms: { ...terms, amount, to: payment.to.number, from: run.fromAccountNumber },
			},
			more: {
				// The file makes it real money on both sides of the register, as its payment is.
				file: file && { ...file, line: undefined },
				partOf: payment.uniqueReference,
				more: { paidBy: operation, isMobile: payment.to.isMobile },
			},
		};
	});
	return [{ name: payment.payeeName, instruction, more: { file } }, ...bills];
}

/**
 * Claims every payment, bill and credit under the hold, and commits it with one write: all of the
 * run, or none. If this throws, the hold has been made void wherever that could be done.
 */
export async function claimRun(
	batch: Batch,
	runs: Runs,
	run: Run,
	payouts: Payout[],
	about?: IDataObject,
): Promise<void> {
	const { register, app } = runs;
	const holdId = String(run.payout?.holdId);
	const record = recordOf(batch);
	const wanted = payouts.flatMap((payout) => rowsOf(runs, run, holdId, payout));
	const won: Array<Omit<Ending, 'event'>> = [];

	const claimed = await attempt(async () => {
		const entries = wanted.map(({ instruction }) => ({
			...entryOf(instruction),
			runId: run.runId,
		}));
		const moves = (await record.look(entries)).map((from, at): Move => {
			const { name, instruction, more } = wanted[at];
			const step = register.step(from, {
				type: 'reserve',
				particulars: particularsOf(instruction),
				clientId: app.clientId,
				holdId,
				runId: run.runId,
				by: run.approval?.by,
				detail: `Run ${run.runId}, prepared by ${run.preparations.map(({ by }) => by).join(' and ')}`,
				...more,
			});
			if (from.obstacle) throw changedSince(run, name, `${from.obstacle.message}.`);
			if (!step.ok) throw changedSince(run, name, summaryOf(from));
			return { entry: entries[at], from, to: step.payment };
		});
		const claims = await record.claim(moves);
		claims.forEach(({ isWon, payment }, at) => {
			if (isWon) won.push({ entry: entries[at], claim: payment });
		});
		const lost = claims.findIndex(({ isWon }) => !isWon);
		if (lost >= 0) throw contested(run, wanted[lost].name);
		if (!(await register.holds.commit(holdId, about))) throw contested(run, 'this run');
	});
	if (!claimed.ok) {
		const voided = await attempt(async () => await register.holds.makeVoid(holdId));
		// Unless the hold is known to be void, its rows must stay as they are: they are read as it says.
		if (!voided.ok || !voided.value) {
			for (const { claim } of won) record.register?.held.delete(claim);
			throw claimed.refusal.with({ inDoubt: true });
		}
	}
	const event = { type: claimed.ok ? 'commit' : 'release' } as const;
	if (won.length > 0)
		await attempt(async () => await record.settle(won.map((one) => ({ ...one, event }))));
	// The record is not closed, which would copy the bills to the workflow's own. That one cannot
	// follow a payment, and would hold them as paid even after a refused file.
	if (!claimed.ok) throw claimed.refusal.with({ inDoubt: false });
}

function contested({ runId }: Run, name: string): Refusal {
	return new Refusal(
		'unavailable',
		`Run ${runId} was not paid: another step was paying ${name} at the same moment`,
		'Run this step again.',
	);
}
