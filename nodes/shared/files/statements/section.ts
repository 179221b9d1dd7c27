import type { Cell } from '../table';
import type { Columns } from './columns';
import { balanceWarnings, isNewestFirst, type Step } from './runningBalance';
import type { ReadEntry } from './types';

export const FORWARD = /^((BALANCE )?(BROUGHT|CARRIED) FORWARD|(OPENING|CLOSING) BALANCE)$/i;
export const PROVISIONAL = /^PROVISIONAL STATEMENT$/i;

export interface Line extends Step {
	description: string;
	reference: string;
	account: string;
	lacksAmount: boolean;
	cells: Cell[];
}

/** What one download holds. A file may be several of them, pasted one below the other. */
export interface Section {
	accountId: string | null;
	isHomeLoan: boolean;
	columns?: Columns;
	isHeaded?: boolean;
	lines: Line[];
}

function isNotice({ description }: Line): boolean {
	return FORWARD.test(description) || PROVISIONAL.test(description);
}

/** What the running balance cannot show, as the row has none. */
function gapIn(line: Line, before?: ReadEntry): string | undefined {
	if (line.balance !== null || isNotice(line)) return undefined;
	if (line.lacksAmount) return `Row ${line.row} has no amount, and was left out.`;
	if (line.amount === 0 || typeof before?.balance !== 'number') return undefined;
	return `Row ${line.row} has no balance, so its amount could not be checked. The file may be cut short.`;
}

/** Its transactions, without the notices between them. What does not add up joins `warnings`. */
export function entriesOf(
	{ accountId, isHomeLoan, columns, lines }: Section,
	warnings: string[],
): ReadEntry[] {
	const steps = lines.map((line) => (isNotice(line) ? { ...line, amount: 0 } : line));
	const marker = steps.find(({ description }) => PROVISIONAL.test(description));
	const direction = marker && isNewestFirst(steps) ? -1 : 1;
	const breaks = balanceWarnings(steps.filter((line) => line !== marker));
	const entries: ReadEntry[] = [];
	for (const line of steps) {
		const { row, date, amount, currency, balance, cells } = line;
		const isProvisional = marker !== undefined && (row - marker.row) * direction > 0;
		const warning = breaks.get(row) ?? (isProvisional ? undefined : gapIn(line, entries.at(-1)));
		if (warning) warnings.push(warning);
		if (amount === 0) continue;
		entries.push({
			date,
			// A home loan's file counts what is owed, so there a charge is positive.
			amount: isHomeLoan && columns?.balance === undefined ? -amount : amount,
			currency,
			description: line.description || null,
			reference: line.reference || null,
			balance,
			bookedAt: null,
			accountId: line.account || accountId,
			isProvisional,
			raw: { row, cells },
			warning,
		});
	}
	return entries;
}
