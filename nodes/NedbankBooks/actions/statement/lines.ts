import { fitIdMaker } from '../../../shared/files/statements/fitId';
import { unnamedAccounts } from '../../../shared/files/statements/unnamed';
import type { Day } from '../../../shared/values/day';
import { quoted } from '../../../shared/values/text';
import type { Transaction } from './transactions';

/** A booked transaction that could be read, with its FITID. */
export interface Line extends Transaction {
	date: Day;
	amount: number;
	id: string;
}

export interface Lines {
	/** One list for each account and currency, in the order of the input. */
	accounts: Line[][];
	/** What is in the input again, because downloads overlap. */
	copies: Transaction[];
	/** A sentence for each kind of line that was left out. */
	warnings: string[];
}

const MOST_NAMED = 5;

export function leftOut(why: string, transactions: Transaction[]): string[] {
	if (transactions.length === 0) return [];
	const named = transactions
		.slice(0, MOST_NAMED)
		.map(({ index, description }) => `${quoted(description ?? '')} (item ${index})`);
	const more =
		transactions.length > MOST_NAMED ? ` and ${transactions.length - MOST_NAMED} more` : '';
	return [`Left out, ${why}: ${named.join(', ')}${more}.`];
}

export function copiesLeftOut(copies: Transaction[]): string[] {
	return leftOut('as they are in two statements that overlap', copies);
}

/** A spreadsheet drops an account number's leading zeros. */
function keyOf({ currency, accountId }: Transaction): string {
	return `${currency} ${accountId?.replace(/^0+/, '') ?? ''}`;
}

/** The booked lines, each once. A FITID stands for one line only within its account. */
export function bookedLines(transactions: Transaction[]): Lines {
	const [unbooked, unreadable, copies]: Transaction[][] = [[], [], []];
	const groups = new Map<string, Line[]>();
	const fitIdOf = fitIdMaker();
	for (const transaction of transactions) {
		const { date, amount } = transaction;
		if (!transaction.isBooked) unbooked.push(transaction);
		else if (date === null || amount === null) unreadable.push(transaction);
		else {
			const line = { ...transaction, date, amount } as Line;
			line.id = fitIdOf(line);
			if (!groups.get(keyOf(line))?.push(line)) groups.set(keyOf(line), [line]);
		}
	}
	const seen = new Set<string>();
	const accounts = [...groups.values()]
		.flatMap((lines) => (lines[0].accountId === null ? unnamedAccounts(lines) : [lines]))
		.map((lines) => {
			const once = new Map<string, Line>();
			for (const line of lines) {
				const first = once.get(line.id);
				if (first) copies.push(line);
				else once.set(line.id, line);
				// The same month as OFX and as CSV: only one of them has balances.
				if (first) first.balance ??= line.balance;
				if (unbooked.length > 0) seen.add(`${keyOf(line)} ${line.id}`);
			}
			return [...once.values()];
		});
	const isBookedSince = (one: Transaction): boolean => seen.has(`${keyOf(one)} ${one.id}`);
	const allCopies = [...copies, ...unbooked.filter(isBookedSince)];
	const warnings = [
		...leftOut('as there is no date or no amount', unreadable),
		...leftOut(
			'as the bank has not booked them',
			unbooked.filter((one) => !isBookedSince(one)),
		),
		...copiesLeftOut(allCopies),
	];
	if (accounts.length > groups.size) {
		warnings.push(
			"The statements name no account, but their balances show that they are of different ones, so they were kept apart. To name them, set 'Account Number' under the 'Options' of Statement → Read.",
		);
	}
	return { accounts, copies: allCopies, warnings };
}
