import type { MendedRow } from './commas';
import { balanceWarnings, isNewestFirst, type Step } from './runningBalance';
import type { Standing } from './standing';
import type { ReadEntry } from './types';

export const FORWARD =
	/^((BALANCE )?(BROUGHT|CARRIED) (FORWARD|DOWN)|(OPEN(ING)?|CLOS(E|ING)|BEGINNING|ENDING) BALANCE|BAL(ANCE)? [BC]\/?(F|D|FWD)|(OPENING|SLUITING|AANVANG)S? ?SALDO|SALDO (OORGEBRING|OORGEDRA)):?$/i;
export const PROVISIONAL = /^PROVISIONAL STATEMENT$/i;
/** Nedbank says how much of the month's fees was VAT. */
const VAT_NOTICE = /^VAT \d.*=/i;

export interface Line extends Step {
	description: string;
	reference: string;
	/** The text of its other columns. */
	more: string;
	account: string;
	lacksAmount: boolean;
	/** It gives a balance, or marks where the provisional rows begin. It may have no date. */
	isNotice: boolean;
	/** Its balance was only there to fill the column. */
	hasFiller?: boolean;
	/** A cash book's opening balance that stands under Amount, Debit or Credit. */
	isBalanceInAmounts?: boolean;
	standing: Standing;
	source: MendedRow;
}

/** What one download holds. */
export interface Section {
	accountId: string | null;
	lines: Line[];
	/** The values from which a line's FITID is made. */
	identityOf(line: Line): ReadEntry['identity'];
}

/** What the running balance cannot show: the row has none, or none comes before it. */
function gapIn(line: Line, oldest?: Line, before?: ReadEntry): string | undefined {
	if (line.isNotice) return undefined;
	const isUnchecked =
		line.balance === null || (line === oldest && !VAT_NOTICE.test(line.description));
	if (line.lacksAmount && isUnchecked)
		return `There is no amount in row ${line.row}, so it was left out.`;
	if (line.source.struck) return `Row ${line.row} is struck through, and was read like the others.`;
	if (line.balance !== null || line.hasFiller || line.amount === 0) return undefined;
	if (typeof before?.balance !== 'number' || line.standing === 'pending') return undefined;
	return `Row ${line.row} has no balance, so its amount could not be checked. The file may be cut short.`;
}

/** Its transactions, without the notices between them. What does not add up joins `warnings`. */
export function entriesOf(
	{ accountId, lines, identityOf }: Section,
	warnings: string[],
): ReadEntry[] {
	const marker = lines.find(
		({ isNotice, description }) => isNotice && PROVISIONAL.test(description),
	);
	const direction = isNewestFirst(lines) ? -1 : 1;
	const steps = lines.filter((line) => line !== marker);
	const breaks = balanceWarnings(steps);
	const withBalance = ({ balance }: Line): boolean => balance !== null;
	const oldest = direction > 0 ? steps.find(withBalance) : steps.findLast(withBalance);
	const entries: ReadEntry[] = [];
	for (const line of lines) {
		const { row, date, amount, currency, balance, source } = line;
		const isLate = marker !== undefined && (row - marker.row) * direction > 0;
		const warning =
			breaks.get(row) ??
			(isLate && !line.lacksAmount ? undefined : gapIn(line, oldest, entries.at(-1)));
		if (warning) warnings.push(warning);
		if (amount === 0) continue;
		entries.push({
			date,
			amount,
			currency,
			description: line.description || null,
			reference: `${line.reference} ${line.more}`.trim() || null,
			balance,
			bookedAt: null,
			accountId: ungrouped(line.account) || accountId,
			identity: identityOf(line),
			isProvisional: isLate || line.standing === 'pending',
			raw: { row, cells: source.original ?? source.cells },
			warning,
		});
	}
	return entries;
}

/** A spreadsheet can group an account number's digits as it does an amount's. */
function ungrouped(account: string): string {
	return /^\d{1,3}([\s,.]\d{3}){2,}$/.test(account) ? account.replace(/\D/g, '') : account;
}
