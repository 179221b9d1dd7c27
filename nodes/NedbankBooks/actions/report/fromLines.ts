import type { INodeExecutionData } from 'n8n-workflow';

import { chainOf } from '../../../shared/files/statements/chain';
import { figuresOf, reportOf, type Report } from '../../../shared/report/figures';
import { textAt } from '../../../shared/values/records';
import { badValue } from '../../../shared/values/refusal';
import { inWords } from '../../../shared/values/writtenDate';
import { missingPart } from '../statement/continuity';
import { bookedLines, type Line } from '../statement/lines';
import { transactionsIn } from '../statement/transactions';

const MOST_OF_ROWS = 5;

export function daysOf(lines: Line[]): { from: string; to: string } {
	const days = [...new Set(lines.map(({ date }) => date))].sort();
	return { from: days[0], to: days[days.length - 1] };
}

/** The balance report of a list of transactions, as it stood on the last day that they reach. */
export function reportOfLines(items: INodeExecutionData[], company: string | null): Report {
	const { accounts: lists, warnings: leftOut } = bookedLines(transactionsIn(items));
	// The reader of a mail cannot look an item up by its number.
	const warnings = leftOut.map((one) => one.replace(/ \(item \d+\)/g, ''));
	if (lists.length === 0) {
		throw badValue(
			'There are no booked transactions to summarize',
			'Use a statement that has some. Provisional lines do not count.',
		);
	}
	const period = daysOf(lists.flat());
	const accounts = lists.map((list, at) => {
		const [{ accountId, currency }, { to }] = [list[0], daysOf(list)];
		const name = `Account ${accountId ?? (lists.length > 1 ? at + 1 : '')}`.trim();
		const { closing, gaps } = chainOf(list);
		warnings.push(...gaps.map((gap) => missingPart(gap, list[0]).message));
		if (closing === undefined) warnings.push(`${name}: its statement gives no balances.`);
		else if (to < period.to) warnings.push(`${name}: its last line is of ${inWords(to)}.`);
		const lines = list.map(({ date, amount, description, reference, account }) => ({
			date,
			amount,
			description,
			reference,
			account,
		}));
		const accountNumber = /^\d+$/.test(accountId ?? '') ? accountId : null;
		return figuresOf({ name, accountNumber, accountId, amount: closing, currency }, lines);
	});
	const ofRows = items.flatMap(({ json }) => textAt(json, 'warning') ?? []);
	warnings.push(...[...new Set(ofRows)].slice(0, MOST_OF_ROWS));
	return reportOf({ company, day: period.to, period, accounts, warnings });
}
