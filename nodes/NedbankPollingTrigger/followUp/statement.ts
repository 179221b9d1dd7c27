import type { IDataObject } from 'n8n-workflow';

import type { Accounts } from '../../shared/accounts/Accounts';
import { dayOf } from '../../shared/money/items';
import type { Payment, Sighting } from '../../shared/money/payment';
import type { Register } from '../../shared/money/records';
import { linesOf, type Line } from '../../shared/payments/clearing/lines';
import type { Finding } from '../../shared/payments/clearing/match';
import { examine, sightingOf } from '../../shared/payments/clearing/register';
import { today } from '../../shared/values/day';
import { attempt, type Attempt } from '../../shared/values/refusal';

export interface Evidence {
	/** In words, for a person. */
	evidence: string;
	/** Its debit, or else those that may be. */
	debits: IDataObject[];
	/** Its debit, where no other payment can be meant. */
	line?: Sighting;
}

type Found = Map<string | undefined, Evidence>;

function isLookedFor(payment: Payment): boolean {
	const { fromAccountNumber, amount, operation, sentAt } = payment;
	return Boolean(fromAccountNumber && amount && sentAt) && /^(transfer|voucher)\./.test(operation);
}

function evidenceOf(
	payment: Payment,
	{ debit, credit, candidates }: Finding,
	lines: Line[],
): Evidence {
	const debits = (debit ? [debit] : candidates).map(({ transaction }) => transaction);
	if (credit) {
		const evidence = `The statement shows that it came back on ${credit.day}. Record that with Register → Reconcile.`;
		return { evidence, debits };
	}
	const isAlike = (line: Line): boolean =>
		line.cents / 100 === -Number(payment.amount) && line.day >= String(dayOf(payment));
	const day = debit?.day ?? payment.debit?.date;
	const evidence = day
		? `The statement shows a debit of this amount with this reference on ${day}.`
		: candidates.length > 0 || lines.some(isAlike)
			? 'The statement shows a debit of this amount, but not with this reference alone: it may be that of another payment.'
			: 'The statement shows no debit of this amount so far.';
	return { evidence, debits, line: debit && sightingOf(debit) };
}

/** Reads each account's statement once a poll, and holds it against all of its watched payments. */
export class Statements {
	private readonly read = new Map<string, Promise<Attempt<Found | undefined>>>();

	constructor(
		private readonly accounts: () => Promise<Accounts>,
		private readonly register: Register,
		private readonly watched: Payment[],
	) {}

	async evidenceFor(payment: Payment): Promise<Evidence | undefined> {
		if (!isLookedFor(payment)) return undefined;
		const number = String(payment.fromAccountNumber);
		if (!this.read.has(number))
			this.read.set(
				number,
				attempt(async () => await this.match(number)),
			);
		const found = await this.read.get(number)!;
		if (found.ok && found.value) return found.value.get(payment.key);
		const why = found.ok ? 'the credential does not see it' : found.refusal.message;
		return { evidence: `The statement of account ${number} was not read: ${why}.`, debits: [] };
	}

	private async match(number: string): Promise<Found | undefined> {
		const payments = this.watched.filter(
			(one) => isLookedFor(one) && one.fromAccountNumber === number,
		);
		const accounts = await this.accounts();
		const account = (await accounts.list()).find(({ simple }) => simple.accountNumber === number);
		if (!account) return undefined;
		const period = { from: payments.map(dayOf).sort()[0], to: today() };
		const read = await accounts.transactions(String(account.simple.accountId), period);
		const lines = linesOf(read.map(({ simple }) => simple));
		// Payments that are no longer watched have debits too.
		const known = await this.register.list({ from: period.from });
		const { findings } = await examine(this.register, known.reverse(), lines);
		return new Map(
			[...findings].map(([payment, finding]) => [payment.key, evidenceOf(payment, finding, lines)]),
		);
	}
}
