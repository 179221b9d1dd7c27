import type { IDataObject } from 'n8n-workflow';

import { dayOf } from '../../../../shared/money/items';
import type { Payment, Sighting } from '../../../../shared/money/payment';
import type { Line } from '../../../../shared/payments/clearing/lines';
import type { Stray } from '../../../../shared/payments/clearing/match';
import { isBatchDebit } from '../../../../shared/payments/clearing/register';
import { amountText } from '../../../../shared/values/writtenAmount';
import { inWords } from '../../../../shared/values/writtenDate';

/** In the order in which a person should read them. */
export const RESULTS = {
	debitedTwice: { heading: 'Debited twice', counted: 'debited twice' },
	debitedAfterAll: {
		heading: 'Debited, though not recorded as sent',
		counted: 'debited after all',
	},
	notInRegister: { heading: 'Ours, but not in the register', counted: 'not in the register' },
	returned: { heading: 'Returned', counted: 'returned' },
	notSeen: { heading: 'Not seen', counted: 'not seen' },
	cleared: { heading: 'Cleared', counted: 'cleared' },
};

export interface Reconciled extends IDataObject {
	uniqueReference: string;
	payeeName: string | null;
	amount: number | null;
	result: keyof typeof RESULTS;
	date: string | null;
	evidence: string;
	candidates: IDataObject[];
	needsAttention: boolean;
	/** An earlier statement showed this already. */
	repeat: boolean;
	runId: string | null;
}

function candidateOf({ day, cents, text, transaction }: Line): IDataObject {
	const { transactionId = null } = transaction;
	return { date: day, amount: cents / 100, description: text, transactionId };
}

function doubtOf(candidates: Line[]): string {
	const named = candidates.map(
		({ day, cents, text, isFinal }) =>
			`"${text}" for ${amountText(cents / 100)} on ${inWords(day)}${isFinal ? '' : ', which is still provisional'}`,
	);
	const next = candidates.every(({ isFinal }) => isFinal)
		? 'Nothing was settled by that. If you know what happened, record it with Register → Resolve.'
		: 'Reconcile again once the statement is final.';
	return `This may be about it: ${named.join('; ')}. ${next}`;
}

function debitWords(payment: Payment, debit: Sighting): string {
	const what = isBatchDebit(payment, debit)
		? `one debit of ${amountText(-debit.amount)}, the total of its import file,`
		: 'its debit';
	return `The statement shows ${what} on ${inWords(debit.date)}. That is evidence that it left, and not the bank's word that it arrived.`;
}

function evidenceOf(payment: Payment, repeat: boolean): string {
	const { credit, debit, stage, runId } = payment;
	const next = repeat
		? 'That was recorded before.'
		: `Check the account with the payee. The next payment run offers ${runId ? 'its bills' : 'it'} again.`;
	if (credit && stage === 'returned')
		return `The statement shows that it came back on ${inWords(credit.date)}. ${next}`;
	if (debit) return debitWords(payment, debit);
	const how = stage === 'filed' ? 'put in an import file' : 'sent';
	return `It was ${how} on ${inWords(String(dayOf(payment)))}, and this statement shows no debit that is surely its own.`;
}

export function resultOf(payment: Payment, candidates: Line[], repeat: boolean): Reconciled {
	const { reference, payeeName, amount, stage, debit, credit, runId = null } = payment;
	const result = stage === 'returned' ? 'returned' : debit ? 'cleared' : 'notSeen';
	const doubts = result === 'returned' ? [] : candidates;
	return {
		uniqueReference: reference,
		payeeName,
		amount,
		result,
		date: (result === 'returned' ? credit : debit)?.date ?? null,
		evidence: [evidenceOf(payment, repeat), ...(doubts.length > 0 ? [doubtOf(doubts)] : [])].join(
			' ',
		),
		candidates: doubts.map(candidateOf),
		needsAttention: doubts.length > 0 || (result === 'returned' && !repeat),
		repeat,
		runId,
	};
}

export function strayOf({ line, reference, repeats }: Stray<Payment>): Reconciled {
	const shown = `The statement shows "${line.text}" on ${inWords(line.day)}`;
	const whose = repeats?.length === 1 ? 'payment' : 'import file';
	return {
		uniqueReference: reference,
		payeeName: repeats?.length === 1 ? repeats[0].payeeName : null,
		amount: -line.cents / 100,
		result: repeats ? 'debitedTwice' : 'notInRegister',
		date: line.day,
		evidence: repeats
			? `${shown}, and this ${whose} has another debit already. Check whether a file was imported twice.`
			: `${shown}, with a reference of ours that the register does not know. If n8n was restored from a backup, take the bills that it paid out of your list, or they will be paid again.`,
		candidates: [candidateOf(line)],
		needsAttention: true,
		repeat: false,
		runId: repeats?.[0].runId ?? null,
	};
}

export function unexpectedOf({ payment, line }: { payment: Payment; line: Line }): Reconciled {
	const { reference, payeeName, amount, runId = null } = payment;
	return {
		uniqueReference: reference,
		payeeName,
		amount,
		result: 'debitedAfterAll',
		date: line.day,
		evidence: `The statement shows "${line.text}" on ${inWords(line.day)}, but the register does not have this payment as sent. If that debit is its own, record It Was Booked with Register → Resolve before the next run, or it will be paid again.`,
		candidates: [candidateOf(line)],
		needsAttention: true,
		repeat: false,
		runId,
	};
}
