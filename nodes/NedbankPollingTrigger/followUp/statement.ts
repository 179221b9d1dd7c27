import type { IDataObject } from 'n8n-workflow';

import type { Accounts } from '../../shared/accounts/Accounts';
import { dayOf } from '../../shared/money/items';
import type { Payment, Sighting } from '../../shared/money/payment';
import { sharesOf, type Register } from '../../shared/money/records';
import { linesOf, type Line } from '../../shared/payments/clearing/lines';
import { matchStatement } from '../../shared/payments/clearing/match';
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

function isLookedFor({ fromAccountNumber, amount, operation, sentAt }: Payment): boolean {
	return Boolean(fromAccountNumber && amount && sentAt) && /^(transfer|voucher)\./.test(operation);
}

function sightingOf({ key, day, cents }: Line): Sighting {
	return { transactionId: key, date: day, amount: cents / 100 };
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
		const transactions = read.map(({ simple }) => simple);

		const cents = new Set(payments.map(({ amount }) => -Math.round(Number(amount) * 100)));
		const lines = linesOf(transactions).filter((line) => cents.has(line.cents));
		const shares = await sharesOf(this.register, payments[0].environment, lines.map(sightingOf));
		const keys = new Set(payments.map(({ key }) => key));
		const free = lines.filter((_line, at) => Object.keys(shares[at]).every((key) => keys.has(key)));
		const { findings } = matchStatement(
			free,
			payments.map((payment) => ({
				key: payment.key,
				cents: Math.round(Number(payment.amount) * 100),
				day: String(dayOf(payment)),
				fromAccountNumber: null,
				texts: [payment.statementReference ?? payment.reference],
			})),
		);
		return new Map(
			[...findings].map(([{ key }, { debit, candidates }]) => {
				const debits = (debit ? [debit] : candidates).map(({ transaction }) => transaction);
				const evidence = debit
					? `The statement shows a debit of this amount with this reference on ${debit.day}.`
					: candidates.length > 0
						? 'The statement shows a debit of this amount, but not with this reference alone: it may be that of another payment.'
						: 'The statement shows no debit of this amount so far.';
				return [key, { evidence, debits, line: debit && sightingOf(debit) }];
			}),
		);
	}
}
