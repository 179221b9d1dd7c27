import type { IDataObject } from 'n8n-workflow';

import type { Accounts } from '../../shared/accounts/Accounts';
import type { RegisterRow } from '../../shared/money/register/columns';
import { today, type Day } from '../../shared/values/day';
import { attempt, type Attempt } from '../../shared/values/refusal';

export interface Evidence {
	/** In words, for a person. */
	evidence: string;
	/** Debits of this amount that also bear the reference, or else any of this amount. */
	debits: IDataObject[];
	/** Undefined where the statement could not be read. */
	isOnStatement?: boolean;
}

const MOST_DEBITS = 5;

function wordsOf(text: unknown): string {
	return ` ${String(text ?? '')
		.toUpperCase()
		.replace(/[^\p{L}\p{N}]+/gu, ' ')
		.trim()} `;
}

/** Whole words only, so that INV-1 is not found in INV-10. */
function bearsReference(row: RegisterRow, { reference, description }: IDataObject): boolean {
	const wanted = wordsOf(row.statementReference ?? row.uniqueReference);
	return [reference, description].some((text) => wordsOf(text).includes(wanted));
}

/** Reads each account's statement once a poll, from the first day that any row needs. */
export class Statements {
	private readonly read = new Map<string, Promise<Attempt<IDataObject[] | undefined>>>();

	constructor(
		private readonly accounts: () => Promise<Accounts>,
		private readonly from: Day,
	) {}

	async evidenceFor(row: RegisterRow): Promise<Evidence | undefined> {
		const { fromAccountNumber: number, amount, day } = row;
		if (!number || amount === null || !/^(transfer|voucher)\./.test(row.operation))
			return undefined;
		if (!this.read.has(number))
			this.read.set(
				number,
				attempt(async () => await this.transactionsOf(number)),
			);
		const statement = await this.read.get(number)!;
		if (!statement.ok || !statement.value) {
			const why = statement.ok ? 'the credential does not see it' : statement.refusal.message;
			return { evidence: `The statement of account ${number} was not read: ${why}.`, debits: [] };
		}
		const alike = statement.value.filter(
			(line) => line.amount === -amount && String(line.date ?? day) >= String(day),
		);
		const named = alike.filter((line) => bearsReference(row, line));
		const debits = (named.length > 0 ? named : alike).slice(0, MOST_DEBITS);
		const evidence =
			named.length > 0
				? `The statement shows a debit of this amount with this reference on ${named.map(({ date }) => date).join(' and ')}.`
				: alike.length > 0
					? 'The statement shows a debit of this amount, but not with this reference.'
					: 'The statement shows no debit of this amount so far.';
		return { evidence, debits, isOnStatement: named.length > 0 };
	}

	private async transactionsOf(number: string): Promise<IDataObject[] | undefined> {
		const accounts = await this.accounts();
		const account = (await accounts.list()).find(({ simple }) => simple.accountNumber === number);
		if (!account) return undefined;
		const period = { from: this.from, to: today() };
		const lines = await accounts.transactions(String(account.simple.accountId), period);
		return lines.map(({ simple }) => simple);
	}
}
