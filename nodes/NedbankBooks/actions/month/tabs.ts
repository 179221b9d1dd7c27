import type { Cell } from '../../../shared/files/table';
import type { Column, TabToWrite } from '../../../shared/files/writeXlsx';
import { isAllocation, type Month, type Outcome } from './work';

const RESULTS = { receipt: "Customer's receipt", coded: 'Coded', open: 'Open' };

function money(heading: string): Column {
	return { heading, format: 'money' };
}

const LINE_COLUMNS: Column[] = [
	{ heading: 'Date', format: 'date' },
	{ heading: 'Description' },
	money('Amount'),
];

function linesTab(name: string, outcomes: Outcome[]): TabToWrite {
	const others = ['Result', 'Account Code', 'Tax Type', 'Reason', 'Currency', 'Bank Account'];
	return {
		name,
		columns: [...LINE_COLUMNS, ...others.map((heading) => ({ heading }))],
		rows: outcomes.map(({ line, result, reason }) => [
			line.date,
			line.description ?? line.reference,
			line.amount,
			RESULTS[result],
			line.account,
			line.taxType,
			reason,
			line.currency,
			line.accountId,
		]),
	};
}

/** This month's allocations, whether this run made them or an earlier one of the same lines. */
function receiptsTab({ outcomes, allocations }: Month): TabToWrite {
	const ids = new Set<unknown>(outcomes.map(({ line }) => line.id));
	const shown: Record<string, Column> = {
		date: LINE_COLUMNS[0],
		description: LINE_COLUMNS[1],
		amount: money('Line Amount'),
		customer: { heading: 'Customer' },
		invoiceNumber: { heading: 'Invoice' },
		allocated: money('Allocated'),
		overpaid: money('On Account'),
		discount: money('Discount'),
		writtenOff: money('Written Off'),
		outstanding: money('Still Owed'),
		reason: { heading: 'Reason' },
	};
	return {
		name: 'Receipts',
		columns: Object.values(shown),
		rows: allocations
			.filter((row) => isAllocation(row) && ids.has(row.transactionId))
			.sort((a, b) => String(a.date).localeCompare(String(b.date)))
			.map((row) => Object.keys(shown).map((key) => row[key] as Cell)),
	};
}

export function monthTabs(month: Month): TabToWrite[] {
	const open = month.outcomes.filter(({ result }) => result === 'open');
	const tabs = [linesTab('Open', open), linesTab('All Lines', month.outcomes), receiptsTab(month)];
	return tabs.filter(({ rows }) => rows.length > 0);
}
